//! Reads the tables of the `allocate` step, whose rows are households that have no field yet: the
//! holdings (each household's total area), and the table of wishes.

use std::path::Path;

use super::column_names::ColumnRole;
use super::reader::Table;
use super::row_errors::RowErrors;
use super::rows::Entry;
use super::totals::TotalLabel;
use crate::messages::msg;
use crate::model::Problem;
use crate::{Failure, InputOptions};

/// A table of households.
pub(crate) struct Holdings {
    /// In the table's order. A household may be listed twice, and an area may be zero.
    pub rows: Vec<Holding>,
    /// The names of the table's other columns.
    pub extra_columns: Vec<String>,
    pub problems: Vec<Problem>,
}

pub(crate) struct Holding {
    /// The row number that the user sees.
    pub row: usize,
    pub household: String,
    /// In m².
    pub area: f64,
    /// One text for each of [`Holdings::extra_columns`].
    pub extras: Vec<String>,
}

/// Reads a table of households and areas. Units, totals and headings are handled as they are in a
/// table of entitlements.
pub(crate) fn read_holdings(path: &Path, options: &InputOptions) -> Result<Holdings, Failure> {
    let stated = options.parse()?;
    let mut table = Table::open(
        path,
        &[ColumnRole::Household, ColumnRole::Area],
        options,
        &stated,
    )?;
    let entries = table.entries(&stated, None)?;
    Ok(holdings(table, &entries))
}

/// Reads a table that has households but needs no areas. Every area of the result is 0.
pub(crate) fn read_households(path: &Path, options: &InputOptions) -> Result<Holdings, Failure> {
    let mut table = Table::open(path, &[ColumnRole::Household], options, &options.parse()?)?;
    let (cells, header) = (&table.sheet.cells, &table.sheet.header);
    let (mut entries, mut errors) = (Vec::new(), RowErrors::default());
    for position in header.body..cells.row_count() {
        let row = cells.row(position);
        if row.filled().next().is_none()
            || row
                .filled()
                .any(|text| TotalLabel::of(text) == TotalLabel::Sure)
        {
            continue;
        }
        if row.text(header.household).is_empty() {
            errors.add(row.number, msg!(table_household_empty));
        }
        entries.push(Entry {
            row: position as u32,
            field: 0,
            area: 0.0,
        });
    }
    if !errors.is_empty() {
        return Err(Failure::input(path, errors.into_message()));
    }
    table.extras = table.other_columns(&entries);
    Ok(holdings(table, &entries))
}

fn holdings(table: Table, entries: &[Entry]) -> Holdings {
    let holding = |entry: &Entry| Holding {
        row: table.row_number(entry),
        household: table.household(entry).into_owned(),
        area: entry.area,
        extras: table.extras(entry).map(str::to_owned).collect(),
    };
    Holdings {
        rows: entries.iter().map(holding).collect(),
        extra_columns: table.extra_columns(),
        problems: table.problems,
    }
}
