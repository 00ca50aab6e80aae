//! Places where a field hangs together by a point. Rounding its coordinates, as every change of
//! system does, would make such an outline cross itself.

use geo::{Closest, ClosestPoint, Contains, Coord, Line, Polygon, Rect, Vector2DOps, coord};

use super::classed_polygon::{BoxIndex, ClassedPolygon};

/// Land narrower than this, in metres, does not hold a field together.
const MIN_NECK_WIDTH: f64 = 0.02;
/// Below this, nobody can tell on which side of the outline a gap lies.
const TOUCHING: f64 = 1e-3;
/// Points closer than this along a ring are of one corner, and not on two sides of a neck.
const MIN_RING_DISTANCE: f64 = 0.5;

struct RingEdge {
    line: Line,
    ring: usize,
    /// The way along the ring to its start.
    offset: f64,
}

/// A small square around each pinch. Taking them away parts the field there.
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
    let index = BoxIndex::of_boxes(edges.iter().map(|e| Rect::new(e.line.start, e.line.end)));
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
        let near = index.near_line(Line::new(own.line.start, own.line.start), MIN_NECK_WIDTH);
        near.into_iter().any(|other| faces(own, &edges[other]))
    });
    let reach: Coord = coord! { x: 1.5 * MIN_NECK_WIDTH, y: 1.5 * MIN_NECK_WIDTH };
    let square =
        |edge: &RingEdge| Rect::new(edge.line.start - reach, edge.line.start + reach).to_polygon();
    touching.map(square).collect()
}
