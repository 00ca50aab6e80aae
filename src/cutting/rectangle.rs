//! Solves a field as if it were a rectangle of the same area and proportions.
//!
//! On a rectangle, `partition` finds the best two-stage layout and can prove it. If the field
//! really is a rectangle, that layout is the result. Otherwise it is the start of the search on the
//! true outline.

use geo::Coord;

use super::geometry::{MinRotatedRect, Region, Vector};
use super::layout::Layout;
use super::score::sort_key;
use super::search::first_quadrant;
use super::spec::{Claim, FieldSpec};
use crate::messages::Code;
use crate::model::{Problem, Rectangle};
use crate::partition::{self, Instance, Limits, Objective, Options, Solution, Status};

/// A field that fills this share of its enclosing rectangle counts as a rectangle.
const RECTANGULAR: f64 = 0.999;
/// The share of the solver's work budget that a rectangular field gets.
const EFFORT_ON_RECTANGLES: f64 = 0.25;
/// Other fields get far less, because their layout is only a start.
const EFFORT_ELSEWHERE: f64 = 0.0005;

pub(super) struct RectangleSolution {
    /// The best layout in each allowed direction, the better one first.
    pub layouts: Vec<Layout>,
    /// The figures of the first layout. Their status holds only if the field is cut in that layout.
    pub figures: Rectangle,
}

impl RectangleSolution {
    /// Whether solving the rectangle has solved the field itself, so that no search is needed.
    pub fn is_the_field(&self, spec: &FieldSpec) -> bool {
        self.figures.fill >= RECTANGULAR && spec.has_only_household_plots()
    }
}

/// Solves with the strips along each side of the rectangle, or along the field's bearing if it has
/// one.
pub(super) fn solve(
    field: &Region,
    claims: &[Claim],
    spec: &FieldSpec,
) -> Result<RectangleSolution, Problem> {
    let axis = spec
        .bearing
        .unwrap_or_else(|| first_quadrant(MinRotatedRect::of(field).axis));
    let fill = (spec.area / (field.span(axis) * field.span(axis.left()))).min(1.0);
    let areas: Vec<f64> = claims
        .iter()
        .filter(|claim| claim.owner.is_some())
        .map(|claim| claim.area)
        .collect();
    let households: f64 = areas.iter().sum();

    let rules = spec.rules;
    let effort = if fill >= RECTANGULAR {
        EFFORT_ON_RECTANGLES
    } else {
        EFFORT_ELSEWHERE
    };
    let directions = if spec.bearing.is_some() {
        vec![axis]
    } else {
        vec![axis, axis.left()]
    };
    let mut options = Options {
        effort,
        ..rules.solver_options()
    };
    options.time_limit = options
        .time_limit
        .map(|limit| limit / directions.len() as u32);
    let free = Limits {
        keep_order: spec.ordered,
        ..Limits::default()
    };
    let strip_width = rules.strip_width.map(|width| (width.min, width.max));
    let limits = Limits {
        min_width: rules.min_width,
        strip_width,
        ..free
    };

    let solve_along = |direction: Coord| -> Result<DirectionSolution, partition::Error> {
        let length = field.span(direction) * fill.sqrt();
        let instance = Instance::new(length, households / length, areas.clone())?;
        let (solution, keeps_limits, ruled_out) =
            match partition::solve_within(&instance, &options, &limits) {
                // No layout keeps the width limits, so solve without them. That lower bound is
                // valid with the limits too.
                Err(partition::Error::Unmet { proved, .. }) => (
                    partition::solve_within(&instance, &options, &free)?,
                    false,
                    proved,
                ),
                other => (other?, true, false),
            };
        Ok(DirectionSolution {
            direction,
            instance,
            solution,
            keeps_limits,
            ruled_out,
        })
    };
    let answers: Result<Vec<DirectionSolution>, _> =
        directions.into_iter().map(solve_along).collect();
    let mut answers =
        answers.map_err(|error| Problem::error(Code::SolverRefused, error.message()))?;

    // If both directions are equally good, prefer squarer plots, and then shorter boundaries.
    let tie = (options.gap / 10.0).min(1e-6);
    let least = answers
        .iter()
        .filter(|answer| answer.keeps_limits)
        .map(|answer| answer.solution.value)
        .fold(f64::MAX, f64::min);
    answers.sort_by_cached_key(|answer| {
        let tie_breakers = [Objective::AspectRatio, Objective::PeriSum]
            .map(|other| sort_key(answer.value(other).ln()));
        (
            !answer.keeps_limits,
            answer.solution.value / (1.0 + tie) > least,
            tie_breakers,
        )
    });
    let best = &answers[0];
    let rivals = answers[1..].iter().filter(|answer| !answer.ruled_out);
    let lower_bound = rivals
        .clone()
        .chain([best])
        .map(|answer| answer.solution.lower_bound)
        .fold(f64::MAX, f64::min);
    let value = best.solution.value;
    let unbeaten = rivals
        .clone()
        .all(|rival| value <= rival.solution.lower_bound * (1.0 + options.gap + 1e-12));
    let proved = best.keeps_limits && best.solution.status == Status::Optimal && unbeaten;
    let figures = Rectangle {
        length: best.instance.length(),
        height: best.instance.height(),
        fill,
        peri_sum: best.value(Objective::PeriSum),
        peri_max: best.value(Objective::PeriMax),
        aspect_ratio: best.value(Objective::AspectRatio),
        value,
        lower_bound,
        gap: (value - lower_bound) / value,
        status: if proved {
            Status::Optimal
        } else {
            Status::Feasible
        },
    };
    let to_layout = |answer: DirectionSolution| {
        let mut strips = answer.solution.strips;
        if claims.len() > areas.len() {
            strips.push(vec![areas.len()]);
        }
        Layout::new(answer.direction.left(), strips)
    };
    Ok(RectangleSolution {
        layouts: answers.into_iter().map(to_layout).collect(),
        figures,
    })
}

/// The solver's answer for strips that run in one direction.
struct DirectionSolution {
    direction: Coord,
    instance: Instance,
    solution: Solution,
    keeps_limits: bool,
    /// It is proved that no layout in this direction keeps the limits.
    ruled_out: bool,
}

impl DirectionSolution {
    fn value(&self, objective: Objective) -> f64 {
        objective.evaluate(&self.instance, &self.solution.strips)
    }
}
