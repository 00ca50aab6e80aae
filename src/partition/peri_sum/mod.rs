//! Peri-sum in O(n log n): sort, then Wilber's concave least-weight subsequence algorithm.

mod smawk;

use std::ops::Range;

use super::solution::Layout;
use super::{Instance, contiguous_dp};
use smawk::{Minimum, Smawk};

/// A layout of least perimeter sum.
pub(super) fn layout(instance: &Instance) -> Layout {
    let order = instance.ascending();
    let prefix = prefix_sums(order.iter().map(|&item| instance.areas()[item]));
    let (_, ranges) = best_ranges(&prefix, instance.length());
    ranges
        .into_iter()
        .map(|range| order[range].to_vec())
        .collect()
}

/// The least perimeter sum of the ascending areas that have these prefix sums, and its ranges.
pub(super) fn best_ranges(prefix: &[f64], length: f64) -> (f64, Vec<Range<usize>>) {
    let best = least_weight(prefix, length);
    let n = prefix.len() - 1;
    (
        2.0 * best[n].weight / length,
        contiguous_dp::trace(n, |end| best[end].row),
    )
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

/// Wilber (1988). Weights are perimeter sums times `length / 2`.
fn least_weight(prefix: &[f64], length: f64) -> Vec<Minimum> {
    let n = prefix.len() - 1;
    let square = length * length;
    // The formula is concave for `start >= end` too, and never the least there, so the
    // matrices need no infinite entries.
    let extend = |best: &[Minimum], start: usize, end: usize| {
        best[start].weight + square + (end as f64 - start as f64) * (prefix[end] - prefix[start])
    };
    let mut best = vec![Minimum::default(); n + 1];
    let mut smawk = Smawk::with_capacity(n.min(64));
    // Columns up to `settled` are final, and no later column has its minimum above `first_row`.
    let (mut first_row, mut settled) = (0, 0);
    while settled < n {
        let last = (2 * settled - first_row + 1).min(n);
        let guesses = smawk.column_minima(
            first_row..settled + 1,
            settled + 1..last + 1,
            |row, column| extend(&best, row, column),
        );
        best[settled + 1..=last].copy_from_slice(guesses);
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
