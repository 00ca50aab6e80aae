//! Which plane a field is measured in.

use std::ffi::CString;
use std::sync::PoisonError;

use gdal::spatial_ref::SpatialRef;
use geo::{BoundingRect, Coord, MultiPolygon};

use super::equal_area::EqualArea;
use super::{Crs, Kind, Reprojection};
use crate::messages::Message;

/// A grid that distorts areas by more than this is not measured in.
const MAX_DISTORTION: f64 = 0.01;
/// Degrees between the central meridians of made-up grids: areas are then true to 5 in a million.
const ZONE_WIDTH: f64 = 0.25;

/// True metres around one field, north up. Its origin may be far from the field.
pub(crate) struct Plane(Measure);

enum Measure {
    /// The layer's own grid, with the metres in its unit.
    Grid(f64),
    Ellipsoid {
        to_angles: Reprojection,
        from_angles: Reprojection,
        radians_per_unit: f64,
        projection: EqualArea,
    },
}

impl Crs {
    /// The plane that this outline is measured in. Cheap, and a function of the outline alone.
    pub fn plane(&self, outline: &MultiPolygon) -> Result<Plane, Message> {
        let bounds = outline.bounding_rect().ok_or("the outline is empty")?;
        self.plane_at(bounds.center())
    }

    /// A projected system in metres for surveyors at this place: this one if it is such a grid.
    ///
    /// Areas in it agree with those in [`Self::plane`]. So a grid in feet keeps its projection,
    /// and degrees get a narrow transverse Mercator zone of scale 1 on their own datum, where UTM
    /// would be off by up to 2 m² in 1,000.
    pub fn survey_grid(&self, place: Coord) -> Result<Self, Message> {
        let zone = match self.plane_at(place)?.0 {
            Measure::Grid(1.0) => return Ok(self.clone()),
            Measure::Grid(_) => None,
            Measure::Ellipsoid { .. } => {
                let place = self.degrees(place)?;
                Some(((place.x / ZONE_WIDTH).round() as i32, place.y < 0.0))
            }
        };
        let known = &self.0.survey_grids;
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        let key = zone.unwrap_or((i32::MAX, false));
        if let Some(grid) = known.get(&key) {
            return Ok(grid.clone());
        }
        let grid = Self::from_spatial_ref(&self.metric_grid(zone))?;
        known.insert(key, grid.clone());
        Ok(grid)
    }

    /// The transverse Mercator grid of this zone and hemisphere, or else this grid in metres.
    fn metric_grid(&self, zone: Option<(i32, bool)>) -> SpatialRef {
        let handle = zone.map_or(self, |_| self.base()).spatial_ref();
        let title = handle.name().unwrap_or_default();
        let raw = handle.to_c_hsrs();
        // SAFETY: the handle is live and not shared, and GDAL copies the names.
        unsafe {
            let title = if let Some((zone, is_southern)) = zone {
                let meridian = f64::from(zone) * ZONE_WIDTH;
                let false_northing = if is_southern { 1e7 } else { 0.0 };
                gdal_sys::OSRSetTM(raw, 0.0, meridian, 1.0, 500_000.0, false_northing);
                format!("{title} / TM {meridian}, scale 1, false origin 500000 {false_northing}")
            } else {
                gdal_sys::OSRSetLinearUnitsAndUpdateParameters(raw, c"metre".as_ptr(), 1.0);
                format!("{title}, in metres")
            };
            gdal_sys::OSRSetProjCS(raw, CString::new(title).unwrap_or_default().as_ptr());
        }
        handle
    }

    fn plane_at(&self, centre: Coord) -> Result<Plane, Message> {
        let base = self.base();
        let radians_per_unit = base.0.angular_unit;
        let to_angles = self.reprojection(base)?;
        let step = 10.0 / self.unit_length();
        let offsets = [(0.0, 0.0), (step, 0.0), (0.0, step)];
        let mut corner = offsets.map(|offset| centre + offset.into());
        to_angles.apply(&mut corner)?;
        let corner = corner.map(|place| place * radians_per_unit);
        if !(0.0..89.9).contains(&corner[0].y.to_degrees().abs()) {
            return Err(format!(
                "({}, {}) is at or beyond a pole in {}; state the right system with --crs",
                centre.x,
                centre.y,
                self.name()
            )
            .into());
        }
        let projection = EqualArea::at(corner[0], base.0.ellipsoid);
        if let Kind::Projected {
            metres_per_unit,
            is_mercator: false,
            ..
        } = self.0.kind
        {
            let [_, east, north] = corner.map(|place| projection.project(place));
            let true_area = (east.x * north.y - east.y * north.x).abs();
            if (100.0 / true_area - 1.0).abs() <= MAX_DISTORTION {
                return Ok(Plane(Measure::Grid(metres_per_unit)));
            }
        }
        Ok(Plane(Measure::Ellipsoid {
            to_angles,
            from_angles: base.reprojection(self)?,
            radians_per_unit,
            projection,
        }))
    }
}

impl Plane {
    /// For coordinates that are already in metres.
    pub const METRES: Self = Self(Measure::Grid(1.0));

    /// Whether this is the layer's own grid, as opposed to the ellipsoid.
    pub fn is_grid(&self) -> bool {
        matches!(self.0, Measure::Grid(_))
    }

    pub fn to_metres(&self, points: &mut [Coord]) -> Result<(), Message> {
        match &self.0 {
            Measure::Grid(metres) => map(points, |point| point * *metres),
            Measure::Ellipsoid {
                to_angles,
                radians_per_unit,
                projection,
                ..
            } => {
                to_angles.apply(points)?;
                map(points, |at| projection.project(at * *radians_per_unit));
            }
        }
        Ok(())
    }

    pub fn to_layer(&self, points: &mut [Coord]) -> Result<(), Message> {
        match &self.0 {
            Measure::Grid(metres) => map(points, |point| point / *metres),
            Measure::Ellipsoid {
                from_angles,
                radians_per_unit,
                projection,
                ..
            } => {
                map(points, |at| projection.unproject(at) / *radians_per_unit);
                from_angles.apply(points)?;
            }
        }
        Ok(())
    }
}

fn map(points: &mut [Coord], change: impl Fn(Coord) -> Coord) {
    for point in points {
        *point = change(*point);
    }
}
