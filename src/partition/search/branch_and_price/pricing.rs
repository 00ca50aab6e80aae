//! Given prices, bounds the worth of every strip of a cell, and finds a blend that comes close.
//!
//! Take a `multiplier` times its area off each plot's price. A strip of k plots is then worth at most
//! the k best of what remains, plus the rate times its area. Any rate gives a true bound.

use super::area_classes::AreaClass;
use super::duals::Duals;
use super::knapsack::{self, KnapsackResult};
use super::pattern::{Pattern, sum_by_key};
use super::prefix_totals::{PrefixTotals, bracket};
use crate::partition::search::budget::Budget;
use crate::partition::search::remaining::RemainingPlots;

/// The rate will do once a blend is worth this share of its bound.
const CLOSE: f64 = 0.95;
/// The most rates that are tried in one cell.
const MAX_MULTIPLIERS: usize = 40;
/// Strips of more plots than this hardly differ from blends, and are not searched for.
const MAX_PLOTS_FOR_KNAPSACK: usize = 30;

pub(super) struct Pricer<'a> {
    remaining: &'a RemainingPlots<'a>,
    duals: &'a Duals,
    /// The last rate tried, which is a good first one for the next cell.
    multiplier: f64,
}

impl<'a> Pricer<'a> {
    pub(super) fn new(remaining: &'a RemainingPlots<'a>, duals: &'a Duals) -> Self {
        Self {
            remaining,
            duals,
            multiplier: 0.0,
        }
    }

    /// A worth that no strip of the cell exceeds, and perhaps a blend worth more than `least`.
    ///
    /// It works on the count with the highest bound. The next rate is the one at which the
    /// rankings nearest to the cell, on either side, are equally good.
    pub(super) fn best(
        &mut self,
        index: usize,
        class: &AreaClass,
        least: f64,
        budget: &mut Budget,
    ) -> (f64, Option<Pattern>) {
        let remaining = self.remaining;
        let (duals, bonuses) = self.duals.within(remaining, index, class);
        let mut bounds = vec![f64::INFINITY; bonuses.len()];
        let mut orders = Vec::new();
        let mut max_multiplier = 0.0;
        let mut next_multiplier = Some(self.multiplier);
        let (bound, pattern) = loop {
            if let Some(multiplier) = next_multiplier.take() {
                budget.spend(5 * duals.len() + 64);
                let order = PrefixTotals::by_net_dual(remaining, class, &duals, multiplier);
                for ((bound, bonus), (sum, dual)) in
                    bounds.iter_mut().zip(&bonuses).zip(&order.totals)
                {
                    *bound = bound.min(bonus + dual + multiplier * (class.edge(multiplier) - sum));
                }
                orders.push(order);
                max_multiplier = multiplier.abs().max(max_multiplier);
            }
            let more = (0..bounds.len()).fold(0, |best, more| {
                if bounds[more] > bounds[best] {
                    more
                } else {
                    best
                }
            });
            let (bound, count) = (bounds[more], class.counts.start() + more);
            if bound <= least {
                break (least, None);
            }
            let [_, _, _, at_zero_multiplier, ..] = &orders[..] else {
                orders.push(PrefixTotals::new(remaining, class, &duals, 0..duals.len()));
                orders.push(PrefixTotals::new(
                    remaining,
                    class,
                    &duals,
                    (0..duals.len()).rev(),
                ));
                next_multiplier = Some(0.0);
                continue;
            };
            // The dearest plots show which edge of the cell binds, if either does.
            let best_area = at_zero_multiplier.totals[more].0;
            let goal = best_area.clamp(class.sums.from, class.sums.to);
            let Some([low, high]) = bracket(&orders, more, goal) else {
                break (bound, None);
            };
            let ((from, start), (to, end)) = (low.totals[more], high.totals[more]);
            let share = if to > from {
                (goal - from) / (to - from)
            } else {
                0.0
            };
            let dual_value = bonuses[more] + start + share * (end - start);
            if dual_value < CLOSE * bound && to > from && orders.len() < MAX_MULTIPLIERS {
                self.multiplier = (end - start) / (to - from);
                next_multiplier = Some(self.multiplier);
                continue;
            }
            if dual_value <= least {
                break (bound, None);
            }

            let packing = if count <= MAX_PLOTS_FOR_KNAPSACK {
                let multiplier = if goal == best_area {
                    0.0
                } else {
                    self.multiplier
                };
                knapsack::solve(
                    remaining,
                    class,
                    &duals,
                    count,
                    multiplier,
                    least - bonuses[more],
                    budget,
                )
            } else {
                KnapsackResult::Unknown
            };
            let parts = |plots: &[usize], part| -> Vec<_> {
                plots[..count]
                    .iter()
                    .map(|&plot| (remaining.types[plot], part))
                    .collect()
            };
            let parts = match packing {
                KnapsackResult::Found(plots) => parts(&plots, 1.0),
                KnapsackResult::Unknown => {
                    [parts(&low.plots, 1.0 - share), parts(&high.plots, share)].concat()
                }
                KnapsackResult::Impossible => {
                    bounds[more] = least;
                    continue;
                }
            };
            break (
                bound,
                Some(Pattern {
                    class: index,
                    count,
                    parts: sum_by_key(parts),
                }),
            );
        };
        (
            bound + self.duals.error + max_multiplier * remaining.slack(remaining.len()),
            pattern,
        )
    }
}
