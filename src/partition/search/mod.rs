//! The exact combinatorial search, which always holds a layout and a true lower bound.
//!
//! A target value gives each plot a window of strip areas. `bisection` chooses the targets, and
//! `decision` settles each with `tree`, `tabu` and `branch_and_price`. `continuous` and `cardinality` prune
//! the trees.

mod bisection;
mod branch_and_price;
mod budget;
mod constrained_peri_sum;
mod decision;
mod interval;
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
use bisection::Bisection;
use budget::Budget;
use decision::{Decider, Decision};
use item_types::ItemTypes;

/// The work at an effort of 1.
const WORK: f64 = 1e9;
/// Finding any layout under limits gets this much work, however low the effort.
const MIN_WORK_FOR_A_LAYOUT: u64 = 300_000;
/// Checking another method's bound gets this much work.
const WORK_FOR_A_CHECK: u64 = 10_000_000;
/// Under limits, peri-sum's tree either ends early or not at all, so it gets this part of the work.
const PERI_SUM_SHARE: f64 = 0.05;
/// The dynamic programme over runs can be quadratic, so larger instances start without it.
const MAX_PLOTS_FOR_DP: usize = 5_000;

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

    /// A layout that keeps the limits: the best of sorted runs, where one does.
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

    /// Improves the layout by the objective's tie-breakers in turn, never at the cost of an
    /// earlier one. This takes a small amount of work of its own, whatever the time limit.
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

    /// Milliseconds' worth. It falls only with the root of the effort, since even a hurried
    /// caller wants no slivers, and those matter far more than the perimeter sum.
    fn work_on_ties(&self, tie_breaker: Objective) -> u64 {
        let weight = if tie_breaker == Objective::PeriSum {
            1.0
        } else {
            8.0
        };
        let plots = self.item_types.order.len().min(10_000) as f64;
        (weight * self.options.effort.sqrt() * 5e3 * (40.0 + plots)) as u64
    }

    fn work(&self, share: f64) -> u64 {
        match self.options.time_limit {
            Some(_) => u64::MAX,
            None => (share * self.options.effort * WORK) as u64,
        }
    }
}
