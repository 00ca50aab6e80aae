//! Where on Earth some land lies, and whether its coordinate system is meant for that place.

use geo::{BoundingRect, Coord, MultiPolygon, Rect};

use super::system::Crs;
use crate::messages::{Message, decimal, msg};

/// A place in WGS 84, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Location {
    pub longitude: f64,
    pub latitude: f64,
}

/// Whether a place lies in the region that its coordinate system is meant for.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    /// How many degrees it lies outside the region, or 0. The region of every Vietnamese system is
    /// the whole country.
    pub degrees_outside: f64,
    /// False if it lies further from the system's own zone than surveyors extend a zone.
    pub is_in_zone: bool,
}

impl Location {
    /// Such as "20.51973° N, 106.36532° E", which a web map can search for.
    pub fn message(self) -> Message {
        msg!(
            crs_location,
            latitude = decimal(self.latitude.abs(), 5),
            north_south = if self.latitude < 0.0 {
                "south"
            } else {
                "north"
            },
            longitude = decimal(self.longitude.abs(), 5),
            east_west = if self.longitude < 0.0 { "west" } else { "east" }
        )
    }
}

impl Crs {
    /// Where the outlines lie on Earth. They are ordered by x, and the centre of the middle one's
    /// bounding box is taken. So one outline far from the others does not spoil the result.
    pub fn location<'a>(
        &self,
        outlines: impl IntoIterator<Item = &'a MultiPolygon>,
    ) -> Option<Location> {
        let boxes = outlines.into_iter().filter_map(BoundingRect::bounding_rect);
        let mut centres = Vec::from_iter(boxes.map(Rect::center));
        let middle = centres.len().checked_sub(1)? / 2;
        let order = |a: &Coord, b: &Coord| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y));
        let mut place = [*centres.select_nth_unstable_by(middle, order).1];
        self.reprojection(&Self::wgs84())
            .ok()?
            .apply(&mut place)
            .ok()?;
        Some(Location {
            longitude: place[0].x,
            latitude: place[0].y,
        })
    }

    /// Compares `place`, given in this system's coordinates, with the system's region and zone.
    /// Returns `None` if the coordinates are nowhere on Earth.
    pub fn placement(&self, place: Coord) -> Option<Placement> {
        let Coord { x, y } = self.degrees(place).ok()?;
        if !(x.abs() <= 360.0 && y.abs() <= 90.0) {
            return None;
        }
        // Regions are given east of Greenwich, whatever meridian the system counts from.
        let x = x + self.0.prime_meridian;
        let outside = |area: Rect| {
            let from_centre = (x - area.center().x + 180.0).rem_euclid(360.0) - 180.0;
            let across = from_centre.abs() - area.width() / 2.0;
            let along = (y - area.center().y).abs() - area.height() / 2.0;
            across.max(along).max(0.0)
        };
        Some(Placement {
            degrees_outside: self.0.area_of_use.map_or(0.0, outside),
            is_in_zone: self.0.zone.is_none_or(|zone| outside(zone) == 0.0),
        })
    }
}
