//! Tells a table's total rows from its households. A total that was read as a household would get
//! land, and a household that was read as a total would lose its land.
//!
//! Two kinds of evidence are used: the words in the row ([`TotalLabel`]), and whether its area is
//! the sum of other rows ([`RunningSums`]).

use std::ops::Range;

use crate::input::text::{fold, words};
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;

/// The relative tolerance for a row with a label. Its total may have been rounded.
pub(super) const ROUNDED_TOLERANCE: f64 = 1e-3;
/// The relative tolerance for a row with no label, where the sum is the only evidence.
const EXACT_TOLERANCE: f64 = 1e-7;

/// A row that seems to be a total. It is checked after all rows have been read.
pub(super) struct Total {
    /// The row number that the user sees.
    pub row: usize,
    /// How many entitlements come before it.
    pub position: usize,
    pub area: f64,
    pub is_labelled: bool,
    /// The error to report if the row turns out not to be a total.
    pub fault: Message,
}

/// The row has no label and is not the sum of other rows. Its household or field is missing.
pub(super) struct NotATotal;

/// The warning for a row that is taken as a total because of its area alone.
pub(super) fn unlabelled(row: usize) -> Problem {
    let message = msg!(table_unlabelled_total, row);
    Problem::warning(Code::UnlabelledTotal, message)
}

/// How surely a cell's text marks a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TotalLabel {
    None,
    /// It could also be a name without its accents, or the start of a name: "Cong", "Total Farms".
    Possible,
    /// "Tổng" or "Cộng" alone, which mean "total" but are also rare given names. Or "7 hộ"
    /// (7 households).
    Likely,
    Sure,
}

impl TotalLabel {
    pub fn of(text: &str) -> Self {
        if !might_be_label(text) {
            return Self::None;
        }
        let words = words(text);
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        match words[..] {
            // "Tổng công ty" is a corporation, which can hold land.
            ["tổng" | "tong", "công" | "cong", "ty" | "ti", ..] => Self::None,
            ["tổng", "cộng" | "số" | "diện" | "dt", ..]
            | ["tong", "cong" | "so"]
            | ["tong", "dien", "tich", ..]
            | ["total" | "totals" | "subtotal"]
            | ["total", "area"]
            | ["grand" | "sub", "total", ..]
            | ["tiểu", "kế" | "cộng" | "tổng"]
            | ["t", "cộng"]
            | ["σ"]
            | ["toàn" | "cả", "xã" | "thôn" | "xóm"] => Self::Sure,
            [count, "hộ" | "households"] if count.parse::<u32>().is_ok() => Self::Likely,
            ["tổng" | "cộng"] => Self::Likely,
            ["tổng" | "cộng" | "total" | "subtotal", ..]
            | ["tong", "cong" | "so", ..]
            | [.., "total" | "subtotal"]
            | ["tong" | "cong" | "sum" | "tc"] => Self::Possible,
            _ => Self::None,
        }
    }
}

/// A fast test that rules out nearly all names, so that they need not be split into words.
fn might_be_label(text: &str) -> bool {
    const OPENINGS: [&str; 8] = ["tong", "cong", "sum", "tieu", "tc", "toan", "cax", "cath"];
    let text = text.trim_start_matches(|c: char| !c.is_alphanumeric());
    let mut fives = text.as_bytes().windows(5);
    let opens_so = || {
        let start = fold(&text[..text.floor_char_boundary(8)]);
        OPENINGS.iter().any(|word| start.starts_with(word))
    };
    fives.any(|five| five.eq_ignore_ascii_case(b"total"))
        || text.starts_with(['t', 'T', 'c', 'C', 's', 'S']) && opens_so()
        || text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(' ')
        || text.starts_with('Σ')
}

/// Prefix sums of the entitlements read so far, and the places where a subtotal could begin.
pub(super) struct RunningSums {
    /// `running[n]` is the sum of the first `n` entitlements.
    running: Vec<f64>,
    /// Where each run begins. A run is a series of successive entitlements in the same field.
    runs: Vec<usize>,
    /// Where each block begins. A block is the entitlements between two totals.
    blocks: Vec<usize>,
}

impl RunningSums {
    pub fn new() -> Self {
        Self {
            running: vec![0.0],
            runs: vec![0],
            blocks: vec![0],
        }
    }

    pub fn count(&self) -> usize {
        self.running.len() - 1
    }

    pub fn add(&mut self, area: f64, starts_run: bool) {
        self.runs.extend(starts_run.then_some(self.count()));
        self.running.push(self.running[self.count()] + area);
    }

    pub fn end_block(&mut self) {
        self.blocks.push(self.count());
    }

    /// Whether `area` is the sum of at least `min_rows` entitlements. These must be the whole table,
    /// or reach from `position` to the start or the end of a run, a block or the table.
    pub fn has_sum(&self, area: f64, position: usize, min_rows: usize, tolerance: f64) -> bool {
        let fits = |rows: Range<usize>| {
            rows.len() >= min_rows && (self.of(rows) - area).abs() <= tolerance * area
        };
        let stretches = [&self.runs, &self.blocks].map(|starts| self.around(starts, position));
        let whole = 0..self.count();
        stretches.into_iter().chain([whole.clone()]).any(|stretch| {
            fits(stretch.start..position) || fits(position..stretch.end) || fits(whole.clone())
        })
    }

    /// Returns a warning if a labelled total does not add up, or if a row with no label does.
    pub fn check(&self, total: &Total) -> Result<Option<Problem>, NotATotal> {
        let Total {
            row,
            position,
            area,
            is_labelled,
            ..
        } = *total;
        if is_labelled {
            return Ok(
                (!self.has_sum(area, position, 1, ROUNDED_TOLERANCE)).then(|| {
                    let (total, sum) = (decimal(area, 1), decimal(self.before(position), 1));
                    let message = msg!(table_total_mismatch, row, total, sum);
                    Problem::warning(Code::TotalMismatch, message)
                }),
            );
        }
        if !self.has_sum(area, position, 2, EXACT_TOLERANCE) {
            return Err(NotATotal);
        }
        Ok(Some(unlabelled(row)))
    }

    /// The sum that a total at `position` was probably meant to have: that of the block above it.
    /// A total at the top, or a last one after subtotals, is compared with the whole table.
    fn before(&self, position: usize) -> f64 {
        match self.around(&self.blocks, position).start..position {
            rows if rows.is_empty() || self.blocks.len() > 2 && position == self.count() => {
                self.of(0..self.count())
            }
            rows => self.of(rows),
        }
    }

    /// From the last of `starts` before `position` to the first after it.
    fn around(&self, starts: &[usize], position: usize) -> Range<usize> {
        let before = starts.partition_point(|&start| start < position);
        let after = starts.partition_point(|&start| start <= position);
        starts[before.saturating_sub(1)]..starts.get(after).map_or(self.count(), |&start| start)
    }

    fn of(&self, rows: Range<usize>) -> f64 {
        self.running[rows.end] - self.running[rows.start]
    }
}
