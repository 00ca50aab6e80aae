//! How hard a block is searched: by what its objective can gain, and by how odd its shape is.

use super::evaluate::BlockProblem;
use crate::partition::Objective;

/// A block that leaves this share of its rectangle empty gets the full effort.
const FULLY_IRREGULAR: f64 = 0.2;
/// One that fills this share gets strips along its sides only.
const NEARLY_RECTANGULAR: f64 = 0.97;
/// A few seconds' worth, however many plots there are.
const MAX_WORK: f64 = 4e7;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Evenly spread directions to try in half a turn, besides those of the long edges.
    pub directions: usize,
    /// First layouts that are cut for real.
    pub initial_layouts: usize,
    /// Those of them that are improved.
    pub starts: usize,
    /// For improving them, in the splitter's units.
    pub work: u64,
    pub may_tilt: bool,
}

impl Effort {
    /// Enough to compare ways of splitting a field.
    pub const ESTIMATE: Self = Self {
        directions: 0,
        initial_layouts: 3,
        starts: 1,
        work: 0,
        may_tilt: false,
    };

    pub fn usual(problem: &BlockProblem) -> Self {
        // The sum of perimeters is nearly settled by the first layouts. A worst plot is not.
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

    pub fn extended(problem: &BlockProblem) -> Self {
        // Diagonal strips could meet a width on paper, but nobody would accept them in a rectangle.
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

    /// Fewer first layouts where an outline is so detailed that each takes long to cut.
    fn within_budget(mut self, problem: &BlockProblem) -> Self {
        let affordable = affordable_layouts(problem);
        if affordable < self.initial_layouts {
            (self.initial_layouts, self.directions) = (affordable.max(2), 0);
        }
        self
    }
}

/// How many layouts can be cut from scratch within the most work: each strip passes over every
/// vertex about ten times.
pub(super) fn affordable_layouts(problem: &BlockProblem) -> usize {
    let strips = (problem.claims.len() as f64).sqrt();
    (MAX_WORK / (10.0 * strips * problem.region.vertices().len() as f64)) as usize
}

fn work(problem: &BlockProblem, per_plot: f64) -> u64 {
    (per_plot * problem.claims.len() as f64).min(MAX_WORK) as u64
}
