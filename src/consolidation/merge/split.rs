//! Splits a field that is larger than `--max-field`, by recursive bisection.
//!
//! Each step makes one straight cut, parallel to a side of the smallest rectangle around the field.
//! Of the four cuts that divide the area as needed, the shortest is taken.

use geo::orient::{Direction, Orient};
use geo::{Area, BooleanOps, Coord, MinimumRotatedRect, MultiPolygon, Polygon};

use super::classed_polygon::ClassedPolygon;
use crate::consolidation::perimeter::perimeter;

/// How often the range is halved in the search for the position of a cut.
const BISECTIONS: usize = 30;
/// The shares of the area to try for one side, if no even cut gives exactly two pieces.
const UNEVEN_SHARES: [f64; 5] = [0.5, 0.43, 0.36, 0.28, 0.2];
/// In m². A piece may exceed the limit by this, so that rounding does not make it split again.
const SLACK: f64 = 0.01;

/// Pieces of at most `max_area` m², of about equal area where the shape allows.
pub(super) fn split(field: &ClassedPolygon, max_area: f64) -> Vec<ClassedPolygon> {
    let area = field.outline.unsigned_area();
    let count = ((area - SLACK) / max_area).ceil();
    let Some(frame) = field.outline.minimum_rotated_rect().filter(|_| count > 1.0) else {
        return vec![field.clone()];
    };
    let corners = &frame.exterior().0;
    let from_each_side = |behind: f64| {
        (0..4).map(move |side| {
            let corner = |step: usize| corners[(side + step) % 4];
            cut(&field.outline, [corner(0), corner(1), corner(3)], behind)
        })
    };
    let even = from_each_side((count / 2.0).floor() * area / count);
    let clean = even.filter(|pieces| pieces.len() == 2);
    let best = clean
        .min_by(|a, b| boundary(a).total_cmp(&boundary(b)))
        .or_else(|| {
            // Each even cut also cuts off the tip of an arm of the field. So try uneven cuts, and
            // take the one whose smallest piece is largest.
            let uneven = UNEVEN_SHARES
                .iter()
                .flat_map(|share| from_each_side(share * area));
            uneven.max_by(|a, b| smallest(a).total_cmp(&smallest(b)))
        });
    let pieces = best.into_iter().flatten().map(|piece| ClassedPolygon {
        outline: piece.orient(Direction::Default),
        class: field.class,
    });
    pieces.flat_map(|piece| split(&piece, max_area)).collect()
}

/// The total length of the boundaries.
fn boundary(pieces: &[Polygon]) -> f64 {
    pieces.iter().map(perimeter).sum()
}

/// The area of the smallest piece.
fn smallest(pieces: &[Polygon]) -> f64 {
    pieces
        .iter()
        .map(Area::unsigned_area)
        .fold(f64::MAX, f64::min)
}

/// Cuts the land by a line that leaves `area` behind it, and returns the pieces on both sides.
/// The three points are corners of a rectangle around the land. The line starts on the side from
/// `origin` to `beside`, and moves towards `ahead`.
fn cut(land: &Polygon, [origin, beside, ahead]: [Coord; 3], area: f64) -> Vec<Polygon> {
    let at =
        |across: f64, along: f64| origin + (beside - origin) * across + (ahead - origin) * along;
    let band = |from: f64, to: f64| -> MultiPolygon {
        let corners = vec![at(-0.01, from), at(1.01, from), at(1.01, to), at(-0.01, to)];
        land.intersection(&Polygon::new(corners.into(), Vec::new()))
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if band(-0.01, middle).unsigned_area() < area {
            low = middle;
        } else {
            high = middle;
        }
    }
    let pieces = band(-0.01, high).into_iter().chain(band(high, 1.01));
    pieces
        .filter(|piece| piece.unsigned_area() > SLACK)
        .collect()
}
