//! Lower bounds on the number of plots. `docs/consolidation.md` gives the arguments.

use super::instance::{EPSILON, FIELDS, HOUSEHOLDS, Instance, Window, Work};
use super::reachable_sums::ReachableSums;

/// Company is looked for up to this size; 12 is divisible by it, the next and all below.
const MAX_GROUP_SIZE: usize = 3;
const GROUP_SIZE_WORK: usize = 4_000_000;

pub(super) fn lower_bound(instance: &Instance, sums: &[ReachableSums; 2]) -> usize {
    let idle = (0..instance.windows[FIELDS].len()).filter(|&field| instance.may_stay_empty(field));
    let groups = max_groups(&instance.windows[FIELDS], &sums[HOUSEHOLDS])
        .min(max_groups(&instance.windows[HOUSEHOLDS], &sums[FIELDS]) + idle.count());
    (instance.size() - groups)
        .max(partners_needed(instance, HOUSEHOLDS))
        .max(partners_needed(instance, FIELDS))
}

/// No allocation has more plots: nobody has more than the least parts that fit into their land.
pub(super) fn max_plots(instance: &Instance) -> usize {
    let [households, fields] = instance.everyone();
    let fitting = |window: Window, least: f64, partners: usize| {
        ((window.high + EPSILON) / least).min(partners as f64) as usize
    };
    let of_household = |&household: &usize| {
        let least = fields.iter().map(|&field| instance.least(household, field));
        let window = instance.windows[HOUSEHOLDS][household];
        fitting(window, least.fold(f64::MAX, f64::min), fields.len())
    };
    let of_field = |&field: &usize| {
        let least = households.iter().map(|&at| instance.least(at, field));
        let window = instance.windows[FIELDS][field];
        fitting(window, least.fold(f64::MAX, f64::min), households.len())
    };
    usize::min(
        households.iter().map(of_household).sum(),
        fields.iter().map(of_field).sum(),
    )
}

/// Each member needs at least as many plots as it would with the largest partners.
fn partners_needed(instance: &Instance, side: usize) -> usize {
    let mut reach: Vec<f64> = instance.windows[1 - side].iter().map(|w| w.high).collect();
    reach.sort_by(|a, b| b.total_cmp(a));
    reach.insert(0, 0.0);
    for position in 1..reach.len() {
        reach[position] += reach[position - 1];
    }
    let needed = |window: &Window| reach.partition_point(|&sum| sum < window.low);
    instance.windows[side].iter().map(needed).sum()
}

/// A member whose group must hold `g` of its own side makes up at most `1 / g` of a group.
fn max_groups(own: &[Window], other: &ReachableSums) -> usize {
    let twelfths = (0..own.len()).map(|member| {
        let mut search = GroupSizeBound {
            own,
            other,
            member,
            work: Work(GROUP_SIZE_WORK / own.len() + 2),
        };
        let least = (1..=MAX_GROUP_SIZE).find(|size| search.may_balance(own[member], 0, size - 1));
        12 / least.unwrap_or(MAX_GROUP_SIZE + 1)
    });
    twelfths.sum::<usize>() / 12
}

struct GroupSizeBound<'a> {
    own: &'a [Window],
    other: &'a ReachableSums,
    member: usize,
    work: Work,
}

impl GroupSizeBound<'_> {
    /// Whether `more` members from position `from` on may complete a balanced group. Without the
    /// work to tell, they may.
    fn may_balance(&mut self, sum: Window, from: usize, more: usize) -> bool {
        self.work.spend(1);
        if more == 0 {
            return self.work.is_spent() || self.other.may_reach(sum);
        }
        (from..self.own.len()).any(|next| {
            next != self.member && self.may_balance(sum + self.own[next], next + 1, more - 1)
        })
    }
}
