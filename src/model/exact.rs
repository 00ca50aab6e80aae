//! Points and edges as hash keys. Two keys are equal only if the coordinates are the same bit for
//! bit.

use geo::{Coord, LinesIter, MultiPolygon};

pub(crate) type Point = [u64; 2];
/// The two ends in ascending order, so that the edge's direction does not matter.
pub(crate) type Edge = [Point; 2];

pub(crate) fn bits(point: Coord) -> Point {
    [point.x, point.y].map(f64::to_bits)
}

pub(crate) fn edge(start: Point, end: Point) -> Edge {
    [start.min(end), start.max(end)]
}

pub(crate) fn edges(outline: &MultiPolygon) -> impl Iterator<Item = Edge> {
    outline
        .lines_iter()
        .map(|line| edge(bits(line.start), bits(line.end)))
}
