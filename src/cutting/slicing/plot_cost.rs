//! The cost of one plot's shape, for the layout search. A lower cost is better.
//!
//! Under the aspect ratio, a square costs 0 and a plot of aspect 2 costs about 1. The penalties
//! below are on the same scale.

use geo::{Distance, Euclidean, Line};

use super::cell::{Cell, Node, points};
use super::features::LANE_STEP;
use super::problem::{PlotSpec, Problem};
use crate::cutting::defects::LONG_LANE;
use crate::cutting::geometry::{MinRotatedRect, Vector, distance_to_segment};
use crate::cutting::score::narrowness;
use crate::model::{MIN_NECK, is_large_part};
use crate::partition::Objective;

/// For breaking a width limit, which would make the field fail.
pub(super) const RULE_PENALTY: f64 = 200.0;
const LOST_OBJECT_PENALTY: f64 = 80.0;
const NECK_PENALTY: f64 = 15.0;
/// For a plot that lies on both sides of a lane for at least `LONG_LANE` metres.
const LANE_PENALTY: f64 = 7.5;
/// For a cut that passes so close to the outline that a track on it would be narrowed.
const GRAZING_PENALTY: f64 = 4.0;
/// Times the share of its convex hull that the plot does not fill.
const CONCAVITY_PENALTY: f64 = 3.0;
/// Times the share of its minimum rotated rectangle that it does not fill.
const SKEW_PENALTY: f64 = 1.5;
/// The exponent of the norm that stands for the worst plot.
pub(super) const POWER: i32 = 6;

/// The part of a chain that one plot borders on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub chain: u32,
    pub from: f64,
    pub to: f64,
    /// Whether the plot is on the left of the chain.
    pub is_left: bool,
}

pub(super) struct PlotCost {
    pub cost: f64,
    /// The plot's aspect or relative perimeter, as the objective has it, to the power [`POWER`].
    pub power: f64,
    pub sides: Vec<Side>,
}

pub(super) fn plot_cost(problem: &Problem, cell: &Cell, plot: &PlotSpec) -> PlotCost {
    let (mut sides, mut perimeter): (Vec<Side>, f64) = (Vec::with_capacity(5), 0.0);
    for (start, end) in cell.edges() {
        let reached = start.station_at(end.at);
        let (from, to) = (start.station.min(reached), start.station.max(reached));
        perimeter += to - from;
        match sides.last_mut() {
            Some(last) if last.chain == start.chain && (from - last.to).abs() < 1e-6 => {
                last.to = to
            }
            _ => sides.push(Side {
                chain: start.chain,
                from,
                to,
                is_left: start.forward,
            }),
        }
    }
    let area = cell.area().max(1e-9);
    let rectangle = MinRotatedRect::of_points(points(&cell.rings[0]).collect());
    let aspect = (rectangle.long_side.powi(2) / area).max(1.0);
    let relative_perimeter = perimeter / (4.0 * problem.side);
    let elongation = aspect.ln() + aspect.ln().powi(2) / 2.0;
    let (mut cost, measure) = match problem.rules.objective {
        Objective::AspectRatio => (elongation, aspect),
        Objective::PeriMax => (
            elongation / 2.0 + 2.0 * relative_perimeter,
            relative_perimeter.powi(3),
        ),
        Objective::PeriSum => (elongation / 4.0 + 8.0 * relative_perimeter, 1.0),
    };
    let concavity = 1.0 - area / rectangle.hull_area;
    cost += CONCAVITY_PENALTY * concavity + SKEW_PENALTY * (1.0 - area / rectangle.area);
    if concavity > 1e-9 {
        cost += narrow_places(problem, cell, area) + lane_cost(problem, &sides);
    }
    if plot.owner.is_none() {
        return PlotCost {
            cost: cost / 4.0,
            power: 0.0,
            sides,
        };
    }
    // Corridors will take some of the width.
    let width = area / rectangle.long_side
        * (1.0 - problem.half_width() * perimeter / (4.0 * area)).max(0.5);
    let lacking = (problem.rules.min_width).map_or(0.0, |least| narrowness(width, least));
    cost += if lacking > 0.0 {
        RULE_PENALTY * (0.25 + lacking)
    } else {
        0.0
    };
    cost += object_cost(problem, cell, plot);
    PlotCost {
        cost,
        power: measure.powi(POWER),
        sides,
    }
}

