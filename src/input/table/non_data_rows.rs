//! What offices write in a table besides its households.

use super::header::Header;
use crate::input::cell_table::{CellTable, Row};
use crate::input::text::{abridged, fold, listed, words};
use crate::messages::Code;
use crate::model::Problem;

/// Whether the row at `position`, under a header, is a form's `(1) (2) (3)` or `A B 1`.
pub(super) fn numbers_the_columns(grid: &CellTable, header: &Header, position: usize) -> bool {
    let row = grid.row(position);
    let (mut numbers, mut letters) = (1.., 'A'..='Z');
    // Excel turns (1) into -1.
    let is_next = |text: &str| {
        let bare = text.trim_matches(['(', ')', '-']);
        match bare.parse::<u32>() {
            Ok(number) => numbers.next() == Some(number),
            Err(_) => bare.parse().ok() == letters.next(),
        }
    };
    let is_bracketed = row.filled().all(|text| text.starts_with(['(', '-']));
    // Where households are themselves letters or numbers, a bare row may be one of them.
    let has_a_name = |row: Row| {
        let household = row.text(header.household);
        household.len() > 1 && household.contains(char::is_alphabetic)
    };
    let is_unlike_the_rest = row.text(header.household) != "A"
        && grid.rows_from(position + 1).next().is_some_and(has_a_name);
    (is_bracketed || is_unlike_the_rest) && row.filled().count() >= 2 && row.filled().all(is_next)
}

/// Whether a household's cell holds nothing, a ditto mark, or a formula's error.
pub(super) fn is_placeholder(name: &str) -> bool {
    !name.contains(|c: char| c.is_alphanumeric() || c > '\u{2fff}')
        || matches!(name, "nt" | "-nt-" | "N/A" | "n/a" | "NULL" | "null")
        || matches!(name, "#N/A" | "#REF!" | "#VALUE!" | "#NAME?")
}

/// Whether a household's cell is really a line such as `Thôn Đông` above a part of the list.
pub(super) fn is_heading(name: &str) -> bool {
    const PLACES: [&str; 6] = ["thôn", "xóm", "đội", "ấp", "hamlet", "village"];
    let words = words(name);
    is_remark(name)
        || words
            .first()
            .is_some_and(|word| PLACES.contains(&word.as_str()))
}

/// Whether it opens as the dates, notes and signatures under a table do.
pub(super) fn is_remark(text: &str) -> bool {
    const OPENINGS: &str = "ghichu nguoilap xacnhan chutich truongthon bangchu danhsach note \
                            source preparedby signed generated printed exported";
    let folded = fold(text);
    let is_date = ["ngay", "thang", "nam"]
        .iter()
        .all(|word| folded.contains(word));
    is_date || text.starts_with('#') || OPENINGS.split(' ').any(|start| folded.starts_with(start))
}

/// Tells the user of the rows that were not taken as they stand. The row numbers are in order.
pub(super) fn skipped_row_problems(
    grid: &CellTable,
    totals: &[usize],
    filled_down: &[usize],
    skipped: &[usize],
) -> Vec<Problem> {
    let mut problems = Vec::new();
    if !totals.is_empty() {
        let message = format!(
            "left out as totals: row {}",
            abridged(totals.iter().copied())
        );
        problems.push(Problem::note(Code::TotalRows, message));
    }
    if !filled_down.is_empty() {
        let rows = abridged(filled_down.iter().copied());
        let message = format!("the field is empty, so it is taken from above: row {rows}");
        problems.push(Problem::warning(Code::FieldFromAbove, message));
    }
    if !skipped.is_empty() {
        let rows = grid
            .rows_from(0)
            .filter(|row| skipped.binary_search(&row.number).is_ok());
        let shown = |row: Row| format!("row {} ({})", row.number, listed(row.filled().take(3)));
        let message = format!(
            "left out as headings or remarks: {}",
            abridged(rows.map(shown))
        );
        problems.push(Problem::note(Code::OtherRows, message));
    }
    problems
}
