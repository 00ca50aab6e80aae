//! Makes up graves, each in the middle of an old parcel of its family.

use geo::{Centroid, Contains, Coord, MapCoords, Polygon, Rect};
use rustc_hash::FxHashSet;

use super::landscape::to_centimetres;
use super::parcels::GeneratedParcel;
use crate::optimisation::StableRng;

/// Half of a grave's extent, in metres.
const HALF_SIZE: Coord = Coord { x: 1.0, y: 1.0 };

/// Up to `count` graves, each with its household. No household has two.
pub(super) fn draw<'a>(
    parcels: &[GeneratedParcel<'a>],
    count: usize,
    rng: &mut StableRng,
) -> Vec<(Polygon, &'a str)> {
    let mut parcels = Vec::from_iter(parcels);
    rng.shuffle(&mut parcels);
    let mut holders = FxHashSet::default();
    let graves = parcels.into_iter().filter_map(|parcel| {
        let centre = parcel.outline.centroid()?.0;
        let grave = Rect::new(centre - HALF_SIZE, centre + HALF_SIZE).to_polygon();
        (parcel.outline.contains(&grave) && holders.insert(parcel.holder))
            .then(|| (grave.map_coords(to_centimetres), parcel.holder))
    });
    graves.take(count).collect()
}
