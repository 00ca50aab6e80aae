//! Finds an area that is spread over neighbouring columns: mẫu, sào and thước, or ha, a and ca.

use super::column_names::unit_of;
use super::number::parse_small;
use super::unit::Unit;
use crate::input::cell_table::{CellTable, Row};
use crate::input::text::words;

/// The columns that add up with `column`, from the largest unit down. It is empty if there are none.
/// `body` is the position of the first row under the header.
pub(super) fn area_parts(
    cells: &CellTable,
    body: usize,
    names: &[String],
    column: usize,
) -> Vec<(usize, Unit)> {
    let unit = |column: usize| {
        let name = names.get(column)?;
        unit_of(name).or_else(|| Unit::named(words(name).last()?))
    };
    let adds_to_next = |column: usize| {
        let (large, small) = (unit(column)?, unit(column + 1)?);
        let ratio = large.parts_of(small)?;
        // The next column may instead give the same area again, in the smaller unit.
        let amount =
            |row: Row, column| parse_small(row.text(column)).filter(|amount| *amount > 0.0);
        let rows = cells.rows_from(body);
        let pairs = rows.filter_map(|row| amount(row, column).zip(amount(row, column + 1)));
        let is_same = |(large, small): &(f64, f64)| (0.9..1.1).contains(&(small / ratio / large));
        Some(2 * pairs.clone().filter(is_same).count() <= pairs.count())
    };
    let is_joined = |column: &usize| adds_to_next(*column) == Some(true);
    let first = (0..column).rev().take_while(is_joined).last();
    let last = (column..names.len()).take_while(is_joined).last();
    let parts = first.unwrap_or(column)..=last.map_or(column, |last| last + 1);
    let parts = parts.filter(|_| first.or(last).is_some());
    parts.filter_map(|part| Some((part, unit(part)?))).collect()
}
