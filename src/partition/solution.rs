//! The result of a partition solver: the plots of each strip, the value, and a lower bound.

use std::fmt;

use serde::{Deserialize, Serialize};

/// For each strip, the positions of its areas in the instance.
pub(super) type Layout = Vec<Vec<usize>>;

/// What is proved about a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// No layout is better by more than the gap.
    Optimal,
    /// A better layout may exist, but none is below the lower bound.
    Feasible,
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
        })
    }
}

/// The result of [`solve`](super::solve).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The objective's value for `strips`.
    pub value: f64,
    /// No layout has a lower value.
    pub lower_bound: f64,
    /// Whether the bound proves the value, within the gap.
    pub status: Status,
    /// The positions of the areas in each strip, from 0.
    pub strips: Vec<Vec<usize>>,
    /// The number of nodes that the tree searches, or the MIP solver, visited.
    pub nodes: u64,
    /// The number of target values that a bisection proved feasible or infeasible.
    pub bisection_steps: u32,
}

impl Solution {
    /// The relative gap, `(value - lower_bound) / value`. It lies between 0 and 1.
    pub fn gap(&self) -> f64 {
        (self.value - self.lower_bound) / self.value
    }
}

/// What a method returns. `solve` adds the value and the status to make a [`Solution`].
pub(super) struct Outcome {
    pub(super) strips: Layout,
    /// Infinite where the layout is known to be the best.
    pub(super) lower_bound: f64,
    pub(super) nodes: u64,
    pub(super) bisection_steps: u32,
}

impl Outcome {
    /// The outcome for a layout that is known to be optimal.
    pub(super) fn exact(strips: Layout) -> Self {
        Self {
            strips,
            lower_bound: f64::INFINITY,
            nodes: 0,
            bisection_steps: 0,
        }
    }
}
