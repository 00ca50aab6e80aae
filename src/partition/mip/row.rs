//! One linear constraint of a mixed integer programme, kept as data so that tests can evaluate it.

use crate::optimisation::Interval;
use crate::optimisation::mip::Variable;

/// A variable and its coefficient.
pub(super) type Term = (Variable, f64);

/// Requires that the sum of the terms lies within the bounds.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) terms: Vec<Term>,
    pub(super) bounds: Interval,
}

impl Row {
    /// A row that has no bounds yet.
    pub(super) fn new(terms: &[Term]) -> Self {
        Self {
            terms: terms.to_vec(),
            bounds: Interval::new(f64::NEG_INFINITY, f64::INFINITY),
        }
    }

    pub(super) fn plus(mut self, terms: impl IntoIterator<Item = Term>) -> Self {
        self.terms.extend(terms);
        self
    }

    pub(super) fn at_least(mut self, low: f64) -> Self {
        self.bounds.low = low;
        self
    }

    pub(super) fn at_most(mut self, high: f64) -> Self {
        self.bounds.high = high;
        self
    }

    pub(super) fn equals(self, value: f64) -> Self {
        self.at_least(value).at_most(value)
    }
}
