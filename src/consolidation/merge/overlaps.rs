//! Deals with old parcels that overlap, so that no land is counted twice.
//!
//! A thin overlap (a sliver) comes from imprecise drawing, and its parcels share it equally. A
//! larger overlap is a dispute or a duplicate that people must settle, so the layer is refused.

use std::path::Path;

use geo::{Area, BooleanOps, MultiPolygon};
use rayon::prelude::*;

use super::classed_polygon::{ClassedPolygon, bounds, box_index};
use crate::Failure;
use crate::consolidation::faults::refuse;
use crate::consolidation::old_land::OldLand;
use crate::messages::{Code, decimal, msg};
use crate::model::Problem;

/// An overlap beyond this share of the smaller parcel is a dispute or a duplicate.
const MAX_SLIVER_SHARE: f64 = 0.1;
/// In m². A smaller overlap comes from rounding in the overlay, and is ignored.
const NOISE: f64 = 1e-3;

/// Reduces each parcel's area in `land` by the part of its overlaps that goes to the other parcels.
/// Returns the sum of these reductions. `owners` gives the position of each polygon's parcel.
pub(super) fn share_overlaps(
    polygons: &[ClassedPolygon],
    owners: &[usize],
    land: &mut OldLand,
    path: &Path,
) -> Result<f64, Failure> {
    let index = box_index(polygons);
    let shared_by = |(position, polygon): (usize, &ClassedPolygon)| -> Vec<(usize, MultiPolygon)> {
        let others = index
            .near(bounds(&polygon.outline), 0.0)
            .into_iter()
            .filter(|&at| at != position);
        let common = others.map(|at| (at, polygon.outline.intersection(&polygons[at].outline)));
        common
            .filter(|(_, common)| common.unsigned_area() > NOISE)
            .collect()
    };
    let shared: Vec<_> = polygons.par_iter().enumerate().map(shared_by).collect();
    let name = |parcel: usize| {
        format!(
            "{} ({})",
            land.features[parcel] + 1,
            land.parcels[parcel].holder
        )
    };
    let (mut faults, mut pairs) = (Vec::new(), 0_usize);
    for (&parcel, shared) in owners.iter().zip(&shared) {
        for (other, common) in shared.iter().filter(|(other, _)| owners[*other] > parcel) {
            let (other, area) = (owners[*other], common.unsigned_area());
            pairs += 1;
            if area > MAX_SLIVER_SHARE * land.parcels[parcel].area.min(land.parcels[other].area) {
                let (first, second, area) = (name(parcel), name(other), decimal(area, 1));
                faults.push(msg!(merge_large_overlap, first, second, area));
            }
        }
    }
    refuse(path, &faults)?;
    let mut total = 0.0;
    for (&parcel, shared) in owners.iter().zip(&shared) {
        let excess = others_share(shared.iter().map(|(_, common)| common));
        land.parcels[parcel].area -= excess;
        total += excess;
    }
    if pairs > 0 {
        let message = msg!(merge_slivers_shared, pairs, area = decimal(total, 2));
        land.problems
            .push(Problem::warning(Code::ParcelsOverlap, message));
    }
    Ok(total)
}

/// The area that a parcel loses through its overlaps. Where `n` other parcels overlap it, it keeps
/// `1 / (n + 1)` of the land. So the `n`th of them costs it `1 / (n (n + 1))`.
fn others_share<'a>(overlaps: impl Iterator<Item = &'a MultiPolygon>) -> f64 {
    // `layers[n]` is the land that more than `n` other parcels cover too.
    let mut layers: Vec<MultiPolygon> = Vec::new();
    for overlap in overlaps {
        let mut rising = overlap.clone();
        for layer in &mut layers {
            (*layer, rising) = (layer.union(&rising), layer.intersection(&rising));
        }
        if !rising.0.is_empty() {
            layers.push(rising);
        }
    }
    let lost = |(layer, n): (&MultiPolygon, u32)| layer.unsigned_area() / f64::from(n * (n + 1));
    layers
        .iter()
        .zip(1..)
        .map(lost)
        .fold(0.0, |sum, area| sum + area)
}
