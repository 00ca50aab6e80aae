//! The linear programme: amounts of blends that use up the plots and keep a branch's rules.
//!
//! It may also resize plots or break rules at a cost, so it always has a solution. Its prices
//! then differ by no more than the areas do, which keeps them steady. Costs are in average plots.

use std::f64::consts::SQRT_2;
use std::rc::Rc;

use super::area_classes::AreaClass;
use super::branching::{BranchConstraint, ConstraintSet};
use super::duals::Duals;
use super::pattern::Pattern;
use super::pricing::Pricer;
use super::rows::Rows;
use super::simplex::{Column, MIN_GAIN, Simplex};
use crate::partition::search::budget::Budget;
use crate::partition::search::remaining::RemainingPlots;

/// A solution that costs no more than this needs no resizing to speak of.
const ZERO_COST: f64 = 1e-5;
/// The cost of missing a rule by one.
const VIOLATION_COST: f64 = 0.1;
/// A rule with a lower price is left out of a refutation.
const ZERO_DUAL: f64 = 1e-10;
/// Most passes price only about this many cells.
const SAMPLE: usize = 24;
/// The pool keeps this many columns for each row.
const POOL: usize = 5;
/// A blend is wanted only if it is worth this part of what would prevent a refutation.
const WANTED: f64 = 0.7;

pub(super) enum MasterResult {
    /// No layout keeps these rules.
    Infeasible(ConstraintSet),
    /// The solution costs nothing, or no more can be gained.
    Solved,
    Stopped,
}

/// Columns that are no blend resize a plot or make up for a rule.
type Payload = Option<Rc<Pattern>>;

#[derive(Clone)]
pub(super) struct Master<'a> {
    remaining: &'a RemainingPlots<'a>,
    pub(super) classes: &'a [AreaClass],
    rows: &'a Rows,
    constraints: Vec<BranchConstraint>,
    simplex: Simplex<Payload>,
    passes: usize,
}

impl<'a> Master<'a> {
    pub(super) fn new(
        remaining: &'a RemainingPlots<'a>,
        classes: &'a [AreaClass],
        rows: &'a Rows,
    ) -> Self {
        let mut simplex = Simplex::new();
        for (row, (total, &area)) in rows
            .totals(remaining)
            .into_iter()
            .zip(&rows.areas)
            .enumerate()
        {
            // Uneven totals keep the pivots from stalling.
            let nudge = 1e-8 * (row as f64 * SQRT_2).fract();
            simplex.add_row(total + nudge, |_| 0.0, area, None);
            for sign in [1.0, -1.0] {
                let (mut cost, mut entries) = (area, vec![(row, sign)]);
                if let Some(below) = row.checked_sub(1) {
                    cost -= rows.areas[below];
                    entries.push((below, -sign));
                }
                simplex.offer(Column {
                    cost,
                    entries,
                    payload: None,
                });
            }
        }
        Self {
            remaining,
            classes,
            rows,
            constraints: Vec::new(),
            simplex,
            passes: 0,
        }
    }

    /// The solution must break the rule.
    pub(super) fn impose(&mut self, constraint: BranchConstraint) {
        let row = self.simplex.rows();
        let entry = |pattern: &Payload| {
            pattern
                .as_ref()
                .map_or(0.0, |pattern| constraint.entry(pattern))
        };
        self.simplex
            .add_row(constraint.least, entry, VIOLATION_COST, None);
        self.simplex.offer(Column {
            cost: 0.0,
            entries: vec![(row, -1.0)],
            payload: None,
        });
        self.constraints.push(constraint);
    }

    /// About the work of a copy.
    pub(super) fn size(&self) -> usize {
        self.simplex.rows() * (self.simplex.rows() + 32 * POOL)
    }

    pub(super) fn depth(&self) -> usize {
        self.constraints.len()
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.simplex.cost() <= ZERO_COST
    }

