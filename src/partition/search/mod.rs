//! The exact combinatorial search: bisection on the objective, with a decision problem at each
//! step.
//!
//! A target value gives each plot a *window*: the range of strip areas in which its shape meets the
//! target. The decision problem asks whether the plots can be grouped so that each strip's area is
//! in the windows of all its plots. A yes gives a better layout, and a no gives a higher lower
//! bound. So the search can stop at any time with a layout and a true bound.
//!
//! - `bisection` chooses the targets.
//! - `decision` answers each with `tree`, `local_search` and `branch_and_price`.
//! - `relaxation` prunes the trees.
//! - `constrained_peri_sum` handles the perimeter sum, which a target cannot turn into windows.

mod bisection;
mod branch_and_price;

mod constrained_peri_sum;
mod decision;

mod item_types;
mod local_search;
mod relaxation;
mod remaining;
mod strip_enumeration;
#[cfg(test)]
mod tests;
mod tree;

use std::time::Instant;

use super::constraints::Constraints;
use super::solution::{Layout, Outcome};
use super::{Error, Instance, Objective, Options, contiguous_dp, peri_sum};
use crate::optimisation::Budget;
use bisection::Bisection;
use decision::{Decider, Decision};
use item_types::ItemTypes;

/// The work budget at an effort of 1. A unit of work is about one visit to one plot.
const WORK: f64 = 1e9;
/// The minimum work for finding a first layout that keeps the limits, however low the effort is.
const MIN_WORK_FOR_A_LAYOUT: u64 = 300_000;
/// The work for checking the bound of a MIP method.
const WORK_FOR_A_CHECK: u64 = 10_000_000;
/// The share of the work that peri-sum gets under limits. It is small because that branch and bound
/// either finishes early or does not finish at all.
const PERI_SUM_SHARE: f64 = 0.05;
/// Above this many plots the first layout does not come from `contiguous_dp`, which can take
/// quadratic time.
const MAX_PLOTS_FOR_DP: usize = 5_000;

/// The search on one instance, with its options and constraints.
pub(super) struct Search<'a> {
    item_types: ItemTypes<'a>,
    options: &'a Options,
    constraints: Constraints,
    pub(super) deadline: Option<Instant>,
}

impl<'a> Search<'a> {
    /// Starts the clock of the time limit.
    pub(super) fn new(
        instance: &'a Instance,
        options: &'a Options,
        constraints: Constraints,
    ) -> Self {
        let deadline = options
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit));
        Self {
            item_types: ItemTypes::new(instance),
            options,
            constraints,
            deadline,
        }
    }

    /// Minimises the objective of the options. Fails if no layout is found that keeps the limits.
    pub(super) fn minimise(&self) -> Result<Outcome, Error> {
        let objective = self.options.objective;
        let start = self.first_layout(objective)?;
        let share = if objective == Objective::PeriSum {
            PERI_SUM_SHARE
        } else {
            1.0
        };
        Ok(self.improve(
            objective,
            self.constraints,
            start,
            &mut Budget::new(self.work(share), self.deadline),
        ))
    }

    /// A layout that keeps the limits. It first tries strips that are contiguous in the sorted
    /// areas, and then solves the decision problem with more and more work.
    pub(super) fn first_layout(&self, objective: Objective) -> Result<Layout, Error> {
        let ItemTypes {
            instance, order, ..
        } = &self.item_types;
        let sorted_layout = if order.len() <= MAX_PLOTS_FOR_DP {
            contiguous_dp::best(instance, order, objective, &self.constraints)
        } else {
            Some(peri_sum::layout(instance))
                .filter(|layout| self.constraints.admit_all(instance, layout))
        };
        if let Some(layout) = sorted_layout {
            return Ok(layout);
        }
        let mut budget = Budget::new(self.work(1.0).max(MIN_WORK_FOR_A_LAYOUT), self.deadline);
        let mut decider = Decider::new(&self.item_types);
        let mut allowance = decider.first_allowance();
        loop {
            match decider.decide(
                &self.constraints,
                f64::INFINITY,
                None,
                allowance,
                &mut budget,
            ) {
                Decision::Found(layout) => return Ok(layout),
                Decision::Infeasible => {
                    return Err(Error::Unmet {
                        item: None,
                        proved: true,
                    });
                }
                Decision::Unknown if budget.is_spent() => {
                    return Err(Error::Unmet {
                        item: None,
                        proved: false,
                    });
                }
                Decision::Unknown => allowance = allowance.saturating_mul(3),
            }
        }
    }

    /// Whether a short search finds a layout with a value of at most `target`.
    pub(super) fn finds_layout(&self, target: f64) -> bool {
        let constraints = self.constraints.at_most(self.options.objective, target);
        let mut budget = Budget::new(WORK_FOR_A_CHECK, None);
        let decision = Decider::new(&self.item_types).decide(
            &constraints,
            target,
            None,
            WORK_FOR_A_CHECK,
            &mut budget,
        );
        matches!(decision, Decision::Found(_))
    }

    /// Improves the layout by each of the objective's tie-breakers in turn, without making an
    /// earlier objective worse. This has a small work budget of its own, and ignores the time
    /// limit.
    pub(super) fn break_ties(&self, mut layout: Layout) -> Layout {
        let instance = self.item_types.instance;
        let (mut settled, mut constraints) = (self.options.objective, self.constraints);
        for &next in settled.tie_breakers() {
            constraints = constraints.at_most(settled, settled.evaluate(instance, &layout));
            let mut budget = Budget::new(self.work_on_ties(next), None);
            layout = self.improve(next, constraints, layout, &mut budget).strips;
            settled = next;
        }
        layout
    }

    /// Minimises `objective` under the constraints, from a layout that meets them.
    fn improve(
        &self,
        objective: Objective,
        constraints: Constraints,
        start: Layout,
        budget: &mut Budget,
    ) -> Outcome {
        if objective == Objective::PeriSum {
            return constrained_peri_sum::minimise(&self.item_types, &constraints, start, budget);
        }
        let gap = self.options.provable_gap(self.item_types.instance);
        Bisection::new(&self.item_types, objective, constraints, gap, start).run(budget)
    }

    /// The work for one tie-breaker, which takes milliseconds.
    ///
    /// It follows the square root of the effort, so that a low effort still removes very thin
    /// plots. Thin plots matter far more than the perimeter sum, so the aspect ratio gets more
    /// work.
    fn work_on_ties(&self, tie_breaker: Objective) -> u64 {
        let weight = if tie_breaker == Objective::PeriSum {
            1.0
        } else {
            8.0
        };
        let plots = self.item_types.order.len().min(10_000) as f64;
        (weight * self.options.effort.sqrt() * 5e3 * (40.0 + plots)) as u64
    }

    /// This share of the work budget. With a time limit, the work is unlimited.
    fn work(&self, share: f64) -> u64 {
        match self.options.time_limit {
            Some(_) => u64::MAX,
            None => (share * self.options.effort * WORK) as u64,
        }
    }
}
