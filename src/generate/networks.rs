//! Makes up the roads and canals of a commune, in the gaps between its fields.

use geo::{Area, BooleanOps, BoundingRect, Intersects, MapCoords, MultiPolygon, Polygon};

use super::landscape::{Landscape, to_centimetres};

/// In m². A smaller piece is only left over from a neighbour's corner.
const MIN_PIECE: f64 = 20.0;

/// The roads and the canals. They follow the fields' edges, and overlap nothing.
pub(super) fn roads_and_canals(landscape: &Landscape) -> [Vec<Polygon>; 2] {
    let boxed = |outline: Polygon| (outline.bounding_rect(), outline);
    let fields = landscape.fields.iter();
    let mut taken = Vec::from_iter(fields.map(|field| boxed(field.outline.clone())));
    [&landscape.road_gaps, &landscape.canal_gaps].map(|gaps| {
        let mut pieces = Vec::new();
        for gap in gaps {
            let (own, mut free) = (gap.bounding_rect(), MultiPolygon::from(gap.clone()));
            for (bounds, other) in &taken {
                if own.zip(*bounds).is_some_and(|(a, b)| a.intersects(&b)) {
                    free = free.difference(other);
                }
            }
            // Rounding can make a sliver cross itself. An overlay then cuts the sliver off.
            let free = (free.map_coords(to_centimetres)).union(&MultiPolygon::empty());
            let large = free.iter().filter(|it| it.unsigned_area() >= MIN_PIECE);
            pieces.extend(large.map(|piece| piece.map_coords(to_centimetres)));
            taken.push(boxed(gap.clone()));
        }
        pieces
    })
}
