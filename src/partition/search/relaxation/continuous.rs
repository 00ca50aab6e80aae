//! The continuous relaxation: a plot may be split between two strips.
//!
//! The plots are sorted by area and laid end to end on a number line, which may be cut at any
//! point. Each segment must have a length that its plots accept as a strip area (their *window*).
//! One sweep finds all points that such cuts can reach. If the far end is not among them, no layout
//! exists. `docs/algorithms.md` has the proof.
//!
//! The margins for rounding only add cut points, so rounding never rules out a true layout.

use crate::optimisation::Interval;
use crate::partition::search::remaining::{End, RemainingPlots};

/// False if it is proved that the remaining plots have no layout. True proves nothing.
pub(in crate::partition::search) fn allows(
    remaining: &RemainingPlots,
    limits_perimeter: bool,
) -> bool {
    (!limits_perimeter || suits_largest(remaining)) && ascending(remaining).is_some()
}

/// The total areas that can be cut off from one end. Each segment must reach the lower bound of its
/// largest plot, and stay within the rising upper bound of its smallest plot. None if the other end
/// cannot be reached.
pub(in crate::partition::search) fn cuts(
    remaining: &RemainingPlots,
    end: End,
) -> Option<Vec<Interval>> {
    match end {
        End::Small => ascending(remaining),
        End::Large => descending(remaining, |first, from| {
            // Smaller plots have smaller upper bounds, so the points that can be reached form one
            // interval. A binary search finds the smallest plot in which the segment can end.
            let lower = remaining.window(first).lower;
            let (mut low, mut high) = (0, first + 1);
            while low < high {
                let last = low.midpoint(high);
                let upper = remaining.window(last).rising_upper;
                if upper >= lower && from - upper <= remaining.prefix[last + 1] {
                    high = last
                } else {
                    low = last + 1
                }
            }
            (low <= first)
                .then(|| remaining.prefix[low].max(from - remaining.window(low).rising_upper))
        }),
    }
}

/// Whether the line can be cut into segments that each lie between the lower bound and the falling
/// upper bound of their largest plot. It matters only if the perimeter is limited.
fn suits_largest(remaining: &RemainingPlots) -> bool {
    let lowest = |first, from: f64| {
        let window = remaining.window(first);
        (window.lower <= window.falling_upper).then_some(from - window.falling_upper)
    };
    descending(remaining, lowest).is_some()
}

/// The sweep from the small end. Returns the cut points that it reaches, or None if the large end
/// is not one of them.
fn ascending(remaining: &RemainingPlots) -> Option<Vec<Interval>> {
    // Each interval of cut points, with the largest plot that can start the segment after it.
    let mut intervals = vec![(Interval::only(0.0), 0)];
    let reach =
        |(interval, first): (Interval, usize)| interval.high + remaining.window(first).rising_upper;
    // `oldest` is the first interval from which a segment can still reach `plot`. `companion` is
    // the smallest plot that can share a strip with `plot`.
    let (mut oldest, mut companion) = (0, 0);
    let n = remaining.len();
    for plot in 0..n {
        let (start, end) = (remaining.prefix[plot], remaining.prefix[plot + 1]);
        let slack = remaining.slack(plot + 1);
        let lower = remaining.window(plot).lower;
        while companion <= plot && remaining.window(companion).rising_upper < lower {
            companion += 1;
        }
        while intervals.get(oldest)?.1 < companion || reach(intervals[oldest]) + slack < start {
            oldest += 1;
        }
        for source in oldest..intervals.len() {
            let from = (intervals[source].0.low.max(remaining.prefix[companion]) + lower - slack)
                .max(start);
            let to = (reach(intervals[source]) + slack).min(end);
            if from > end {
                break;
            }
            let first = if to == end {
                (plot + 1).min(n - 1)
            } else {
                plot
            };
            match intervals.last_mut() {
                Some(newest) if from <= newest.0.high => {
                    *newest = (
                        Interval::new(newest.0.low, newest.0.high.max(to)),
                        newest.1.max(first),
                    )
                }
                _ => intervals.push((Interval::new(from, to), first)),
            }
            if to == end {
                break;
            }
        }
    }
    (intervals.last()?.0.high == remaining.prefix[n]).then(|| {
        intervals
            .into_iter()
            .map(|(interval, _)| interval)
            .collect()
    })
}

/// The sweep from the large end. Returns the total areas that can be cut off, or None if the small
/// end cannot be reached.
///
/// `lowest(plot, point)` is the lowest point at which a segment can end, if it starts at `point`
/// inside `plot`.
fn descending(
    remaining: &RemainingPlots,
    lowest: impl Fn(usize, f64) -> Option<f64>,
) -> Option<Vec<Interval>> {
    let total = remaining.prefix[remaining.len()];
    let slack = remaining.slack(remaining.len());
    let mut points = vec![Interval::only(total)];
    let mut landings = Vec::new();
    for plot in (0..remaining.len()).rev() {
        let inside =
            Interval::new(remaining.prefix[plot], remaining.prefix[plot + 1]).widened(slack);
        let below = points.partition_point(|interval| interval.low <= inside.high);
        for from in points[..below]
            .iter()
            .rev()
            .take_while(|interval| interval.high >= inside.low)
            .map(|interval| interval.intersection(inside))
        {
            let highest = from.high - remaining.window(plot).lower;
            landings.extend(
                lowest(plot, from.low - slack)
                    .map(|lowest| Interval::new(lowest, highest).widened(slack)),
            );
        }
        landings
            .drain(..)
            .for_each(|interval| interval.add_to_union(&mut points));
    }
    let cut_off = points
        .iter()
        .rev()
        .map(|&interval| Interval::only(total).differences(interval).widened(slack));
    points
        .iter()
        .any(|interval| interval.contains(0.0))
        .then(|| cut_off.collect())
}
