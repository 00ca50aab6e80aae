//! The amounts that some of a list of windows can add up to.

use super::instance::{HOUSEHOLDS, Instance, Window};

/// Beyond this many ranges the narrowest gaps are closed, which only adds amounts.
const MAX_RANGES: usize = 1024;

/// A superset of the subset sums of one side, so a "no" from it is a proof.
pub(super) struct ReachableSums {
    /// Rising and apart.
    ranges: Vec<Window>,
    quota: Option<Window>,
}

impl ReachableSums {
    pub fn of(instance: &Instance, side: usize) -> Self {
        let mut windows = instance.windows[side].clone();
        windows.sort_by(|a, b| a.low.total_cmp(&b.low));
        let mut ranges = vec![Window::default()];
        for window in windows {
            let count = ranges.len();
            ranges.extend_from_within(..);
            for range in &mut ranges[count..] {
                *range = *range + window;
            }
            ranges.sort_by(|a, b| a.low.total_cmp(&b.low));
            join(&mut ranges, 0.0);
            if ranges.len() > MAX_RANGES {
                let mut gaps: Vec<f64> = ranges.windows(2).map(|r| r[1].low - r[0].high).collect();
                let surplus = ranges.len() - MAX_RANGES;
                let widest = *gaps.select_nth_unstable_by(surplus, f64::total_cmp).1;
                join(&mut ranges, widest);
            }
        }
        let quota = instance.quota.filter(|_| side == HOUSEHOLDS);
        Self { ranges, quota }
    }

    pub fn may_reach(&self, wanted: Window) -> bool {
        let first = self.ranges.partition_point(|range| range.high < wanted.low);
        let in_quotas = |quota: Window| (wanted.low / quota.high).ceil() * quota.low <= wanted.high;
        self.ranges
            .get(first)
            .is_some_and(|range| range.meets(wanted))
            && self.quota.is_none_or(in_quotas)
    }
}

fn join(ranges: &mut Vec<Window>, widest_gap: f64) {
    ranges.dedup_by(|next, kept| {
        let near = next.low - kept.high <= widest_gap;
        if near {
            kept.high = kept.high.max(next.high);
        }
        near
    });
}
