//! A field's outline in true metres, which its plots and tracks are checked against.

use geo::{Coord, MultiPolygon, Winding};

use super::topology::{rings, signed_area};
use crate::crs::{Plane, map_points};
use crate::messages::Message;

/// Outer rings run anticlockwise and holes clockwise.
pub(super) struct Outline(pub MultiPolygon);

impl Outline {
    /// Converts an outline from the layer's coordinates to metres in `plane`.
    pub fn new(outline: &MultiPolygon, plane: &Plane) -> Result<Self, Message> {
        let mut measured = Self(map_points(outline, |points| plane.to_metres(points))?);
        for part in &mut measured.0 {
            part.exterior_mut(Winding::make_ccw_winding);
            part.interiors_mut(|holes| holes.iter_mut().for_each(Winding::make_cw_winding));
        }
        Ok(measured)
    }

    /// Each closed ring.
    pub fn rings(&self) -> impl Iterator<Item = &[Coord]> {
        rings(&self.0).map(|ring| &ring.0[..])
    }

    pub fn area(&self) -> f64 {
        self.rings()
            .map(|ring| signed_area(ring.iter().copied()))
            .sum()
    }

    /// The place to report for a fault that has no place of its own.
    pub fn first_corner(&self) -> Coord {
        let mut corners = self.rings().flatten();
        corners.next().copied().unwrap_or_default()
    }
}
