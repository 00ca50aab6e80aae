//! Chooses the plane in which a field's lengths and areas are measured.
//!
//! A survey grid is used as it is, because the land registry measures in it too. Degrees, Mercator
//! and grids that distort areas too much are replaced by an equal-area projection of the ellipsoid,
//! centred on the field.

use std::ffi::CString;
use std::sync::PoisonError;

use gdal::spatial_ref::SpatialRef;
use geo::{BoundingRect, Coord, MultiPolygon};

use super::equal_area::EqualArea;
use super::reprojection::Reprojection;
use super::system::{Crs, CrsKind, Zone};
use crate::messages::{Message, msg};

/// If a grid changes areas by more than this share, the field is measured on the ellipsoid.
const MAX_DISTORTION: f64 = 0.01;
/// The width of a [`Zone`] in degrees. Areas in so narrow a zone are true to 5 parts in a million.
const ZONE_WIDTH: f64 = 0.25;

/// True metres around one field, north up. Its origin may be far from the field.
#[derive(Clone)]
pub(crate) struct Plane(Measure);

#[derive(Clone)]
enum Measure {
    /// The layer's own grid, with the number of metres in one of its units.
    Grid(f64),
    /// From the layer to longitude and latitude, and from there to an equal-area projection.
    Ellipsoid {
        to_angles: Reprojection,
        from_angles: Reprojection,
        radians_per_unit: f64,
        projection: EqualArea,
    },
}

impl Crs {
    /// The plane that this outline is measured in. It is cheap, and depends on no other field.
    pub fn plane(&self, outline: &MultiPolygon) -> Result<Plane, Message> {
        let bounds = outline
            .bounding_rect()
            .ok_or_else(|| msg!(crs_empty_outline))?;
        self.plane_at(bounds.center())
    }

    /// A projected system in metres that surveyors can use at `place`. Areas in it agree with those
    /// in [`Self::plane`].
    ///
    /// A survey grid in metres is returned as it is, and one in feet is changed to metres. Any
    /// other system gets a narrow transverse Mercator zone of scale 1 on its own datum. UTM is not
    /// used, because its areas are wrong by up to 2 m² in 1,000.
    pub fn survey_grid(&self, place: Coord) -> Result<Self, Message> {
        let zone = match self.plane_at(place)?.0 {
            Measure::Grid(1.0) => return Ok(self.clone()),
            Measure::Grid(_) => None,
            Measure::Ellipsoid { .. } => {
                let place = self.degrees(place)?;
                Some(Zone {
                    number: (place.x / ZONE_WIDTH).round() as i32,
                    is_southern: place.y < 0.0,
                })
            }
        };
        let known = &self.0.survey_grids;
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(grid) = known.get(&zone) {
            return Ok(grid.clone());
        }
        let grid = Self::from_spatial_ref(&self.metric_grid(zone))?;
        known.insert(zone, grid.clone());
        Ok(grid)
    }

    /// The transverse Mercator grid of `zone`. Without a zone, this grid with its unit set to
    /// metres.
    fn metric_grid(&self, zone: Option<Zone>) -> SpatialRef {
        let handle = zone.map_or(self, |_| self.base()).spatial_ref();
        let title = handle.name().unwrap_or_default();
        let raw = handle.to_c_hsrs();
        // SAFETY: the handle is live and not shared, and GDAL copies the names.
        unsafe {
            let title = if let Some(Zone {
                number,
                is_southern,
            }) = zone
            {
                let meridian = f64::from(number) * ZONE_WIDTH;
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

    /// The plane for land around `centre`. It tests the grid there with a square of 10 by 10 m.
    pub(super) fn plane_at(&self, centre: Coord) -> Result<Plane, Message> {
        let base = self.base();
        let radians_per_unit = base.0.angular_unit;
        let to_angles = self.reprojection(base)?;
        let step = 10.0 / self.unit_length();
        let offsets = [(0.0, 0.0), (step, 0.0), (0.0, step)];
        let mut corner = offsets.map(|offset| centre + offset.into());
        to_angles.apply(&mut corner)?;
        let corner = corner.map(|place| place * radians_per_unit);
        if !(0.0..89.9).contains(&corner[0].y.to_degrees().abs()) {
            let point = format!("({}, {})", centre.x, centre.y);
            return Err(msg!(crs_beyond_pole, point, name = self.name()));
        }
        let projection = EqualArea::at(corner[0], base.0.ellipsoid);
        if let CrsKind::Projected {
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
