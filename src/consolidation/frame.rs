//! Metres from the middle of some land, where overlays and areas lose no digits.

use geo::{
    Area, BoundingRect, Coord, CoordsIter, Euclidean, Length, LineString, MapCoords, MultiPolygon,
    Polygon, Rect,
};

use crate::crs::{Crs, Plane};
use crate::messages::Message;

pub(super) struct Frame {
    plane: Plane,
    origin: Coord,
}

impl Frame {
    /// Around one outline, this is the plane that `run` measures it in.
    pub fn around<'a>(
        crs: &Crs,
        outlines: impl IntoIterator<Item = &'a MultiPolygon>,
    ) -> Result<Self, Message> {
        let boxes = outlines.into_iter().filter_map(BoundingRect::bounding_rect);
        let corners: LineString = boxes.flat_map(|b| [b.min(), b.max()]).collect();
        let bounds: Rect = corners.bounding_rect().ok_or("there is no outline")?;
        let plane = crs.plane(&bounds.to_polygon().into())?;
        let mut origin = [bounds.center()];
        plane.to_metres(&mut origin)?;
        Ok(Self {
            plane,
            origin: Coord {
                x: origin[0].x.round(),
                y: origin[0].y.round(),
            },
        })
    }

    pub fn enter(&self, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
        let moved = moved(outline, |points| self.plane.to_metres(points))?;
        Ok(moved.map_coords(|point| point - self.origin))
    }

    pub fn leave(&self, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
        let outline = outline.map_coords(|point| point + self.origin);
        moved(&outline, |points| self.plane.to_layer(points))
    }
}

/// The outline in metres, in a frame of its own.
pub(super) fn measured(crs: &Crs, outline: &MultiPolygon) -> Result<MultiPolygon, Message> {
    Frame::around(crs, [outline])?.enter(outline)
}

pub(super) fn area(crs: &Crs, outline: &MultiPolygon) -> Result<f64, Message> {
    Ok(measured(crs, outline)?.unsigned_area())
}

/// Of an outline in metres, around its holes too.
pub(super) fn perimeter(part: &Polygon) -> f64 {
    let rings = part.interiors().iter().chain([part.exterior()]);
    rings.map(|ring| Euclidean.length(ring)).sum()
}

/// The outline after `change` has moved all its points in one call.
pub(super) fn moved(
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
