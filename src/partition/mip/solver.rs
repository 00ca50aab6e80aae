//! Runs a model through HiGHS.

use std::fmt::Debug;
use std::time::Instant;

use good_lp::SolverModel;
use highs::{HighsModelStatus, HighsSolutionStatus, SolvedModel};

use super::model::Model;
use crate::partition::Error;
use crate::partition::solution::Layout;

/// When HiGHS stops.
#[derive(Clone, Copy)]
pub(super) struct StopCriteria {
    pub(super) gap: f64,
    pub(super) nodes: u64,
    pub(super) deadline: Option<Instant>,
}

pub(super) struct MipResult {
    pub(super) layout: Option<Layout>,
    pub(super) infeasible: bool,
    /// On the programme's own objective.
    pub(super) bound: f64,
    pub(super) nodes: u64,
}

pub(super) fn run(model: Model, stop: StopCriteria) -> Result<MipResult, Error> {
    let n = model.plots();
    let Model {
        variables,
        rows,
        objective,
        start,
        ..
    } = model;
    let start: Option<Vec<f64>> = (!start.is_empty()).then(|| {
        variables
            .iter_variables_with_def()
            .map(|(variable, _)| start.get(&variable).copied().unwrap_or(0.0))
            .collect()
    });
    // good_lp's own `solve` gives neither the bound nor the nodes.
    let mut problem = variables
        .minimise(objective)
        .using(good_lp::highs)
        .with_all(rows)
        .try_into_inner()
        .map_err(failure)?;
    problem.try_set_option("threads", 1).map_err(failure)?;
    problem
        .try_set_option("mip_rel_gap", stop.gap)
        .map_err(failure)?;
    problem
        .try_set_option("mip_abs_gap", 0.0)
        .map_err(failure)?;
    problem
        .try_set_option(
            "mip_max_nodes",
            i32::try_from(stop.nodes).unwrap_or(i32::MAX),
        )
        .map_err(failure)?;
    if let Some(deadline) = stop.deadline {
        let left = deadline.saturating_duration_since(Instant::now());
        problem
            .try_set_option("time_limit", left.as_secs_f64())
            .map_err(failure)?;
    }
    if let Some(start) = start {
        problem
            .try_set_solution(Some(&start), None, None, None)
            .map_err(failure)?;
    }

    let solved = problem.try_solve().map_err(failure)?;
    let infeasible = match solved.status() {
        HighsModelStatus::Infeasible | HighsModelStatus::UnboundedOrInfeasible => true,
        HighsModelStatus::Optimal
        | HighsModelStatus::ReachedTimeLimit
        | HighsModelStatus::ReachedSolutionLimit
        | HighsModelStatus::ReachedIterationLimit => false,
        other => return Err(failure(other)),
    };
    let found = solved.primal_solution_status() == HighsSolutionStatus::Feasible;
    Ok(MipResult {
        layout: found.then(|| Model::layout(n, solved.get_solution().columns())),
        infeasible,
        bound: solved.double_info_value(c"mip_dual_bound").unwrap_or(0.0),
        nodes: node_count(&solved),
    })
}

fn failure(cause: impl Debug) -> Error {
    Error::Mip(format!("{cause:?}"))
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
