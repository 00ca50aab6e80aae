//! The sorted plots as seen from one end, with the interval bounds that the cardinality relaxation
//! needs.
//!
//! Plots are numbered from the chosen end. From the large end, all areas are negated. They then
//! ascend there too, and lower and upper bounds change places, so the same code serves both ends.
//!
//! In a set of plots that are already used, the *hole* is the first plot that is missing, and the
//! *far* plot is the last one that is present.

use std::iter::successors;
use std::ops::RangeInclusive;

use super::continuous;
use crate::optimisation::Interval;
use crate::partition::peri_sum::prefix_sums;
use crate::partition::search::remaining::{End, RemainingPlots};

/// A range of neighbouring plots that the relaxation treats as one, to save time. Each bound uses
/// the plot of the band that allows the most, so no layout is lost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Band {
    pub(super) first: usize,
    pub(super) last: usize,
}

/// Bands grow by one plot for every so many plots of distance from where they start.
const BAND_GROWTH: usize = 12;

impl Band {
    pub(super) fn only(plot: usize) -> Self {
        Self {
            first: plot,
            last: plot,
        }
    }

    pub(super) fn plots(self) -> RangeInclusive<usize> {
        self.first..=self.last
    }

    /// Bands that cover the plots from `start` up to `last`.
    pub(super) fn upwards(start: usize, last: usize) -> impl Iterator<Item = Self> {
        successors(Some(Self::only(start)), move |previous| {
            let first = previous.last + 1;
            (first <= last).then(|| Self {
                first,
                last: last.min(first + (first - start) / BAND_GROWTH),
            })
        })
    }

    /// Bands that cover the plots from `start` down to the first.
    pub(super) fn downwards(start: usize) -> impl Iterator<Item = Self> {
        Self::upwards(0, start).map(move |band| Self {
            first: start - band.last,
            last: start - band.first,
        })
    }
}

/// The plots in order from one end. From the large end, areas and windows are negated.
pub(super) struct OrientedPlots {
    areas: Vec<f64>,
    prefix: Vec<f64>,
    /// For each plot, the strip areas from its lower bound to its rising upper bound.
    windows: Vec<Interval>,
    /// For each plot, the upper bound on the area of a strip in which it is the largest. Never
    /// negated.
    falling_uppers: Vec<f64>,
    end: End,
    /// The areas used after a strip that the continuous relaxation allows, ascending.
    cuts: Vec<Interval>,
    /// The margin for rounding in any sum of areas.
    pub(super) slack: f64,
}

impl OrientedPlots {
    /// None if the continuous relaxation already proves that the plots have no layout.
    pub(super) fn new(remaining: &RemainingPlots, end: End) -> Option<Self> {
        let mut cuts: Vec<_> = continuous::cuts(remaining, end)?
            .into_iter()
            .map(|cut| end.orient(cut))
            .collect();
        cuts.sort_by(|one, other| one.low.total_cmp(&other.low));
        let places = (0..remaining.len()).map(|plot| end.place(remaining, plot));
        let areas: Vec<_> = places
            .clone()
            .map(|place| end.orient(Interval::only(remaining.area(place))).low)
            .collect();
        let windows = places.map(|place| remaining.window(place));
        Some(Self {
            prefix: prefix_sums(areas.iter().copied()),
            areas,
            falling_uppers: windows.clone().map(|window| window.falling_upper).collect(),
            end,
            windows: windows
                .map(|window| end.orient(Interval::new(window.lower, window.rising_upper)))
                .collect(),
            cuts,
            slack: remaining.slack(remaining.len()),
        })
    }

    /// The strip areas from the start of `far`'s window to the end of `near`'s window.
    pub(super) fn suitable(&self, near: usize, far: usize) -> Interval {
        Interval::new(self.windows[far].low, self.windows[near].high)
    }

    /// The last plot that can share a strip with `near`.
    pub(super) fn farthest_with(&self, near: usize) -> usize {
        let upper = self.windows[near].high;
        self.windows
            .partition_point(|window| window.low <= upper)
            .saturating_sub(1)
    }

    /// Bounds the area of a strip of `count` plots that are chosen from `first..=last`.
    ///
    /// Its largest plot is at least as large as the largest of the `count` smallest candidates. So
    /// the falling upper bound of that candidate applies.
    pub(super) fn strips(&self, count: usize, first: usize, last: usize) -> Interval {
        let largest = match self.end {
            End::Small => first + count - 1,
            End::Large => last + 1 - count,
        };
        self.sums(count, first, last).intersection(
            self.end
                .orient(Interval::new(0.0, self.falling_uppers[largest])),
        )
    }

    /// Bounds the sum of any `count` plots that are chosen from `first..=last`.
    fn sums(&self, count: usize, first: usize, last: usize) -> Interval {
        let prefix = &self.prefix;
        Interval::new(
            prefix[first + count] - prefix[first],
            prefix[last + 1] - prefix[last + 1 - count],
        )
        .widened(self.slack)
    }

    /// Bounds the sum of `count` plots whose hole and far plot lie in these bands.
    pub(super) fn used(&self, count: usize, holes: Band, fars: Band) -> Interval {
        let whole = self.prefix[count];
        let (no_hole, none_beyond) = (holes.last == count, fars.first < count);
        match (no_hole, none_beyond) {
            (true, true) => Interval::only(whole).widened(self.slack),
            (false, false) => {
                let least = whole - self.areas[holes.last] + self.areas[fars.first];
                let most = self.prefix[holes.first]
                    + self.sums(count - holes.first, holes.first, fars.last).high;
                Interval::new(least, most).widened(self.slack)
            }
            _ => Interval::EMPTY,
        }
    }

    /// The intervals of the continuous relaxation that overlap this one.
    pub(super) fn cuts_meeting(&self, interval: Interval) -> &[Interval] {
        let rest = &self.cuts[self.cuts.partition_point(|cut| cut.high < interval.low)..];
        &rest[..rest.partition_point(|cut| cut.low <= interval.high)]
    }
}
