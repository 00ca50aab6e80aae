//! An R-tree of bounding boxes, to find the shapes that lie near a place.

use geo::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

pub(crate) struct BoxIndex(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl BoxIndex {
    /// Each box is known by its position in `boxes`. `None` is a shape that has no box, which is
    /// never found.
    pub fn new(boxes: impl IntoIterator<Item = impl Into<Option<Rect>>>) -> Self {
        let entries = boxes
            .into_iter()
            .enumerate()
            .filter_map(|(position, bounds)| {
                Some(GeomWithData::new(
                    envelope(bounds.into()?, 0.0).into(),
                    position,
                ))
            });
        Self(RTree::bulk_load(entries.collect()))
    }

    /// The positions of the boxes within `distance` of `bounds`, in ascending order.
    pub fn near(&self, bounds: Rect, distance: f64) -> Vec<usize> {
        let mut positions = Vec::from_iter(self.near_unsorted(bounds, distance));
        positions.sort_unstable();
        positions
    }

    /// As [`Self::near`], but one at a time and in no fixed order.
    pub fn near_unsorted(&self, bounds: Rect, distance: f64) -> impl Iterator<Item = usize> {
        let found = (self.0).locate_in_envelope_intersecting(envelope(bounds, distance));
        found.map(|entry| entry.data)
    }
}

fn envelope(bounds: Rect, margin: f64) -> AABB<[f64; 2]> {
    let (min, max) = (bounds.min(), bounds.max());
    AABB::from_corners(
        [min.x - margin, min.y - margin],
        [max.x + margin, max.y + margin],
    )
}
