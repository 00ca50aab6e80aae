//! Divides the possible areas of a strip into *area classes*, for the pricing step of branch and
//! price.
//!
//! Each plot accepts a range of strip areas, its window. The ends of all windows cut the axis of
//! areas into intervals. Within one interval the same plots are allowed, so finding the best strip
//! there is a knapsack problem.

use std::ops::{Range, RangeInclusive};

use crate::optimisation::Interval;
use crate::partition::search::remaining::RemainingPlots;

/// The strips whose area lies between two neighbouring ends of windows.
pub(super) struct AreaClass {
    /// The areas of these strips, with a margin for rounding.
    pub(super) sums: Interval,
    /// The plots that accept all these areas, as indices into the sorted plots.
    pub(super) plots: Range<usize>,
    /// The numbers of those plots that can add up to such an area.
    pub(super) counts: RangeInclusive<usize>,
}

impl AreaClass {
    /// The area of the class at which `multiplier` times the area is highest.
    pub(super) fn edge(&self, multiplier: f64) -> f64 {
        if multiplier > 0.0 {
            self.sums.high
        } else {
            self.sums.low
        }
    }
}

/// The classes in ascending order of area. Every valid strip of these plots belongs to one of them.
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
            .partition_point(|&sum| sum - prefix[0] <= sums.high)
            .checked_sub(1)?;
        let fewest =
            prefix.len() - prefix.partition_point(|&sum| remaining.prefix[end] - sum >= sums.low);
        let counts = fewest.max(1)..=most;
        (!counts.is_empty()).then_some(AreaClass {
            sums,
            plots: first..end,
            counts,
        })
    };
    ends.windows(2).filter_map(class).collect()
}
