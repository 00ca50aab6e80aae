//! The household statements: a row for each household, with the area that it is entitled to, the
//! area that it received over all fields, and the difference.
//!
//! After a merge, the row also compares its land before and after. A household that got no plot
//! still has a row, with a note that says so.

use super::table_writer::{Cell, ColumnSpec, TableSpec, TableWriter};
use crate::Failure;
use crate::model::Origin;
use crate::output::OutputData;
use crate::output::documents::households::{HouseholdEntry, entries_by_household};
use crate::output::documents::phrases::{Phrases, fill};

pub(super) fn write(
    data: &OutputData,
    phrases: &Phrases,
    out: &mut dyn TableWriter,
) -> Result<(), Failure> {
    let compares = !data.old_parcels.is_empty();
    let mut columns = vec![
        ColumnSpec::text(phrases.household, 28),
        ColumnSpec::number(phrases.entitled, 13, 1),
        ColumnSpec::number(phrases.received, 13, 1),
        ColumnSpec::number(phrases.difference, 12, 1),
        ColumnSpec::number(phrases.difference_share, 12, 2),
        ColumnSpec::number(phrases.plots, 7, 0),
        ColumnSpec::text(phrases.parcels_held, 48),
        ColumnSpec::text(phrases.note, 36),
    ];
    if compares {
        columns.extend([
            ColumnSpec::number(phrases.plots_before, 11, 0),
            ColumnSpec::number(phrases.area_before, 13, 1),
            ColumnSpec::number(phrases.mean_before, 12, 1),
            ColumnSpec::number(phrases.mean_after, 12, 1),
            ColumnSpec::number(phrases.boundary_before, 12, 1),
            ColumnSpec::number(phrases.boundary_after, 12, 1),
        ]);
    }
    let width = columns.len();
    out.begin(TableSpec {
        file_stem: "statements",
        tab: phrases.statements_tab,
        title: phrases.statements_title,
        columns,
    })?;
    for entries in entries_by_household(data).chunk_by(|a, b| a.household() == b.household()) {
        let Statement {
            entitled,
            before,
            after,
            parcels,
            notes,
        } = Statement::new(entries, phrases);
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
        out.row(&cells[..width])?;
    }
    Ok(())
}

/// The sums and texts of one household's row.
#[derive(Default)]
struct Statement {
    entitled: f64,
    before: LandTotals,
    after: LandTotals,
    /// A description of each new plot.
    parcels: Vec<String>,
    notes: Vec<String>,
}

impl Statement {
    fn new(entries: &[HouseholdEntry], phrases: &Phrases) -> Self {
        let mut statement = Self::default();
        for entry in entries {
            statement.add(entry, phrases);
        }
        if entries
            .iter()
            .all(|entry| matches!(entry, HouseholdEntry::Old(_)))
        {
            statement.notes.push(phrases.no_new_land.to_owned());
        }
        statement
    }

    fn add(&mut self, entry: &HouseholdEntry, phrases: &Phrases) {
        match *entry {
            HouseholdEntry::Old(parcel) => self.before.add(parcel.area, parcel.perimeter),
            HouseholdEntry::Owed(entitlement, outcome) => {
                self.entitled += entitlement.area;
                let owed = phrases.amount(entitlement.area, 1);
                self.notes.push(fill(
                    phrases.owed_in,
                    &[("field", &outcome.field.id), ("area", &owed)],
                ));
            }
            HouseholdEntry::Plot(entitlement, parcel) => {
                let outcome = parcel.outcome;
                self.entitled += entitlement.area;
                self.after
                    .add(parcel.area, outcome.plots()[parcel.position].perimeter);
                let (number, area) = (parcel.number.to_string(), phrases.amount(parcel.area, 1));
                self.parcels.push(fill(
                    phrases.parcel_in,
                    &[
                        ("number", &number),
                        ("field", &outcome.field.id),
                        ("area", &area),
                        ("entitled", &phrases.amount(entitlement.area, 1)),
                    ],
                ));
                if outcome.origin == Origin::Stale {
                    self.notes
                        .push(fill(phrases.stale_in, &[("field", &outcome.field.id)]));
                }
            }
        }
    }
}

/// The number of a household's plots, their area in m², and the sum of their perimeters in metres.
#[derive(Default)]
struct LandTotals {
    plots: u32,
    area: f64,
    boundary: f64,
}

impl LandTotals {
    fn add(&mut self, area: f64, perimeter: f64) {
        self.plots += 1;
        self.area += area;
        self.boundary += perimeter;
    }

    fn mean(&self) -> Option<f64> {
        (self.plots > 0).then(|| self.area / f64::from(self.plots))
    }
}
