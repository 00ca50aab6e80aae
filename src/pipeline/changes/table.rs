//! `changes.csv`.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use super::{PlotSummary, Reason, ReplacedField, change_kind, with_new_plots};
use crate::Failure;
use crate::failure::Action;
use crate::model::Outcome;
use crate::output::escape_formula;

pub(in crate::pipeline) const CHANGES: &str = "changes.csv";

/// It starts with a byte order mark, without which Excel misreads UTF-8.
const HEADER: &str = "\u{feff}field_id,household,change,reason,\
                      old_plot_id,old_parcel,old_area_m2,new_plot_id,new_parcel,new_area_m2";

pub(in crate::pipeline) fn write(
    replaced: &[ReplacedField],
    outcomes: &[Outcome],
    folder: &Path,
) -> Result<(), Failure> {
    let path = folder.join(CHANGES);
    let write = || {
        let mut file = File::create(&path)?;
        writeln!(file, "{HEADER}")?;
        let mut table = csv::Writer::from_writer(file);
        for (field, now) in with_new_plots(replaced, outcomes) {
            let reason = Vec::from_iter(field.reasons.iter().map(Reason::to_string)).join("+");
            for (household, row) in field.rows(&now) {
                let change = change_kind(row).unwrap_or_default();
                for text in [&field.field_id, household, change, &reason] {
                    table.write_field(&*escape_formula(text))?;
                }
                table.write_record([row.0, row.1].into_iter().flat_map(cells))?;
            }
        }
        table.flush()
    };
    write().map_err(Failure::io(Action::Write, &path))
}

fn cells(plot: Option<&PlotSummary>) -> [String; 3] {
    plot.map_or_else(Default::default, |plot| {
        let area = format!("{:.2}", plot.area);
        [
            escape_formula(&plot.plot_id).into(),
            plot.parcel.to_string(),
            area,
        ]
    })
}
