//! The bare problem of allocation. All amounts are in m² of standard land.

use std::iter::Sum;
use std::ops::{Add, Sub};

/// The two sides of the problem, as positions in [`Instance::windows`] and in a [`Group`].
pub(super) const HOUSEHOLDS: usize = 0;
pub(super) const FIELDS: usize = 1;

/// Amounts that differ by less than this are the same.
pub(super) const EPSILON: f64 = 1e-7;

/// The least and the most that a household may get, or that a field may give.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Window {
    pub low: f64,
    pub high: f64,
}

impl Window {
    pub fn around(amount: f64, share: f64) -> Self {
        Self {
            low: amount * (1.0 - share),
            high: amount * (1.0 + share),
        }
    }

    /// How far apart the two are; 0 if they share an amount.
    pub fn gap_to(self, other: Self) -> f64 {
        (self.low - other.high).max(other.low - self.high).max(0.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }
}

impl Add for Window {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            low: self.low + other.low,
            high: self.high + other.high,
        }
    }
}

/// Undoes an addition.
impl Sub for Window {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            low: self.low - other.low,
            high: self.high - other.high,
        }
    }
}

impl Sum for Window {
    fn sum<I: Iterator<Item = Self>>(windows: I) -> Self {
        windows.fold(Self::default(), Add::add)
    }
}

/// Households and fields that share land with no others. It is *balanced* if the two sides'
/// windows meet.
pub(super) type Group = [Vec<usize>; 2];

/// A household's land in one field: a plot to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub household: usize,
    pub field: usize,
    pub amount: f64,
}

pub(crate) struct Instance {
    /// Those of the households, then those of the fields. A field's is more than a point, and
    /// may start at 0, where pinned households have taken a part of it.
    pub windows: [Vec<Window>; 2],
    /// The least part in each field.
    pub least: Vec<f64>,
    /// Whether a household that is owed less than the least part may take it whole.
    pub keep_small: bool,
    /// Every household's window lies within a whole multiple of this one.
    pub quota: Option<Window>,
}

impl Instance {
    pub(super) fn least(&self, household: usize, field: usize) -> f64 {
        if self.keep_small {
            self.least[field].min(self.windows[HOUSEHOLDS][household].low)
        } else {
            self.least[field]
        }
    }

    pub(super) fn everyone(&self) -> Group {
        [HOUSEHOLDS, FIELDS].map(|side| (0..self.windows[side].len()).collect())
    }

    pub(super) fn size(&self) -> usize {
        self.windows[HOUSEHOLDS].len() + self.windows[FIELDS].len()
    }

    pub(super) fn total(&self, side: usize, members: &[usize]) -> Window {
        members
            .iter()
            .map(|&member| self.windows[side][member])
            .sum()
    }

    pub(super) fn is_balanced(&self, group: &Group) -> bool {
        self.total(HOUSEHOLDS, &group[HOUSEHOLDS])
            .meets(self.total(FIELDS, &group[FIELDS]))
    }

    /// Whether pinned households may fill this field with nobody else.
    pub(super) fn may_stay_empty(&self, field: usize) -> bool {
        self.windows[FIELDS][field].low <= 0.0
    }
}

/// The side with fewer members, which limits the number of groups.
pub(super) fn smaller_side(group: &Group) -> usize {
    if group[FIELDS].len() <= group[HOUSEHOLDS].len() {
        FIELDS
    } else {
        HOUSEHOLDS
    }
}

/// How much each household minds each field: about 1 for one drawn at random, and less is better.
pub(crate) struct Costs {
    pub fields: usize,
    /// Household by household.
    pub table: Vec<f32>,
}

impl Costs {
    pub(super) fn of(&self, household: usize, field: usize) -> f64 {
        f64::from(self.table[household * self.fields + field])
    }

    /// Each household counts once, however it is split.
    pub(super) fn of_parts(&self, instance: &Instance, parts: &[Assignment]) -> f64 {
        let cost = |part: &Assignment| {
            let due = instance.windows[HOUSEHOLDS][part.household].middle();
            self.of(part.household, part.field) * part.amount / due
        };
        parts.iter().map(cost).sum()
    }
}

/// Steps that a search may still take. Effort is never counted in seconds, so that results repeat.
pub(super) struct Work(pub usize);

impl Work {
    pub fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}
