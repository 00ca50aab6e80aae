//! How the saved state stores a multipolygon, in every format.

use geo::{LineString, MultiPolygon, Polygon};
use serde::{Deserialize, Serialize};

/// A list of parts. Each part is a list of closed rings, with the outer ring first.
#[derive(Serialize, Deserialize)]
pub(super) struct PolygonsRecord(Vec<Vec<Vec<(f64, f64)>>>);

impl PolygonsRecord {
    pub fn new(polygons: &MultiPolygon) -> Self {
        let ring = |ring: &LineString| ring.coords().map(|point| point.x_y()).collect();
        let part = |part: &Polygon| {
            let rings = [part.exterior()].into_iter().chain(part.interiors());
            rings.map(ring).collect()
        };
        Self(polygons.iter().map(part).collect())
    }

    pub fn restore(self) -> MultiPolygon {
        let part = |rings: Vec<Vec<(f64, f64)>>| {
            let mut rings = rings.into_iter().map(LineString::from);
            Some(Polygon::new(rings.next()?, rings.collect()))
        };
        self.0.into_iter().filter_map(part).collect()
    }
}
