//! Given prices, bounds the worth of every strip of a cell, and finds a blend that comes close.
//!
//! Take a `rate` times its area off each plot's price. A strip of k plots is then worth at most
//! the k best of what remains, plus the rate times its area. Any rate gives a true bound.

use super::cells::{Blend, Cell, gather};
use super::packer::{self, Packing};
use super::prices::Prices;
use super::ranking::{Ranking, bracket};
use crate::partition::search::budget::Budget;
use crate::partition::search::line::Line;

/// The rate will do once a blend is worth this share of its bound.
const CLOSE: f64 = 0.95;
/// The most rates that are tried in one cell.
const MAX_RATES: usize = 40;
/// Strips of more plots than this hardly differ from blends, and are not searched for.
const MAX_PLOTS_TO_PACK: usize = 30;

pub(super) struct Pricer<'a> {
    line: &'a Line<'a>,
    prices: &'a Prices,
    /// The last rate tried, which is a good first one for the next cell.
    rate: f64,
}

impl<'a> Pricer<'a> {
    pub(super) fn new(line: &'a Line<'a>, prices: &'a Prices) -> Self {
        Self {
            line,
            prices,
            rate: 0.0,
        }
    }

    /// A worth that no strip of the cell exceeds, and perhaps a blend worth more than `least`.
    ///
    /// It works on the count with the highest bound. The next rate is the one at which the
    /// rankings nearest to the cell, on either side, are equally good.
    pub(super) fn best(
        &mut self,
        index: usize,
        cell: &Cell,
        least: f64,
        budget: &mut Budget,
    ) -> (f64, Option<Blend>) {
        let line = self.line;
        let (prices, bonuses) = self.prices.within(line, index, cell);
        let mut bounds = vec![f64::INFINITY; bonuses.len()];
        let mut rankings = Vec::new();
        let mut steepest = 0.0;
        let mut next_rate = Some(self.rate);
        let (bound, blend) = loop {
            if let Some(rate) = next_rate.take() {
                budget.spend(5 * prices.len() + 64);
                let ranking = Ranking::by_net_price(line, cell, &prices, rate);
                for ((bound, bonus), (sum, price)) in
                    bounds.iter_mut().zip(&bonuses).zip(&ranking.totals)
                {
                    *bound = bound.min(bonus + price + rate * (cell.edge(rate) - sum));
                }
                rankings.push(ranking);
                steepest = rate.abs().max(steepest);
            }
            let more = (0..bounds.len()).fold(0, |best, more| {
                if bounds[more] > bounds[best] {
                    more
                } else {
                    best
                }
            });
            let (bound, count) = (bounds[more], cell.counts.start() + more);
            if bound <= least {
                break (least, None);
            }
            let [_, _, _, at_no_rate, ..] = &rankings[..] else {
                rankings.push(Ranking::new(line, cell, &prices, 0..prices.len()));
                rankings.push(Ranking::new(line, cell, &prices, (0..prices.len()).rev()));
                next_rate = Some(0.0);
                continue;
            };
            // The dearest plots show which edge of the cell binds, if either does.
            let dearest = at_no_rate.totals[more].0;
            let goal = dearest.clamp(cell.sums.from, cell.sums.to);
            let Some([low, high]) = bracket(&rankings, more, goal) else {
                break (bound, None);
            };
            let ((from, start), (to, end)) = (low.totals[more], high.totals[more]);
            let share = if to > from {
                (goal - from) / (to - from)
            } else {
                0.0
            };
            let worth = bonuses[more] + start + share * (end - start);
            if worth < CLOSE * bound && to > from && rankings.len() < MAX_RATES {
                self.rate = (end - start) / (to - from);
                next_rate = Some(self.rate);
                continue;
            }
            if worth <= least {
                break (bound, None);
            }

            let packing = if count <= MAX_PLOTS_TO_PACK {
                let rate = if goal == dearest { 0.0 } else { self.rate };
                packer::pack(
                    line,
                    cell,
                    &prices,
                    count,
                    rate,
                    least - bonuses[more],
                    budget,
                )
            } else {
                Packing::Unknown
            };
            let parts = |plots: &[usize], part| -> Vec<_> {
                plots[..count]
                    .iter()
                    .map(|&plot| (line.kinds[plot], part))
                    .collect()
            };
            let parts = match packing {
                Packing::Found(plots) => parts(&plots, 1.0),
                Packing::Unknown => {
                    [parts(&low.plots, 1.0 - share), parts(&high.plots, share)].concat()
                }
                Packing::Impossible => {
                    bounds[more] = least;
                    continue;
                }
            };
            break (
                bound,
                Some(Blend {
                    cell: index,
                    count,
                    parts: gather(parts),
                }),
            );
        };
        (
            bound + self.prices.error + steepest * line.slack(line.len()),
            blend,
        )
    }
}
