//! Subset sum by depth-first search: finds households whose land matches that of some fields, or
//! fields whose land matches that of some households.
//!
//! Each item (a household or a field) has a window of amounts instead of one amount. Items are
//! tried from the largest down, and a branch ends when the remaining items are too large or too
//! small to complete it. The items come from a *pool* whose two sides match, and a subset counts
//! only if the rest of the pool still matches without it.

use std::ops::Range;

use super::group::Group;
use super::instance::{Instance, totals_agree};
use crate::optimisation::{Budget, Interval, StableRng};

/// For a large total, most items are picked at random, and only about this many are searched for.
const SEARCHED_MEMBERS: f64 = 4.0;
/// The attempts of [`SortedItems::find_random`], each from a new random start.
const ATTEMPTS: usize = 6;
/// A random start ends after this many picks in a row that were too large or already taken.
const MAX_MISSES: usize = 16;
/// With more items than this, a subset may not use up the tolerance of the whole pool.
const LARGE_POOL: usize = 40;

/// One side of a pool, prepared for the search.
pub(super) struct SortedItems {
    /// Each item's index and window, in descending order of the window's lower end.
    members: Vec<(usize, Interval)>,
    /// For the items from each position on: the sum of their upper ends, and the largest upper end.
    rest: Vec<(f64, f64)>,
    /// The total of all items.
    total: Interval,
    /// The total of the pool's other side.
    demand: Interval,
}

/// A subset is a solution if the sum of its lower ends is in `lows`, and the sum of its upper ends
/// is in `highs`.
#[derive(Clone, Copy)]
struct Target {
    lows: Interval,
    highs: Interval,
}

impl SortedItems {
    pub fn new(instance: &Instance, pool: &Group, side: usize) -> Self {
        let window = |&member: &usize| (member, instance.windows[side][member]);
        let mut members: Vec<_> = pool[side].iter().map(window).collect();
        members.sort_by(|a, b| b.1.low.total_cmp(&a.1.low));
        let mut rest = vec![(0.0, 0.0); members.len() + 1];
        for (position, (_, window)) in members.iter().enumerate().rev() {
            let (sum, largest) = rest[position + 1];
            rest[position] = (sum + window.high, window.high.max(largest));
        }
        Self {
            members,
            rest,
            total: instance.total(side, &pool[side]),
            demand: instance.total(1 - side, &pool[1 - side]),
        }
    }

    /// Calls `accept` with each subset that matches `wanted`, until it returns true or the budget
    /// is spent. Of subsets that differ only by items with equal windows, it gets just one.
    pub fn any(
        &self,
        wanted: Interval,
        budget: &mut Budget,
        accept: &mut dyn FnMut(Vec<usize>, &mut Budget) -> bool,
    ) -> bool {
        let mut search = DepthFirst {
            items: self,
            target: self.target(wanted),
            chosen: Vec::new(),
            drawn: 0,
            budget,
            accept,
        };
        search.extend(Interval::default(), 0, usize::MAX, None)
    }

    /// A random subset of at most `max_items` that matches `wanted`. Each attempt takes about
    /// `step_limit` steps, so `None` does not prove that there is no such subset.
    pub fn find_random(
        &self,
        wanted: Interval,
        max_items: usize,
        step_limit: usize,
        rng: &mut StableRng,
        budget: &mut Budget,
    ) -> Option<Vec<usize>> {
        if self.rest[0].1 * (max_items as f64) < wanted.low {
            return None;
        }
        let mut found = None;
        for attempt in 0..ATTEMPTS {
            // Later attempts pick fewer items at random, and search for more.
            let searched = SEARCHED_MEMBERS + (attempt / 2 * 2) as f64;
            let chosen = match max_items {
                usize::MAX => self.random_start(wanted, searched, rng),
                _ => Vec::new(),
            };
            let drawn = chosen.len();
            let sum = chosen.iter().map(|&at| self.members[at].1).sum();
            let mut steps = Budget::steps(step_limit);
            let mut search = DepthFirst {
                items: self,
                target: self.centred_target(wanted),
                chosen,
                drawn,
                budget: &mut steps,
                accept: &mut |members, _| found.replace(members).is_none(),
            };
            let done = search.extend(sum, 0, max_items, Some(rng));
            budget.spend(step_limit.min(steps.spent() as usize) + drawn + 1);
            // A search that had no random start and ran to its end has seen every subset.
            if done || drawn == 0 && !steps.is_spent() {
                break;
            }
        }
        found
    }

