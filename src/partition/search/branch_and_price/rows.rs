//! The rows of the linear programme in branch and price, which make it use each plot once.
//!
//! There is one row for each item type (each distinct area), if they are few. Otherwise only some
//! types get a row, because rows make the programme slow. A plot of any other type counts towards
//! the nearest row below and the nearest above, in shares that preserve its area.

use super::pattern::sum_by_key;
use crate::partition::constraints::Window;
use crate::partition::search::item_types::{ItemType, ItemTypes};
use crate::partition::search::remaining::RemainingPlots;

/// The rows allowed for each strip that a layout can have. Many small strips need more rows than a
/// few large ones.
const ROWS_FOR_A_STRIP: f64 = 4.0;
const MIN_ROWS: usize = 40;
const MAX_ROWS: usize = 120;

pub(super) struct Rows {
    /// The plot area that each row stands for, divided by the mean area of a plot.
    pub(super) areas: Vec<f64>,
    /// For each item type: the first row whose area is not smaller, and the type's share in that
    /// row.
    above: Vec<(usize, f64)>,
}

impl Rows {
    pub(super) fn new(item_types: &ItemTypes, windows: &[Window]) -> Self {
        let areas = &item_types.areas;
        let most_strips: f64 = item_types
            .types
            .iter()
            .map(|&item_type| areas[item_type as usize] / windows[item_type as usize].lower)
            .sum();
        let most = ((ROWS_FOR_A_STRIP * most_strips) as usize).clamp(MIN_ROWS, MAX_ROWS);
        let last = areas.len() - 1;
        // Half of the rows are spread evenly by rank. The other half are spread by area, so that
        // rare sizes, which matter most, get a row too.
        let ratio = (areas[last] / areas[0]).powf(2.0 / most as f64);
        let mut types = vec![0];
        for item_type in 1..=last {
            let previous = types[types.len() - 1];
            if last < most
                || item_type == last
                || item_type - previous > 2 * last / most
                || areas[item_type + 1] > ratio * areas[previous]
            {
                types.push(item_type);
            }
        }
        let above = |item_type: usize| {
            let row = types.partition_point(|&other| other < item_type);
            if types[row] == item_type {
                return (row, 1.0);
            }
            let (low, high) = (areas[types[row - 1]], areas[types[row]]);
            (row, (areas[item_type] - low) / (high - low))
        };
        let average = item_types.sum(&item_types.types) / item_types.types.len() as f64;
        Self {
            above: (0..=last).map(above).collect(),
            areas: types
                .iter()
                .map(|&item_type| areas[item_type] / average)
                .collect(),
        }
    }

    /// The rows that a plot of this type counts towards, each with its share.
    pub(super) fn shares(&self, item_type: ItemType) -> impl Iterator<Item = (usize, f64)> {
        let (row, share) = self.above[item_type as usize];
        (share < 1.0)
            .then(|| (row - 1, 1.0 - share))
            .into_iter()
            .chain([(row, share)])
    }

    /// The column of a pattern: each row with its coefficient. `parts` gives the number of plots of
    /// each type, which may be fractional.
    pub(super) fn entries(
        &self,
        parts: impl Iterator<Item = (ItemType, f64)>,
    ) -> Vec<(usize, f64)> {
        let entries = parts.flat_map(|(item_type, part)| {
            self.shares(item_type)
                .map(move |(row, share)| (row, share * part))
        });
        sum_by_key(entries.collect())
    }

    /// The right-hand side of each row: what all plots together add to it.
    pub(super) fn totals(&self, remaining: &RemainingPlots) -> Vec<f64> {
        let entries = self.entries(remaining.types.iter().map(|&item_type| (item_type, 1.0)));
        entries.into_iter().map(|(_, total)| total).collect()
    }
}
