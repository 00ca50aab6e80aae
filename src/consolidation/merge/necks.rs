//! Divides a field where it hangs together by a neck, such as between two houses.
//!
//! Unless a plot's boundary happens to lie in the neck, one plot has land on both sides of it.
//! To its farmer, that is two plots.

use geo::{
    Area, BoundingRect, Buffer, Closest, ClosestPoint, Distance, Euclidean, Line, LineString,
    Polygon, Rect, Vector2DOps,
};

use super::chords::divide;
use super::classed_polygon::{is_valid, rings};
use super::frontage::{Frontage, MIN_FIELD_FRONTAGE};
use crate::math::BoxIndex;
use crate::model::{MIN_NECK, is_large_part};

/// In metres. Two cuts keep this distance, so that they share no end.
const MIN_CUT_DISTANCE: f64 = 0.1;

/// Divides the field at its necks. Each field may cost a plot, so only a part that is large for a
/// plot of `plot_area` m² is cut off. Land is never cut off from its only road.
pub(super) fn divide_at_necks(
    field: &Polygon,
    frontage: &Frontage,
    plot_area: f64,
) -> Vec<Polygon> {
    let plot_area = plot_area.min(field.unsigned_area());
    let is_large = |part: &Polygon| is_large_part(part.unsigned_area(), plot_area);
    let is_on_road = |piece: &Polygon| frontage.length(piece) >= MIN_FIELD_FRONTAGE;
    let has_road = is_on_road(field);
    let pieces = divide(field, &narrow_chords(field), |piece| {
        is_large(piece)
            && (is_on_road(piece) || !has_road)
            && piece.buffer(-MIN_NECK / 2.0).iter().any(is_large)
    });
    if pieces.len() > 1 && pieces.iter().all(is_valid) {
        pieces
    } else {
        vec![field.clone()]
    }
}

/// The chords shorter than [`MIN_NECK`] from an inner corner to the nearest edge across the land.
fn narrow_chords(field: &Polygon) -> Vec<Line> {
    let edges = Vec::from_iter(rings(field).flat_map(LineString::lines));
    let index = BoxIndex::new(edges.iter().map(Line::bounding_rect));
    let length = |chord: &Line| chord.delta().magnitude();
    // The land lies on the left of each edge.
    let is_left =
        |edge: Line, point| edge.delta().wedge_product(point - edge.start) > 1e-3 * length(&edge);
    let shortest_from = |(before, after): (Line, Line)| {
        let corner = after.start;
        let near = index.near(Rect::new(corner, corner), MIN_NECK).into_iter();
        let facing = near
            .map(|at| edges[at])
            .filter(|&edge| is_left(edge, corner));
        let chords = facing.filter_map(|edge| match edge.closest_point(&corner.into()) {
            Closest::SinglePoint(point) => Some(Line::new(corner, point.0)),
            _ => None,
        });
        let inside = chords.filter(|chord| is_left(before, chord.end) || is_left(after, chord.end));
        inside.min_by(|a, b| length(a).total_cmp(&length(b)))
    };
    let corners =
        rings(field).flat_map(|ring| ring.lines().zip(ring.lines().skip(1).chain(ring.lines())));
    let inner = corners.filter(|(before, after)| before.delta().wedge_product(after.delta()) < 0.0);
    let mut chords = Vec::from_iter(inner.filter_map(shortest_from));
    chords.sort_by(|a, b| length(a).total_cmp(&length(b)));
    let mut apart: Vec<Line> = Vec::new();
    for chord in chords.into_iter().filter(|chord| length(chord) < MIN_NECK) {
        if apart
            .iter()
            .all(|other| Euclidean.distance(&chord, other) > MIN_CUT_DISTANCE)
        {
            apart.push(chord);
        }
    }
    apart
}
