//! Relaxations in which a plot may be shared between strips: the line is cut anywhere.
//!
//! Rounding only ever adds cut points, so where a relaxation fails no layout exists.

use crate::partition::search::interval::{Interval, unite};
use crate::partition::search::remaining::{End, RemainingPlots};

/// Whether the relaxations leave a chance that the line has a layout.
pub(in crate::partition::search) fn allows(
    remaining: &RemainingPlots,
    limits_perimeter: bool,
) -> bool {
    (!limits_perimeter || suits_largest(remaining)) && ascending(remaining).is_some()
}

/// The areas that can be cut off from one end, in segments that each reach the floor of their
/// largest plot and keep under the rising cap of their smallest. None if the whole line cannot.
pub(in crate::partition::search) fn cuts(
    remaining: &RemainingPlots,
    end: End,
) -> Option<Vec<Interval>> {
    match end {
        End::Small => ascending(remaining),
        End::Large => descending(remaining, |first, from| {
            // Lower plots have lower caps, so the points that can be reached form one span.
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

/// Whether the line can be cut into segments that each lie between the floor and the falling
/// cap of their largest plot.
fn suits_largest(remaining: &RemainingPlots) -> bool {
    let lowest = |first, from: f64| {
        let window = remaining.window(first);
        (window.lower <= window.falling_upper).then_some(from - window.falling_upper)
    };
    descending(remaining, lowest).is_some()
}

fn ascending(remaining: &RemainingPlots) -> Option<Vec<Interval>> {
    // Each span of cut points, with the last plot that can be first after it.
    let mut intervals = vec![(Interval::only(0.0), 0)];
    let reach =
        |(interval, first): (Interval, usize)| interval.to + remaining.window(first).rising_upper;
    // The first span that still reaches the plot, and the first plot that can share its strip.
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
            let from = (intervals[source].0.from.max(remaining.prefix[companion]) + lower - slack)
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
                Some(newest) if from <= newest.0.to => {
                    *newest = (
                        Interval::new(newest.0.from, newest.0.to.max(to)),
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
    (intervals.last()?.0.to == remaining.prefix[n]).then(|| {
        intervals
            .into_iter()
            .map(|(interval, _)| interval)
            .collect()
    })
}

/// Cuts from the large end. `lowest` gives the lowest point that a segment reaches from a point
/// in its first plot. The result is in areas cut off.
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
        let below = points.partition_point(|interval| interval.from <= inside.to);
        for from in points[..below]
            .iter()
            .rev()
            .take_while(|interval| interval.to >= inside.from)
            .map(|interval| interval.within(inside))
        {
            let highest = from.to - remaining.window(plot).lower;
            landings.extend(
                lowest(plot, from.from - slack)
                    .map(|lowest| Interval::new(lowest, highest).widened(slack)),
            );
        }
        landings
            .drain(..)
            .for_each(|interval| unite(&mut points, interval));
    }
    let cut_off = points
        .iter()
        .rev()
        .map(|&interval| Interval::only(total).minus(interval).widened(slack));
    points
        .iter()
        .any(|interval| interval.contains(0.0))
        .then(|| cut_off.collect())
}
