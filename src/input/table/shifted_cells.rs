//! Finds the rows of a text file in which a separator inside a value has split it into two cells.
//!
//! In a comma-separated file, an unquoted `2699,5` becomes the area 2699 and an extra cell `5`.
//! Such a row is refused, because the household would otherwise get the wrong area.

use super::non_data_rows::is_remark;
use super::rows::ParsedRows;
use super::sheet::Sheet;
use crate::input::cell_table::Row;
use crate::messages::msg;

/// Adds an error to `parsed` for each such row.
pub(super) fn refuse_shifted_rows(sheet: &Sheet, parsed: &mut ParsedRows) {
    if sheet.separator.is_none() {
        return;
    }
    let header = &sheet.header;
    let next = header.area_columns().end() + 1;
    let width = header.names.len();
    let named = header
        .names
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1);
    let is_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
    let rows = (parsed.entries.iter()).map(|entry| sheet.cells.row(entry.row as usize));
    // If a column of notes follows the areas and some rows omit it, a split row is no wider than
    // the header. Digits in that column are then taken as the rest of a number.
    let has_room = (header.names.get(next)).is_some_and(|name| is_remark(name))
        && rows.clone().any(|row| row.width < width);
    let is_shifted = |row: &Row| {
        let is_split = sheet.separator == Some(b',') && is_digits(row.text(next));
        row.texts().skip(width).any(|text| !text.is_empty())
            || is_split && (has_room || row.width > width || next == named && named < width)
    };
    for row in rows.filter(is_shifted) {
        parsed.errors.add(row.number, msg!(table_extra_cells));
    }
}
