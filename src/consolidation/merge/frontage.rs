//! Measures how much of a field's road frontage each of its pieces gets.

use geo::{BoundingRect, Line, LineString, Polygon, Vector2DOps};

use super::classed_polygon::rings;
use crate::math::BoxIndex;

/// In metres. A field with less boundary on a road does not count as lying on it. This leaves room
/// for a track and a plot.
pub(super) const MIN_FIELD_FRONTAGE: f64 = 6.0;
/// In metres. It allows for the rounding of a change of coordinate system.
const ON_EDGE: f64 = 0.01;

/// The stretches of one field's outline that lie on a road.
pub(super) struct Frontage {
    pub stretches: Vec<Line>,
    index: BoxIndex,
}

impl Frontage {
    pub fn new(stretches: Vec<Line>) -> Self {
        let index = BoxIndex::new(stretches.iter().map(Line::bounding_rect));
        Self { stretches, index }
    }

    /// The length of the piece's boundary on a road, in metres.
    pub fn length(&self, piece: &Polygon) -> f64 {
        let on_road = |edge: Line| -> f64 {
            let near = self.index.near(edge.bounding_rect(), ON_EDGE).into_iter();
            near.map(|at| common_length(self.stretches[at], edge)).sum()
        };
        rings(piece).flat_map(LineString::lines).map(on_road).sum()
    }
}

/// The length of the part of `stretch` that lies on `edge`.
fn common_length(stretch: Line, edge: Line) -> f64 {
    let Some(along) = edge.delta().try_normalize() else {
        return 0.0;
    };
    let ends = [stretch.start - edge.start, stretch.end - edge.start];
    if ends
        .iter()
        .any(|&end| along.wedge_product(end).abs() > ON_EDGE)
    {
        return 0.0;
    }
    let [from, to] = ends.map(|end| along.dot_product(end).clamp(0.0, edge.delta().magnitude()));
    (to - from).abs()
}
