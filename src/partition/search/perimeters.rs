//! Minimises the perimeter sum among the layouts that meet the demands.
//!
//! Sorted runs no longer solve this, but what they give without the demands is still a bound.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::grouping::{Exchange, Grouping, Sketch};
use super::line::{End, Line};
use super::sharing;
use super::stock::{Kind, Stock};
use super::strips::Strips;
use crate::partition::demands::{Demands, Window};
use crate::partition::objective::Strip;
use crate::partition::solution::{Layout, Outcome};
use crate::partition::{Objective, peri_sum, runs};

/// Beyond this many plots a tree would not be finished, and its recursion would be deep.
const MAX_PLOTS_FOR_TREE: usize = 100;
/// The dynamic programme over runs is skipped where it would take more steps than this.
const MAX_RUN_STEPS: usize = 50_000_000;

/// `start` must meet the demands.
pub(super) fn minimise(
    stock: &Stock,
    demands: &Demands,
    start: Layout,
    budget: &mut Budget,
) -> Outcome {
    let instance = stock.instance;
    let free = peri_sum::layout(instance);
    if demands.admit_all(instance, &free) {
        return Outcome::exact(free);
    }
    let windows = stock.windows(demands);
    let mut tree = Tree {
        stock,
        demands,
        value: Objective::PeriSum.evaluate(instance, &start),
        best: start,
        placed: Vec::new(),
        seen: FxHashMap::default(),
        nodes: 0,
    };
    let n = stock.order.len();
    if n * n / tree.best.len() <= MAX_RUN_STEPS {
        for order in [&strip_after_strip(stock, &tree.best), &stock.order] {
            runs::best(instance, order, Objective::PeriSum, demands)
                .into_iter()
                .for_each(|layout| tree.offer(layout));
        }
    }
    tree.offer(exchange_plots(stock, &windows, &tree.best, budget));
    let finished =
        n <= MAX_PLOTS_FOR_TREE && tree.explore(&Line::whole(stock, &windows), 0.0, budget);
    let lower_bound = if finished {
        f64::INFINITY
    } else {
        Objective::PeriSum.evaluate(instance, &free)
    };
    Outcome {
        lower_bound,
        nodes: tree.nodes,
        ..Outcome::exact(tree.best)
    }
}

/// An order, close to ascending, in which the layout's strips are runs.
fn strip_after_strip(stock: &Stock, layout: &Layout) -> Vec<usize> {
    let mut strips = stock.kinds_of(layout);
    strips.iter_mut().for_each(|kinds| kinds.sort_unstable());
    strips.sort_by_key(|kinds| kinds[kinds.len() / 2]);
    stock.layout(&strips).concat()
}

/// Descends by the best exchange between each two strips that keeps both suitable.
fn exchange_plots(
    stock: &Stock,
    windows: &[Window],
    layout: &Layout,
    budget: &mut Budget,
) -> Layout {
    let square = stock.instance.length().powi(2);
    let weight = |sketch: Sketch| {
        if sketch.count == 0 {
            0.0
        } else {
            square + sketch.count as f64 * sketch.sum
        }
    };
    let mut grouping = Grouping::new(stock, stock.kinds_of(layout));
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for strip in 0..grouping.len() {
            if budget.is_spent() {
                break;
            }
            budget.spend(grouping.len());
            let mut best: Option<(f64, Exchange)> = None;
            for other in grouping.neighbours(strip, windows) {
                let before = weight(grouping.sketch(strip)) + weight(grouping.sketch(other));
                grouping.exchanges([strip, other], budget, |exchange| {
                    let gain = before - exchange.after.map(weight).iter().sum::<f64>();
                    let least = best.map_or(before * stock.instance.rounding(), |(gain, _)| gain);
                    if gain > least
                        && exchange
                            .after
                            .iter()
                            .all(|sketch| sketch.violation(windows) == 0.0)
                    {
                        best = Some((gain, exchange));
                    }
                });
            }
            if let Some((_, exchange)) = best {
                grouping.apply(exchange);
                improved = true;
            }
        }
    }
    stock.layout(&grouping.into_strips())
}

/// Branch and bound, one strip at each level.
struct Tree<'a> {
    stock: &'a Stock<'a>,
    demands: &'a Demands,
    best: Layout,
    value: f64,
    placed: Vec<Vec<Kind>>,
    /// For sets of plots left, the least cost of the other plots at which they were explored.
    seen: FxHashMap<Box<[u64]>, f64>,
    nodes: u64,
}

impl Tree<'_> {
    fn offer(&mut self, layout: Layout) {
        let value = Objective::PeriSum.evaluate(self.stock.instance, &layout);
        // Exchanges are judged by differences of sums, which mislead where areas differ hugely.
        if value < self.value && self.demands.admit_all(self.stock.instance, &layout) {
            (self.value, self.best) = (value, layout);
        }
    }

    /// Windows are a little wider than the demands. A layout that ends a branch must be one that
    /// `offer` takes, or it would hide the branch's others.
    fn admits(&self, kinds: &[Kind]) -> bool {
        let areas = kinds.iter().map(|&kind| self.stock.areas[kind as usize]);
        self.demands.admit(areas.fold(Strip::EMPTY, Strip::with))
    }

    /// Explores the layouts of the line, after strips of this `cost`. Whether it got through them.
    fn explore(&mut self, line: &Line, cost: f64, budget: &mut Budget) -> bool {
        self.nodes += 1;
        budget.spend(24 * line.len() + 64);
        let length = self.stock.instance.length();
        let (bound, free) = peri_sum::best_runs(&line.prefix, length);
        if cost + bound >= self.value || !sharing::allows(line, self.demands.caps_perimeter()) {
            return true;
        }
        let Some(unsuitable) = free
            .iter()
            .find(|&run| !self.admits(&line.kinds[run.clone()]))
        else {
            let rest = free.into_iter().map(|run| line.kinds[run].to_vec());
            let strips: Vec<_> = self.placed.iter().cloned().chain(rest).collect();
            self.offer(self.stock.layout(&strips));
            return true;
        };
        let seen = self.seen.entry(line.key()).or_insert(f64::INFINITY);
        if cost >= *seen {
            return true;
        }
        *seen = cost;

        let mut strips = Strips::with_first(End::nearest(line, unsuitable.start));
        while let Some(strip) = strips.next(line, budget) {
            if !self.admits(&strip) {
                continue;
            }
            let rest = line.without(&strip);
            let sum = self.stock.sum(&strip);
            let own = 2.0 * (length + strip.len() as f64 * sum / length);
            self.placed.push(strip);
            self.explore(&rest, cost + own, budget);
            self.placed.pop();
        }
        !budget.is_spent()
    }
}
