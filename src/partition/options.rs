//! The settings of the partition solvers: the objective, the method, when to stop, and limits on
//! widths.

use std::time::Duration;

use super::{Error, Instance, Method, Objective};

/// The settings of [`solve`](super::solve). Start from the default and change fields.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What to minimise.
    pub objective: Objective,
    /// How to minimise it.
    pub method: Method,
    /// A layout is optimal when its value is at most `1 + gap` times the bound. The default is
    /// 1e-4. A gap that is too small for floating point is raised to about 1e-12 times the number
    /// of areas.
    pub gap: f64,
    /// Stops after this time, instead of when the work budget is spent. A result that is not proved
    /// optimal then depends on the speed of the machine.
    pub time_limit: Option<Duration>,
    /// Multiplies the work budget. At 1, the default, the budget lasts a few seconds.
    pub effort: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            objective: Objective::default(),
            method: Method::default(),
            gap: 1e-4,
            time_limit: None,
            effort: 1.0,
        }
    }
}

impl Options {
    /// The default settings for an objective.
    pub fn new(objective: Objective) -> Self {
        Self {
            objective,
            ..Self::default()
        }
    }

    /// Refuses a method that does not fit the objective, and numbers out of range.
    pub fn check(&self) -> Result<(), Error> {
        let Self {
            objective, method, ..
        } = *self;
        if (method, objective) == (Method::MipBisection, Objective::PeriMax) {
            return Err(Error::WrongMethod { method, objective });
        }
        for (name, value) in [("gap", self.gap), ("effort", self.effort)] {
            if !(value >= 0.0 && value.is_finite()) {
                return Err(Error::BadOption {
                    name,
                    value,
                    expected: "a number, zero or more",
                });
            }
        }
        Ok(())
    }

    /// The gap, raised to what floating point can prove.
    pub(super) fn provable_gap(&self, instance: &Instance) -> f64 {
        self.gap.max(1000.0 * instance.rounding())
    }
}

/// The rules of a village that restrict which layouts are allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Limits {
    /// The minimum for both sides of every plot.
    pub(crate) min_width: Option<f64>,
    /// The minimum and the maximum height of a strip.
    pub(crate) strip_width: Option<(f64, f64)>,
    /// Each strip holds areas that follow each other in the given order, and the strips are listed
    /// in that order.
    pub(crate) keep_order: bool,
}
