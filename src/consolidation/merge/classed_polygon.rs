//! The polygon that every stage of `merge` works on: a piece of land with its class.
//!
//! Its coordinates are metres from the middle of all the parcels.

use gdal::vector::ToGdal;
use geo::{BoundingRect, Centroid, Coord, LineString, Polygon, Rect};

use crate::math::BoxIndex;

/// A part of a parcel, or a field. Its outer ring runs anticlockwise.
#[derive(Clone)]
pub(super) struct ClassedPolygon {
    pub outline: Polygon,
    /// A position in `Classes::all`. Land of different classes is never merged.
    pub class: usize,
}

impl ClassedPolygon {
    pub fn rings(&self) -> impl Iterator<Item = &LineString> {
        rings(&self.outline)
    }

    /// Its centroid, east and north, in whole millimetres.
    pub fn sort_key(&self) -> [i64; 2] {
        let centre = self.outline.centroid().unwrap_or_default();
        [centre.x(), centre.y()].map(|metres| (metres * 1e3).round() as i64)
    }

    /// A copy with `change` applied to each ring. A hole that keeps under three points is dropped.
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

/// The outer ring, and then the holes.
pub(super) fn rings(outline: &Polygon) -> impl Iterator<Item = &LineString> {
    [outline.exterior()].into_iter().chain(outline.interiors())
}

/// Whether GEOS finds the polygon valid. GEOS decides, because QGIS and PostGIS use it too.
pub(super) fn is_valid(outline: &Polygon) -> bool {
    outline.exterior().0.len() > 3 && outline.to_gdal().is_ok_and(|geometry| geometry.is_valid())
}

/// An index in which each polygon is known by its position in `polygons`.
pub(super) fn box_index(polygons: &[ClassedPolygon]) -> BoxIndex {
    BoxIndex::new(polygons.iter().map(|polygon| bounds(&polygon.outline)))
}

/// The bounding box. An empty polygon gets a box of no size at the origin.
pub(super) fn bounds(outline: &Polygon) -> Rect {
    (outline.bounding_rect()).unwrap_or(Rect::new(Coord::zero(), Coord::zero()))
}
