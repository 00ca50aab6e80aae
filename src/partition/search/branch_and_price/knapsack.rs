//! Branch and bound for a cardinality-constrained knapsack: the pricing problem of branch and
//! price.
//!
//! It chooses exactly `count` plots whose total area lies in a given interval, so that the sum of
//! their duals is as high as possible. Plots are tried from the largest. A branch is pruned if its
//! area cannot reach the interval, or by a Lagrangian bound on the sum of duals.

use super::area_classes::AreaClass;
use crate::optimisation::Budget;
use crate::partition::consistency::agrees;
use crate::partition::search::remaining::RemainingPlots;

/// The search gives up after this many steps.
const MAX_STEPS: usize = 10_000;
/// After the first strip is found, the search looks for a better one for this many more steps.
const STEPS_TO_IMPROVE: usize = 200;

pub(super) enum KnapsackResult {
    /// A strip that beats the given value, as indices into the sorted plots.
    Found(Vec<usize>),
    /// It is proved that no strip beats it.
    Impossible,
    /// The steps ran out first.
    Unknown,
}

/// Looks for `count` plots that make a strip of the area class, and whose duals add up to more than
/// `to_beat`. `duals` has one entry for each plot of the class.
///
/// `multiplier` is the Lagrange multiplier of the area. Any value gives a correct result, and a
/// good value prunes more.
pub(super) fn solve(
    remaining: &RemainingPlots,
    class: &AreaClass,
    duals: &[f64],
    count: usize,
    multiplier: f64,
    to_beat: f64,
    budget: &mut Budget,
) -> KnapsackResult {
    let mut nets = vec![vec![0.0; duals.len() + 1]];
    for fewer in 0..count {
        let mut best = f64::NEG_INFINITY;
        let mut row = Vec::with_capacity(duals.len() + 1);
        row.push(best);
        for ((plot, dual), rest) in class.plots.clone().zip(duals).zip(&nets[fewer]) {
            best = best.max(rest + dual - multiplier * remaining.area(plot));
            row.push(best);
        }
        nets.push(row);
    }
    let mut knapsack = Knapsack {
        remaining,
        class,
        duals,
        multiplier,
        nets,
        taken: Vec::new(),
        to_beat,
        best: None,
        steps: 0,
        step_limit: MAX_STEPS,
    };
    let finished = knapsack.fill(count, duals.len(), 0.0, 0.0);
    budget.spend(count * (duals.len() + 16) / 2 + 2 * knapsack.steps);
    match knapsack.best {
        Some(plots) => KnapsackResult::Found(plots),
        None if finished => KnapsackResult::Impossible,
        None => KnapsackResult::Unknown,
    }
}

struct Knapsack<'a> {
    remaining: &'a RemainingPlots<'a>,
    class: &'a AreaClass,
    duals: &'a [f64],
    multiplier: f64,
    /// `nets[k][m]` is the highest sum of `dual - multiplier * area` over any `k` of the `m`
    /// smallest plots.
    nets: Vec<Vec<f64>>,
    /// The plots chosen on the path to the present node.
    taken: Vec<usize>,
    to_beat: f64,
    /// The best strip so far. Once there is one, `to_beat` is its sum of duals.
    best: Option<Vec<usize>>,
    steps: usize,
    step_limit: usize,
}

impl Knapsack<'_> {
    /// Tries every way to add `count` of the `among` smallest plots to a partial strip, which has
    /// the area `sum` and the sum of duals `dual`. Returns false if the steps ran out.
    fn fill(&mut self, count: usize, among: usize, sum: f64, dual: f64) -> bool {
        let (remaining, sums) = (self.remaining, self.class.sums);
        if count == 0 {
            if dual > self.to_beat && sums.contains(sum) {
                debug_assert!(self.taken_has(sum, dual));
                (self.to_beat, self.best) = (dual, Some(self.taken.clone()));
                self.step_limit = self.step_limit.min(self.steps + STEPS_TO_IMPROVE);
            }
            return true;
        }
        let first = self.class.plots.start;
        let (types, prefix) = (&remaining.types[first..], &remaining.prefix[first..]);
        let room = sums.high - sum - (prefix[count - 1] - prefix[0]);
        let fitting =
            types[..among].partition_point(|&item_type| remaining.area_of(item_type) <= room);
        let optimistic = dual + self.multiplier * (self.class.edge(self.multiplier) - sum);
        for last in (count - 1..fitting).rev() {
            let most = sum + prefix[last + 1] - prefix[last + 1 - count];
            if most < sums.low || optimistic + self.nets[count][last + 1] <= self.to_beat {
                break;
            }
            // A plot of the same area was just tried.
            if last + 1 < fitting && types[last] == types[last + 1] {
                continue;
            }
            if self.steps == self.step_limit {
                return false;
            }
            self.steps += 1;
            let area = remaining.area_of(types[last]);
            let net = self.duals[last] - self.multiplier * area;
            if optimistic + net + self.nets[count - 1][last] > self.to_beat {
                self.taken.push(first + last);
                if !self.fill(count - 1, last, sum + area, dual + self.duals[last]) {
                    return false;
                }
                self.taken.pop();
            }
        }
        true
    }

    /// Whether the plots in `taken` have this area and this sum of duals.
    fn taken_has(&self, sum: f64, dual: f64) -> bool {
        let areas = self.taken.iter().map(|&plot| self.remaining.area(plot));
        let duals = self
            .taken
            .iter()
            .map(|&plot| self.duals[plot - self.class.plots.start]);
        agrees(sum, areas.sum(), sum)
            && agrees(dual, duals.clone().sum(), duals.map(f64::abs).sum())
    }
}
