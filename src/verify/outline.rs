//! A field's outline in true metres, which its plots and tracks are checked against.

use geo::{Coord, MapCoordsInPlace, MultiPolygon, Winding};

use super::topology::signed_area;
use crate::crs::Plane;
use crate::messages::Message;

/// Outer rings run anticlockwise and holes clockwise.
pub(super) struct Outline(pub MultiPolygon);

impl Outline {
    /// Converts an outline from the layer's coordinates to metres in `plane`.
    pub fn new(outline: &MultiPolygon, plane: &Plane) -> Result<Self, Message> {
        let mut measured = Self(outline.clone());
        let mut points: Vec<_> = measured
            .rings()
            .flat_map(|(ring, _)| ring)
            .copied()
            .collect();
        plane.to_metres(&mut points)?;
        let next = std::cell::Cell::new(0);
        measured
            .0
            .map_coords_in_place(|_| points[next.replace(next.get() + 1)]);
        for part in &mut measured.0 {
            part.exterior_mut(Winding::make_ccw_winding);
            part.interiors_mut(|holes| holes.iter_mut().for_each(Winding::make_cw_winding));
        }
        Ok(measured)
    }

    /// Each closed ring, and whether it is a hole.
    pub fn rings(&self) -> impl Iterator<Item = (&[Coord], bool)> {
        self.0.iter().flat_map(|part| {
            let holes = part.interiors().iter().map(|hole| (&hole.0[..], true));
            [(&part.exterior().0[..], false)].into_iter().chain(holes)
        })
    }

    pub fn area(&self) -> f64 {
        self.rings()
            .map(|(ring, _)| signed_area(ring.iter().copied()))
            .sum()
    }

    /// The place to report for a fault that has no place of its own.
    pub fn first_corner(&self) -> Coord {
        let mut corners = self.rings().flat_map(|(ring, _)| ring);
        corners.next().copied().unwrap_or_default()
    }
}
