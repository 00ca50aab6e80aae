//! Branch and bound for the smallest perimeter sum, when strips must also meet constraints.
//!
//! Without constraints, `peri_sum` solves the problem exactly and fast. With them, its value is
//! only a lower bound. This search gets a good layout from dynamic programming and local search. It
//! then places one strip at each level of a tree, and prunes with that bound on the plots that
//! remain.

use rustc_hash::FxHashMap;

use super::item_types::{ItemType, ItemTypes};
use super::local_search::state::{Exchange, State, StripSummary};
use super::relaxation::continuous;
use super::remaining::{End, RemainingPlots};
use super::strip_enumeration::StripEnumerator;
use crate::optimisation::Budget;
use crate::partition::consistency::agrees;
use crate::partition::constraints::{Constraints, Window};
use crate::partition::evaluation::StripStats;
use crate::partition::solution::{Layout, Outcome};
use crate::partition::{Objective, contiguous_dp, peri_sum};

/// Above this many plots the tree is skipped. It would not finish, and its recursion would be deep.
const MAX_PLOTS_FOR_TREE: usize = 100;
/// The dynamic programme is skipped if it would take more steps than this.
const MAX_DP_STEPS: usize = 50_000_000;

/// The best layout that is found within the budget. `start` must meet the constraints.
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

/// The plots of the layout, listed strip after strip, in an order that is close to ascending.
fn strip_after_strip(item_types: &ItemTypes, layout: &Layout) -> Vec<usize> {
    let mut strips = item_types.types_of(layout);
    strips.iter_mut().for_each(|types| types.sort_unstable());
    strips.sort_by_key(|types| types[types.len() / 2]);
    item_types.layout(&strips).concat()
}

/// Local search. For each strip in turn, it makes the move or swap that lowers the perimeter sum
/// most while both strips still suit their plots. It stops when nothing improves.
fn exchange_plots(
    item_types: &ItemTypes,
    windows: &[Window],
    layout: &Layout,
    budget: &mut Budget,
) -> Layout {
    let square = item_types.instance.length().powi(2);
    // A strip's perimeter sum, times half the length.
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

/// The state of the tree search.
struct BranchAndBound<'a> {
    item_types: &'a ItemTypes<'a>,
    constraints: &'a Constraints,
    best: Layout,
    /// The perimeter sum of `best`.
    value: f64,
    /// The strips on the path from the root to the present node.
    placed: Vec<Vec<ItemType>>,
    /// For each set of remaining plots that was explored, the lowest cost of the strips that were
    /// placed before it.
    seen: FxHashMap<Box<[u64]>, f64>,
    nodes: u64,
}

impl BranchAndBound<'_> {
    /// Keeps the layout if it is the best so far and meets the constraints.
    fn offer(&mut self, layout: Layout) {
        let value = Objective::PeriSum.evaluate(self.item_types.instance, &layout);
        // The local search judges a strip by subtracting from its sum, which is inexact where areas
        // differ hugely. So the constraints are checked again.
        if value < self.value
            && self
                .constraints
                .admit_all(self.item_types.instance, &layout)
        {
            (self.value, self.best) = (value, layout);
        }
    }

    /// Whether a strip meets the constraints, by the same test as in `offer`.
    ///
    /// The windows are slightly wider than that test. If a branch ended with a layout that `offer`
    /// refuses, the valid layouts of that branch would be lost.
    fn admits(&self, types: &[ItemType]) -> bool {
        self.constraints.admit(self.stats(types))
    }

    fn stats(&self, types: &[ItemType]) -> StripStats {
        let areas = types
            .iter()
            .map(|&item_type| self.item_types.areas[item_type as usize]);
        areas.fold(StripStats::EMPTY, StripStats::with)
    }

    /// The perimeter sum of the strips in `placed`, computed from scratch.
    fn placed_cost(&self) -> f64 {
        let length = self.item_types.instance.length();
        let cost = |types: &Vec<ItemType>| Objective::PeriSum.of_strip(self.stats(types), length);
        self.placed.iter().map(cost).sum()
    }

    /// Explores all layouts of the remaining plots. `cost` is the perimeter sum of the strips
    /// already placed. Returns false if the budget ran out first.
    fn explore(&mut self, remaining: &RemainingPlots, cost: f64, budget: &mut Budget) -> bool {
        debug_assert!(agrees(cost, self.placed_cost(), cost));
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
