//! The lines of an account, and their amounts. Amounts are whole numbers, so sums are exact.

use std::iter::Sum;
use std::ops::{Add, Sub};

use crate::output::documents::phrases::Phrases;

/// Tenths of a m².
pub(in crate::output::documents) type Tenths = i64;

pub(super) fn tenths(m2: f64) -> Tenths {
    // Nonsense in the input must not make a sum overflow.
    (m2 * 10.0).round().clamp(-1e14, 1e14) as Tenths
}

pub(in crate::output::documents) fn in_m2(tenths: Tenths) -> f64 {
    tenths as f64 / 10.0
}

/// Some land, by its area and by its value in standard land.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::output::documents) struct Land {
    pub area: Tenths,
    pub value: Tenths,
}

impl Add for Land {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            value: self.value + other.value,
        }
    }
}

impl Sub for Land {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            area: self.area - other.area,
            value: self.value - other.value,
        }
    }
}

impl Sum for Land {
    fn sum<I: Iterator<Item = Self>>(pieces: I) -> Self {
        pieces.fold(Self::default(), Add::add)
    }
}

pub(in crate::output::documents) struct Line {
    pub label: String,
    /// `None` for an amount that is no piece of ground, such as a deduction.
    pub area: Option<Tenths>,
    /// If all land has the same value, this is the area.
    pub value: Tenths,
    /// It is computed from the lines above it.
    pub is_total: bool,
}

impl Line {
    pub(super) fn land(label: impl Into<String>, land: Land) -> Self {
        Self {
            area: Some(land.area),
            ..Self::amount(label, land.value)
        }
    }

    pub(super) fn amount(label: impl Into<String>, value: Tenths) -> Self {
        Self {
            label: label.into(),
            area: None,
            value,
            is_total: false,
        }
    }

    pub(super) fn total(self) -> Self {
        Self {
            is_total: true,
            ..self
        }
    }

    /// The headings of [`Self::cells`].
    pub fn headings(phrases: &Phrases, is_by_value: bool) -> Vec<&'static str> {
        let mut headings = vec![phrases.item, phrases.area];
        headings.extend(is_by_value.then_some(phrases.value));
        headings
    }

    /// The line in print. Area and value have a cell each only if they can differ.
    pub fn cells(&self, phrases: &Phrases, is_by_value: bool) -> Vec<String> {
        let text = |amount| phrases.amount(in_m2(amount), 1);
        let mut cells = vec![self.label.clone()];
        cells.extend(is_by_value.then(|| self.area.map(text).unwrap_or_default()));
        cells.push(text(self.value));
        cells
    }
}
