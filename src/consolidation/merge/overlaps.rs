//! Deals with old parcels that overlap, so that no land is counted twice.
//!
//! A thin overlap (a sliver) comes from imprecise drawing, and its parcels share it equally. A
//! larger overlap is a dispute or a duplicate that people must settle, so the layer is refused.

use std::path::Path;

use geo::{Area, BooleanOps, BoundingRect, MultiPolygon};
use rayon::prelude::*;

use crate::Failure;
use crate::consolidation::faults::refuse;
use crate::consolidation::old_land::OldLand;
use crate::consolidation::perimeter::perimeter;
use crate::math::BoxIndex;
use crate::messages::{Code, decimal, msg};
use crate::model::Problem;

/// An overlap beyond this share of the smaller parcel is a dispute or a duplicate.
const MAX_SLIVER_SHARE: f64 = 0.1;
/// In m². A smaller overlap is a sliver, however small its parcels are.
const SURE_SLIVER_AREA: f64 = 1.0;
/// In metres. So is an overlap that is narrower than this on average.
const SURE_SLIVER_WIDTH: f64 = 0.1;
/// In m². A smaller overlap comes from rounding in the overlay, and is ignored.
const NOISE: f64 = 1e-3;

/// A part of a parcel that other parcels cover too.
pub(super) struct SharedLand {
    pub outline: MultiPolygon,
    /// The share of it that the parcel loses.
    pub lost_share: f64,
}

impl SharedLand {
    pub fn lost_area(&self) -> f64 {
        self.outline.unsigned_area() * self.lost_share
    }
}

/// For each of the parcels in `land`, the land that it shares. `outlines` has their outlines in
/// metres, and `excluded` those of the excluded features, after each one's position in the layer.
pub(super) fn share_overlaps(
    outlines: &[MultiPolygon],
    excluded: &[(usize, MultiPolygon)],
    land: &mut OldLand,
    path: &Path,
) -> Result<Vec<Vec<SharedLand>>, Failure> {
    let all = Vec::from_iter(
        outlines
            .iter()
            .chain(excluded.iter().map(|(_, outline)| outline)),
    );
    let index = BoxIndex::new(all.iter().map(|outline| outline.bounding_rect()));
    let shared_by = |(position, outline): (usize, &MultiPolygon)| -> Vec<(usize, MultiPolygon)> {
        let near = outline
            .bounding_rect()
            .into_iter()
            .flat_map(|bounds| index.near(bounds, 0.0));
        let others = near.filter(|&at| at != position);
        let common = others.map(|at| (at, outline.intersection(all[at])));
        common
            .filter(|(_, common)| common.unsigned_area() > NOISE)
            .collect()
    };
    let overlaps: Vec<_> = outlines.par_iter().enumerate().map(shared_by).collect();
    let name = |parcel: usize| {
        format!(
            "{} ({})",
            land.features[parcel] + 1,
            land.parcels[parcel].holder
        )
    };
    let (mut faults, mut pairs) = (Vec::new(), 0_usize);
    for (parcel, overlaps) in overlaps.iter().enumerate() {
        for (other, common) in overlaps.iter().filter(|(other, _)| *other > parcel) {
            pairs += usize::from(*other < outlines.len());
            if !is_sliver(
                common,
                all[parcel].unsigned_area().min(all[*other].unsigned_area()),
            ) {
                let (first, area) = (name(parcel), decimal(common.unsigned_area(), 1));
                faults.push(match other.checked_sub(outlines.len()) {
                    None => msg!(merge_large_overlap, first, second = name(*other), area),
                    Some(at) => msg!(
                        merge_overlap_with_excluded,
                        first,
                        second = excluded[at].0 + 1,
                        area
                    ),
                });
            }
        }
    }
    refuse(path, &faults)?;
    // A sliver under excluded land lies in no field, but still counts in the holding.
    let shared = Vec::from_iter(overlaps.iter().map(|overlaps| {
        let with_parcels = overlaps.iter().filter(|(other, _)| *other < outlines.len());
        shared_land(with_parcels.map(|(_, common)| common))
    }));
    if pairs > 0 {
        let message = msg!(
            merge_slivers_shared,
            pairs,
            area = decimal(total_lost_area(&shared), 2)
        );
        land.problems
            .push(Problem::warning(Code::ParcelsOverlap, message));
    }
    Ok(shared)
}

/// In m². It does not depend on the order of the parcels.
pub(super) fn total_lost_area(shared: &[Vec<SharedLand>]) -> f64 {
    let mut areas = Vec::from_iter(shared.iter().flatten().map(SharedLand::lost_area));
    areas.sort_by(f64::total_cmp);
    areas.iter().fold(0.0, |sum, area| sum + area)
}

fn is_sliver(overlap: &MultiPolygon, smaller_parcel_area: f64) -> bool {
    let (area, length) = (
        overlap.unsigned_area(),
        overlap.iter().map(perimeter).sum::<f64>() / 2.0,
    );
    area <= (MAX_SLIVER_SHARE * smaller_parcel_area)
        .max(SURE_SLIVER_AREA)
        .max(SURE_SLIVER_WIDTH * length)
}

/// What a parcel loses through its overlaps. Where `n` other parcels overlap it, it keeps
/// `1 / (n + 1)` of the land. So the `n`th of them costs it `1 / (n (n + 1))`.
fn shared_land<'a>(overlaps: impl Iterator<Item = &'a MultiPolygon>) -> Vec<SharedLand> {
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
    let shared = |(outline, n): (MultiPolygon, u32)| SharedLand {
        outline,
        lost_share: 1.0 / f64::from(n * (n + 1)),
    };
    layers.into_iter().zip(1..).map(shared).collect()
}
