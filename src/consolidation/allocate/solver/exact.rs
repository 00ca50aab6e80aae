//! For small cases, the exact number of balanced groups that there can be.

use rustc_hash::FxHashMap;

use super::greedy::without;
use super::instance::{FIELDS, Group, Instance, Work, smaller_side};
use super::reachable_sums::ReachableSums;
use super::subset_sum::SortedItems;

/// Each side must fit the bits of a word.
pub(super) const MAX_MEMBERS: usize = 64;

pub(super) enum Decision {
    Split(Vec<Group>),
    Impossible,
    Unknown,
}

pub(super) struct ExactSearch<'a> {
    instance: &'a Instance,
    sums: &'a [ReachableSums; 2],
    /// Every group has a member on this side.
    side: usize,
    /// For a pool, the least number of groups that it is known not to make.
    refuted: FxHashMap<[u64; 2], usize>,
}

impl<'a> ExactSearch<'a> {
    pub fn new(instance: &'a Instance, sums: &'a [ReachableSums; 2]) -> Self {
        let everyone = instance.everyone();
        let idle = everyone[FIELDS]
            .iter()
            .any(|&field| instance.may_stay_empty(field));
        Self {
            instance,
            sums,
            side: if idle {
                FIELDS
            } else {
                smaller_side(&everyone)
            },
            refuted: FxHashMap::default(),
        }
    }

    /// Whether everyone can be split into `count` balanced groups, whatever the least part.
    pub fn decide(&mut self, count: usize, work: &mut Work) -> Decision {
        let mut everyone = self.instance.everyone();
        // The smallest have the fewest partners, so they are settled first.
        let windows = &self.instance.windows[self.side];
        everyone[self.side].sort_by(|&a, &b| windows[a].low.total_cmp(&windows[b].low));
        match self.split(&everyone, count, work) {
            Some(groups) => Decision::Split(groups),
            None if work.is_spent() => Decision::Unknown,
            None => Decision::Impossible,
        }
    }

    fn split(&mut self, pool: &Group, count: usize, work: &mut Work) -> Option<Vec<Group>> {
        if count <= 1 {
            return Some(vec![pool.clone()]);
        }
        let key = [0, 1].map(|side| pool[side].iter().map(|member| 1 << member).sum());
        let spare = pool[self.side].len().checked_sub(count)?;
        if self.refuted.get(&key).is_some_and(|&least| least <= count) {
            return None;
        }
        let items = SortedItems::new(self.instance, pool, 1 - self.side);
        work.spend(2 * pool[1 - self.side].len());
        let mut first = Candidate {
            pool,
            items,
            count,
            members: vec![pool[self.side][0]],
        };
        let found = self.complete(&mut first, 1, spare, work);
        if found.is_none() && !work.is_spent() {
            self.refuted.insert(key, count);
        }
        found
    }

    /// Tries the candidate as it is, then with up to `spare` more members from position `from` on.
    fn complete(
        &mut self,
        candidate: &mut Candidate,
        from: usize,
        spare: usize,
        work: &mut Work,
    ) -> Option<Vec<Group>> {
        work.spend(1);
        let wanted = self.instance.total(self.side, &candidate.members);
        let mut found = None;
        if self.sums[1 - self.side].may_reach(wanted) {
            candidate.items.any(wanted, work, &mut |partners, work| {
                let mut group = [partners, candidate.members.clone()];
                group.swap(FIELDS, self.side);
                let rest = without(candidate.pool, &group);
                work.spend(rest[0].len() + rest[1].len());
                found = self.split(&rest, candidate.count - 1, work);
                found.as_mut().map(|groups| groups.push(group)).is_some()
            });
        }
        for next in from..candidate.pool[self.side].len() {
            if found.is_some() || spare == 0 || work.is_spent() {
                break;
            }
            candidate.members.push(candidate.pool[self.side][next]);
            found = self.complete(candidate, next + 1, spare - 1, work);
            candidate.members.pop();
        }
        found
    }
}

/// The scarce side of the first of `count` groups of a pool.
struct Candidate<'a> {
    pool: &'a Group,
    items: SortedItems,
    count: usize,
    members: Vec<usize>,
}
