//! Tables of households that name no field.

use std::path::Path;

use super::row_errors::RowErrors;
use super::totals::TotalLabel;
use super::{ColumnRole, Entry, Table};
use crate::model::Problem;
use crate::{Failure, InputOptions};

/// A table of `household` and `area`, read with all the care of an entitlement table.
pub(crate) struct Holdings {
    /// As listed: a household may come twice, and an area may be zero.
    pub rows: Vec<Holding>,
    pub extra_columns: Vec<String>,
    pub problems: Vec<Problem>,
}

pub(crate) struct Holding {
    /// The row number that the user sees.
    pub row: usize,
    pub household: String,
    pub area: f64,
    pub extras: Vec<String>,
}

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

/// A table with `household` and other columns. Every area is 0.
pub(crate) fn read_households(path: &Path, options: &InputOptions) -> Result<Holdings, Failure> {
    let mut table = Table::open(path, &[ColumnRole::Household], options, &options.parse()?)?;
    let (grid, header) = (&table.sheet.grid, &table.sheet.header);
    let (mut entries, mut errors) = (Vec::new(), RowErrors::default());
    for position in header.body..grid.row_count() {
        let row = grid.row(position);
        if row.filled().next().is_none()
            || row
                .filled()
                .any(|text| TotalLabel::of(text) == TotalLabel::Sure)
        {
            continue;
        }
        if row.text(header.household).is_empty() {
            errors.add(row.number, "the household is empty; name it".to_owned());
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
