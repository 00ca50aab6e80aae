//! The plots that the search has not yet placed in a strip, sorted by ascending area.
//!
//! They are laid end to end on a number line, each as long as its area. The area of any range of
//! plots is then a difference of two prefix sums. A plot's *place* is its index in this order, and
//! its *window* is the range of strip areas that it accepts.

use std::ops::Range;

use super::item_types::{ItemType, ItemTypes};
use crate::optimisation::Interval;
use crate::partition::constraints::Window;
use crate::partition::peri_sum::prefix_sums;

/// An end of the sorted plots. Code that works from either end numbers the plots from that end, so
/// that plot 0 is the smallest or the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Small,
    Large,
}

impl End {
    /// The end that is nearer to this place.
    pub(super) fn nearest(remaining: &RemainingPlots, place: usize) -> Self {
        if 2 * place < remaining.len() {
            Self::Small
        } else {
            Self::Large
        }
    }

    /// The place of the plot that has this number when counted from this end.
    pub(super) fn place(self, remaining: &RemainingPlots, plot: usize) -> usize {
        match self {
            Self::Small => plot,
            Self::Large => remaining.len() - 1 - plot,
        }
    }

    /// The numbers, counted from this end, of all plots that have the same area as this one.
    pub(super) fn same_area(self, remaining: &RemainingPlots, plot: usize) -> Range<usize> {
        let place = self.place(remaining, plot);
        let (before, item_type, after) = (
            &remaining.types[..place],
            remaining.types[place],
            &remaining.types[place + 1..],
        );
        if before.last() != Some(&item_type) && after.first() != Some(&item_type) {
            return plot..plot + 1;
        }
        let start = before.partition_point(|&other| other < item_type);
        let end = place + 1 + after.partition_point(|&other| other == item_type);
        match self {
            Self::Small => start..end,
            Self::Large => remaining.len() - end..remaining.len() - start,
        }
    }

    /// Negates an interval of areas for the large end. For the small end it is returned unchanged.
    pub(super) fn orient(self, interval: Interval) -> Interval {
        match self {
            Self::Small => interval,
            Self::Large => Interval::new(-interval.high, -interval.low),
        }
    }
}

pub(super) struct RemainingPlots<'a> {
    item_types: &'a ItemTypes<'a>,
    /// The window of each item type.
    pub(super) windows: &'a [Window],
    /// The item type (the rank among the distinct areas) of the plot at each place.
    pub(super) types: Vec<ItemType>,
    /// The prefix sums of the areas: plot `i` lies from `prefix[i]` to `prefix[i + 1]`.
    pub(super) prefix: Vec<f64>,
    /// The relative margin for rounding.
    pub(super) rounding: f64,
}

impl<'a> RemainingPlots<'a> {
    /// All plots of the instance.
    pub(super) fn all(item_types: &'a ItemTypes<'a>, windows: &'a [Window]) -> Self {
        Self::of(item_types, windows, item_types.types.clone())
    }

    fn of(item_types: &'a ItemTypes<'a>, windows: &'a [Window], types: Vec<ItemType>) -> Self {
        let prefix = prefix_sums(
            types
                .iter()
                .map(|&item_type| item_types.areas[item_type as usize]),
        );
        Self {
            item_types,
            windows,
            types,
            prefix,
            rounding: item_types.instance.rounding(),
        }
    }

    /// The plots that remain after this strip is placed. `strip` must be in ascending order.
    pub(super) fn without(&self, strip: &[ItemType]) -> Self {
        let mut taken = strip.iter().peekable();
        let mut types = self.types.clone();
        types.retain(|item_type| taken.next_if_eq(&item_type).is_none());
        debug_assert_eq!(types.len() + strip.len(), self.len());
        Self::of(self.item_types, self.windows, types)
    }

    pub(super) fn len(&self) -> usize {
        self.types.len()
    }

    pub(super) fn area(&self, plot: usize) -> f64 {
        self.area_of(self.types[plot])
    }

    pub(super) fn area_of(&self, item_type: ItemType) -> f64 {
        self.item_types.areas[item_type as usize]
    }

    pub(super) fn window(&self, plot: usize) -> Window {
        self.windows[self.types[plot] as usize]
    }

    /// The areas that a strip may have if its smallest and its largest plot are at these places.
    pub(super) fn suitable_sums(&self, smallest: usize, largest: usize) -> Interval {
        Window::of_strip(self.window(smallest), self.window(largest))
    }

    /// Whether the plots of this range make a valid strip.
    fn suits_range(&self, range: &Range<usize>) -> bool {
        self.suitable_sums(range.start, range.end - 1)
            .contains(self.prefix[range.end] - self.prefix[range.start])
    }

    /// An upper bound on the rounding error of any sum of the plots before `end`.
    pub(super) fn slack(&self, end: usize) -> f64 {
        self.rounding * self.prefix[end]
    }

    /// A bit set of the plots, for use as a hash key. Two sets with the same areas have the same
    /// key.
    pub(super) fn key(&self) -> Box<[u64]> {
        let mut bits = vec![0; self.item_types.order.len().div_ceil(64)];
        let mut bit = 0;
        for &item_type in &self.types {
            bit = self.item_types.starts[item_type as usize].max(bit);
            bits[bit / 64] |= 1 << (bit % 64);
            bit += 1;
        }
        bits.into()
    }

    /// Cuts the sorted plots into valid strips of neighbouring plots, in linear time. If that is
    /// impossible, the error is the length of the longest prefix that can be cut so.
    pub(super) fn split_contiguously(&self) -> Result<Vec<Vec<ItemType>>, usize> {
        // Each prefix that can be cut: its length, and the index in this list of the prefix before
        // its last strip.
        let mut reached = vec![(0, 0)];
        let mut latest = 0;
        for end in 1..=self.len() {
            let last = self.window(end - 1);
            let sum_from = |index: usize| self.prefix[end] - self.prefix[reached[index].0];
            // Take the latest start at which the strip reaches its lower bound. It gives the
            // smallest area and the highest upper bound, so if it fails, every start fails.
            while latest + 1 < reached.len() && sum_from(latest + 1) >= last.lower {
                latest += 1;
            }
            while latest > 0 && sum_from(latest) < last.lower {
                latest -= 1;
            }
            if self.suits_range(&(reached[latest].0..end)) {
                reached.push((end, latest));
            }
        }
        let (mut end, mut previous) = reached[reached.len() - 1];
        if end < self.len() {
            return Err(end);
        }
        let mut strips = Vec::new();
        while end > 0 {
            strips.push(self.types[reached[previous].0..end].to_vec());
            (end, previous) = reached[previous];
        }
        Ok(strips)
    }
}
