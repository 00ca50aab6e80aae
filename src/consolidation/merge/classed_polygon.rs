//! Pieces of land in a frame, and finding those near one another.

use gdal::vector::ToGdal;
use geo::{BoundingRect, Centroid, Coord, Line, LineString, Polygon, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// A part of a parcel, or a field. Its outer ring runs anticlockwise.
#[derive(Clone)]
pub(super) struct ClassedPolygon {
    pub outline: Polygon,
    /// Land of different classes is never merged.
    pub class: usize,
}

impl ClassedPolygon {
    pub fn rings(&self) -> impl Iterator<Item = &LineString> {
        [self.outline.exterior()]
            .into_iter()
            .chain(self.outline.interiors())
    }

    /// Its centre, east and north in millimetres: a key to sort by.
    pub fn sort_key(&self) -> [i64; 2] {
        let centre = self.outline.centroid().unwrap_or_default();
        [centre.x(), centre.y()].map(|metres| (metres * 1e3).round() as i64)
    }

    /// With `change` applied to each ring. Holes that it closes up are dropped.
    pub fn with_rings(&self, mut change: impl FnMut(&LineString) -> Vec<Coord>) -> Self {
        let outer = change(self.outline.exterior()).into();
        let holes = self
            .outline
            .interiors()
            .iter()
            .map(change)
            .filter(|ring| ring.len() > 2);
        let outline = Polygon::new(outer, holes.map(LineString::from).collect());
        Self {
            outline,
            class: self.class,
        }
    }
}

/// As GEOS judges it, since that is what other programs will do.
pub(super) fn is_valid(outline: &Polygon) -> bool {
    outline.exterior().0.len() > 3 && outline.to_gdal().is_ok_and(|geometry| geometry.is_valid())
}

/// An index of bounding boxes.
pub(super) struct BoxIndex(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl BoxIndex {
    pub fn new(polygons: &[ClassedPolygon]) -> Self {
        Self::of_boxes(polygons.iter().map(|polygon| bounds(&polygon.outline)))
    }

    pub fn of_boxes(boxes: impl Iterator<Item = Rect>) -> Self {
        let entry = |(position, bounds)| GeomWithData::new(envelope(bounds, 0.0).into(), position);
        Self(RTree::bulk_load(boxes.enumerate().map(entry).collect()))
    }

    /// The rising positions of those whose boxes come within `distance` of this outline's.
    pub fn within(&self, outline: &Polygon, distance: f64) -> Vec<usize> {
        self.near_box(bounds(outline), distance)
    }

    pub fn near_line(&self, line: Line, distance: f64) -> Vec<usize> {
        self.near_box(line.bounding_rect(), distance)
    }

    fn near_box(&self, bounds: Rect, distance: f64) -> Vec<usize> {
        let found = self
            .0
            .locate_in_envelope_intersecting(envelope(bounds, distance));
        let mut positions: Vec<usize> = found.map(|entry| entry.data).collect();
        positions.sort_unstable();
        positions
    }
}

fn bounds(outline: &Polygon) -> Rect {
    outline
        .bounding_rect()
        .unwrap_or(Rect::new(Coord::zero(), Coord::zero()))
}

fn envelope(bounds: Rect, margin: f64) -> AABB<[f64; 2]> {
    let (min, max) = (bounds.min(), bounds.max());
    AABB::from_corners(
        [min.x - margin, min.y - margin],
        [max.x + margin, max.y + margin],
    )
}
