//! Linear and mixed-integer programmes, minimised by the HiGHS solver.
//!
//! This is the only file of the library that calls HiGHS. It runs on one thread and stops after a
//! number of branch-and-bound nodes, so that its results repeat.

use std::fmt::Debug;
use std::ops::RangeBounds;
use std::time::Instant;

pub(crate) use highs::Col as Variable;
use highs::{HighsModelStatus, HighsSolutionStatus, Model, RowProblem, Sense, SolvedModel};

/// A programme whose objective is the sum of each variable times its cost. The objective must have
/// a lower limit, as it does if no variable and no cost is negative.
#[derive(Default)]
pub(crate) struct Programme {
    problem: RowProblem,
    start: Vec<(Variable, f64)>,
}

/// When HiGHS stops, and how it branches.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    /// The most branch-and-bound nodes. A programme without binary variables needs none.
    pub max_nodes: u64,
    pub deadline: Option<Instant>,
    /// Stop when the bound is within this share of the best value. `None` keeps HiGHS's own gaps.
    pub gap: Option<f64>,
    /// Turn off strong branching and restarts. On a small programme they take most of the time,
    /// and `max_nodes` does not count them.
    pub plain_branching: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Termination {
    Optimal,
    Infeasible,
    /// The nodes or the time ran out.
    LimitReached,
}

pub(crate) struct Outcome {
    pub termination: Termination,
    /// The best solution, if one was found. A variable's value is at its [`Variable::index`].
    pub values: Option<Vec<f64>>,
    /// The branch and bound's lower bound on the objective. It may be infinite.
    pub bound: f64,
    pub nodes: u64,
}

/// HiGHS failed. The text is its own name for the cause.
#[derive(Debug)]
pub(crate) struct SolverError(pub String);

impl SolverError {
    fn new(cause: impl Debug) -> Self {
        Self(format!("{cause:?}"))
    }
}

impl Programme {
    pub fn add_continuous(&mut self, cost: f64, bounds: impl RangeBounds<f64>) -> Variable {
        self.problem.add_column(cost, bounds)
    }

    pub fn add_binary(&mut self, cost: f64) -> Variable {
        self.problem.add_integer_column(cost, 0..=1)
    }

    pub fn variable_count(&self) -> usize {
        self.problem.num_cols()
    }

    /// Requires that the sum of each variable times its factor lies within `bounds`.
    /// A variable may occur more than once.
    pub fn add_row(
        &mut self,
        bounds: impl RangeBounds<f64>,
        terms: impl IntoIterator<Item = (Variable, f64)>,
    ) {
        // HiGHS refuses a row that names a variable twice.
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|(variable, _)| variable.index());
        terms.dedup_by(|next, kept| {
            let is_repeat = next.0 == kept.0;
            if is_repeat {
                kept.1 += next.1;
            }
            is_repeat
        });
        self.problem.add_row(bounds, terms);
    }

    /// Sets a value of the solution that HiGHS starts from. Variables that get none start at 0.
    pub fn set_start(&mut self, variable: Variable, value: f64) {
        self.start.push((variable, value));
    }

    pub fn minimise(self, settings: Settings) -> Result<Outcome, SolverError> {
        let mut start = vec![0.0; self.variable_count()];
        let model = self.problem.try_optimise(Sense::Minimise);
        let mut model = model.map_err(SolverError::new)?;
        configure(&mut model, settings).map_err(SolverError::new)?;
        if !self.start.is_empty() {
            for (variable, value) in self.start {
                start[variable.index()] = value;
            }
            (model.try_set_solution(Some(&start), None, None, None)).map_err(SolverError::new)?;
        }
        read_outcome(&model.try_solve().map_err(SolverError::new)?)
    }
}

fn configure(model: &mut Model, settings: Settings) -> Result<(), highs::TrySetOptionError> {
    model.try_set_option("threads", 1)?;
    let max_nodes = i32::try_from(settings.max_nodes).unwrap_or(i32::MAX);
    model.try_set_option("mip_max_nodes", max_nodes)?;
    if let Some(deadline) = settings.deadline {
        let left = deadline.saturating_duration_since(Instant::now());
        model.try_set_option("time_limit", left.as_secs_f64())?;
    }
    if let Some(gap) = settings.gap {
        model.try_set_option("mip_rel_gap", gap)?;
        model.try_set_option("mip_abs_gap", 0.0)?;
    }
    if settings.plain_branching {
        model.try_set_option("mip_pscost_minreliable", 0)?;
        model.try_set_option("mip_allow_restart", false)?;
    }
    Ok(())
}

fn read_outcome(solved: &SolvedModel) -> Result<Outcome, SolverError> {
    let termination = match solved.status() {
        HighsModelStatus::Optimal => Termination::Optimal,
        // The objective has a lower limit, so the programme cannot be unbounded.
        HighsModelStatus::Infeasible | HighsModelStatus::UnboundedOrInfeasible => {
            Termination::Infeasible
        }
        HighsModelStatus::ReachedTimeLimit
        | HighsModelStatus::ReachedSolutionLimit
        | HighsModelStatus::ReachedIterationLimit => Termination::LimitReached,
        other => return Err(SolverError::new(other)),
    };
    let has_solution = termination == Termination::Optimal
        || solved.primal_solution_status() == HighsSolutionStatus::Feasible;
    Ok(Outcome {
        termination,
        values: has_solution.then(|| solved.get_solution().columns().to_vec()),
        bound: solved.double_info_value(c"mip_dual_bound").unwrap_or(0.0),
        nodes: node_count(solved),
    })
}

fn node_count(solved: &SolvedModel) -> u64 {
    let mut nodes = 0;
    // SAFETY: the model lives as long as `solved`, the name ends in a nul, and HiGHS writes one
    // 64-bit integer. The `highs` crate wraps only the 32-bit getter, which refuses this name.
    unsafe {
        highs_sys::Highs_getInt64InfoValue(
            solved.as_ptr(),
            c"mip_node_count".as_ptr(),
            &raw mut nodes,
        )
    };
    u64::try_from(nodes).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cheapest of three items that together weigh at least `weight`. They weigh 3, 4 and 5.
    fn cover(weight: f64, max_nodes: u64) -> Outcome {
        let mut programme = Programme::default();
        let [a, b, c] = [2.0, 3.0, 6.0].map(|cost| programme.add_binary(cost));
        programme.add_row(weight.., [(a, 1.0), (b, 4.0), (c, 5.0), (a, 2.0)]);
        let settings = Settings {
            max_nodes,
            ..Settings::default()
        };
        programme.minimise(settings).unwrap()
    }

    #[test]
    fn the_factors_of_a_repeated_variable_add_up() {
        let outcome = cover(7.0, u64::MAX);
        assert_eq!(outcome.termination, Termination::Optimal);
        assert_eq!(outcome.values.unwrap(), [1.0, 1.0, 0.0]);
        assert_eq!(outcome.bound, 5.0);
    }

    #[test]
    fn an_infeasible_programme_has_no_values() {
        let outcome = cover(13.0, 100);
        assert_eq!(outcome.termination, Termination::Infeasible);
        assert!(outcome.values.is_none());
    }
}
