//! The short side of a piece's smallest enclosing rectangle, by rotating calipers.

use geo::{ConvexHull, Coord, MultiPolygon};

use super::topology::{cross, distance, dot};

/// Several rectangles may be the smallest, as for any acute triangle, or be so within what moving
/// the vertices by `slack` could change. Then the widest of them counts.
pub(super) fn width(piece: &MultiPolygon, slack: f64) -> f64 {
    let sides = enclosing_rectangles(&piece.convex_hull().exterior().0);
    let least = sides
        .iter()
        .map(|(a, b)| a * b)
        .fold(f64::INFINITY, f64::min);
    sides
        .iter()
        .filter(|(a, b)| a * b <= least * (1.0 + 1e-9) + 4.0 * slack * (a + b))
        .map(|(a, b)| a.min(*b))
        .fold(0.0, f64::max)
}

/// For each edge of a closed anticlockwise hull, the sides of the rectangle that rests on it.
fn enclosing_rectangles(hull: &[Coord]) -> Vec<(f64, f64)> {
    let count = hull.len().saturating_sub(1);
    let corner = |position: usize| hull[position % count];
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
            let short = distance(corners[0], corners[1]).min(distance(corners[1], corners[2]));
            assert!((width(&piece, 0.0) - short).abs() < 1e-6);
        }
    }

    #[test]
    fn a_tie_goes_to_the_wider_rectangle() {
        let triangle = LineString::from(vec![(0., 0.), (4., 0.), (0., 3.)]);
        let piece = MultiPolygon(vec![Polygon::new(triangle, Vec::new())]);
        assert!((width(&piece, 1e-6) - 3.0).abs() < 1e-9);
    }
}