    /// The blends in use with their amounts, by cell.
    pub(super) fn solution(&self) -> Vec<(&Pattern, f64)> {
        let mut patterns: Vec<_> = self
            .simplex
            .solution()
            .filter(|&(_, amount)| amount > 1e-7)
            .filter_map(|(column, amount)| Some((column.payload.as_deref()?, amount)))
            .collect();
        patterns.sort_by_key(|(pattern, _)| (pattern.class, pattern.count));
        patterns
    }

    /// Generates columns from a sample of the cells, and from all of them if that gains nothing
    /// or promises a refutation.
    pub(super) fn solve(&mut self, budget: &mut Budget) -> MasterResult {
        let classes = self.classes.len();
        let stride = classes.div_ceil(SAMPLE).max(1);
        let mut idle_passes = 0;
        loop {
            idle_passes += 1;
            while !self.is_feasible() && !budget.is_spent() && self.simplex.pivot(budget).is_some()
            {
                idle_passes = 0;
            }
            if budget.is_spent() {
                return MasterResult::Stopped;
            }
            if self.is_feasible() || idle_passes > 2 {
                return MasterResult::Solved;
            }
            self.simplex
                .trim(POOL * self.simplex.rows(), Option::is_none);
            self.passes += 1;
            let (duals, constraints) = self.duals();
            // A prime step spreads the samples of successive passes.
            let sample = (self.passes * 7919 % stride..classes).step_by(stride);
            if (idle_passes == 2 || self.generate(&duals, sample, budget))
                && self.generate(&duals, 0..classes, budget)
            {
                return MasterResult::Infeasible(constraints);
            }
        }
    }

    /// The simplex method's prices, and the rules that have one.
    fn duals(&self) -> (Duals, ConstraintSet) {
        let (of_rows, of_constraints) = self.simplex.duals.split_at(self.rows.areas.len());
        let dual = |&item_type| {
            self.rows
                .shares(item_type)
                .map(|(row, share)| share * of_rows[row])
                .sum()
        };
        let plots = self.remaining.types.iter().map(dual).collect();
        let active = (0..self.depth()).filter(|&constraint| of_constraints[constraint] > ZERO_DUAL);
        let constraints = active
            .clone()
            .map(|constraint| (self.constraints[constraint], of_constraints[constraint]));
        (
            Duals::new(self.remaining, plots, constraints.collect()),
            active.map(|constraint| 1 << constraint).sum(),
        )
    }

    /// Adds these cells' best blends to the pool. Whether it is proved that strips of these
    /// cells make no layout, because none is worth its area's share of what is due.
    fn generate(
        &mut self,
        duals: &Duals,
        classes: impl Iterator<Item = usize>,
        budget: &mut Budget,
    ) -> bool {
        let n = self.remaining.len();
        budget.spend(2 * n);
        let dual_per_area =
            duals.dual_objective() / (self.remaining.prefix[n] + self.remaining.slack(n));
        let mut infeasible = dual_per_area > 0.0 && dual_per_area.is_finite();
        let mut pricer = Pricer::new(self.remaining, duals);
        for index in classes {
            if budget.is_spent() {
                return false;
            }
            let class = &self.classes[index];
            let share = dual_per_area * class.sums.from;
            let (bound, pattern) = pricer.best(index, class, MIN_GAIN.max(WANTED * share), budget);
            infeasible &= bound < share;
            if let Some(pattern) = pattern {
                self.simplex.offer(self.column(pattern));
            }
        }
        infeasible
    }

    fn column(&self, pattern: Pattern) -> Column<Payload> {
        let mut entries = self.rows.entries(pattern.parts.iter().copied());
        let of_constraints = (self.rows.areas.len()..).zip(
            self.constraints
                .iter()
                .map(|constraint| constraint.entry(&pattern)),
        );
        entries.extend(of_constraints.filter(|&(_, entry)| entry != 0.0));
        Column {
            cost: 0.0,
            entries,
            payload: Some(Rc::new(pattern)),
        }
    }
}
