//! Chooses the directions in which a block's strips may run: along and across its long edges, and
//! optionally at even steps between them.

use geo::{Coord, LineString, Simplify};

use super::evaluate::BlockProblem;
use crate::cutting::geometry::Vector;
use crate::cutting::score::sort_key;

/// Bends smaller than this share of the block's size are ignored. They are the unevenness of a bund
/// or a hedge.
const SIMPLIFY_TOLERANCE: f64 = 0.03;
/// An edge is long if it has this share of the longest one's length.
const LONG_EDGE: f64 = 0.4;
/// How many of the longest edges give directions.
const MAX_EDGES: usize = 4;
/// The sine of the angle below which two directions count as one: half a degree.
const SAME_DIRECTION: f64 = 0.009;

/// Rotates an axis by quarter turns until it points roughly north-east. The quadrant is turned a
/// little from the grid, so that a field drawn along the grid is not a borderline case.
pub(in crate::cutting) fn first_quadrant(axis: Coord) -> Coord {
    let middle = Coord { x: 1.0, y: 0.0 }.turned(37.3);
    let turns = [axis, axis.left(), -axis, -axis.left()].into_iter();
    turns
        .max_by(|a, b| a.dot(middle).total_cmp(&b.dot(middle)))
        .unwrap_or(axis)
}

/// The positions of the outer ring's vertices that remain after Douglas-Peucker simplification.
pub(super) fn main_vertices(problem: &BlockProblem) -> Vec<usize> {
    let ring = problem.region.outer_ring();
    // Simplification always keeps the first point. So start at the vertex farthest from the ring's
    // own start, which is sure to be a real corner.
    let distance = |position: usize| sort_key((ring[position].at - ring[0].at).length().ln());
    let start = (0..ring.len())
        .max_by_key(|&position| distance(position))
        .unwrap_or(0);
    let line: LineString = (start..=start + ring.len())
        .map(|position| ring[position % ring.len()].at)
        .collect();
    let kept = line.simplify_idx(SIMPLIFY_TOLERANCE * problem.area.sqrt());
    kept[1..]
        .iter()
        .map(|step| (start + step) % ring.len())
        .collect()
}

/// The directions in which strips may follow one another. `spread` is the number of even steps in
/// half a turn. The flag is true for a direction that follows no long edge.
pub(super) fn normals(problem: &BlockProblem, spread: usize) -> Vec<(Coord, bool)> {
    if let Some(bearing) = problem.spec.bearing {
        return vec![(bearing.left(), false), (-bearing.left(), false)];
    }
    let ring = problem.region.outer_ring();
    let vertices = main_vertices(problem);
    let ends = vertices.iter().zip(vertices.iter().cycle().skip(1));
    let mut edges: Vec<Coord> = ends
        .map(|(&start, &end)| ring[end].at - ring[start].at)
        .collect();
    edges.retain(|edge| edge.length() > 0.0);
    edges.sort_by_key(|edge| -sort_key(edge.length().ln()));
    let long = edges
        .iter()
        .take(MAX_EDGES)
        .filter(|edge| edge.length() >= LONG_EDGE * edges[0].length());

    let main_axis = first_quadrant(problem.min_rect.axis);
    let aligned = [main_axis]
        .into_iter()
        .chain(long.map(|edge| first_quadrant(edge.unit())));
    let even = (1..spread / 2).map(|step| main_axis.turned(180.0 * step as f64 / spread as f64));
    let mut normals: Vec<(Coord, bool)> = Vec::new();
    for (axis, skewed) in aligned
        .map(|axis| (axis, false))
        .chain(even.map(|axis| (axis, true)))
    {
        if normals
            .iter()
            .all(|(normal, _)| normal.cross(axis).abs() > SAME_DIRECTION)
        {
            normals.extend([axis.left(), -axis, -axis.left(), axis].map(|normal| (normal, skewed)));
        }
    }
    normals
}
