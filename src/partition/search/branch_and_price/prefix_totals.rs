//! A cell's plots in some order, of which strips take the first.

use super::area_classes::AreaClass;
use crate::partition::search::remaining::RemainingPlots;

/// The places of a cell's first plots in some order.
pub(super) struct PrefixTotals {
    pub(super) plots: Vec<usize>,
    /// For each of the cell's counts: the area and the price of so many.
    pub(super) totals: Vec<(f64, f64)>,
}

impl PrefixTotals {
    /// `order` numbers the plots from the cell's first.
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
        // Only the order from the fewest plots to the most matters.
        let (fewest, most) = class.counts.clone().into_inner();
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

/// The rankings whose areas lie nearest below and above the goal, at one of the cell's counts.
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
