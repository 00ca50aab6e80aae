//! Groups the fields that lie so near each other that a track or a ditch may pass between them.

use geo::{BoundingRect, CoordsIter};

use crate::math::BoxIndex;
use crate::store::SavedState;
use crate::verify::network::MAX_BUND;
use crate::verify::topology::is_on_earth;

/// Far from the equator, a unit of longitude or of Mercator is up to this many times shorter.
const MAX_SHRINKING: f64 = 6.0;

/// The positions of the fields of each cluster. Every field is in exactly one.
pub(super) fn find(saved: &SavedState) -> Vec<Vec<usize>> {
    let outlines = saved.outcomes.iter().map(|outcome| &outcome.field.outline);
    let bounds = Vec::from_iter(outlines.map(|outline| {
        (outline.bounding_rect()).filter(|_| outline.coords_iter().all(is_on_earth))
    }));
    let index = BoxIndex::new(bounds.iter().copied());
    let margin = MAX_SHRINKING * MAX_BUND / saved.crs.unit_length();
    let (mut clusters, mut is_placed) = (Vec::new(), vec![false; bounds.len()]);
    for first in 0..bounds.len() {
        let (mut cluster, mut waiting) = (Vec::new(), vec![first]);
        while let Some(field) = waiting.pop() {
            if !std::mem::replace(&mut is_placed[field], true) {
                cluster.push(field);
                waiting.extend(
                    bounds[field]
                        .into_iter()
                        .flat_map(|it| index.near(it, margin)),
                );
            }
        }
        cluster.sort_unstable();
        clusters.extend((!cluster.is_empty()).then_some(cluster));
    }
    clusters
}
