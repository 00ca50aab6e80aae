//! Telling a total from a household.

use std::ops::Range;

use crate::input::text::{fold, words};
use crate::messages::Code;
use crate::model::Problem;

/// A typed total may be of rounded figures. A row with no label must add up exactly.
pub(super) const ROUNDED_TOLERANCE: f64 = 1e-3;
const EXACT_TOLERANCE: f64 = 1e-7;

/// A row with an area that is nobody's, to be checked once all rows are known.
pub(super) struct Total {
    pub row: usize,
    /// How many entitlements come before it.
    pub position: usize,
    pub area: f64,
    pub is_labelled: bool,
    /// What is wrong with the row if it is no total.
    pub fault: &'static str,
}

/// A row with neither a label nor the sum of others: its household is missing.
pub(super) struct NotATotal;

pub(super) fn unlabelled(row: usize) -> Problem {
    let message =
        format!("row {row} has no household and is the sum of others, so it is taken as a total");
    Problem::warning(Code::UnlabelledTotal, message)
}

/// How surely a cell's text marks a total.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TotalLabel {
    None,
    /// Also a name without its accents, or the start of one: "Cong", "Tổng công ty".
    Possible,
    /// "Tổng" or "Cộng" alone, which are also rare given names.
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

/// A quick test that spares nearly all names the closer look.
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

/// The running sums of the entitlements, and where their stretches begin.
pub(super) struct RunningSums {
    running: Vec<f64>,
    /// The first entitlement of each run in one field.
    runs: Vec<usize>,
    /// The first entitlement after each total.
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

    /// Whether `area` is the sum of at least `least` rows that end or begin at `position`.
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

    /// What the user should know of this total, if anything.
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
                    let message = format!(
                        "row {row} gives a total of {area:.1} m², but the rows add up to {:.1} m²; \
                 look for a missing or mistyped row",
                        self.before(position)
                    );
                    Problem::warning(Code::TotalMismatch, message)
                }),
            );
        }
        if !self.has_sum(area, position, 2, EXACT_TOLERANCE) {
            return Err(NotATotal);
        }
        Ok(Some(unlabelled(row)))
    }

    /// The sum of the rows between the last total and `position`, or else of all.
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
