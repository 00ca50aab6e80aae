//! The best layout whose strips are ranges of a given sequence, by dynamic programming.

use std::ops::Range;

use super::constraints::Constraints;
use super::evaluation::StripStats;
use super::solution::Layout;
use super::{Instance, Objective};

/// The best ranges of `order` that meet the demands, with ties broken exactly.
pub(super) fn best_with_ties_broken(
    instance: &Instance,
    order: &[usize],
    objective: Objective,
    mut constraints: Constraints,
) -> Option<Layout> {
    let mut layout = best(instance, order, objective, &constraints)?;
    let mut settled = objective;
    for &next in objective.tie_breakers() {
        constraints = constraints.at_most(settled, settled.evaluate(instance, &layout));
        layout = best(instance, order, next, &constraints).unwrap_or(layout);
        settled = next;
    }
    Some(layout)
}

/// The best ranges of `order` that meet the demands, in about n steps for each plot of a strip.
pub(super) fn best(
    instance: &Instance,
    order: &[usize],
    objective: Objective,
    constraints: &Constraints,
) -> Option<Layout> {
    let length = instance.length();
    // For each prefix: its value, and where its last strip starts.
    let mut best = vec![(0.0, 0); order.len() + 1];
    for end in 1..=order.len() {
        let mut least = (f64::INFINITY, 0);
        let mut strip = StripStats::EMPTY;
        for start in (0..end).rev() {
            strip = strip.with(instance.areas()[order[start]]);
            if constraints.too_high(strip) {
                break;
            }
            let own = objective.of_strip(strip, length);
            let value = objective.combine(best[start].0, own);
            if value < least.0 && constraints.admit(strip) {
                least = (value, start);
            }
            // Once a strip is higher than its largest plot is wide, more plots only worsen it.
            if own >= least.0 && strip.sum * strip.sum >= strip.largest * length * length {
                break;
            }
        }
        best[end] = least;
    }
    best[order.len()]
        .0
        .is_finite()
        .then(|| split(order, |end| best[end].1))
}

/// Cuts `order` into ranges, given where the range that ends at each position starts.
pub(super) fn split<T: Copy>(order: &[T], start_of: impl Fn(usize) -> usize) -> Vec<Vec<T>> {
    trace(order.len(), start_of)
        .into_iter()
        .map(|range| order[range].to_vec())
        .collect()
}

/// The ranges up to `end`, given where the range that ends at each position starts.
pub(super) fn trace(mut end: usize, start_of: impl Fn(usize) -> usize) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    while end > 0 {
        let start = start_of(end);
        ranges.push(start..end);
        end = start;
    }
    ranges.reverse();
    ranges
}
