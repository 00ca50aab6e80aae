//! Vector arithmetic on `geo::Coord`, under short names.

use geo::Coord;

pub(in crate::cutting) trait Vector {
    fn dot(self, other: Coord) -> f64;
    /// Positive where `other` points to the left.
    fn cross(self, other: Coord) -> f64;
    /// `geo` uses `hypot`, which is slower and differs in the last bit. That would move plots.
    fn length(self) -> f64;
    fn unit(self) -> Coord;
    /// Turned a quarter anticlockwise.
    fn left(self) -> Coord;
    /// Rotated anticlockwise.
    fn turned(self, degrees: f64) -> Coord;
}

impl Vector for Coord {
    fn dot(self, other: Coord) -> f64 {
        geo::Vector2DOps::dot_product(self, other)
    }

    fn cross(self, other: Coord) -> f64 {
        geo::Vector2DOps::wedge_product(self, other)
    }

    fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    fn unit(self) -> Coord {
        self / self.length()
    }

    fn left(self) -> Coord {
        geo::Vector2DOps::left(self)
    }

    fn turned(self, degrees: f64) -> Coord {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        self * cosine + self.left() * sine
    }
}

pub(in crate::cutting) fn distance_to_segment(point: Coord, start: Coord, end: Coord) -> f64 {
    let edge = end - start;
    let along = ((point - start).dot(edge) / edge.dot(edge)).clamp(0.0, 1.0);
    (start + edge * along - point).length()
}
