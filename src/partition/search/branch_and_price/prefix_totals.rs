//! Prefix sums of area and dual value over the plots of an area class, taken in some order.
//!
//! The pricing step of branch and price builds a strip of k plots from the first k plots of such an
//! order. An *area class* gives the plots that are allowed, and the range of k.

use super::area_classes::AreaClass;
use crate::partition::search::remaining::RemainingPlots;

/// The first plots of one order, with their running totals.
pub(super) struct PrefixTotals {
    /// The first plots of the order, as indices into the sorted plots.
    pub(super) plots: Vec<usize>,
    /// The area and the sum of duals of the first k plots, for each k that the class allows. Entry
    /// 0 is for the smallest k.
    pub(super) totals: Vec<(f64, f64)>,
}

impl PrefixTotals {
    /// In `order` and `duals`, the first plot of the class has the index 0.
    pub(super) fn new(
        remaining: &RemainingPlots,
        class: &AreaClass,
        duals: &[f64],
        order: impl Iterator<Item = usize>,
    ) -> Self {
        let (fewest, most) = class.counts.clone().into_inner();
        let (mut plots, mut totals) = (
            Vec::with_capacity(most),
            Vec::with_capacity(most + 1 - fewest),
        );
        let (mut sum, mut dual) = (0.0, 0.0);
        for plot in order.take(most) {
            plots.push(class.plots.start + plot);
            sum += remaining.area(class.plots.start + plot);
            dual += duals[plot];
            if plots.len() >= fewest {
                totals.push((sum, dual));
            }
        }
        Self { plots, totals }
    }

    /// Orders the plots by `dual - multiplier * area`, the highest first.
    pub(super) fn by_net_dual(
        remaining: &RemainingPlots,
        class: &AreaClass,
        duals: &[f64],
        multiplier: f64,
    ) -> Self {
        let nets = class
            .plots
            .clone()
            .zip(duals)
            .map(|(plot, dual)| dual - multiplier * remaining.area(plot));
        let mut nets: Vec<_> = nets.enumerate().collect();
        let better = |one: &(usize, f64), other: &(usize, f64)| other.1.total_cmp(&one.1);

        let (fewest, most) = class.counts.clone().into_inner();
        // A partial sort is enough: only the positions from `fewest` to `most` must be in order.
        let best = nets.select_nth_unstable_by(most - 1, better).0;
        if fewest < most {
            best.select_nth_unstable_by(fewest - 1, better)
                .2
                .sort_unstable_by(better);
        }
        Self::new(
            remaining,
            class,
            duals,
            nets.into_iter().map(|(plot, _)| plot),
        )
    }
}

/// The two orders whose areas are nearest to `goal`, one from below and one from above. `more` is
/// the index into their `totals`.
pub(super) fn bracket(
    orders: &[PrefixTotals],
    more: usize,
    goal: f64,
) -> Option<[&PrefixTotals; 2]> {
    let sum = |order: &PrefixTotals| order.totals[more].0;
    let by_sum = |one: &&PrefixTotals, other: &&PrefixTotals| sum(one).total_cmp(&sum(other));
    Some([
        orders
            .iter()
            .filter(|order| sum(order) <= goal)
            .max_by(by_sum)?,
        orders
            .iter()
            .filter(|order| sum(order) >= goal)
            .min_by(by_sum)?,
    ])
}
