//! The length that a plot's width is measured by: the long side of its minimum rotated rectangle.
//!
//! The width is the plot's area over this length, so a wedge counts at its mean width. The method
//! is rotating calipers: the smallest rectangle around a shape has one side along an edge of the
//! convex hull, so one walk around the hull finds every candidate.

use geo::{ConvexHull, Coord, MultiPolygon};

use super::topology::{cross, distance, dot};

/// Rectangles whose areas differ by less than this share may count as tied in the cutter.
const TIE: f64 = 1e-5;
/// How much rounding can change a rectangle's long side, as a multiple of how far it moves a
/// vertex. It is large because a rectangle on a short edge turns when the edge's ends move.
const LENGTH_ERROR_FACTOR: f64 = 1e3;

/// The long side of the smallest rectangle around the piece. If several rectangles are equally
/// small, as the three of an acute triangle are, the longest one counts.
///
/// Each vertex may have been moved by `slack`, which can make or break a tie. So if `stated`, the
/// length that the cutter measured, belongs to one of the tied rectangles, that rectangle counts.
pub(super) fn long_side(piece: &MultiPolygon, slack: f64, stated: Option<f64>) -> f64 {
    let rectangles = enclosing_rectangles(&piece.convex_hull().exterior().0);
    let areas = rectangles.iter().map(|(a, b)| a * b);
    let min_area = areas.fold(f64::INFINITY, f64::min);
    let tied_lengths = rectangles
        .iter()
        .filter(|(a, b)| a * b <= min_area * (1.0 + TIE) + 8.0 * slack * (a + b))
        .map(|(a, b)| a.max(*b));
    let longest = tied_lengths.clone().fold(0.0, f64::max);
    let is_tied = |stated: &f64| {
        (tied_lengths.clone()).any(|length| (length - stated).abs() <= LENGTH_ERROR_FACTOR * slack)
    };
    stated
        .filter(is_tied)
        .map_or(longest, |stated| stated.min(longest))
}

/// For each edge of a closed anticlockwise hull, the length and height of the enclosing rectangle
/// that has one side along that edge.
fn enclosing_rectangles(hull: &[Coord]) -> Vec<(f64, f64)> {
    let count = hull.len().saturating_sub(1);
    let corner = |position: usize| hull[position % count];
    // The three calipers: the corners that lie farthest along the edge, above it and behind it.
    let (mut ahead, mut above, mut behind) = (0, 0, 0);
    let rectangle = |edge: usize| {
        let origin = corner(edge);
        let along = (corner(edge + 1) - origin) / distance(origin, corner(edge + 1));
        let farthest = |mut position: usize, direction: Coord| {
            let gains = |at| dot(corner(at + 1) - corner(at), direction) >= 0.0;
            while position < edge + count && gains(position) {
                position += 1;
            }
            position
        };
        ahead = farthest(ahead.max(edge), along);
        above = farthest(above.max(ahead), (-along.y, along.x).into());
        behind = farthest(behind.max(above), -along);
        let length = dot(corner(ahead) - corner(behind), along);
        (length, cross(along, corner(above) - origin))
    };
    (0..count).map(rectangle).collect()
}

#[cfg(test)]
mod tests {
    use geo::{LineString, MinimumRotatedRect, Polygon};
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn agrees_with_geo_where_one_rectangle_is_the_smallest() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(2);
        for _ in 0..300 {
            let mut point = |_| {
                (
                    random.random_range(0.0..90.0),
                    random.random_range(0.0..40.0),
                )
            };
            let cloud: LineString = (0..25).map(&mut point).collect();
            let piece = MultiPolygon(vec![Polygon::new(cloud, Vec::new())]);
            let corners = piece.minimum_rotated_rect().unwrap().exterior().0.clone();
            let long = distance(corners[0], corners[1]).max(distance(corners[1], corners[2]));
            assert!((long_side(&piece, 0.0, None) - long).abs() < 1e-6);
        }
    }

    #[test]
    fn a_tie_goes_to_the_longest_rectangle_unless_the_cutter_measured_another() {
        let triangle = LineString::from(vec![(0., 0.), (4., 0.), (0., 3.)]);
        let piece = MultiPolygon(vec![Polygon::new(triangle, Vec::new())]);
        // The rectangles are 4 by 3 and 5 by 2.4. No rectangle is 2, 4.5 or 9 long.
        for (stated, expected) in [
            (None, 5.),
            (Some(4.), 4.),
            (Some(2.), 5.),
            (Some(4.5), 5.),
            (Some(9.), 5.),
        ] {
            assert!(
                (long_side(&piece, 1e-6, stated) - expected).abs() < 1e-9,
                "{stated:?}"
            );
        }
    }
}
