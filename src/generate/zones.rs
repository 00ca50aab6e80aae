//! Makes up zones of land value. They are the cells of an uneven grid that takes no notice of the
//! fields, so most fields lie in several zones.

use geo::{Coord, Polygon, Vector2DOps};

use super::landscape::{Landscape, to_centimetres};
use crate::optimisation::StableRng;

/// A zone's `k` is drawn from this list, so the common values are in it more than once.
const K: [f64; 8] = [0.9, 1.0, 1.0, 1.0, 1.1, 1.2, 1.3, 1.5];
/// How far the zones reach beyond the fields, in metres.
const MARGIN: f64 = 10.0;

/// At least `count` zones that cover all the fields exactly once, each with its `k`.
pub(super) fn draw(
    landscape: &Landscape,
    count: usize,
    rng: &mut StableRng,
) -> Vec<(Polygon, f64)> {
    let rows = count.isqrt().max(1);
    let columns = count.div_ceil(rows);
    let reach = |axis: Coord| {
        let corners = (landscape.fields.iter()).flat_map(|field| &field.outline.exterior().0);
        let along = corners.map(|corner| corner.dot_product(axis));
        let low = along.clone().fold(f64::MAX, f64::min);
        (low - MARGIN, along.fold(f64::MIN, f64::max) + MARGIN)
    };
    let (east, north) = (landscape.east, landscape.east.left());
    let (width, height) = (reach(east), reach(north));
    // A node on the grid's edge moves only along that edge.
    let mut ordinate = |(low, high): (f64, f64), step: usize, steps: usize| {
        let is_inner = 0 < step && step < steps;
        let shift = if is_inner {
            rng.between(-0.24, 0.24)
        } else {
            0.0
        };
        low + (high - low) * (step as f64 + shift) / steps as f64
    };
    let mut nodes = Vec::new();
    for row in 0..=rows {
        for column in 0..=columns {
            let (x, y) = (
                ordinate(width, column, columns),
                ordinate(height, row, rows),
            );
            nodes.push(to_centimetres(east * x + north * y));
        }
    }
    let zone = |cell: usize| {
        let first = cell + cell / columns;
        let ring = [0, 1, columns + 2, columns + 1].map(|offset| nodes[first + offset]);
        (
            Polygon::new(ring.into_iter().collect(), Vec::new()),
            rng.pick(&K),
        )
    };
    (0..rows * columns).map(zone).collect()
}
