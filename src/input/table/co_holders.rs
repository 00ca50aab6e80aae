//! Recognises co-holders: people who hold one plot together. A register names the first of them
//! with the area, and the others in the following rows.

use super::header::Header;
use crate::input::cell_table::{CellKind, Row};
use crate::input::text::fold;

/// Whether a cell of the row says "đồng sử dụng" (co-user), or the like.
pub(super) fn is_marked(row: Row) -> bool {
    row.filled().any(is_mark)
}

fn is_mark(text: &str) -> bool {
    const MARKS: [&str; 6] = [
        "dongsudung",
        "dongsohuu",
        "cungsudung",
        "coholder",
        "coowner",
        "couser",
    ];
    // Most cells are ruled out without folding them.
    let could_be = ["ng s", "NG S", "ng S", "o-", "O-", "SD"]
        .iter()
        .any(|part| text.contains(part));
    could_be && {
        let folded = fold(text);
        let has =
            |mark: &&str| folded.contains(*mark) && !folded.contains(&format!("kh{}", &mark[1..]));
        MARKS.iter().any(has) || folded == "dsd" || folded == "dongsd"
    }
}

/// The name without a mark in its own cell, as in `Lê Thị Cúc (đồng sử dụng)`.
pub(super) fn without_mark(name: &str) -> &str {
    let mut parts = name
        .split(['(', ')', ':', ',', '–'])
        .flat_map(|part| part.split(" - "));
    let own = parts.find(|part| !part.trim().is_empty() && !is_mark(part));
    own.filter(|_| is_mark(name)).map_or(name, str::trim)
}

/// Whether the layout shows that `row` continues the row `first`: the area is merged over both, or
/// `row` has no row number or no field where `first` has one. If the table names each field only
/// once (`fills_down`), an empty field shows nothing.
pub(super) fn continues(header: &Header, first: Row, row: Row, fills_down: bool) -> bool {
    let is_left_empty = |column| !first.text(column).is_empty() && row.text(column).is_empty();
    let is_numbering =
        |name: &String| ["stt", "tt", "sott", "sothutu", "no"].contains(&&*fold(name));
    let numbers = header.names.iter().position(is_numbering);
    let is_same_number = |column| is_left_empty(column) || row.kind(column) == CellKind::MergedDown;
    row.kind(header.area) == CellKind::MergedDown
        || numbers.map_or_else(
            || !fills_down && header.field.is_some_and(is_left_empty),
            is_same_number,
        )
}
