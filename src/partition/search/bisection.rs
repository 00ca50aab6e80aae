//! Minimises peri-max or the aspect ratio by deciding one target value after another.

use super::budget::Budget;
use super::decision::{Decider, Decision};
use super::item_types::ItemTypes;
use super::relaxation::continuous;
use super::remaining::RemainingPlots;
use crate::partition::Objective;
use crate::partition::constraints::Constraints;
use crate::partition::solution::{Layout, Outcome};

/// A round ends when this many targets are left open.
const OPEN_TARGETS: usize = 3;
/// An interval is not bisected if it is less than this part of the gap that is left.
const MIN_PART: f64 = 0.2;

pub(super) struct Bisection<'a> {
    item_types: &'a ItemTypes<'a>,
    objective: Objective,
    constraints: Constraints,
    /// The value is proved once it is at most this many times the bound.
    ratio: f64,
    value: f64,
    best: Outcome,
}

impl<'a> Bisection<'a> {
    /// `start` must meet the demands.
    pub(super) fn new(
        item_types: &'a ItemTypes<'a>,
        objective: Objective,
        constraints: Constraints,
        gap: f64,
        start: Layout,
    ) -> Self {
        Self {
            item_types,
            objective,
            constraints,
            // The rest of the gap is for the rounding of whatever breaks ties afterwards.
            ratio: 1.0 + 0.99 * gap,
            value: objective.evaluate(item_types.instance, &start),
            best: Outcome {
                lower_bound: objective.bound_of_squares(item_types.instance),
                ..Outcome::exact(start)
            },
        }
    }

    pub(super) fn run(mut self, budget: &mut Budget) -> Outcome {
        self.raise_bound_by_relaxation();
        let mut decider = Decider::new(self.item_types);
        let mut allowance = decider.first_allowance();
        while !self.is_proved() && !budget.is_spent() {
            self.round(&mut decider, allowance, budget);
            allowance = allowance.saturating_mul(3);
        }
        Outcome {
            nodes: decider.nodes(),
            ..self.best
        }
    }

    /// Refuting this target proves the value.
    fn proving_target(&self) -> f64 {
        self.value / self.ratio
    }

    fn is_proved(&self) -> bool {
        self.best.lower_bound >= self.proving_target()
    }

    /// The relaxation alone is cheap, so its bound is had whatever the budget.
    fn raise_bound_by_relaxation(&mut self) {
        let mut allowed = self.value;
        let mut target = self.proving_target();
        while !self.is_proved() && allowed > self.best.lower_bound * self.ratio.sqrt() {
            let constraints = self.constraints.at_most(self.objective, target);
            let windows = self.item_types.windows(&constraints);
            if continuous::allows(
                &RemainingPlots::all(self.item_types, &windows),
                constraints.limits_perimeter(),
            ) {
                allowed = target;
            } else {
                self.best.lower_bound = target;
            }
            target = (allowed * self.best.lower_bound).sqrt();
        }
    }

    /// Tries the proving target or the middle with the whole allowance, and with less bisects
    /// beside the targets that stay open.
    fn round(&mut self, decider: &mut Decider, allowance: u64, budget: &mut Budget) {
        let mut open: Vec<f64> = Vec::new();
        let mut try_to_prove = true;
        while !self.is_proved() && open.len() < OPEN_TARGETS && !budget.is_spent() {
            let (target, allowance) = if !open.is_empty() {
                let Some(target) = self.beside(&open) else {
                    return;
                };
                (target, allowance / 4)
            } else if try_to_prove {
                (self.proving_target(), allowance)
            } else {
                let middle = (self.value * self.best.lower_bound).sqrt();
                (middle.min(self.proving_target()), allowance)
            };
            let constraints = self.constraints.at_most(self.objective, target);
            let decision = decider.decide(
                &constraints,
                target,
                Some(&self.best.strips),
                allowance,
                budget,
            );
            try_to_prove = matches!(decision, Decision::Infeasible);
            match decision {
                Decision::Found(strips) => {
                    self.value = self.objective.evaluate(self.item_types.instance, &strips);
                    self.best.strips = strips;
                    open.retain(|&target| target < self.proving_target());
                }
                Decision::Infeasible => self.best.lower_bound = target,
                Decision::Unknown => {
                    open.push(target);
                    continue;
                }
            }
            self.best.bisection_steps += 1;
        }
    }

    /// The middle of the wider interval beside the open targets, if much can be gained there.
    fn beside(&self, open: &[f64]) -> Option<f64> {
        let (bound, proving) = (self.best.lower_bound, self.proving_target());
        let lowest = open.iter().copied().fold(proving, f64::min);
        let highest = open.iter().copied().fold(bound, f64::max);
        let (from, to) = if lowest / bound > proving / highest {
            (bound, lowest)
        } else {
            (highest, proving)
        };
        let least = (bound * (self.ratio - 1.0)).max(MIN_PART * (self.value - bound));
        (to - from >= least).then(|| (from * to).sqrt())
    }
}
