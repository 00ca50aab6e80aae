//! Mixed integer programming (MIP): the methods of Bui, Vidal and Hà (arXiv 1805.03631).
//!
//! `Method::Mip` builds one model that minimises the objective, and gives it to the solver HiGHS.
//! `Method::MipBisection` bisects on the aspect ratio, and asks HiGHS at each step whether a layout
//! with that ratio exists. Both are far slower than the default search, and serve to compare with
//! it.

mod model;
mod row;
#[cfg(test)]
mod tests;

use super::constraints::Constraints;
use super::search::Search;
use super::solution::{Layout, Outcome};
use super::{Error, Instance, Method, Objective, Options};
use crate::messages::msg;
use crate::optimisation::mip::{Settings, Termination};
use model::Model;

/// A model of n plots has about n³ rows. At this size they take a few hundred megabytes.
const MAX_PLOTS: usize = 60;
/// The paper's bisection stops when its interval is shorter than this.
const BISECTION_PRECISION: f64 = 0.01;
/// Without a time limit, HiGHS may visit `effort * NODE_ROWS / n³` nodes. The cost of a node is
/// proportional to the n³ rows.
const NODE_ROWS: f64 = 5e7;
/// The relative amount by which HiGHS's bound may be too high before it counts as false.
const BOUND_TOLERANCE: f64 = 1e-6;

/// Solves the instance by the MIP method that the options name. `search` supplies the first layout,
/// and checks the bound at the end.
pub(super) fn minimise(
    instance: &Instance,
    options: &Options,
    constraints: Constraints,
    search: &Search,
) -> Result<Outcome, Error> {
    let plots = instance.areas().len();
    if plots > MAX_PLOTS {
        return Err(Error::ModelTooLarge {
            plots,
            rows: (plots as u128).pow(3),
            limit: MAX_PLOTS,
        });
    }
    let start = search.first_layout(Objective::PeriSum)?;
    let max_nodes = match options.time_limit {
        Some(_) => u64::MAX,
        None => (options.effort * NODE_ROWS / (plots as f64).powi(3)).ceil() as u64,
    };
    let mut solve = MipSolve {
        instance,
        objective: options.objective,
        constraints,
        // HiGHS gets a quarter of the gap, for two reasons. It measures its gap from the value, not
        // from the bound. And its model of the aspect ratio minimises another measure (Φ4), which
        // can change half as fast.
        settings: Settings {
            gap: Some(options.gap.min(1.0) / 4.0),
            max_nodes,
            deadline: search.deadline,
            plain_branching: false,
        },
        best: Outcome {
            lower_bound: options.objective.bound_of_squares(instance),
            ..Outcome::exact(start)
        },
    };
    if options.method == Method::MipBisection {
        solve.bisect()?
    } else {
        solve.optimise()?
    }
    // Where areas differ by many powers of ten, HiGHS's tolerances can exclude valid layouts. Its
    // bound is then too high, so look for a layout below it.
    if search.finds_layout(solve.best.lower_bound / (1.0 + BOUND_TOLERANCE)) {
        return Err(Error::Mip(msg!(partition_mip_false_bound).to_string()));
    }
    Ok(solve.best)
}

/// One use of a MIP method, with the best layout and bound so far.
struct MipSolve<'a> {
    instance: &'a Instance,
    objective: Objective,
    constraints: Constraints,
    settings: Settings,
    best: Outcome,
}

impl MipSolve<'_> {
    /// Solves one model that minimises the objective.
    fn optimise(&mut self) -> Result<(), Error> {
        let mut model = Model::new(self.instance, &self.constraints);
        model.minimise(self.objective, &self.best.strips);
        let convert = model.converter(self.objective);
        let (answer, layout) = model.solve(self.settings)?;
        if answer.termination == Termination::Infeasible {
            return Err(Error::Mip(msg!(partition_mip_rejects_layout).to_string()));
        }
        self.best.nodes = answer.nodes;
        if answer.bound.is_finite() {
            self.best.lower_bound = self.best.lower_bound.max(convert(answer.bound.max(0.0)));
        }
        self.offer(layout);
        Ok(())
    }

    /// Bisects between the bound and the best aspect ratio, with one feasibility model for each
    /// step.
    fn bisect(&mut self) -> Result<(), Error> {
        while self.value() - self.best.lower_bound >= BISECTION_PRECISION
            && self.best.nodes < self.settings.max_nodes
        {
            let target = self.best.lower_bound.midpoint(self.value());
            let mut model = Model::new(self.instance, &self.constraints);
            model.require_aspect_ratio(target);
            let (answer, layout) = model.solve(Settings {
                max_nodes: self.settings.max_nodes - self.best.nodes,
                ..self.settings
            })?;
            self.best.nodes += answer.nodes;
            if answer.termination == Termination::Infeasible && target > self.best.lower_bound {
                self.best.lower_bound = target;
            } else if !self.offer(layout) {
                break;
            }
            self.best.bisection_steps += 1;
        }
        Ok(())
    }

    fn value(&self) -> f64 {
        self.objective.evaluate(self.instance, &self.best.strips)
    }

    /// Keeps the layout, and returns true, if it is better and within the limits. Both are checked
    /// again here, because HiGHS meets its rows only within a tolerance.
    fn offer(&mut self, layout: Option<Layout>) -> bool {
        let better = layout.filter(|layout| {
            self.objective.evaluate(self.instance, layout) < self.value()
                && self.constraints.admit_all(self.instance, layout)
        });
        better.map(|layout| self.best.strips = layout).is_some()
    }
}
