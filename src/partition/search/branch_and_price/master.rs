//! The master problem of branch and price, solved by column generation.
//!
//! It is a linear programme (LP) that chooses amounts of patterns (possible strips), so that every
//! plot is used once and the branching constraints are met. Artificial columns let it change the
//! size of a plot or violate a constraint, at a cost. So it always has a solution, and a cost of
//! zero means that the true LP is feasible.
//!
//! Resizing costs the change in area, measured in mean plots. The duals of two plots therefore
//! differ by no more than their areas do, which stabilises the column generation.

use std::f64::consts::SQRT_2;
use std::rc::Rc;

use super::area_classes::AreaClass;
use super::branching::{BranchConstraint, ConstraintSet};
use super::duals::Duals;
use super::pattern::Pattern;
use super::pricing::Pricer;
use super::rows::Rows;
use super::simplex::{Column, MIN_GAIN, Simplex};
use crate::optimisation::Budget;
use crate::partition::search::remaining::RemainingPlots;

/// A cost up to this counts as zero.
const ZERO_COST: f64 = 1e-5;
/// The cost of violating a branching constraint by one.
const VIOLATION_COST: f64 = 0.1;
/// A constraint whose dual is not above this is left out of a proof of infeasibility.
const ZERO_DUAL: f64 = 1e-10;
/// Partial pricing: most passes look at only about this many area classes.
const SAMPLE: usize = 24;
/// The number of non-basic columns that are kept for each row.
const POOL: usize = 5;
/// A pattern is generated only if its dual value is above this share of the value that would
/// prevent a proof of infeasibility.
const WANTED: f64 = 0.7;

pub(super) enum MasterResult {
    /// It is proved that no layout meets this set of constraints.
    Infeasible(ConstraintSet),
    /// The cost is zero, or no column was found that lowers it.
    Solved,
    /// The budget is spent.
    Stopped,
}

/// The pattern of a column. It is None for an artificial or a surplus column.
type Payload = Option<Rc<Pattern>>;

/// The LP at one node of the tree.
#[derive(Clone)]
pub(super) struct Master<'a> {
    remaining: &'a RemainingPlots<'a>,
    pub(super) classes: &'a [AreaClass],
    rows: &'a Rows,
    constraints: Vec<BranchConstraint>,
    simplex: Simplex<Payload>,
    /// The number of pricing passes so far. It chooses the next sample of area classes.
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
            // A tiny perturbation, different in each row, keeps the simplex method from stalling on
            // degenerate pivots.
            let nudge = 1e-8 * (row as f64 * SQRT_2).fract();
            simplex.add_row(total + nudge, |_| 0.0, area, None);
            // Two columns that resize a plot: from the row below to this row, and back.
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

    /// Adds a constraint as a new row. The present solution must violate it.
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

    /// About the work that it takes to clone the LP.
    pub(super) fn size(&self) -> usize {
        self.simplex.rows() * (self.simplex.rows() + 32 * POOL)
    }

    /// The number of constraints that were imposed.
    pub(super) fn depth(&self) -> usize {
        self.constraints.len()
    }

    /// Whether the solution needs no artificial column.
    pub(super) fn is_feasible(&self) -> bool {
        self.simplex.cost() <= ZERO_COST
    }

    /// The patterns in use with their amounts, sorted by area class.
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

    /// Column generation: it pivots until no column gains, prices new columns, and repeats.
    ///
    /// Pricing looks at a sample of the area classes. It looks at all of them only if the sample
    /// gave no useful column, or if the sample suggests that the node is infeasible.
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
            // Multiplying by a prime spreads the samples of successive passes over the classes.
            let sample = (self.passes * 7919 % stride..classes).step_by(stride);
            if (idle_passes == 2 || self.generate(&duals, sample, budget))
                && self.generate(&duals, 0..classes, budget)
            {
                return MasterResult::Infeasible(constraints);
            }
        }
    }

    /// The present duals of the plots and the constraints, and the set of constraints with a
    /// positive dual.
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

    /// Prices these area classes, and adds their best patterns to the LP.
    ///
    /// Returns true if it is proved that strips of these classes cannot make a layout. That is so
    /// if the dual value of every strip is below its share, by area, of the dual objective.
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
            let share = dual_per_area * class.sums.low;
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
