//! Finds the lanes and ditches that run into a field and end there, and the cuts that extend them.

use geo::{Coord, Line, LineString, Polygon, Vector2DOps};

use super::chords::chords_on_line;
use super::classed_polygon::rings;

/// In metres. A wider gap is not a lane.
const MAX_LANE_WIDTH: f64 = 8.0;
/// In metres. The lane's two sides are compared this far from its end.
const LOOK_BACK: f64 = 25.0;
/// In degrees from the lane's direction: the directions in which a cut may leave its end.
const TURNS: [f64; 9] = [0.0, -20.0, 20.0, -45.0, 45.0, -70.0, 70.0, -85.0, 85.0];

/// The place where a lane ends inside a field.
pub(super) struct DeadEnd {
    point: Coord,
    /// A unit vector that points from the lane into the land.
    direction: Coord,
}

impl DeadEnd {
    /// Chords from this end to the next boundary, in several directions.
    pub fn extensions(&self, field: &Polygon) -> impl Iterator<Item = Line> {
        TURNS.into_iter().filter_map(move |degrees| {
            let (sin, cos) = degrees.to_radians().sin_cos();
            let direction = self.direction * cos + self.direction.left() * sin;
            let mut chords = chords_on_line(field, self.point, direction).into_iter();
            chords.find(|chord| (chord.start - self.point).magnitude() < 0.01)
        })
    }
}

/// The places where the boundary turns back on itself around a narrow gap.
pub(super) fn dead_ends(field: &Polygon) -> Vec<DeadEnd> {
    let mut found = Vec::new();
    for ring in rings(field).map(MeasuredRing::new) {
        if ring.length() < 4.0 * LOOK_BACK {
            continue;
        }
        // A lane ends in a corner, or in the middle of a short edge.
        let places = ring
            .distances
            .windows(2)
            .flat_map(|pair| [pair[0], (pair[0] + pair[1]) / 2.0]);
        for place in places {
            let [before, point, after] =
                [-LOOK_BACK, 0.0, LOOK_BACK].map(|step| ring.point_at(place + step));
            let (width, ahead) = ((after - before).magnitude(), point - (before + after) / 2.0);
            let turns_right = (point - before).wedge_product(after - point) < 0.0;
            if turns_right && width <= MAX_LANE_WIDTH && ahead.magnitude() > LOOK_BACK / 2.0 {
                let direction = ahead / ahead.magnitude();
                found.push((width, DeadEnd { point, direction }));
            }
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut ends: Vec<DeadEnd> = Vec::new();
    for (_, end) in found {
        let is_same = |other: &DeadEnd| {
            (other.point - end.point).magnitude() < 2.0 * MAX_LANE_WIDTH
                && other.direction.dot_product(end.direction) > 0.0
        };
        if !ends.iter().any(is_same) {
            ends.push(end);
        }
    }
    ends
}

struct MeasuredRing<'a> {
    ring: &'a LineString,
    /// For each point, its distance along the ring from the first.
    distances: Vec<f64>,
}

impl<'a> MeasuredRing<'a> {
    fn new(ring: &'a LineString) -> Self {
        let mut distances = vec![0.0];
        for (at, edge) in ring.lines().enumerate() {
            distances.push(distances[at] + edge.delta().magnitude());
        }
        Self { ring, distances }
    }

    fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    fn point_at(&self, distance: f64) -> Coord {
        let distance = distance.rem_euclid(self.length());
        let end =
            (self.distances.partition_point(|&at| at <= distance)).min(self.distances.len() - 1);
        let (from, to) = (self.distances[end - 1], self.distances[end]);
        let edge = Line::new(self.ring[end - 1], self.ring[end]);
        edge.start + edge.delta() * ((distance - from) / (to - from))
    }
}
