//! Strips classed by their area, and the blends that stand for them in the programme.

use std::ops::{Range, RangeInclusive};

use crate::partition::search::interval::Interval;

use crate::partition::search::remaining::RemainingPlots;

/// Strip areas between two neighbouring ends of windows, which all suit the same plots.
pub(super) struct AreaClass {
    pub(super) sums: Interval,
    pub(super) plots: Range<usize>,
    /// How many of those plots can make such an area.
    pub(super) counts: RangeInclusive<usize>,
}

impl AreaClass {
    /// The area at which `multiplier` times the area is highest.
    pub(super) fn edge(&self, multiplier: f64) -> f64 {
        if multiplier > 0.0 {
            self.sums.to
        } else {
            self.sums.from
        }
    }
}

/// Ascending cells, one of which holds each suitable strip of the line.
pub(super) fn area_classes(remaining: &RemainingPlots) -> Vec<AreaClass> {
    let n = remaining.len();
    let slack = remaining.slack(n);
    let windows: Vec<_> = (0..n).map(|plot| remaining.window(plot)).collect();
    let mut ends: Vec<_> = (0..n)
        .filter(|&plot| plot == 0 || remaining.types[plot - 1] != remaining.types[plot])
        .flat_map(|plot| {
            [
                windows[plot].lower,
                windows[plot].upper().min(remaining.prefix[n] + slack),
            ]
        })
        .collect();
    ends.sort_by(f64::total_cmp);
    let class = |ends: &[f64]| {
        let first = windows.partition_point(|window| window.rising_upper < ends[1]);
        let end = windows
            .partition_point(|window| window.lower <= ends[0] && window.falling_upper >= ends[1]);
        let sums = Interval::new(ends[0], ends[1]).widened(slack);
        let prefix = remaining.prefix.get(first..=end)?;
        let most = prefix
            .partition_point(|&sum| sum - prefix[0] <= sums.to)
            .checked_sub(1)?;
        let fewest =
            prefix.len() - prefix.partition_point(|&sum| remaining.prefix[end] - sum >= sums.from);
        let counts = fewest.max(1)..=most;
        (!counts.is_empty()).then_some(AreaClass {
            sums,
            plots: first..end,
            counts,
        })
    };
    ends.windows(2).filter_map(class).collect()
}
