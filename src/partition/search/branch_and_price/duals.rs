//! Prices for plots and rules, which may prove that no layout keeps the rules.

use super::area_classes::AreaClass;
use super::branching::{BranchConstraint, Counted};
use crate::partition::search::remaining::RemainingPlots;

/// A strip is worth its plots' prices, plus its entry in each rule times that rule's price.
pub(super) struct Duals {
    /// By place on the line, and the same for equal areas.
    plots: Vec<f64>,
    /// None of these prices is negative.
    constraints: Vec<(BranchConstraint, f64)>,
    /// The most that rounding can move a sum of prices.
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

    /// What the strips of a layout that keeps the rules are at least worth together.
    pub(super) fn dual_objective(&self) -> f64 {
        let constraints = self
            .constraints
            .iter()
            .map(|(constraint, dual)| dual * constraint.least);
        self.plots.iter().copied().chain(constraints).sum::<f64>() - self.error
    }

    /// The prices of the cell's plots with what the rules add to them, and what the rules add to
    /// a strip of each of the cell's counts.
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
