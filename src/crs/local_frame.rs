//! Coordinates in metres from the middle of some land.
//!
//! A layer's coordinates run into the millions. Near an origin of its own, a polygon keeps the
//! digits that overlays and areas need.

use geo::{Area, BoundingRect, Coord, CoordsIter, LineString, MultiPolygon, Polygon};

use super::plane::Plane;
use super::system::Crs;
use crate::messages::{Message, msg};

/// A [`Plane`] with its origin moved to the land.
pub(crate) struct LocalFrame {
    plane: Plane,
    /// In the plane's metres.
    origin: Coord,
}

impl LocalFrame {
    /// The frame at the centre of the outlines' bounding box, rounded to whole metres. Around one
    /// outline, it has the plane that `run` measures this outline in.
    pub fn around<'a>(
        crs: &Crs,
        outlines: impl IntoIterator<Item = &'a MultiPolygon>,
    ) -> Result<Self, Message> {
        let boxes = outlines.into_iter().filter_map(BoundingRect::bounding_rect);
        let corners: LineString = boxes.flat_map(|b| [b.min(), b.max()]).collect();
        let bounds = corners.bounding_rect();
        let centre = bounds.ok_or_else(|| msg!(crs_no_outline))?.center();
        let plane = crs.plane_at(centre)?;
        let mut origin = [centre];
        plane.to_metres(&mut origin)?;
        let origin = Coord {
            x: origin[0].x.round(),
            y: origin[0].y.round(),
        };
        Ok(Self { plane, origin })
    }

    /// The frame at the exact centre of the points' bounding box in metres. The points come in the
    /// layer's coordinates, and are returned in the frame's.
    pub fn centred_on(plane: &Plane, points: &[Coord]) -> Result<(Self, Vec<Coord>), Message> {
        let mut metres = LineString(points.to_vec());
        plane.to_metres(&mut metres.0)?;
        let origin = (metres.bounding_rect()).map_or(Coord::zero(), |bounds| bounds.center());
        let local = metres.into_iter().map(|point| point - origin).collect();
        let plane = plane.clone();
        Ok((Self { plane, origin }, local))
    }

    pub fn to_local(&self, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
        map_points(outline, |points| self.points_to_local(points))
    }

    pub fn points_to_local(&self, points: &mut [Coord]) -> Result<(), Message> {
        self.plane.to_metres(points)?;
        for point in points {
            *point = *point - self.origin;
        }
        Ok(())
    }

    pub fn to_layer(&self, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
        map_points(outline, |points| self.points_to_layer(points))
    }

    pub fn points_to_layer(&self, points: &mut [Coord]) -> Result<(), Message> {
        for point in &mut *points {
            *point = *point + self.origin;
        }
        self.plane.to_layer(points)
    }
}

impl Crs {
    /// The outline in metres, in a [`LocalFrame`] around itself.
    pub fn in_metres(&self, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
        LocalFrame::around(self, [outline])?.to_local(outline)
    }

    /// The outline's area in m².
    pub fn area(&self, outline: &MultiPolygon) -> Result<f64, Message> {
        Ok(self.in_metres(outline)?.unsigned_area())
    }
}

/// The outline after `change` has moved its points. `change` gets all of them in one call, so that
/// a reprojection gives them the same datum shift.
pub(crate) fn map_points(
    outline: &MultiPolygon,
    change: impl FnOnce(&mut [Coord]) -> Result<(), Message>,
) -> Result<MultiPolygon, Message> {
    let mut points: Vec<Coord> = outline.coords_iter().collect();
    change(&mut points)?;
    let mut points = points.into_iter();
    let mut refill = |ring: &LineString| points.by_ref().take(ring.0.len()).collect();
    let parts = outline.iter().map(|part| {
        let outer = refill(part.exterior());
        Polygon::new(outer, part.interiors().iter().map(&mut refill).collect())
    });
    Ok(parts.collect())
}