/// Each fixed object must lie inside the plot, clear of any corridor on its cuts. The cost falls as
/// the plot comes nearer, which leads the search there.
fn object_cost(problem: &Problem, cell: &Cell, plot: &PlotSpec) -> f64 {
    let margin = problem.half_width() + 0.7;
    let mut cost = 0.0;
    for object in &plot.objects {
        let cuts = cell
            .edges()
            .filter(|(start, _)| problem.is_cut(start.chain));
        let distances =
            cuts.map(|(start, end)| Euclidean.distance(&Line::new(start.at, end.at), &object.hull));
        let distance = distances.fold(f64::MAX, f64::min);
        cost += LOST_OBJECT_PENALTY
            * match (cell.encloses(object.inside), distance) {
                (false, _) => 1.2 + (distance / problem.side).ln_1p() / 4.0,
                (true, 0.0) => 1.0,
                (true, _) if distance < margin => 0.8 - 0.6 * distance / margin,
                (true, _) => 0.02 * (2.0 - distance / margin).max(0.0),
            };
    }
    cost
}

/// For lanes that have this plot on both their banks.
fn lane_cost(problem: &Problem, sides: &[Side]) -> f64 {
    let borders = |(chain, station): (u32, f64)| {
        (sides.iter()).any(|side| side.chain == chain && (side.from..=side.to).contains(&station))
    };
    let mut length = 0.0;
    for side in sides.iter().filter(|side| !problem.is_cut(side.chain)) {
        let from = |station| {
            problem
                .lanes
                .partition_point(|[bank, _]| *bank < (side.chain, station))
        };
        let on_this_side = &problem.lanes[from(side.from)..from(side.to)];
        // Each metre of lane is seen from both banks.
        length += on_this_side
            .iter()
            .filter(|[_, opposite]| borders(*opposite))
            .count() as f64
            * LANE_STEP
            / 2.0;
    }
    if length < LONG_LANE {
        LANE_PENALTY / 8.0 * length / LONG_LANE
    } else {
        LANE_PENALTY * (1.0 + (length / LONG_LANE).ln() / 4.0)
    }
}

/// For places where a concave vertex comes close to another edge of the plot.
fn narrow_places(problem: &Problem, cell: &Cell, area: f64) -> f64 {
    let outer = &cell.rings[0];
    let next = |edge: usize| &outer[(edge + 1) % outer.len()];
    let cuts = Vec::from_iter((0..outer.len()).filter(|&edge| problem.is_cut(outer[edge].chain)));
    let all = Vec::from_iter(0..outer.len());
    // Twice the area of the fan from the origin over the edges before each vertex.
    let mut fans = vec![0.0];
    (0..outer.len()).for_each(|edge| fans.push(fans[edge] + outer[edge].at.cross(next(edge).at)));
    let (mut has_neck, mut grazes) = (false, false);
    for (number, ring) in cell.rings.iter().enumerate() {
        for (position, node) in ring
            .iter()
            .enumerate()
            .filter(|&(at, _)| is_concave(ring, at))
        {
            for &edge in if node.is_pinched { &all } else { &cuts } {
                let (start, end) = (outer[edge].at, next(edge).at);
                let distance = distance_to_segment(node.at, start, end);
                if distance > MIN_NECK + problem.half_width() + 0.5
                    || (end - start).cross(node.at - start) < 1e-6
                {
                    continue;
                }
                let direction = (end - start).unit();
                let along = direction
                    .dot(node.at - start)
                    .clamp(0.0, (end - start).length());
                let to_an_end = along.min((end - start).length() - along);
                grazes |= problem.is_cut(outer[edge].chain)
                    && distance < problem.half_width() + 0.3
                    && to_an_end > 2.0 * distance + problem.half_width();
                if number == 0 {
                    let foot = start + direction * along;
                    let around = if edge < position {
                        fans[outer.len()]
                    } else {
                        0.0
                    };
                    let beyond = (fans[edge] - fans[position]
                        + around
                        + start.cross(foot)
                        + foot.cross(node.at))
                        / 2.0;
                    has_neck |= is_large_part(beyond.min(area - beyond), area);
                }
            }
        }
    }
    f64::from(u8::from(has_neck)) * NECK_PENALTY + f64::from(u8::from(grazes)) * GRAZING_PENALTY
}

fn is_concave(ring: &[Node], position: usize) -> bool {
    let [before, here, after] =
        [ring.len() - 1, 0, 1].map(|step| ring[(position + step) % ring.len()].at);
    (here - before).cross(after - here) < 0.0
}
