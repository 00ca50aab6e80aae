//! Land that two parcels claim. Slivers are shared equally, and anything larger is refused.

use std::path::Path;

use geo::{Area, BooleanOps, MultiPolygon};
use rayon::prelude::*;

use super::classed_polygon::{BoxIndex, ClassedPolygon};
use crate::Failure;
use crate::consolidation::OldLand;
use crate::consolidation::text::refuse;
use crate::messages::Code;
use crate::model::Problem;

/// An overlap beyond this share of the smaller parcel is a dispute or a duplicate.
const MAX_SLIVER_SHARE: f64 = 0.1;
/// Less than this, in m², is the overlay's own rounding.
const NOISE: f64 = 1e-3;

/// Takes from each parcel's area what its neighbours count too, and gives the sum taken.
/// `owners` has each patch's position among the parcels.
pub(super) fn share_overlaps(
    polygons: &[ClassedPolygon],
    owners: &[usize],
    land: &mut OldLand,
    path: &Path,
) -> Result<f64, Failure> {
    let index = BoxIndex::new(polygons);
    let shared_by = |(position, polygon): (usize, &ClassedPolygon)| -> Vec<(usize, MultiPolygon)> {
        let others = index
            .within(&polygon.outline, 0.0)
            .into_iter()
            .filter(|&at| at != position);
        let common = others.map(|at| (at, polygon.outline.intersection(&polygons[at].outline)));
        common
            .filter(|(_, common)| common.unsigned_area() > NOISE)
            .collect()
    };
    let shared: Vec<_> = polygons.par_iter().enumerate().map(shared_by).collect();
    let name = |parcel: usize| format!("{} ({})", parcel + 1, land.parcels[parcel].holder);
    let (mut faults, mut pairs) = (Vec::new(), 0);
    for (&parcel, shared) in owners.iter().zip(&shared) {
        for (other, common) in shared.iter().filter(|(other, _)| owners[*other] > parcel) {
            let (other, area) = (owners[*other], common.unsigned_area());
            pairs += 1;
            if area > MAX_SLIVER_SHARE * land.parcels[parcel].area.min(land.parcels[other].area) {
                faults.push(format!(
                    "features {} and {} overlap by {area:.1} m², too much for a sliver; \
                     mend or remove one of them",
                    name(parcel),
                    name(other)
                ));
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
        let message = format!(
            "{pairs} pairs of parcels overlap slightly, by {total:.2} m² in all; that land is \
             counted once and shared equally between its holders"
        );
        land.problems
            .push(Problem::warning(Code::ParcelsOverlap, message));
    }
    Ok(total)
}

/// Of land that `n` others claim too, a parcel keeps one part in `n + 1`.
fn others_share<'a>(overlaps: impl Iterator<Item = &'a MultiPolygon>) -> f64 {
    // `layers[n]` is what more than `n` others claim.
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