    /// Picks random items until `wanted` has room for only about `searched` more of the mean size.
    /// Returns their positions in ascending order.
    fn random_start(&self, wanted: Interval, searched: f64, rng: &mut StableRng) -> Vec<usize> {
        let count = self.members.len();
        let mean = self.total.low / count as f64;
        let mut room = wanted.low - searched * mean;
        let mut chosen = Vec::new();
        let mut misses = 0;
        while room > 0.0 && misses < MAX_MISSES {
            let position = rng.below(count);
            let size = self.members[position].1.low;
            match chosen.binary_search(&position) {
                Err(place) if size < room + mean * (searched - 2.0) => {
                    chosen.insert(place, position);
                    room -= size;
                    misses = 0;
                }
                _ => misses += 1,
            }
        }
        chosen
    }

    /// The sums that match `wanted`, and leave a rest that matches the rest of the other side.
    fn target(&self, wanted: Interval) -> Target {
        let left = self.demand - wanted;
        Target {
            lows: Interval {
                low: self.total.low - left.high,
                high: wanted.high,
            },
            highs: Interval {
                low: wanted.low,
                high: self.total.high - left.low,
            },
        }
    }

    /// In a large pool, a narrower target that leaves the rest of the pool some tolerance in both
    /// directions. Otherwise the first subsets might all be a little too large, and the last ones
    /// would have to match exactly.
    fn centred_target(&self, wanted: Interval) -> Target {
        let mut target = self.target(wanted);
        let left = 1.0 - wanted.middle() / self.demand.middle();
        if self.members.len() > LARGE_POOL && left > 0.75 {
            let fair = (self.total.width() + self.demand.width()) / 4.0;
            target.lows.low += left * fair.min(self.demand.high - self.total.low);
            target.highs.high -= left * fair.min(self.total.high - self.demand.low);
        }
        target
    }

    /// The first position from `from` on whose item is no larger than `room`.
    fn first_within(&self, from: usize, room: f64) -> usize {
        from + self.members[from..].partition_point(|(_, window)| window.low > room)
    }
}

struct DepthFirst<'a> {
    items: &'a SortedItems,
    target: Target,
    /// The positions of the items in the subset so far. The first `drawn` of them are the random
    /// start, in ascending order.
    chosen: Vec<usize>,
    drawn: usize,
    budget: &'a mut Budget,
    accept: &'a mut dyn FnMut(Vec<usize>, &mut Budget) -> bool,
}

impl DepthFirst<'_> {
    /// Tries the chosen items, whose total is `sum`, and then adds up to `max_items` more from
    /// position `from` on. With `rng`, the first item to try is random. Returns true on success.
    fn extend(
        &mut self,
        sum: Interval,
        from: usize,
        max_items: usize,
        rng: Option<&mut StableRng>,
    ) -> bool {
        self.budget.spend(1);
        let (items, Target { lows, highs }) = (self.items, self.target);
        if lows.contains(sum.low) && highs.contains(sum.high) {
            debug_assert!(self.is_total_of_chosen(sum));
            let members = self.chosen.iter().map(|&at| items.members[at].0).collect();
            if (self.accept)(members, self.budget) {
                return true;
            }
        }
        // Items before `first` are too large. From `end` on, too little is left to reach the
        // target.
        let first = items.first_within(from, lows.high - sum.low);
        let missing = highs.low - sum.high;
        let suffices =
            |&(all, largest): &(f64, f64)| all.min(largest * max_items as f64) >= missing;
        let end = first + items.rest[first..items.members.len()].partition_point(suffices);
        if max_items == 0 || first == end {
            return false;
        }
        let begin = first + rng.map_or(0, |rng| rng.below(end - first));
        self.try_each(sum, begin..end, max_items) || self.try_each(sum, first..begin, max_items)
    }

    /// For debug assertions: whether the running `sum` is correct.
    fn is_total_of_chosen(&self, sum: Interval) -> bool {
        let total: Interval = self.chosen.iter().map(|&at| self.items.members[at].1).sum();
        totals_agree(sum.low, total.low) && totals_agree(sum.high, total.high)
    }

    /// Tries each of these positions as the next item.
    fn try_each(&mut self, sum: Interval, positions: Range<usize>, max_items: usize) -> bool {
        let items = self.items;
        let smallest = items.members[items.members.len() - 1].1.low;
        let room = self.target.lows.high - sum.low;
        let mut position = positions.start;
        let mut tried = None;
        while position < positions.end && !self.budget.is_spent() {
            let window = items.members[position].1;
            let falls_short = sum.high + items.rest[position].1 < self.target.highs.low;
            if falls_short && window.low > room - smallest {
                // Skip the items that are too small to complete the subset, but too large to leave
                // room for another item.
                position = items.first_within(position, room - smallest);
                continue;
            }
            if tried != Some(window) && self.chosen[..self.drawn].binary_search(&position).is_err()
            {
                tried = Some(window);
                self.chosen.push(position);
                if self.extend(sum + window, position + 1, max_items - 1, None) {
                    return true;
                }
                self.chosen.pop();
            }
            position += 1;
        }
        false
    }
}
