//! Dynamic programming for subset sums over intervals: which totals can some of the households, or
//! some of the fields, add up to?
//!
//! It starts with the total 0, and adds one member at a time. The totals are kept as a list of
//! disjoint intervals. If that list grows too long, its narrowest gaps are closed. So the list may
//! hold totals that cannot be reached, but it never lacks one that can.

use super::group::HOUSEHOLDS;
use super::instance::Instance;
use crate::optimisation::Interval;

const MAX_RANGES: usize = 1024;

pub(super) struct ReachableSums {
    /// Disjoint, in ascending order.
    ranges: Vec<Interval>,
    /// If this is set, every total also lies within a whole multiple of it.
    quota: Option<Interval>,
}

impl ReachableSums {
    /// The totals of one side: the households or the fields.
    pub fn of(instance: &Instance, side: usize) -> Self {
        let mut windows = instance.windows[side].clone();
        windows.sort_by(|a, b| a.low.total_cmp(&b.low));
        let mut ranges = vec![Interval::default()];
        for window in windows {
            let count = ranges.len();
            ranges.extend_from_within(..);
            for range in &mut ranges[count..] {
                *range = *range + window;
            }
            ranges.sort_by(|a, b| a.low.total_cmp(&b.low));
            close_gaps(&mut ranges, 0.0);
            if ranges.len() > MAX_RANGES {
                let mut gaps: Vec<f64> = ranges.windows(2).map(|r| r[1].low - r[0].high).collect();
                let surplus = ranges.len() - MAX_RANGES;
                let max_gap = *gaps.select_nth_unstable_by(surplus, f64::total_cmp).1;
                close_gaps(&mut ranges, max_gap);
            }
        }
        let quota = instance.quota.filter(|_| side == HOUSEHOLDS);
        Self { ranges, quota }
    }

    /// Returns false only if no subset has a total in `wanted`. True is not a proof that one has.
    pub fn may_reach(&self, wanted: Interval) -> bool {
        let first = self.ranges.partition_point(|range| range.high < wanted.low);
        let holds_multiple =
            |quota: Interval| (wanted.low / quota.high).ceil() * quota.low <= wanted.high;
        (self.ranges.get(first)).is_some_and(|range| range.overlaps(wanted))
            && self.quota.is_none_or(holds_multiple)
    }
}

/// Joins the ranges that are at most `max_gap` apart. They must be sorted by their lower end.
fn close_gaps(ranges: &mut Vec<Interval>, max_gap: f64) {
    ranges.dedup_by(|next, kept| {
        let is_near = next.low - kept.high <= max_gap;
        if is_near {
            kept.high = kept.high.max(next.high);
        }
        is_near
    });
}
