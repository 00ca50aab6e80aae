//! The dual values of the linear programme in branch and price, as used to prove infeasibility.
//!
//! Each plot and each branching constraint has a dual. The *dual value of a strip* is the sum of
//! its plots' duals, plus each constraint's dual times the strip's coefficient in that constraint.
//! The strips of any layout that meets the constraints add up to at least the *dual objective*. If
//! the valid strips cannot reach that sum, there is no such layout. This holds for any duals, so
//! they need not be optimal or exact.

use super::area_classes::AreaClass;
use super::branching::{BranchConstraint, Counted};
use crate::partition::search::remaining::RemainingPlots;

pub(super) struct Duals {
    /// The dual of each plot, from the smallest plot. Plots of equal area have equal duals.
    plots: Vec<f64>,
    /// The branching constraints with their duals, none of which is negative.
    constraints: Vec<(BranchConstraint, f64)>,
    /// An upper bound on the rounding error of any sum of these duals.
    pub(super) error: f64,
}

impl Duals {
    pub(super) fn new(
        remaining: &RemainingPlots,
        plots: Vec<f64>,
        constraints: Vec<(BranchConstraint, f64)>,
    ) -> Self {
        let n = remaining.len() as f64;
        let of_constraints = constraints
            .iter()
            .map(|(constraint, dual)| dual * (n + constraint.least.abs()));
        let magnitude: f64 = plots
            .iter()
            .map(|dual| dual.abs())
            .chain(of_constraints)
            .sum();
        let error = (remaining.rounding + constraints.len() as f64 * f64::EPSILON) * magnitude;
        Self {
            plots,
            constraints,
            error,
        }
    }

    /// A lower bound on the total dual value of the strips of any layout that meets the
    /// constraints.
    pub(super) fn dual_objective(&self) -> f64 {
        let constraints = self
            .constraints
            .iter()
            .map(|(constraint, dual)| dual * constraint.least);
        self.plots.iter().copied().chain(constraints).sum::<f64>() - self.error
    }

    /// The duals as they apply to the strips of one area class, whose number is `index`.
    ///
    /// The first list has the dual of each plot of the class, including the constraints that count
    /// plots. The second has a bonus for each possible number of plots in a strip, from the
    /// constraints that count strips.
    pub(super) fn within(
        &self,
        remaining: &RemainingPlots,
        index: usize,
        class: &AreaClass,
    ) -> (Vec<f64>, Vec<f64>) {
        let mut plots = self.plots[class.plots.clone()].to_vec();
        let mut bonuses = vec![0.0; class.counts.clone().count()];
        for (constraint, dual) in self
            .constraints
            .iter()
            .filter(|(constraint, _)| constraint.variable.covers(index))
        {
            let (duals, skipped) = match constraint.variable.counted {
                Counted::Strips(least) => {
                    (&mut bonuses, least.saturating_sub(*class.counts.start()))
                }
                Counted::Plots(least) => (
                    &mut plots,
                    remaining.types[class.plots.clone()]
                        .partition_point(|&item_type| item_type < least),
                ),
            };
            for sum in duals.iter_mut().skip(skipped) {
                *sum += constraint.sign * dual;
            }
        }
        (plots, bonuses)
    }
}
