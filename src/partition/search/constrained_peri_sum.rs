//! Minimises the perimeter sum among the layouts that meet the demands.
//!
//! Sorted runs no longer solve this, but what they give without the demands is still a bound.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::item_types::{ItemType, ItemTypes};
use super::local_search::state::{Exchange, State, StripSummary};
use super::relaxation::continuous;
use super::remaining::{End, RemainingPlots};
use super::strip_enumeration::StripEnumerator;
use crate::partition::constraints::{Constraints, Window};
use crate::partition::evaluation::StripStats;
use crate::partition::solution::{Layout, Outcome};
use crate::partition::{Objective, contiguous_dp, peri_sum};

/// Beyond this many plots a tree would not be finished, and its recursion would be deep.
const MAX_PLOTS_FOR_TREE: usize = 100;
/// The dynamic programme over runs is skipped where it would take more steps than this.
const MAX_DP_STEPS: usize = 50_000_000;

/// `start` must meet the demands.
pub(super) fn minimise(
    item_types: &ItemTypes,
    constraints: &Constraints,
    start: Layout,
    budget: &mut Budget,
) -> Outcome {
    let instance = item_types.instance;
    let unconstrained = peri_sum::layout(instance);
    if constraints.admit_all(instance, &unconstrained) {
        return Outcome::exact(unconstrained);
    }
    let windows = item_types.windows(constraints);
    let mut tree = BranchAndBound {
        item_types,
        constraints,
        value: Objective::PeriSum.evaluate(instance, &start),
        best: start,
        placed: Vec::new(),
        seen: FxHashMap::default(),
        nodes: 0,
    };
    let n = item_types.order.len();
    if n * n / tree.best.len() <= MAX_DP_STEPS {
        for order in [
            &strip_after_strip(item_types, &tree.best),
            &item_types.order,
        ] {
            contiguous_dp::best(instance, order, Objective::PeriSum, constraints)
                .into_iter()
                .for_each(|layout| tree.offer(layout));
        }
    }
    tree.offer(exchange_plots(item_types, &windows, &tree.best, budget));
    let finished = n <= MAX_PLOTS_FOR_TREE
        && tree.explore(&RemainingPlots::all(item_types, &windows), 0.0, budget);
    let lower_bound = if finished {
        f64::INFINITY
    } else {
        Objective::PeriSum.evaluate(instance, &unconstrained)
    };
    Outcome {
        lower_bound,
        nodes: tree.nodes,
        ..Outcome::exact(tree.best)
    }
}

/// An order, close to ascending, in which the layout's strips are runs.
fn strip_after_strip(item_types: &ItemTypes, layout: &Layout) -> Vec<usize> {
    let mut strips = item_types.types_of(layout);
    strips.iter_mut().for_each(|types| types.sort_unstable());
    strips.sort_by_key(|types| types[types.len() / 2]);
    item_types.layout(&strips).concat()
}

/// Descends by the best exchange between each two strips that keeps both suitable.
fn exchange_plots(
    item_types: &ItemTypes,
    windows: &[Window],
    layout: &Layout,
    budget: &mut Budget,
) -> Layout {
    let square = item_types.instance.length().powi(2);
    let weight = |summary: StripSummary| {
        if summary.count == 0 {
            0.0
        } else {
            square + summary.count as f64 * summary.sum
        }
    };
    let mut state = State::new(item_types, item_types.types_of(layout));
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for strip in 0..state.len() {
            if budget.is_spent() {
                break;
            }
            budget.spend(state.len());
            let mut best: Option<(f64, Exchange)> = None;
            for other in state.neighbours(strip, windows) {
                let before = weight(state.summary(strip)) + weight(state.summary(other));
                state.exchanges([strip, other], budget, |exchange| {
                    let gain = before - exchange.after.map(weight).iter().sum::<f64>();
                    let least =
                        best.map_or(before * item_types.instance.rounding(), |(gain, _)| gain);
                    if gain > least
                        && exchange
                            .after
                            .iter()
                            .all(|summary| summary.violation(windows) == 0.0)
                    {
                        best = Some((gain, exchange));
                    }
                });
            }
            if let Some((_, exchange)) = best {
                state.apply(exchange);
                improved = true;
            }
        }
    }
    item_types.layout(&state.into_strips())
}

/// Branch and bound, one strip at each level.
struct BranchAndBound<'a> {
    item_types: &'a ItemTypes<'a>,
    constraints: &'a Constraints,
    best: Layout,
    value: f64,
    placed: Vec<Vec<ItemType>>,
    /// For sets of plots left, the least cost of the other plots at which they were explored.
    seen: FxHashMap<Box<[u64]>, f64>,
    nodes: u64,
}

impl BranchAndBound<'_> {
    fn offer(&mut self, layout: Layout) {
        let value = Objective::PeriSum.evaluate(self.item_types.instance, &layout);
        // Exchanges are judged by differences of sums, which mislead where areas differ hugely.
        if value < self.value
            && self
                .constraints
                .admit_all(self.item_types.instance, &layout)
        {
            (self.value, self.best) = (value, layout);
        }
    }

    /// Windows are a little wider than the demands. A layout that ends a branch must be one that
    /// `offer` takes, or it would hide the branch's others.
    fn admits(&self, types: &[ItemType]) -> bool {
        let areas = types
            .iter()
            .map(|&item_type| self.item_types.areas[item_type as usize]);
        self.constraints
            .admit(areas.fold(StripStats::EMPTY, StripStats::with))
    }

    /// Explores the layouts of the line, after strips of this `cost`. Whether it got through them.
    fn explore(&mut self, remaining: &RemainingPlots, cost: f64, budget: &mut Budget) -> bool {
        self.nodes += 1;
        budget.spend(24 * remaining.len() + 64);
        let length = self.item_types.instance.length();
        let (bound, unconstrained) = peri_sum::best_ranges(&remaining.prefix, length);
        if cost + bound >= self.value
            || !continuous::allows(remaining, self.constraints.limits_perimeter())
        {
            return true;
        }
        let Some(unsuitable) = unconstrained
            .iter()
            .find(|&range| !self.admits(&remaining.types[range.clone()]))
        else {
            let rest = unconstrained
                .into_iter()
                .map(|range| remaining.types[range].to_vec());
            let strips: Vec<_> = self.placed.iter().cloned().chain(rest).collect();
            self.offer(self.item_types.layout(&strips));
            return true;
        };
        let seen = self.seen.entry(remaining.key()).or_insert(f64::INFINITY);
        if cost >= *seen {
            return true;
        }
        *seen = cost;

        let mut strips = StripEnumerator::with_first(End::nearest(remaining, unsuitable.start));
        while let Some(strip) = strips.next(remaining, budget) {
            if !self.admits(&strip) {
                continue;
            }
            let rest = remaining.without(&strip);
            let sum = self.item_types.sum(&strip);
            let own = 2.0 * (length + strip.len() as f64 * sum / length);
            self.placed.push(strip);
            self.explore(&rest, cost + own, budget);
            self.placed.pop();
        }
        !budget.is_spent()
    }
}
