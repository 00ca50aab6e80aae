//! Dynamic programming for the best layout whose strips are contiguous in a given order of plots.
//!
//! A strip is *contiguous* if it holds plots that follow each other in the order. The best layout
//! of the first `end` plots is then the best layout of some shorter prefix, plus one last strip.
//! This is exact when the order is fixed, as a drawn order is. On the sorted order, it gives the
//! search its first layout.

use std::ops::Range;

use super::consistency::agrees;
use super::constraints::Constraints;
use super::evaluation::StripStats;
use super::solution::Layout;
use super::{Instance, Objective};

/// Like [`best`], and among equally good layouts it picks the best by the objective's tie-breakers.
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

/// The best layout that is contiguous in `order` and meets the constraints, if there is one.
///
/// The time is about the number of plots times the number of plots in one strip.
pub(super) fn best(
    instance: &Instance,
    order: &[usize],
    objective: Objective,
    constraints: &Constraints,
) -> Option<Layout> {
    let length = instance.length();
    // For each prefix of `order`: its best value, and where its last strip starts.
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
            // Once the strip is higher than its largest plot is long, more plots only make it
            // worse.
            if own >= least.0 && strip.sum * strip.sum >= strip.largest * length * length {
                break;
            }
        }
        best[end] = least;
    }
    let value = best[order.len()].0;
    let layout = value.is_finite().then(|| split(order, |end| best[end].1))?;
    debug_assert!(agrees(value, objective.evaluate(instance, &layout), value));
    Some(layout)
}

/// Cuts `order` into strips. `start_of(end)` is the start of the strip that ends before `end`.
pub(super) fn split<T: Copy>(order: &[T], start_of: impl Fn(usize) -> usize) -> Vec<Vec<T>> {
    trace(order.len(), start_of)
        .into_iter()
        .map(|range| order[range].to_vec())
        .collect()
}

/// Follows `start_of` back from `end` to 0, and returns the ranges that it passes, in ascending
/// order.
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
