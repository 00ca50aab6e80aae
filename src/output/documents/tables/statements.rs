//! A statement for each household: entitled, received and the difference.

use super::{Cell, Column, Sink, Table};
use crate::Error;
use crate::model::Origin;
use crate::output::OutputData;
use crate::output::documents::households::{Entry, accounts};
use crate::output::documents::phrases::Phrases;
use crate::output::documents::wording::fill;

pub(super) fn write(data: &OutputData, say: &Phrases, sink: &mut dyn Sink) -> Result<(), Error> {
    let compares = !data.old_parcels.is_empty();
    let mut columns = vec![
        Column::text(say.household, 28),
        Column::number(say.entitled, 13, 1),
        Column::number(say.received, 13, 1),
        Column::number(say.difference, 12, 1),
        Column::number(say.difference_share, 12, 2),
        Column::number(say.plots, 7, 0),
        Column::text(say.parcels_held, 48),
        Column::text(say.note, 36),
    ];
    if compares {
        columns.extend([
            Column::number(say.plots_before, 11, 0),
            Column::number(say.area_before, 13, 1),
            Column::number(say.mean_before, 12, 1),
            Column::number(say.mean_after, 12, 1),
            Column::number(say.boundary_before, 12, 1),
            Column::number(say.boundary_after, 12, 1),
        ]);
    }
    let width = columns.len();
    sink.begin(Table {
        file_stem: "statements",
        tab: say.statements_tab,
        title: say.statements_title,
        columns,
    })?;
    for entries in accounts(data).chunk_by(|a, b| a.household() == b.household()) {
        let Statement {
            entitled,
            before,
            after,
            parcels,
            notes,
        } = Statement::new(entries, say);
        let difference = after.area - entitled;
        let (parcels, notes) = (parcels.join("; "), notes.join("; "));
        let cells = [
            Cell::Text(entries[0].household()),
            Cell::Number(entitled),
            Cell::Number(after.area),
            Cell::Number(difference),
            Cell::optional((entitled > 0.0).then(|| 100.0 * difference / entitled)),
            Cell::whole(after.plots),
            Cell::Text(&parcels),
            Cell::Text(&notes),
            Cell::whole(before.plots),
            Cell::Number(before.area),
            Cell::optional(before.mean()),
            Cell::optional(after.mean()),
            Cell::Number(before.boundary),
            Cell::Number(after.boundary),
        ];
        sink.row(&cells[..width])?;
    }
    Ok(())
}

#[derive(Default)]
struct Statement {
    entitled: f64,
    before: Land,
    after: Land,
    parcels: Vec<String>,
    notes: Vec<String>,
}

impl Statement {
    fn new(entries: &[Entry], say: &Phrases) -> Self {
        let mut statement = Self::default();
        for entry in entries {
            statement.add(entry, say);
        }
        if entries.iter().all(|entry| matches!(entry, Entry::Old(_))) {
            statement.notes.push(say.no_new_land.to_owned());
        }
        statement
    }

    fn add(&mut self, entry: &Entry, say: &Phrases) {
        match *entry {
            Entry::Old(parcel) => self.before.add(parcel.area, parcel.perimeter),
            Entry::Owed(entitlement, outcome) => {
                self.entitled += entitlement.area;
                let owed = say.amount(entitlement.area, 1);
                self.notes
                    .push(fill(say.owed_in, &[&outcome.field.id, &owed]));
            }
            Entry::Plot(entitlement, parcel) => {
                let outcome = parcel.outcome;
                self.entitled += entitlement.area;
                self.after
                    .add(parcel.area, outcome.plots()[parcel.position].perimeter);
                let (number, area) = (parcel.number.to_string(), say.amount(parcel.area, 1));
                self.parcels.push(fill(
                    say.parcel_in,
                    &[
                        &number,
                        &outcome.field.id,
                        &area,
                        &say.amount(entitlement.area, 1),
                    ],
                ));
                if outcome.origin == Origin::Stale {
                    self.notes.push(fill(say.stale_in, &[&outcome.field.id]));
                }
            }
        }
    }
}

#[derive(Default)]
struct Land {
    plots: u32,
    area: f64,
    boundary: f64,
}

impl Land {
    fn add(&mut self, area: f64, perimeter: f64) {
        self.plots += 1;
        self.area += area;
        self.boundary += perimeter;
    }

    fn mean(&self) -> Option<f64> {
        (self.plots > 0).then(|| self.area / f64::from(self.plots))
    }
}
