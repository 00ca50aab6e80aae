//! Finds the places where a field's outline touches itself, or almost does.
//!
//! There the field has a neck of almost no width. Every change of coordinate system rounds the
//! coordinates, and that could make the outline cross itself at the neck.

use geo::{Closest, ClosestPoint, Contains, Coord, Line, Polygon, Rect, Vector2DOps, coord};

use super::classed_polygon::ClassedPolygon;
use crate::math::BoxIndex;

/// In metres. Land narrower than this does not hold two parts of a field together.
const MIN_NECK_WIDTH: f64 = 0.02;
/// In metres. Edges closer than this count as touching, whether land or a gap is between them.
const TOUCHING: f64 = 1e-3;
/// In metres. Two points closer than this along their ring belong to one sharp corner, and are not
/// the two sides of a neck.
const MIN_RING_DISTANCE: f64 = 0.5;

struct RingEdge {
    line: Line,
    ring: usize,
    /// The distance along the ring from the ring's start to this edge's start.
    offset: f64,
}

/// A small square around each such place. Removing the squares from the field splits it there.
pub(super) fn self_touch_squares(field: &ClassedPolygon) -> Vec<Polygon> {
    let (mut edges, mut lengths) = (Vec::new(), Vec::new());
    for (ring, outline) in field.rings().enumerate() {
        let mut offset = 0.0;
        for line in outline.lines() {
            edges.push(RingEdge { line, ring, offset });
            offset += line.delta().magnitude();
        }
        lengths.push(offset);
    }
    let index = BoxIndex::new(edges.iter().map(|e| Rect::new(e.line.start, e.line.end)));
    // Whether the start of `own` and the edge `other` are the two sides of a neck.
    let faces = |own: &RingEdge, other: &RingEdge| {
        let vertex = own.line.start;
        let across = match other.line.closest_point(&vertex.into()) {
            Closest::Intersection(point) | Closest::SinglePoint(point) => point.0,
            Closest::Indeterminate => return false,
        };
        let offset = (other.offset + (across - other.line.start).magnitude() - own.offset).abs();
        let width = (across - vertex).magnitude();
        width < MIN_NECK_WIDTH
            && (own.ring != other.ring
                || offset.min(lengths[own.ring] - offset) > MIN_RING_DISTANCE)
            && (width < TOUCHING || field.outline.contains(&((vertex + across) / 2.0)))
    };
    let touching = edges.iter().filter(|own| {
        let near = index.near(Rect::new(own.line.start, own.line.start), MIN_NECK_WIDTH);
        near.into_iter().any(|other| faces(own, &edges[other]))
    });
    let reach: Coord = coord! { x: 1.5 * MIN_NECK_WIDTH, y: 1.5 * MIN_NECK_WIDTH };
    let square =
        |edge: &RingEdge| Rect::new(edge.line.start - reach, edge.line.start + reach).to_polygon();
    touching.map(square).collect()
}
