//! Sets of real numbers, kept as disjoint closed intervals.

use crate::partition::constraints::Window;

/// The numbers from `from` to `to`. It is empty if `from` is the greater.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) from: f64,
    pub(super) to: f64,
}

impl Interval {
    /// The areas that suit a strip whose smallest and largest plots have these windows.
    pub(super) fn suiting(smallest: Window, largest: Window) -> Self {
        Self::new(
            largest.lower,
            largest.falling_upper.min(smallest.rising_upper),
        )
    }

    pub(super) const EMPTY: Self = Self {
        from: f64::INFINITY,
        to: f64::NEG_INFINITY,
    };

    pub(super) fn only(number: f64) -> Self {
        Self::new(number, number)
    }

    pub(super) fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    pub(super) fn is_empty(self) -> bool {
        self.from > self.to
    }

    pub(super) fn contains(self, number: f64) -> bool {
        self.from <= number && number <= self.to
    }

    /// How far the number lies below the span, plus how far above.
    pub(super) fn distance(self, number: f64) -> f64 {
        (self.from - number).max(0.0) + (number - self.to).max(0.0)
    }

    pub(super) fn within(self, other: Self) -> Self {
        let from = if self.from > other.from {
            self.from
        } else {
            other.from
        };
        let to = if self.to < other.to {
            self.to
        } else {
            other.to
        };
        Self { from, to }
    }

    pub(super) fn widened(self, slack: f64) -> Self {
        Self::new(self.from - slack, self.to + slack)
    }

    /// Every difference of a number of this span and one of the other.
    pub(super) fn minus(self, other: Self) -> Self {
        Self::new(self.from - other.to, self.to - other.from)
    }
}

/// Adds a span, unless it is empty, to ascending disjoint spans.
pub(super) fn unite(intervals: &mut Vec<Interval>, mut new: Interval) {
    if new.is_empty() {
        return;
    }
    let first = intervals
        .iter()
        .take_while(|interval| interval.to < new.from)
        .count();
    let met = intervals[first..]
        .iter()
        .take_while(|interval| interval.from <= new.to)
        .count();
    if met == 0 {
        intervals.insert(first, new);
        return;
    }
    new.to = new.to.max(intervals[first + met - 1].to);
    intervals[first] = Interval::new(new.from.min(intervals[first].from), new.to);
    if met > 1 {
        intervals.drain(first + 1..first + met);
    }
}
