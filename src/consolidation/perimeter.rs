//! The length of a polygon's boundary.

use geo::{Euclidean, Length, Polygon};

/// The length of the outer ring and of all holes, in the unit of the coordinates.
pub(super) fn perimeter(polygon: &Polygon) -> f64 {
    let rings = polygon.interiors().iter().chain([polygon.exterior()]);
    rings.map(|ring| Euclidean.length(ring)).sum()
}
