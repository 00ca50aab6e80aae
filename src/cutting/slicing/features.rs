//! Finds the places of an outline that a good layout must respect: concave corners that a cut can
//! start from, lanes that run into the field, and pinches where the land is very narrow.

use geo::{BoundingRect, Coord, Line, LineString, Rect, Simplify};

use crate::cutting::boundary::{Boundary, Ring};
use crate::cutting::defects::MAX_LANE_WIDTH;
use crate::cutting::geometry::{Vector, distance_to_segment};

/// The distance between the points at which a lane's width is measured, in metres.
pub(super) const LANE_STEP: f64 = 8.0;
/// The outline must turn inward by this angle, in radians, to make a corner.
const MIN_CORNER_TURN: f64 = 0.6;

/// A concave corner of the outline.
pub(super) struct Corner {
    pub chain: usize,
    pub vertex: usize,
    /// Good directions for a cut: the bisector of the angle, and each of the two edges extended.
    pub directions: [Coord; 3],
    /// Whether it is the dead end of a lane.
    pub ends_lane: bool,
}

/// A point on one bank of a lane, and the point opposite it. Each is a chain and a station.
pub(super) type LanePoints = [(u32, f64); 2];

/// In order of the first point's chain and station.
pub(super) fn lanes(boundary: &Boundary) -> Vec<LanePoints> {
    let mut found = Vec::new();
    for (ring, chain) in boundary.rings.iter().zip(0..) {
        for step in 0..(ring.length() / LANE_STEP) as usize {
            let station = (step as f64 + 0.5) * LANE_STEP;
            let from = ring.point_at(station);
            let outward = -ring.edge(ring.edge_at(station)).delta().unit().left();
            let probe = Line::new(from, from + outward * MAX_LANE_WIDTH);
            let hit = |(other, first, edge): (usize, f64, Line)| {
                // The opposite bank faces this one, so it runs the other way.
                let [before, after] = [edge.start, edge.end].map(|end| outward.cross(end - from));
                let share = before / (before - after);
                let away = outward.dot(edge.start + edge.delta() * share - from);
                let is_hit = before >= 0.0 && after < 0.0 && (0.0..MAX_LANE_WIDTH).contains(&away);
                is_hit.then(|| (other as u32, first + share * edge.delta().length()))
            };
            let opposite = boundary
                .edges_near(probe.bounding_rect(), 0.0)
                .find_map(hit);
            found.extend(opposite.map(|opposite| [(chain, station), opposite]));
        }
    }
    found
}

/// Bends smaller than `tolerance` metres are ignored.
pub(super) fn corners(boundary: &Boundary, lanes: &[LanePoints], tolerance: f64) -> Vec<Corner> {
    let mut found = Vec::new();
    for (chain, ring) in boundary.rings.iter().enumerate() {
        let main = main_vertices(ring, tolerance);
        let at = |number: usize| ring.vertices[main[number % main.len()]].at;
        for (number, &vertex) in main.iter().enumerate() {
            let arriving = (at(number) - at(number + main.len() - 1)).unit();
            let leaving = (at(number + 1) - at(number)).unit();
            let turn = arriving.cross(leaving).atan2(arriving.dot(leaving));
            // A lane is at its dead end if the way around from one bank to the other passes here.
            let station = ring.stations[vertex];
            let passes_here = |[(one, before), (other, after)]: &LanePoints| {
                let [back, on] =
                    [station - before, after - station].map(|way| way.rem_euclid(ring.length()));
                [*one, *other] == [chain as u32; 2] && back + on < 6.0 * LANE_STEP
            };
            let ends_lane = turn.abs() > MIN_CORNER_TURN && lanes.iter().any(passes_here);
            // After simplifying, the two banks of a narrow lane may meet with a turn of either sign.
            if turn < -MIN_CORNER_TURN || ends_lane {
                let directions = [(arriving - leaving).unit(), arriving, -leaving];
                found.push(Corner {
                    chain,
                    vertex,
                    directions,
                    ends_lane,
                });
            }
        }
    }
    found
}

/// The positions of the vertices that remain after Douglas-Peucker simplification.
fn main_vertices(ring: &Ring, tolerance: f64) -> Vec<usize> {
    let count = ring.vertices.len();
    // Rings start at an extreme point, which is a real corner.
    let line: LineString = (0..=count).map(|at| ring.vertices[at % count].at).collect();
    let mut kept = line.simplify_idx(tolerance);
    kept.pop();
    if kept.len() < 2 { Vec::new() } else { kept }
}

/// Whether the land at this vertex is narrower than `width`: an edge that is far away along the
/// outline passes that close on the land's side.
pub(super) fn is_pinched(boundary: &Boundary, chain: usize, vertex: usize, width: f64) -> bool {
    let ring = &boundary.rings[chain];
    let (at, station) = (ring.vertices[vertex].at, ring.stations[vertex]);
    boundary
        .edges_near(Rect::new(at, at), width)
        .any(|(other, first, edge)| {
            let way = (first + (at - edge.start).length() - station).abs();
            (other != chain || way.min(ring.length() - way) > 4.0 * width)
                && edge.delta().cross(at - edge.start) > 0.0
                && distance_to_segment(at, edge.start, edge.end) < width
        })
}
