//! Closed intervals of real numbers, such as the areas that a household or a strip may have.

use std::iter::Sum;
use std::ops::{Add, Sub};

/// The numbers from `low` to `high`, both included. It is empty if `low` is the greater.
/// The default holds only 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const EMPTY: Self = Self::new(f64::INFINITY, f64::NEG_INFINITY);

    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// The interval that holds this number and no other.
    pub fn only(number: f64) -> Self {
        Self::new(number, number)
    }

    /// The numbers that differ from `centre` by at most `share` times `centre`.
    pub fn around(centre: f64, share: f64) -> Self {
        Self::new(centre * (1.0 - share), centre * (1.0 + share))
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn contains(self, number: f64) -> bool {
        self.low <= number && number <= self.high
    }

    /// Whether the two have a number in common. Neither may be empty.
    pub fn overlaps(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// How far the number is below `low`, plus how far it is above `high`. If the interval is
    /// empty, the number can be both.
    pub fn distance(self, number: f64) -> f64 {
        (self.low - number).max(0.0) + (number - self.high).max(0.0)
    }

    /// The distance between the two intervals, or 0 if they overlap.
    pub fn gap_to(self, other: Self) -> f64 {
        (self.low - other.high).max(other.low - self.high).max(0.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        // Plain comparisons are faster than `f64::max` and `f64::min`, which also look for NaN.
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let smaller = |a: f64, b: f64| if a < b { a } else { b };
        Self::new(larger(self.low, other.low), smaller(self.high, other.high))
    }

    /// The interval with each end moved outwards by `slack`.
    pub fn widened(self, slack: f64) -> Self {
        Self::new(self.low - slack, self.high + slack)
    }

    /// Every value of `a - b`, where `a` is in this interval and `b` is in the other.
    pub fn differences(self, other: Self) -> Self {
        Self::new(self.low - other.high, self.high - other.low)
    }

    /// Adds this interval to a `union` of disjoint intervals in ascending order. Those that it
    /// overlaps are joined with it. An empty interval adds nothing.
    pub fn add_to_union(self, union: &mut Vec<Self>) {
        if self.is_empty() {
            return;
        }
        let first = union.iter().take_while(|old| old.high < self.low).count();
        let later = union[first..].iter();
        let overlapped = later.take_while(|old| old.low <= self.high).count();
        if overlapped == 0 {
            union.insert(first, self);
            return;
        }
        let high = self.high.max(union[first + overlapped - 1].high);
        union[first] = Self::new(self.low.min(union[first].low), high);
        if overlapped > 1 {
            union.drain(first + 1..first + overlapped);
        }
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }
}

/// Takes a term out of a sum, so that `(a + b) - b` is `a`. For the subtraction of interval
/// arithmetic, use [`Interval::differences`].
impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.low - other.low, self.high - other.high)
    }
}

impl Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(intervals: I) -> Self {
        intervals.fold(Self::default(), Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::Interval;
    use crate::optimisation::StableRng;

    #[test]
    fn a_union_holds_exactly_the_numbers_of_its_intervals() {
        let mut rng = StableRng::new(1, 0);
        for _ in 0..100 {
            let (mut added, mut union) = (Vec::new(), Vec::new());
            for _ in 0..8 {
                let low = rng.below(30) as f64;
                let interval = Interval::new(low, low + rng.below(9) as f64 - 1.0);
                interval.add_to_union(&mut union);
                added.push(interval);
            }
            assert!(union.windows(2).all(|pair| pair[0].high < pair[1].low));
            for number in (0..80).map(|halves| f64::from(halves) / 2.0) {
                let holds = |list: &[Interval]| list.iter().any(|one| one.contains(number));
                assert_eq!(holds(&union), holds(&added), "{number} in {added:?}");
            }
        }
    }
}
