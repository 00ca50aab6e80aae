//! Counting bounds on the number of plots of an allocation.
//!
//! Plots join households and fields into groups, and a group of `k` members needs `k - 1` plots.
//! So an upper bound on the number of groups gives a lower bound on the plots. A second bound
//! counts the plots that each large household or field needs by itself.

use super::group::{FIELDS, HOUSEHOLDS};
use super::instance::{EPSILON, Instance};
use super::reachable_sums::ReachableSums;
use crate::optimisation::{Budget, Interval};

/// The largest number of members of one side that [`max_groups`] tries in one group.
const MAX_GROUP_SIZE: usize = 3;
/// Shares of a group are counted exactly, in units of one over this number. So every size from 1
/// to `MAX_GROUP_SIZE + 1` must divide it.
const DENOMINATOR: usize = 12;
/// The steps of [`max_groups`], which are shared equally among the members.
const GROUP_SIZE_STEPS: usize = 4_000_000;

/// No allocation has fewer plots than this.
pub(super) fn lower_bound(instance: &Instance, sums: &[ReachableSums; 2]) -> usize {
    let [households, fields] = &instance.windows;
    // A field that pinned households fill can be a group without any household.
    let empty = (0..fields.len()).filter(|&field| instance.may_stay_empty(field));
    let groups = max_groups(fields, &sums[HOUSEHOLDS])
        .min(max_groups(households, &sums[FIELDS]) + empty.count());
    (instance.size() - groups)
        .max(partners_needed(instance, HOUSEHOLDS))
        .max(partners_needed(instance, FIELDS))
}

/// No allocation has more plots than this, because only so many parts of the minimum size fit into
/// each household's land and into each field. If it is below the lower bound, there is no
/// allocation.
pub(super) fn max_plots(instance: &Instance) -> usize {
    let [households, fields] = instance.everyone();
    let fitting = |window: Interval, min_part: f64, partners: usize| {
        ((window.high + EPSILON) / min_part).min(partners as f64) as usize
    };
    let of_household = |&household: &usize| {
        let min_parts = fields.iter().map(|&at| instance.min_part(household, at));
        let window = instance.windows[HOUSEHOLDS][household];
        fitting(window, min_parts.fold(f64::MAX, f64::min), fields.len())
    };
    let of_field = |&field: &usize| {
        let min_parts = households.iter().map(|&at| instance.min_part(at, field));
        let window = instance.windows[FIELDS][field];
        fitting(window, min_parts.fold(f64::MAX, f64::min), households.len())
    };
    usize::min(
        households.iter().map(of_household).sum(),
        fields.iter().map(of_field).sum(),
    )
}

/// The plots that the members of one side need in all. A household needs at least as many as it
/// would need in the largest fields, and a field as many as it would with the largest households.
fn partners_needed(instance: &Instance, side: usize) -> usize {
    let partners = instance.windows[1 - side].iter();
    // In the end, position `n` holds the total of the `n` largest partners.
    let mut totals: Vec<f64> = partners.map(|window| window.high).collect();
    totals.sort_by(|a, b| b.total_cmp(a));
    totals.insert(0, 0.0);
    for position in 1..totals.len() {
        totals[position] += totals[position - 1];
    }
    let needed = |window: &Interval| totals.partition_point(|&total| total < window.low);
    instance.windows[side].iter().map(needed).sum()
}

/// An upper bound on the number of balanced groups that have a member of the side `own`.
///
/// Suppose that the other side can match a member's land only if `g` members of its own side,
/// itself included, are taken together. Then the member accounts for at most `1 / g` of a group.
fn max_groups(own: &[Interval], other: &ReachableSums) -> usize {
    let shares = (0..own.len()).map(|member| {
        let mut search = GroupSizeBound {
            own,
            other,
            member,
            budget: Budget::steps(GROUP_SIZE_STEPS / own.len() + 2),
        };
        let size = (1..=MAX_GROUP_SIZE).find(|size| search.may_balance(own[member], 0, size - 1));
        DENOMINATOR / size.unwrap_or(MAX_GROUP_SIZE + 1)
    });
    shares.sum::<usize>() / DENOMINATOR
}

/// The search for the smallest group that `member` can be in.
struct GroupSizeBound<'a> {
    own: &'a [Interval],
    other: &'a ReachableSums,
    member: usize,
    budget: Budget,
}

impl GroupSizeBound<'_> {
    /// Whether the other side may be able to match `sum` plus `more` members from position `from`
    /// on. Returns true if the step budget runs out, which weakens the bound but keeps it valid.
    fn may_balance(&mut self, sum: Interval, from: usize, more: usize) -> bool {
        self.budget.spend(1);
        if more == 0 {
            return self.budget.is_spent() || self.other.may_reach(sum);
        }
        (from..self.own.len()).any(|next| {
            next != self.member && self.may_balance(sum + self.own[next], next + 1, more - 1)
        })
    }
}
