//! Backtracking with memoised failures, to decide whether a small instance can be split into a
//! given number of balanced groups (groups whose fields offer what their households are owed).
//!
//! The first member of the pool must be in some group. The search tries every balanced group that
//! holds it, and splits the rest of the pool in the same way. It ignores the minimum plot size, so
//! "impossible" is a proof, but a split that it finds may be hard to fill with plots.

use rustc_hash::FxHashMap;

use super::group::{FIELDS, Group, from_sides, member_count, smaller_side, without};
use super::instance::Instance;
use super::reachable_sums::ReachableSums;
use super::subset_sum::SortedItems;
use crate::optimisation::Budget;

/// The most households and fields in all. A set of members must fit into the bits of a `u64`.
pub(super) const MAX_MEMBERS: usize = 64;

pub(super) enum Decision {
    Split(Vec<Group>),
    Impossible,
    /// The step budget ran out.
    Unknown,
}

pub(super) struct ExactSearch<'a> {
    instance: &'a Instance,
    sums: &'a [ReachableSums; 2],
    /// The side (households or fields) to branch on. Every group has a member of this side.
    side: usize,
    /// For a pool, as two bit sets: the smallest number of groups that it is known not to make.
    refuted: FxHashMap<[u64; 2], usize>,
}

/// The first of the `count` groups of a pool, while it is being built.
struct PartialGroup<'a> {
    pool: &'a Group,
    count: usize,
    /// The members that it has so far on the branching side.
    members: Vec<usize>,
    /// The pool's other side, from which their partners are taken.
    partners: SortedItems,
}

impl<'a> ExactSearch<'a> {
    pub fn new(instance: &'a Instance, sums: &'a [ReachableSums; 2]) -> Self {
        let everyone = instance.everyone();
        // A field that may stay empty can be a group without a household.
        let may_stay_empty = |&field: &usize| instance.may_stay_empty(field);
        let side = if everyone[FIELDS].iter().any(may_stay_empty) {
            FIELDS
        } else {
            smaller_side(&everyone)
        };
        Self {
            instance,
            sums,
            side,
            refuted: FxHashMap::default(),
        }
    }

    /// Whether all households and fields can be split into `count` balanced groups.
    pub fn decide(&mut self, count: usize, budget: &mut Budget) -> Decision {
        let mut everyone = self.instance.everyone();
        // Small members have the fewest possible partners, so branching on them first fails
        // soonest.
        let windows = &self.instance.windows[self.side];
        everyone[self.side].sort_by(|&a, &b| windows[a].low.total_cmp(&windows[b].low));
        match self.split(&everyone, count, budget) {
            Some(groups) => Decision::Split(groups),
            None if budget.is_spent() => Decision::Unknown,
            None => Decision::Impossible,
        }
    }

    /// Splits a balanced pool into `count` balanced groups.
    fn split(&mut self, pool: &Group, count: usize, budget: &mut Budget) -> Option<Vec<Group>> {
        if count <= 1 {
            return Some(vec![pool.clone()]);
        }
        let key = [0, 1].map(|side| pool[side].iter().map(|member| 1 << member).sum());
        // Each group needs one member of the branching side. The others are spare.
        let spare = pool[self.side].len().checked_sub(count)?;
        if self.refuted.get(&key).is_some_and(|&known| known <= count) {
            return None;
        }
        budget.spend(2 * pool[1 - self.side].len());
        let mut first = PartialGroup {
            pool,
            count,
            members: vec![pool[self.side][0]],
            partners: SortedItems::new(self.instance, pool, 1 - self.side),
        };
        let found = self.complete(&mut first, 1, spare, budget);
        if found.is_none() && !budget.is_spent() {
            self.refuted.insert(key, count);
        }
        found
    }

    /// Tries every set of partners for the group's members. If none leads to a split, it adds up to
    /// `spare` more members from position `from` of the pool on, and tries again.
    fn complete(
        &mut self,
        first: &mut PartialGroup,
        from: usize,
        spare: usize,
        budget: &mut Budget,
    ) -> Option<Vec<Group>> {
        budget.spend(1);
        let wanted = self.instance.total(self.side, &first.members);
        let mut found = None;
        if self.sums[1 - self.side].may_reach(wanted) {
            first.partners.any(wanted, budget, &mut |partners, budget| {
                let group = from_sides(self.side, first.members.clone(), partners);
                let rest = without(first.pool, &group);
                budget.spend(member_count(&rest));
                found = self.split(&rest, first.count - 1, budget);
                found.as_mut().map(|groups| groups.push(group)).is_some()
            });
        }
        for next in from..first.pool[self.side].len() {
            if found.is_some() || spare == 0 || budget.is_spent() {
                break;
            }
            first.members.push(first.pool[self.side][next]);
            found = self.complete(first, next + 1, spare - 1, budget);
            first.members.pop();
        }
        found
    }
}
