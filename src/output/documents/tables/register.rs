//! The parcel register: the nine columns of the sổ mục kê.

use super::{Cell, Column, Sink, Table};
use crate::Error;
use crate::output::OutputData;
use crate::output::documents::parcel::{Parcel, stale_mark};
use crate::output::documents::phrases::Phrases;
use crate::output::documents::wording::{fill, join};

pub(super) fn write(data: &OutputData, say: &Phrases, sink: &mut dyn Sink) -> Result<(), Error> {
    sink.begin(Table {
        file_stem: "register",
        tab: say.register_tab,
        title: say.register_title,
        columns: vec![
            Column::text(say.map_sheet, 9),
            Column::number(say.parcel, 9, 0),
            Column::text(say.holder, 30),
            Column::text(say.holder_code, 9),
            Column::text(say.land_type_now, 12),
            Column::number(say.area_now, 14, 1),
            Column::text(say.land_type_papers, 14),
            Column::number(say.area_papers, 16, 1),
            Column::text(say.note, 36),
        ],
    })?;
    let options = data.cadastre;
    let mut parcels: Vec<Parcel> = data.outcomes.iter().flat_map(Parcel::all_in).collect();
    parcels.sort_by_key(|parcel| parcel.number);
    for parcel in parcels {
        let parts = match parcel.shape.part_count() {
            1 => String::new(),
            count => fill(say.in_parts, &[&count.to_string()]),
        };
        let stale = stale_mark(parcel.outcome, say);
        sink.row(&[
            Cell::Text(&options.map_sheet),
            Cell::whole(parcel.number),
            Cell::Text(parcel.name(say)),
            Cell::Text(parcel.holder_code(options)),
            Cell::Text(parcel.land_code(options)),
            Cell::Number(parcel.area),
            // A new parcel has no papers until the office issues them.
            Cell::BLANK,
            Cell::BLANK,
            Cell::Text(&join(&[&parcel.id(), &parts, stale], "; ")),
        ])?;
    }
    Ok(())
}
