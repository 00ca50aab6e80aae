//! The search budget for one block. It is larger for objectives that gain more from searching, and
//! for more irregular shapes.
//!
//! Work is counted in vertices visited and never in time, so results do not depend on the machine.

use super::evaluate::BlockProblem;
use crate::partition::Objective;

/// A block that leaves this share of its enclosing rectangle empty gets the full budget.
const FULLY_IRREGULAR: f64 = 0.2;
/// In a block that fills this share of its rectangle, strips run only along the long edges.
const NEARLY_RECTANGULAR: f64 = 0.97;
/// The limit for one search, however many plots there are. It takes a few seconds.
const MAX_WORK: f64 = 4e7;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Evenly spread directions to try in half a turn, besides those of the long edges.
    pub directions: usize,
    /// How many initial layouts are cut and scored.
    pub initial_layouts: usize,
    /// How many of those are annealed.
    pub starts: usize,
    /// The budget for annealing.
    pub work: u64,
    /// Whether a cut may be rotated to keep a plot in one piece.
    pub may_tilt: bool,
}

impl Effort {
    /// A quick layout with no annealing, which is enough to compare ways of dividing a field into
    /// blocks.
    pub const ESTIMATE: Self = Self {
        directions: 0,
        initial_layouts: 3,
        starts: 1,
        work: 0,
        may_tilt: false,
    };

    pub fn usual(problem: &BlockProblem) -> Self {
        // The initial layouts are already close to the least total perimeter. The worst plot gains
        // much more from searching.
        let (directions, initial_layouts, starts, work_per_plot) =
            match problem.spec.rules.objective {
                Objective::PeriSum if problem.spec.ordered => (0, 8, 2, 2_000.0),
                Objective::PeriSum => (0, 4, 1, 200.0),
                Objective::PeriMax => (12, 12, 3, 10_000.0),
                Objective::AspectRatio => (24, 24, 4, 20_000.0),
            };
        let fill = problem.fill();
        let least_need = if problem.spec.has_tracks() { 0.5 } else { 0.05 };
        let need = ((1.0 - fill) / FULLY_IRREGULAR).clamp(least_need, 1.0);
        Self {
            directions: if fill < NEARLY_RECTANGULAR {
                directions
            } else {
                0
            },
            initial_layouts,
            starts,
            work: work(problem, need * work_per_plot),
            may_tilt: false,
        }
        .within_budget(problem)
    }

    /// For a second search, when the first one left a broken rule or a poor plot.
    pub fn extended(problem: &BlockProblem) -> Self {
        // Diagonal strips might keep a width limit, but nobody would accept them in a rectangular
        // field.
        let keeps_to_sides = problem.spec.limits_widths() && problem.fill() >= NEARLY_RECTANGULAR;
        Self {
            directions: if keeps_to_sides { 0 } else { 24 },
            initial_layouts: 32,
            starts: 4,
            work: work(problem, 30_000.0),
            may_tilt: true,
        }
        .within_budget(problem)
    }

    /// Reduces the initial layouts if the outline has so many vertices that each one is slow to
    /// cut.
    fn within_budget(mut self, problem: &BlockProblem) -> Self {
        let affordable = affordable_layouts(problem);
        if affordable < self.initial_layouts {
            (self.initial_layouts, self.directions) = (affordable.max(2), 0);
        }
        self
    }
}

/// How many layouts can be cut within `MAX_WORK`. Cutting one strip passes over every vertex about
/// ten times.
pub(super) fn affordable_layouts(problem: &BlockProblem) -> usize {
    let strips = (problem.claims.len() as f64).sqrt();
    (MAX_WORK / (10.0 * strips * problem.region.vertices().len() as f64)) as usize
}

fn work(problem: &BlockProblem, per_plot: f64) -> u64 {
    (per_plot * problem.claims.len() as f64).min(MAX_WORK) as u64
}
