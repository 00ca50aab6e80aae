//! Local search by λ-interchange with λ = 2: two bins exchange up to two members in each direction.
//!
//! A bin is a group of fields, and its members are usually households. With pairs there are so many
//! possible exchanges that one of them often makes a bin's load match its capacity. [`balance`]
//! uses that to repair bins, and [`improve`] to lower the cost of preferences without harming them.

use std::ops::Range;

use super::bins::Bins;
use crate::optimisation::{Budget, Interval};

/// The number of a bin's members that may move to another bin: those whose cost rises least.
const CANDIDATES: usize = 14;
/// The penalty for a bin that stays too full or too empty by one member of the mean size.
const IMBALANCE_PENALTY: f64 = 1e4;
/// An exchange must gain this much, so that rounding errors cannot cause an endless loop.
const MIN_GAIN: f64 = 1e-6;

/// No member, one member or two members that leave a bin together.
#[derive(Clone, Copy, Default)]
struct MoveSet {
    members: [Option<usize>; 2],
    /// The sum of their amounts.
    window: Interval,
    /// How much their cost rises by the move.
    loss: f64,
}

/// Tries to make every bin's load match its capacity, with a small rise in cost.
pub(super) fn balance(bins: &mut Bins, budget: &mut Budget) {
    let (count, unit) = (bins.bin_count(), bins.mean_size());
    // Each bin in turn is balanced by passing its error on to a later bin.
    for bin in 0..count {
        let penalty = |bins: &Bins, other: usize, [own, theirs]: [Interval; 2]| {
            let error = (theirs.middle() - bins.capacity[other].middle()) / unit;
            own.overlaps(bins.capacity[bin]).then_some(error * error)
        };
        if !bins.is_balanced(bin) {
            exchange(bins, bin, bin + 1..count, f64::MAX, budget, penalty);
        }
    }
    // The error that remains is spread over the other bins, as far as their tolerance allows.
    for bin in (0..count).rev() {
        let penalty = |bins: &Bins, other: usize, loads: [Interval; 2]| {
            let gaps = |[own, theirs]: [Interval; 2]| {
                own.gap_to(bins.capacity[bin]) + theirs.gap_to(bins.capacity[other])
            };
            let gain = gaps([bins.load[bin], bins.load[other]]) - gaps(loads);
            let left = bins.load[bin].gap_to(bins.capacity[bin]) - gain;
            let harms_other = bins.is_balanced(other) && !loads[1].overlaps(bins.capacity[other]);
            (!harms_other && gain > MIN_GAIN * unit)
                .then_some(IMBALANCE_PENALTY * left.max(0.0) / unit)
        };
        while !bins.is_balanced(bin) && exchange(bins, bin, 0..count, f64::MAX, budget, penalty) {}
    }
}

/// Makes exchanges that lower the cost and keep both bins balanced, until there is none.
pub(super) fn improve(bins: &mut Bins, budget: &mut Budget) {
    let count = bins.bin_count();
    let mut needs_visit = vec![true; count];
    while let Some(bin) = needs_visit.iter().position(|&needs| needs) {
        needs_visit[bin] = false;
        let if_balanced = |bins: &Bins, other: usize, [own, theirs]: [Interval; 2]| {
            (own.overlaps(bins.capacity[bin]) && theirs.overlaps(bins.capacity[other]))
                .then_some(0.0)
        };
        for other in 0..count {
            while exchange(bins, bin, other..other + 1, -MIN_GAIN, budget, if_balanced) {
                (needs_visit[bin], needs_visit[other]) = (true, true);
            }
        }
    }
}

/// Makes the exchange between `bin` and one of `others` that has the lowest loss plus penalty.
/// Returns false, and changes nothing, if that sum is never below `limit`.
///
/// `penalty` gets the other bin, and the loads that `bin` and the other bin would have. It returns
/// `None` to forbid the exchange. It must not return a negative number.
fn exchange(
    bins: &mut Bins,
    bin: usize,
    others: Range<usize>,
    mut limit: f64,
    budget: &mut Budget,
    penalty: impl Fn(&Bins, usize, [Interval; 2]) -> Option<f64>,
) -> bool {
    let mut best = None;
    for other in others.filter(|&other| other != bin) {
        if budget.is_spent() {
            break;
        }
        let leaving = move_sets(bins, bin, other, budget);
        let arriving = move_sets(bins, other, bin, budget);
        for out in &leaving {
            for back in &arriving {
                if out.loss + back.loss >= limit {
                    break;
                }
                budget.spend(1);
                let flow = out.window - back.window;
                let loads = [bins.load[bin] - flow, bins.load[other] + flow];
                let total = penalty(bins, other, loads).map(|p| p + out.loss + back.loss);
                if let Some(total) = total.filter(|&total| total < limit) {
                    limit = total;
                    best = Some((other, *out, *back));
                }
            }
        }
    }
    let Some((other, out, back)) = best else {
        return false;
    };
    for (set, from, to) in [(out, bin, other), (back, other, bin)] {
        for member in set.members.into_iter().flatten() {
            bins.transfer(member, from, to);
        }
    }
    debug_assert!(bins.load_is_correct(bin) && bins.load_is_correct(other));
    true
}

/// The empty set, each candidate and each pair of candidates, sorted by their loss.
fn move_sets(bins: &Bins, from: usize, to: usize, budget: &mut Budget) -> Vec<MoveSet> {
    let alone = |&member: &usize| MoveSet {
        members: [Some(member), None],
        window: bins.window(member),
        loss: bins.loss(member, from, to),
    };
    let mut sets: Vec<MoveSet> = bins.members(from).iter().map(alone).collect();
    budget.spend(8 * sets.len());
    sets.sort_by(|a, b| a.loss.total_cmp(&b.loss));
    sets.truncate(CANDIDATES);
    for second in 0..sets.len() {
        for first in 0..second {
            let (a, b) = (sets[first], sets[second]);
            sets.push(MoveSet {
                members: [a.members[0], b.members[0]],
                window: a.window + b.window,
                loss: a.loss + b.loss,
            });
        }
    }
    sets.push(MoveSet::default());
    budget.spend(8 * sets.len());
    sets.sort_by(|a, b| a.loss.total_cmp(&b.loss));
    sets
}
