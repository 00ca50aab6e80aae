//! The programme's rows: one for each kind, or for some of them where there are many.

use super::cells::gather;
use crate::partition::demands::Window;
use crate::partition::search::line::Line;
use crate::partition::search::stock::{Kind, Stock};

/// Rows slow the programme down, but many small strips need more of them than a few large ones.
const ROWS_FOR_A_STRIP: f64 = 4.0;
const MIN_ROWS: usize = 40;
const MAX_ROWS: usize = 120;

/// A kind without a row counts towards the two nearest, in shares that keep its area.
pub(super) struct Rows {
    /// The area that each row stands for, in average plots.
    pub(super) areas: Vec<f64>,
    /// By kind: the first row that is not below it, and its share of that row.
    above: Vec<(usize, f64)>,
}

impl Rows {
    pub(super) fn new(stock: &Stock, windows: &[Window]) -> Self {
        let areas = &stock.areas;
        let most_strips: f64 = stock
            .kinds
            .iter()
            .map(|&kind| areas[kind as usize] / windows[kind as usize].floor)
            .sum();
        let most = ((ROWS_FOR_A_STRIP * most_strips) as usize).clamp(MIN_ROWS, MAX_ROWS);
        let last = areas.len() - 1;
        // Half the rows are spread by rank, and half by size, since rare sizes matter most.
        let ratio = (areas[last] / areas[0]).powf(2.0 / most as f64);
        let mut kinds = vec![0];
        for kind in 1..=last {
            let previous = kinds[kinds.len() - 1];
            if last < most
                || kind == last
                || kind - previous > 2 * last / most
                || areas[kind + 1] > ratio * areas[previous]
            {
                kinds.push(kind);
            }
        }
        let above = |kind: usize| {
            let row = kinds.partition_point(|&other| other < kind);
            if kinds[row] == kind {
                return (row, 1.0);
            }
            let (low, high) = (areas[kinds[row - 1]], areas[kinds[row]]);
            (row, (areas[kind] - low) / (high - low))
        };
        let average = stock.sum(&stock.kinds) / stock.kinds.len() as f64;
        Self {
            above: (0..=last).map(above).collect(),
            areas: kinds.iter().map(|&kind| areas[kind] / average).collect(),
        }
    }

    /// The rows that a plot of this kind counts towards, and by how much.
    pub(super) fn shares(&self, kind: Kind) -> impl Iterator<Item = (usize, f64)> {
        let (row, share) = self.above[kind as usize];
        (share < 1.0)
            .then(|| (row - 1, 1.0 - share))
            .into_iter()
            .chain([(row, share)])
    }

    /// What parts of plots add to the rows.
    pub(super) fn entries(&self, parts: impl Iterator<Item = (Kind, f64)>) -> Vec<(usize, f64)> {
        let entries = parts.flat_map(|(kind, part)| {
            self.shares(kind)
                .map(move |(row, share)| (row, share * part))
        });
        gather(entries.collect())
    }

    pub(super) fn totals(&self, line: &Line) -> Vec<f64> {
        let entries = self.entries(line.kinds.iter().map(|&kind| (kind, 1.0)));
        entries.into_iter().map(|(_, total)| total).collect()
    }
}
