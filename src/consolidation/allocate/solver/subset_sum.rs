//! Subset sums: the members of one side of a pool that balance a few of the other side.

use super::instance::{Group, Instance, Window, Work};
use crate::optimisation::StableRng;

/// A large amount is filled by lot until about this many members are left to search for.
const SEARCHED_MEMBERS: f64 = 4.0;
const ATTEMPTS: usize = 6;
const LARGE_POOL: usize = 40;

/// The plentiful side of a balanced pool.
pub(super) struct SortedItems {
    /// By falling `low`.
    members: Vec<(usize, Window)>,
    /// From each position on: the sum of the highs, and the largest high.
    rest: Vec<(f64, f64)>,
    total: Window,
    /// The total of the pool's other side.
    demand: Window,
}

/// The sums that balance a set of the other side, and leave the rest of the pool balanced.
#[derive(Clone, Copy)]
struct Target {
    lows: Window,
    highs: Window,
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

    /// Offers `accept` every set that balances `wanted`, but for swaps of equal members, until it
    /// takes one or the work is spent.
    pub fn any(
        &self,
        wanted: Window,
        work: &mut Work,
        accept: &mut dyn FnMut(Vec<usize>, &mut Work) -> bool,
    ) -> bool {
        let mut search = DepthFirst {
            items: self,
            target: self.target(wanted),
            chosen: Vec::new(),
            drawn: 0,
            work,
            accept,
        };
        search.extend(Window::default(), 0, usize::MAX, None)
    }

    /// Some set of at most `most` members that balances `wanted`, with about `step_limit` steps to
    /// each attempt.
    pub fn draw(
        &self,
        wanted: Window,
        most: usize,
        step_limit: usize,
        rng: &mut StableRng,
        work: &mut Work,
    ) -> Option<Vec<usize>> {
        if self.rest[0].1 * (most as f64) < wanted.low {
            return None;
        }
        let mut found = None;
        for attempt in 0..ATTEMPTS {
            // The first attempts leave the most to chance; the later ones search more members.
            let searched = SEARCHED_MEMBERS + (attempt / 2 * 2) as f64;
            let chosen = match most {
                usize::MAX => self.drawn_start(wanted, searched, rng),
                _ => Vec::new(),
            };
            let drawn = chosen.len();
            let sum = chosen.iter().map(|&at| self.members[at].1).sum();
            let mut steps = Work(step_limit);
            let mut search = DepthFirst {
                items: self,
                target: self.centred_target(wanted),
                chosen,
                drawn,
                work: &mut steps,
                accept: &mut |members, _| found.replace(members).is_none(),
            };
            let done = search.extend(sum, 0, most, Some(rng));
            work.spend(step_limit - steps.0 + drawn + 1);
            if done || drawn == 0 && !steps.is_spent() {
                break;
            }
        }
        found
    }

    /// Random positions, rising, that leave room for about `searched` members of the mean size.
    fn drawn_start(&self, wanted: Window, searched: f64, rng: &mut StableRng) -> Vec<usize> {
        let count = self.members.len();
        let mean = self.total.low / count as f64;
        let mut room = wanted.low - searched * mean;
        let mut chosen = Vec::new();
        let mut misses = 0;
        while room > 0.0 && misses < 16 {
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

    fn target(&self, wanted: Window) -> Target {
        let left = self.demand - wanted;
        Target {
            lows: Window {
                low: self.total.low - left.high,
                high: wanted.high,
            },
            highs: Window {
                low: wanted.low,
                high: self.total.high - left.low,
            },
        }
    }

    /// In a large pool, a goal that leaves the rest some of its tolerance on either side. Groups
    /// that all erred one way would leave none, and the last of them would have to fit exactly.
    fn centred_target(&self, wanted: Window) -> Target {
        let mut target = self.target(wanted);
        let left = 1.0 - wanted.middle() / self.demand.middle();
        if self.members.len() > LARGE_POOL && left > 0.75 {
            let fair = (self.total.width() + self.demand.width()) / 4.0;
            target.lows.low += left * fair.min(self.demand.high - self.total.low);
            target.highs.high -= left * fair.min(self.total.high - self.demand.low);
        }
        target
    }

    /// The first position from `from` on whose member is no larger than `room`.
    fn first_within(&self, from: usize, room: f64) -> usize {
        from + self.members[from..].partition_point(|(_, window)| window.low > room)
    }
}

struct DepthFirst<'a> {
    items: &'a SortedItems,
    target: Target,
    /// Positions in the stock. The first `drawn` of them were drawn by lot, and rise.
    chosen: Vec<usize>,
    drawn: usize,
    work: &'a mut Work,
    accept: &'a mut dyn FnMut(Vec<usize>, &mut Work) -> bool,
}

impl DepthFirst<'_> {
    /// Adds up to `most` members from position `from` on. `lot` picks where to begin.
    fn extend(
        &mut self,
        sum: Window,
        from: usize,
        most: usize,
        rng: Option<&mut StableRng>,
    ) -> bool {
        self.work.spend(1);
        let (items, Target { lows, highs }) = (self.items, self.target);
        if (lows.low..=lows.high).contains(&sum.low) && (highs.low..=highs.high).contains(&sum.high)
        {
            let members = self.chosen.iter().map(|&at| items.members[at].0).collect();
            if (self.accept)(members, self.work) {
                return true;
            }
        }
        let first = items.first_within(from, lows.high - sum.low);
        let missing = highs.low - sum.high;
        let suffices = |&(all, largest): &(f64, f64)| all.min(largest * most as f64) >= missing;
        let end = first + items.rest[first..items.members.len()].partition_point(suffices);
        if most == 0 || first == end {
            return false;
        }
        let begin = first + rng.map_or(0, |rng| rng.below(end - first));
        self.try_each(sum, begin..end, most) || self.try_each(sum, first..begin, most)
    }

    fn try_each(&mut self, sum: Window, positions: std::ops::Range<usize>, most: usize) -> bool {
        let items = self.items;
        let smallest = items.members[items.members.len() - 1].1.low;
        let room = self.target.lows.high - sum.low;
        let mut position = positions.start;
        let mut tried = None;
        while position < positions.end && !self.work.is_spent() {
            let window = items.members[position].1;
            let falls_short = sum.high + items.rest[position].1 < self.target.highs.low;
            if falls_short && window.low > room - smallest {
                // These neither finish the set nor leave room for another member.
                position = items.first_within(position, room - smallest);
                continue;
            }
            if tried != Some(window) && self.chosen[..self.drawn].binary_search(&position).is_err()
            {
                tried = Some(window);
                self.chosen.push(position);
                if self.extend(sum + window, position + 1, most - 1, None) {
                    return true;
                }
                self.chosen.pop();
            }
            position += 1;
        }
        false
    }
}
