//! The pricing step of branch and price, by Lagrangian relaxation.
//!
//! For one area class (an interval of strip areas, with the plots that accept it), it bounds the
//! dual value of every strip, and finds a pattern that comes close to the bound.
//!
//! Subtract `multiplier * area` from the dual of each plot. The dual value of a strip of k plots is
//! then at most the sum of the k highest results, plus the multiplier times the strip's area. Every
//! multiplier gives a true bound, and the search looks for one that gives a low bound.

use super::area_classes::AreaClass;
use super::duals::Duals;
use super::knapsack::{self, KnapsackResult};
use super::pattern::{Pattern, sum_by_key};
use super::prefix_totals::{PrefixTotals, bracket};
use crate::optimisation::Budget;
use crate::partition::search::remaining::RemainingPlots;

/// The multiplier is good enough once a fractional pattern reaches this share of the bound.
const CLOSE: f64 = 0.95;
/// The maximum number of multipliers that are tried for one class.
const MAX_MULTIPLIERS: usize = 40;
/// The knapsack search is skipped for strips of more plots than this. For them, a fractional
/// pattern is almost as good as whole plots.
const MAX_PLOTS_FOR_KNAPSACK: usize = 30;

pub(super) struct Pricer<'a> {
    remaining: &'a RemainingPlots<'a>,
    duals: &'a Duals,
    /// The last multiplier that was tried. It is a good first guess for the next class.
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

    /// Returns an upper bound on the dual value of every strip of the class, whose number is
    /// `index`. It also returns a pattern with a dual value above `least`, if it finds one.
    ///
    /// There is one bound for each possible number of plots in a strip, and each step works on the
    /// highest. Of the orders of plots tried so far, it takes the two whose areas are nearest to
    /// the class, from below and from above. The next multiplier is the one at which those two are
    /// equally good.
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
            // The number of plots with the highest bound, counted from the fewest that the class
            // allows.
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
            // After the first multiplier, add three more orders: the smallest plots first, the
            // largest first, and the highest duals first (a multiplier of 0).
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
            // The plots with the highest duals may be too small or too large for the class. That
            // shows which end of the class limits the strip, if either does.
            let best_area = at_zero_multiplier.totals[more].0;
            let goal = best_area.clamp(class.sums.low, class.sums.high);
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

            // A mix of the two orders beats `least`. Try to find a strip of whole plots that does
            // too.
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
