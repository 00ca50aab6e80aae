//! A line as the counting relaxation sees it, from one end.

use std::iter::successors;
use std::ops::RangeInclusive;

use super::continuous;
use crate::partition::peri_sum::prefix_sums;
use crate::partition::search::interval::Interval;
use crate::partition::search::remaining::{End, RemainingPlots};

/// Neighbouring plots that are treated as one, each time as the most lenient of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Band {
    pub(super) first: usize,
    pub(super) last: usize,
}

/// A band is one plot wider for each so many plots that it lies from the cut.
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

/// From the large end all areas are negated. They then ascend there too, and floors turn into
/// caps, so that one programme serves both ends.
pub(super) struct OrientedPlots {
    areas: Vec<f64>,
    prefix: Vec<f64>,
    windows: Vec<Interval>,
    falling_uppers: Vec<f64>,
    end: End,
    /// The areas used that the sharing relaxation allows, ascending.
    cuts: Vec<Interval>,
    pub(super) slack: f64,
}

impl OrientedPlots {
    /// None if the sharing relaxation already rules the line out.
    pub(super) fn new(remaining: &RemainingPlots, end: End) -> Option<Self> {
        let mut cuts: Vec<_> = continuous::cuts(remaining, end)?
            .into_iter()
            .map(|cut| end.orient(cut))
            .collect();
        cuts.sort_by(|one, other| one.from.total_cmp(&other.from));
        let places = (0..remaining.len()).map(|plot| end.place(remaining, plot));
        let areas: Vec<_> = places
            .clone()
            .map(|place| end.orient(Interval::only(remaining.area(place))).from)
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

    /// The strip areas from the floor of `far` to the cap of `near`.
    pub(super) fn suitable(&self, near: usize, far: usize) -> Interval {
        Interval::new(self.windows[far].from, self.windows[near].to)
    }

    /// The last plot whose floor is within this one's cap.
    pub(super) fn farthest_with(&self, near: usize) -> usize {
        let upper = self.windows[near].to;
        self.windows
            .partition_point(|window| window.from <= upper)
            .saturating_sub(1)
    }

    /// The areas of a strip of `count` plots from `first` to `last`. Its largest plot is no
    /// smaller than the largest of the `count` smallest, so that one's falling cap holds.
    pub(super) fn strips(&self, count: usize, first: usize, last: usize) -> Interval {
        let largest = match self.end {
            End::Small => first + count - 1,
            End::Large => last + 1 - count,
        };
        self.sums(count, first, last).within(
            self.end
                .orient(Interval::new(0.0, self.falling_uppers[largest])),
        )
    }

    /// The sums of `count` plots from `first` to `last`.
    fn sums(&self, count: usize, first: usize, last: usize) -> Interval {
        let prefix = &self.prefix;
        Interval::new(
            prefix[first + count] - prefix[first],
            prefix[last + 1] - prefix[last + 1 - count],
        )
        .widened(self.slack)
    }

    /// The sums of `count` plots with their first hole and their farthest plot in these bands.
    pub(super) fn used(&self, count: usize, holes: Band, fars: Band) -> Interval {
        let whole = self.prefix[count];
        let (no_hole, none_beyond) = (holes.last == count, fars.first < count);
        match (no_hole, none_beyond) {
            (true, true) => Interval::only(whole).widened(self.slack),
            (false, false) => {
                let least = whole - self.areas[holes.last] + self.areas[fars.first];
                let most = self.prefix[holes.first]
                    + self.sums(count - holes.first, holes.first, fars.last).to;
                Interval::new(least, most).widened(self.slack)
            }
            _ => Interval::EMPTY,
        }
    }

    /// The spans of the sharing relaxation that meet this one.
    pub(super) fn cuts_meeting(&self, interval: Interval) -> &[Interval] {
        let rest = &self.cuts[self.cuts.partition_point(|cut| cut.to < interval.from)..];
        &rest[..rest.partition_point(|cut| cut.from <= interval.to)]
    }
}
