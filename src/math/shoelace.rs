//! The area of a ring, by the shoelace formula.

use geo::{Coord, Vector2DOps};

/// Positive for an anticlockwise ring. The ring may repeat its first point at the end, or not.
pub(crate) fn signed_area(mut ring: impl Iterator<Item = Coord>) -> f64 {
    // Measuring from the first point keeps the digits that large coordinates would lose.
    let Some(origin) = ring.next() else {
        return 0.0;
    };
    let (twice, _) = ring.fold((0.0, Coord::zero()), |(twice, previous), point| {
        (
            twice + previous.wedge_product(point - origin),
            point - origin,
        )
    });
    twice / 2.0
}
