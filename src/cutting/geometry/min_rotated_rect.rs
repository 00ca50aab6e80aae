//! The minimum rotated rectangle of a region, by rotating calipers.
//!
//! One side of the smallest enclosing rectangle always lies on an edge of the convex hull, so each
//! edge is tried in turn. A plot's aspect and width are measured with this rectangle.

use geo::Coord;

use super::region::points;
use super::{Region, Vector};
use crate::math::signed_area;

/// Rectangles whose areas differ by less than this share count as equally small. An acute triangle,
/// for example, has three.
const TIE: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct MinRotatedRect {
    /// A unit vector along one of the sides.
    pub axis: Coord,
    pub long_side: f64,
    pub area: f64,
    /// The area of the convex hull.
    pub hull_area: f64,
}

impl MinRotatedRect {
    /// Of several equally small rectangles it returns the longest, so that a plot's aspect never
    /// looks better than it is.
    pub fn of(region: &Region) -> Self {
        Self::of_points(points(region.vertices()).collect())
    }

    pub fn of_points(points: Vec<Coord>) -> Self {
        let hull = convex_hull(points);
        let next = |position: usize| {
            if position + 1 == hull.len() {
                0
            } else {
                position + 1
            }
        };
        let hull_area = signed_area(hull.iter().copied());
        let mut best = Self {
            axis: Coord { x: 1.0, y: 0.0 },
            long_side: 0.0,
            area: f64::INFINITY,
            hull_area,
        };
        let mut calipers = [0; 3];
        for base in 0..hull.len() {
            let axis = (hull[next(base)] - hull[base]).unit();
            let mut reach = [0.0; 3];
            for (side, direction) in [axis, axis.left(), -axis].into_iter().enumerate() {
                let offset = |position: usize| (hull[position] - hull[base]).dot(direction);
                let caliper = &mut calipers[side];
                if base == 0 {
                    *caliper =
                        (0..hull.len()).fold(0, |a, b| if offset(b) > offset(a) { b } else { a });
                }
                while offset(next(*caliper)) > offset(*caliper) {
                    *caliper = next(*caliper);
                }
                reach[side] = offset(*caliper);
            }
            let (length, height) = (reach[0] + reach[2], reach[1]);
            let (area, long_side) = (length * height, length.max(height));
            let tied_and_longer =
                area < best.area * (1.0 + TIE) && long_side > best.long_side * (1.0 + TIE);
            if area < best.area * (1.0 - TIE) || tied_and_longer {
                best = Self {
                    axis,
                    long_side,
                    area,
                    hull_area,
                };
            }
        }
        best
    }
}

pub(in crate::cutting) fn hull_perimeter(region: &Region) -> f64 {
    let hull = convex_hull(points(region.vertices()).collect());
    let ends = hull.iter().zip(hull.iter().cycle().skip(1));
    ends.map(|(&start, &end)| (end - start).length()).sum()
}

/// Andrew's monotone chain. The hull runs anticlockwise. Vertices on a nearly straight stretch are
/// left out, because a caliper could stop at them too early.
fn convex_hull(mut sorted: Vec<Coord>) -> Vec<Coord> {
    sorted.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Coord> = Vec::with_capacity(sorted.len() + 1);
    for _ in 0..2 {
        let floor = hull.len();
        for &point in &sorted {
            while let [.., a, b] = hull[floor..]
                && (b - a).cross(point - b) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    let mut position = 0;
    while position < hull.len() && hull.len() > 3 {
        let [before, here, after] =
            [hull.len() - 1, 0, 1].map(|step| hull[(position + step) % hull.len()]);
        let (arriving, leaving) = (here - before, after - here);
        if arriving.cross(leaving) < 1e-9 && arriving.dot(leaving) >= 0.0 {
            hull.remove(position);
        } else {
            position += 1;
        }
    }
    hull
}
