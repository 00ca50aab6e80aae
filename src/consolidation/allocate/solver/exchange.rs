//! Exchanges of up to two members each way between two bins.

use super::bins::Bins;
use super::instance::{Window, Work};

/// Of a bin's members, those who lose least by a move are considered for it.
const CANDIDATES: usize = 14;
/// The cost that mending an imbalance of one mean member is worth.
const IMBALANCE_PENALTY: f64 = 1e4;

/// Members that might move together.
#[derive(Clone, Copy, Default)]
struct MoveSet {
    members: [Option<usize>; 2],
    window: Window,
    loss: f64,
}

struct Exchange {
    bins: [usize; 2],
    /// Those that leave each bin.
    move_sets: [MoveSet; 2],
}

impl Bins<'_> {
    /// Balances bin after bin at the least loss, passing the error on to those still to come.
    /// What is left at the end is spread over the others' tolerance.
    pub fn balance(&mut self, work: &mut Work) {
        let (count, unit) = (self.groups.len(), self.mean_size());
        for bin in 0..count {
            if self.load[bin].meets(self.capacity[bin]) {
                continue;
            }
            self.exchange(
                bin,
                bin + 1..count,
                f64::MAX,
                work,
                |bins, other, [own, theirs]| {
                    let error = (theirs.middle() - bins.capacity[other].middle()) / unit;
                    own.meets(bins.capacity[bin]).then_some(error * error)
                },
            );
        }
        for bin in (0..count).rev() {
            let mends = |bins: &Self, other: usize, loads: [Window; 2]| {
                let gaps = |[own, theirs]: [Window; 2]| {
                    own.gap_to(bins.capacity[bin]) + theirs.gap_to(bins.capacity[other])
                };
                let mended = gaps([bins.load[bin], bins.load[other]]) - gaps(loads);
                let left = bins.load[bin].gap_to(bins.capacity[bin]) - mended;
                let keeps = !bins.load[other].meets(bins.capacity[other])
                    || loads[1].meets(bins.capacity[other]);
                (keeps && mended > 1e-6 * unit).then_some(IMBALANCE_PENALTY * left.max(0.0) / unit)
            };
            while !self.load[bin].meets(self.capacity[bin])
                && self.exchange(bin, 0..count, f64::MAX, work, mends)
            {}
        }
    }

    /// Makes every exchange that lowers the cost and keeps both bins balanced.
    pub fn improve(&mut self, work: &mut Work) {
        let count = self.groups.len();
        let mut open = vec![true; count];
        while let Some(bin) = open.iter().position(|&open| open) {
            open[bin] = false;
            for other in 0..count {
                let balanced = |bins: &Self, other: usize, [own, theirs]: [Window; 2]| {
                    (own.meets(bins.capacity[bin]) && theirs.meets(bins.capacity[other]))
                        .then_some(0.0)
                };
                while self.exchange(bin, other..other + 1, -1e-6, work, balanced) {
                    (open[bin], open[other]) = (true, true);
                }
            }
        }
    }

    /// Makes the best exchange with one of `others`, if its loss and penalty are below `limit`.
    /// `penalty` sees the other bin and the two new loads; it is `None` to forbid, else not negative.
    fn exchange(
        &mut self,
        bin: usize,
        others: std::ops::Range<usize>,
        mut limit: f64,
        work: &mut Work,
        penalty: impl Fn(&Self, usize, [Window; 2]) -> Option<f64>,
    ) -> bool {
        let mut best = None;
        for other in others.filter(|&other| other != bin) {
            if work.is_spent() {
                break;
            }
            let (leaving, coming) = (
                self.move_sets(bin, other, work),
                self.move_sets(other, bin, work),
            );
            for out in &leaving {
                for back in &coming {
                    if out.loss + back.loss >= limit {
                        break;
                    }
                    work.spend(1);
                    let flow = out.window - back.window;
                    let loads = [self.load[bin] - flow, self.load[other] + flow];
                    let worth = penalty(self, other, loads).map(|p| p + out.loss + back.loss);
                    if let Some(worth) = worth.filter(|&worth| worth < limit) {
                        limit = worth;
                        best = Some(Exchange {
                            bins: [bin, other],
                            move_sets: [*out, *back],
                        });
                    }
                }
            }
        }
        let Some(Exchange { bins, move_sets }) = best else {
            return false;
        };
        for (from, move_set) in move_sets.iter().enumerate() {
            for &member in move_set.members.iter().flatten() {
                self.transfer(member, bins[from], bins[1 - from]);
            }
        }
        true
    }

    /// Nobody, each candidate and each pair of them, by rising loss.
    fn move_sets(&self, from: usize, to: usize, work: &mut Work) -> Vec<MoveSet> {
        let alone = |&member: &usize| MoveSet {
            members: [Some(member), None],
            window: self.window(member),
            loss: self.loss(member, from, to),
        };
        let mut move_sets: Vec<MoveSet> = self.members(from).iter().map(alone).collect();
        work.spend(8 * move_sets.len());
        move_sets.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        move_sets.truncate(CANDIDATES);
        for second in 0..move_sets.len() {
            for first in 0..second {
                let (a, b) = (move_sets[first], move_sets[second]);
                move_sets.push(MoveSet {
                    members: [a.members[0], b.members[0]],
                    window: a.window + b.window,
                    loss: a.loss + b.loss,
                });
            }
        }
        move_sets.push(MoveSet::default());
        work.spend(8 * move_sets.len());
        move_sets.sort_by(|a, b| a.loss.total_cmp(&b.loss));
        move_sets
    }
}
