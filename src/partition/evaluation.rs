//! Computes the value of a strip, or of a whole layout, under each objective.
//!
//! All strips have the instance's length. So a strip's height is its area over that length, and
//! a plot of area `a` in a strip of height `h` measures `h` by `a / h`.

use super::{Instance, Objective};

impl Objective {
    /// The value of a layout, given as the positions of the areas in each strip.
    ///
    /// # Panics
    /// If a position is not one of the instance's.
    pub fn evaluate(self, instance: &Instance, strips: &[Vec<usize>]) -> f64 {
        strips
            .iter()
            .filter(|items| !items.is_empty())
            .map(|items| self.of_strip(StripStats::of(instance, items), instance.length()))
            .fold(0.0, |value, strip| self.combine(value, strip))
    }

    /// The value of one strip alone.
    pub(super) fn of_strip(self, strip: StripStats, length: f64) -> f64 {
        let height = strip.sum / length;
        match self {
            Self::PeriSum => 2.0 * (strip.count as f64 * height + length),
            Self::PeriMax => 2.0 * (height + strip.largest / height),
            Self::AspectRatio => {
                let square = height * height;
                (strip.largest / square).max(square / strip.smallest)
            }
        }
    }

    /// The value of two sets of strips together, given the value of each set.
    pub(super) fn combine(self, one: f64, other: f64) -> f64 {
        match self {
            Self::PeriSum => one + other,
            Self::PeriMax | Self::AspectRatio => one.max(other),
        }
    }

    /// A lower bound for every layout: the value that it would have if every plot were a square.
    pub(super) fn bound_of_squares(self, instance: &Instance) -> f64 {
        let value_of = |area: &f64| {
            if self == Self::AspectRatio {
                1.0
            } else {
                4.0 * area.sqrt()
            }
        };
        instance
            .areas()
            .iter()
            .map(value_of)
            .fold(0.0, |bound, square| self.combine(bound, square))
    }
}

/// The number of plots in a strip, and the sum, minimum and maximum of their areas. The objectives
/// and the constraints need nothing else.
#[derive(Clone, Copy, Debug)]
pub(super) struct StripStats {
    pub(super) count: usize,
    pub(super) sum: f64,
    pub(super) smallest: f64,
    pub(super) largest: f64,
}

impl StripStats {
    pub(super) const EMPTY: Self = Self {
        count: 0,
        sum: 0.0,
        smallest: f64::INFINITY,
        largest: 0.0,
    };

    pub(super) fn of(instance: &Instance, items: &[usize]) -> Self {
        items.iter().fold(Self::EMPTY, |strip, &item| {
            strip.with(instance.areas()[item])
        })
    }

    /// The strip with one more plot.
    pub(super) fn with(self, area: f64) -> Self {
        Self {
            count: self.count + 1,
            sum: self.sum + area,
            smallest: self.smallest.min(area),
            largest: self.largest.max(area),
        }
    }
}
