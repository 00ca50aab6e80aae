//! Makes a workbook's table say what its sheet shows. Numbers get their formats, and rows that are
//! struck through are emptied. Whatever could be meant in two ways is refused.

use std::collections::BTreeSet;

use super::header::Header;
use super::row_errors::RowErrors;
use super::totals::TotalLabel;
use super::unit::split_unit;
use super::workbook::{Appearance, Strike};
use crate::input::cell_table::{CellKind, CellTable, Row};
use crate::input::planning_columns::PlanningColumn;
use crate::input::text::{abridged, cleaned};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

/// Returns the cells as they are to be read, and adds warnings to `problems`.
pub(super) fn apply(
    cells: &CellTable,
    header: &Header,
    appearance: &Appearance,
    problems: &mut Vec<Problem>,
) -> Result<CellTable, Message> {
    let is_struck = |row: &Row| {
        let columns = [header.household].into_iter().chain(header.area_columns());
        let mut filled = columns.filter(|&c| !row.own_text(c).is_empty()).peekable();
        let is_struck = |column| appearance.struck.get(&at(*row, column)) == Some(&Strike::Whole);
        filled.peek().is_some() && filled.all(is_struck)
    };
    let rows = cells.rows_from(header.body);
    let struck: BTreeSet<_> = rows.filter(is_struck).map(|row| row.number).collect();
    check_cells(cells, header, appearance, &struck, problems)?;
    if !struck.is_empty() {
        let message = msg!(table_struck_rows, rows = abridged(struck.iter().copied()));
        problems.push(Problem::warning(Code::StruckRows, message));
    }

    let is_name: Vec<_> = (0..header.names.len())
        .map(|c| decides_land(header, c))
        .collect();
    let mut result = CellTable::default();
    for (position, row) in cells.rows_from(0).enumerate() {
        result.start_row(row.number)?;
        // The rows below may take their field from a row that is struck through.
        let is_needed_below = |column| {
            let next = cells.rows_from(position + 1).next();
            header.field == Some(column) && next.is_some_and(|next| next.text(column).is_empty())
        };
        for (column, text) in row.texts().enumerate() {
            let shown = appearance.shown.get(&at(row, column));
            let shown = shown.filter(|_| position >= header.body && header.order != Some(column));
            let kind = row.kind(column);
            match shown.map(|shown| cleaned(shown)) {
                _ if struck.contains(&row.number) && !is_needed_below(column) => {
                    result.push("", CellKind::Text);
                }
                // An area keeps all its digits. Only a unit is taken from its format.
                Some(shown) if header.area_columns().any(|own| own == column) => {
                    match split_unit(&shown).1.filter(|_| kind == CellKind::Number) {
                        Some(unit) => result.push(&format!("{text} {}", unit.name), kind),
                        None => result.push(text, kind),
                    }
                }
                Some(shown) if is_name.get(column) != Some(&true) || is_label(&shown, text) => {
                    let is_merged = kind == CellKind::MergedDown;
                    result.push(&shown, if is_merged { kind } else { CellKind::Text });
                }
                _ => result.push(text, kind),
            }
        }
    }
    Ok(result)
}

/// Refuses formulas without a value, and lines through a part of a row, where land depends on them.
fn check_cells(
    cells: &CellTable,
    header: &Header,
    appearance: &Appearance,
    struck: &BTreeSet<usize>,
    problems: &mut Vec<Problem>,
) -> Result<(), Message> {
    let is_total = |row: &Row| {
        row.filled()
            .any(|text| TotalLabel::of(text) == TotalLabel::Sure)
    };
    let totals: BTreeSet<_> = match appearance.unsaved.len() + appearance.struck.len() {
        0 => return Ok(()),
        _ => cells
            .rows_from(header.body)
            .filter(is_total)
            .map(|row| row.number)
            .collect(),
    };
    let last_of_header = cells.row(header.body - 1).number;
    let unsaved = appearance.unsaved.iter().map(|at| (at, true));
    let (mut errors, mut emptied) = (RowErrors::default(), Vec::new());
    for (&(row, column), is_unsaved) in
        unsaved.chain(appearance.struck.keys().map(|at| (at, false)))
    {
        let (row, column) = (row as usize + 1, column as usize);
        if row <= last_of_header || struck.contains(&row) || totals.contains(&row) {
            continue;
        }
        let cell = format!("{}{row}", letters(column));
        match (decides_land(header, column), is_unsaved) {
            (true, true) => errors.add(row, msg!(table_unsaved_formula, cell)),
            (true, false) => errors.add(row, msg!(table_partly_struck, cell)),
            (false, true) => emptied.push(cell),
            (false, false) => {}
        }
    }
    if !emptied.is_empty() {
        let message = msg!(table_unsaved_formulas, cells = abridged(emptied));
        problems.push(Problem::warning(Code::UnsavedFormula, message));
    }
    match errors.is_empty() {
        true => Ok(()),
        false => Err(errors.into_message()),
    }
}

fn decides_land(header: &Header, column: usize) -> bool {
    let name = header.names.get(column);
    let own = [
        header.field,
        header.given_name,
        header.order,
        header.id,
        header.unit_column,
    ];
    column == header.household
        || own.contains(&Some(column))
        || header.area_columns().any(|own| own == column)
        || name.is_some_and(|name| PlanningColumn::of(name).is_some())
}

/// Whether a format makes a name of a number, such as `01`, `1.10` or `F07`. Rounding, thousands
/// separators and the zeros of `7.00` do not.
fn is_label(shown: &str, stored: &str) -> bool {
    match shown.parse::<f64>() {
        Ok(number) => stored.parse() == Ok(number) && shown.contains('.') == stored.contains('.'),
        Err(_) => {
            shown.starts_with('0') && !shown.contains(',') || shown.contains(char::is_alphabetic)
        }
    }
}

fn at(row: Row, column: usize) -> (u32, u32) {
    (row.number as u32 - 1, column as u32)
}

/// A column's name in a spreadsheet: `A` for 0, and `AA` for 26.
fn letters(column: usize) -> String {
    let first = (column >= 26).then(|| letters(column / 26 - 1));
    format!(
        "{}{}",
        first.unwrap_or_default(),
        char::from(b'A' + (column % 26) as u8)
    )
}
