//! Recognises the rows of a table that are not households: column numbers, headings, dates, notes
//! and signatures. Also tells the user which rows were left out.

use super::header::Header;
use crate::input::cell_table::{CellTable, Row};
use crate::input::text::{abridged, fold, listed, words};
use crate::messages::{Code, msg};
use crate::model::Problem;

/// Whether the row at `position` only numbers the columns, as official forms do under their
/// header: `(1) (2) (3)` or `A B 1`.
pub(super) fn numbers_the_columns(cells: &CellTable, header: &Header, position: usize) -> bool {
    let row = cells.row(position);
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
    // A row such as `1, A, 2` could be household A with an area of 2. So without brackets, the
    // row counts as numbering only if the next household has a real name.
    let has_a_name = |row: Row| {
        let household = row.text(header.household);
        household.len() > 1 && household.contains(char::is_alphabetic)
    };
    let is_unlike_the_rest = row.text(header.household) != "A"
        && cells.rows_from(position + 1).next().is_some_and(has_a_name);
    (is_bracketed || is_unlike_the_rest) && row.filled().count() >= 2 && row.filled().all(is_next)
}

/// Whether a household's cell holds no name: it is empty, or has a ditto mark (`nt` is short for
/// "như trên", as above), a word for null, or a formula's error.
pub(super) fn is_placeholder(name: &str) -> bool {
    !name.contains(|c: char| c.is_alphanumeric() || c > '\u{2fff}')
        || matches!(name, "nt" | "-nt-" | "N/A" | "n/a" | "NULL" | "null")
        || matches!(name, "#N/A" | "#REF!" | "#VALUE!" | "#NAME?")
}

/// Whether a household's cell is really a remark, or a heading such as `Thôn Đông` (East hamlet).
pub(super) fn is_heading(name: &str) -> bool {
    const PLACES: [&str; 6] = ["thôn", "xóm", "đội", "ấp", "hamlet", "village"];
    let words = words(name);
    is_remark(name)
        || words
            .first()
            .is_some_and(|word| PLACES.contains(&word.as_str()))
}

/// Whether the text is a date, or begins like a note or a signature under a table.
pub(super) fn is_remark(text: &str) -> bool {
    // In Vietnamese: note, prepared by, confirmed, chairman, head of hamlet, in words, list.
    const OPENINGS: &str = "ghichu nguoilap xacnhan chutich truongthon bangchu danhsach note \
                            source preparedby signed generated printed exported";
    let folded = fold(text);
    let is_date = ["ngay", "thang", "nam"]
        .iter()
        .all(|word| folded.contains(word));
    is_date || text.starts_with('#') || OPENINGS.split(' ').any(|start| folded.starts_with(start))
}

/// Reports the rows that were left out as `totals`, took their field from above (`filled_down`),
/// or were `skipped` as headings or remarks. Each list holds row numbers in ascending order.
pub(super) fn skipped_row_problems(
    cells: &CellTable,
    totals: &[usize],
    filled_down: &[usize],
    skipped: &[usize],
) -> Vec<Problem> {
    let mut problems = Vec::new();
    if !totals.is_empty() {
        let message = msg!(table_total_rows, rows = abridged(totals.iter().copied()));
        problems.push(Problem::note(Code::TotalRows, message));
    }
    if !filled_down.is_empty() {
        let rows = abridged(filled_down.iter().copied());
        let message = msg!(table_field_from_above, rows);
        problems.push(Problem::warning(Code::FieldFromAbove, message));
    }
    if !skipped.is_empty() {
        let rows = cells
            .rows_from(0)
            .filter(|row| skipped.binary_search(&row.number).is_ok());
        let shown = |row: Row| {
            msg!(
                table_row_with_cells,
                row = row.number,
                cells = listed(row.filled().take(3))
            )
        };
        let message = msg!(table_other_rows, rows = abridged(rows.map(shown)));
        problems.push(Problem::note(Code::OtherRows, message));
    }
    problems
}
