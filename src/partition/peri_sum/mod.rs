//! Wilber's algorithm for the concave least-weight subsequence, which minimises the perimeter sum.
//!
//! Some optimal layout has strips that are contiguous in the sorted areas, so only the break points
//! must be chosen. The cost of a strip is concave in its two break points. Wilber's algorithm
//! (1988) uses this to find the best breaks in linear time, so the total with the sort is O(n log
//! n).

mod smawk;

use std::ops::Range;

use super::consistency::agrees;
use super::solution::Layout;
use super::{Instance, contiguous_dp};
use smawk::{Minimum, Smawk};

/// A layout with the smallest perimeter sum. It ignores all limits on widths.
pub(super) fn layout(instance: &Instance) -> Layout {
    let order = instance.ascending();
    let prefix = prefix_sums(order.iter().map(|&item| instance.areas()[item]));
    let (_, ranges) = best_ranges(&prefix, instance.length());
    ranges
        .into_iter()
        .map(|range| order[range].to_vec())
        .collect()
}

/// The smallest perimeter sum, and the range of plots in each of its strips. `prefix` holds the
/// prefix sums of the areas in ascending order.
pub(super) fn best_ranges(prefix: &[f64], length: f64) -> (f64, Vec<Range<usize>>) {
    let best = least_weight(prefix, length);
    let n = prefix.len() - 1;
    let value = 2.0 * best[n].weight / length;
    let ranges = contiguous_dp::trace(n, |end| best[end].row);
    let perimeters = |range: &Range<usize>| {
        2.0 * (length + range.len() as f64 * (prefix[range.end] - prefix[range.start]) / length)
    };
    debug_assert!(agrees(value, ranges.iter().map(perimeters).sum(), value));
    (value, ranges)
}

/// The sums of the first 0, 1, 2, … areas.
pub(super) fn prefix_sums(areas: impl ExactSizeIterator<Item = f64>) -> Vec<f64> {
    let mut prefix = Vec::with_capacity(areas.len() + 1);
    let mut sum = 0.0;
    prefix.push(sum);
    prefix.extend(areas.map(|area| {
        sum += area;
        sum
    }));
    prefix
}

/// For each prefix of the plots: its least weight, and (as `row`) where its last strip starts.
///
/// A weight is a perimeter sum times `length / 2`. Think of a matrix whose entry at row `start` and
/// column `end` is the weight of the first `end` plots if the last strip starts at `start`.
fn least_weight(prefix: &[f64], length: f64) -> Vec<Minimum> {
    let n = prefix.len() - 1;
    let square = length * length;
    // This formula is also concave for `start >= end`, and such an entry is never a column's
    // minimum. So the matrices need no infinite entries.
    let extend = |best: &[Minimum], start: usize, end: usize| {
        best[start].weight + square + (end as f64 - start as f64) * (prefix[end] - prefix[start])
    };
    let mut best = vec![Minimum::default(); n + 1];
    let mut smawk = Smawk::with_capacity(n.min(64));
    // The columns up to `settled` are final. No later column has its minimum in a row before
    // `first_row`.
    let (mut first_row, mut settled) = (0, 0);
    while settled < n {
        let last = (2 * settled - first_row + 1).min(n);
        // Guess the next columns from the rows that are final.
        let guesses = smawk.column_minima(
            first_row..settled + 1,
            settled + 1..last + 1,
            |row, column| extend(&best, row, column),
        );
        best[settled + 1..=last].copy_from_slice(guesses);
        // Check the guesses against the rows that were just guessed. They are right up to the first
        // column in which such a row is better.
        let rivals =
            smawk.column_minima(settled + 1..last, settled + 2..last + 1, |row, column| {
                extend(&best, row, column)
            });
        match (settled + 2..)
            .zip(rivals)
            .find(|(end, rival)| rival.weight < best[*end].weight)
        {
            Some((end, &rival)) => {
                best[end] = rival;
                (first_row, settled) = (settled + 1, end);
            }
            None => settled = last,
        }
    }
    best
}
