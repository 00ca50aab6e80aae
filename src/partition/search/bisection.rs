//! Bisection on the objective value, for peri-max and the aspect ratio.
//!
//! Each step picks a target between the lower bound and the best value, and asks whether a layout
//! reaches it. A yes lowers the best value, and a no raises the bound. A step can also run out of
//! work and leave its target *open*. So the steps are grouped in rounds, and each round has three
//! times the work of the one before.

use super::decision::{Decider, Decision};
use super::item_types::ItemTypes;
use super::relaxation::continuous;
use super::remaining::RemainingPlots;
use crate::optimisation::Budget;
use crate::partition::Objective;
use crate::partition::consistency::agrees;
use crate::partition::constraints::Constraints;
use crate::partition::solution::{Layout, Outcome};

/// A round ends when this many of its targets are open.
const OPEN_TARGETS: usize = 3;
/// An interval beside the open targets is bisected only if it is at least this share of the gap
/// between the bound and the best value.
const MIN_PART: f64 = 0.2;

pub(super) struct Bisection<'a> {
    item_types: &'a ItemTypes<'a>,
    objective: Objective,
    constraints: Constraints,
    /// The best value counts as optimal once it is at most this many times the bound.
    ratio: f64,
    /// The value of the layout in `best`.
    value: f64,
    best: Outcome,
}

impl<'a> Bisection<'a> {
    /// `start` must meet the constraints.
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
            // 1% of the gap is kept back, because breaking ties later may raise the value by a
            // rounding error.
            ratio: 1.0 + 0.99 * gap,
            value: objective.evaluate(item_types.instance, &start),
            best: Outcome {
                lower_bound: objective.bound_of_squares(item_types.instance),
                ..Outcome::exact(start)
            },
        }
    }

    /// Searches until the best layout is proved optimal or the budget is spent.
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

    /// If no layout reaches this target, the best value is optimal within the gap.
    fn proving_target(&self) -> f64 {
        self.value / self.ratio
    }

    fn is_proved(&self) -> bool {
        self.best.lower_bound >= self.proving_target()
    }

    /// Bisects on the continuous relaxation alone to get a first bound. This is cheap, so it is
    /// done even if the budget is zero.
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

    /// One round, in which a target gets `allowance` units of work.
    ///
    /// It tries the proving target first, and again after each infeasible target. After a new
    /// layout it tries the middle of the gap. Once a target is open, it only bisects below and
    /// above the open targets, with a quarter of the allowance.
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
                    debug_assert!(self.value <= target || agrees(self.value, target, target));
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

    /// The next target when some are open: the geometric middle of the interval below them or above
    /// them, whichever is wider. None if that interval is too short to be worth the work.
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
