//! Chooses the plane in which a field's lengths and areas are measured.
//!
//! A survey grid is used as it is, because the land registry measures in it too. An equal-area grid
//! has true areas but false lengths, so it is stretched back into shape around the field. Degrees,
//! Mercator and grids that distort too much are replaced by an equal-area projection of the
//! ellipsoid, centred on the field.

use std::ffi::CString;
use std::sync::PoisonError;

use gdal::spatial_ref::SpatialRef;
use geo::{BoundingRect, Coord, MultiPolygon, Vector2DOps};

use super::equal_area::EqualArea;
use super::reprojection::Reprojection;
use super::system::{Crs, CrsKind, Zone};
use crate::messages::{Message, msg};

/// If a grid changes areas by more than this share, the field is measured on the ellipsoid.
const MAX_DISTORTION: f64 = 0.01;
/// A survey grid has the same scale in all directions, up to this share.
const MAX_STRETCH: f64 = 1e-3;
/// A distortion below this share cannot be told from the error of measuring it.
const NEGLIGIBLE: f64 = 2e-5;
/// The side of the square with which a grid is tested, in metres.
const TEST_SIDE: f64 = 10.0;
/// The width of a [`Zone`] in degrees. Areas in so narrow a zone are true to 5 parts in a million.
const ZONE_WIDTH: f64 = 0.25;

/// True metres around one field, north up. Its origin may be far from the field.
#[derive(Clone)]
pub(crate) struct Plane(Measure);

#[derive(Clone)]
enum Measure {
    /// The layer's own grid, with the number of metres in one of its units.
    Grid(f64),
    /// An equal-area grid, with the metres east and north in one unit of x and of y. Straight lines
    /// stay straight, and areas stay those of the grid.
    Stretched([Coord; 2]),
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
        if let Some((twin, axes)) = &self.0.twin {
            return twin.survey_grid(axes.to_east_north(place));
        }
        let zone = match self.plane_at(place)?.0 {
            Measure::Grid(1.0) => return Ok(self.clone()),
            Measure::Grid(_) => None,
            Measure::Stretched(_) | Measure::Ellipsoid { .. } => {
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

    /// If land at `place` is measured on the ellipsoid because this grid distorts it: the share by
    /// which its measured areas differ from those in the grid.
    pub fn area_distortion(&self, place: Coord) -> Option<f64> {
        let is_grid = matches!(
            self.0.kind,
            CrsKind::Projected {
                is_mercator: false,
                ..
            }
        );
        let (_, sides) = self.test_square(place).ok().filter(|_| is_grid)?;
        let share = (sides[0].wedge_product(sides[1]).abs() - 1.0).abs();
        (area_distortion(sides) > MAX_DISTORTION).then_some(share)
    }

    /// The projection around `centre`, and where it puts one metre along x and one along y.
    fn test_square(&self, centre: Coord) -> Result<(EqualArea, [Coord; 2]), Message> {
        let base = self.base();
        let radians_per_unit = base.0.angular_unit;
        let to_angles = self.reprojection(base)?;
        let step = TEST_SIDE / self.unit_length();
        let offsets = [(0.0, 0.0), (step, 0.0), (0.0, step)];
        let mut corner = offsets.map(|offset| centre + offset.into());
        to_angles.apply(&mut corner)?;
        let corner = corner.map(|place| place * radians_per_unit);
        if !(0.0..89.9).contains(&corner[0].y.to_degrees().abs()) {
            let point = format!("({}, {})", centre.x, centre.y);
            return Err(msg!(crs_beyond_pole, point, name = self.name()));
        }
        let projection = EqualArea::at(corner[0], base.0.ellipsoid);
        let sides = [corner[1], corner[2]].map(|place| projection.project(place) / TEST_SIDE);
        Ok((projection, sides))
    }

    /// The plane for land around `centre`.
    pub(super) fn plane_at(&self, centre: Coord) -> Result<Plane, Message> {
        let (projection, sides) = self.test_square(centre)?;
        if let CrsKind::Projected {
            metres_per_unit,
            is_mercator: false,
            ..
        } = self.0.kind
        {
            let (distortion, stretch) = (area_distortion(sides), stretch(sides));
            if distortion < NEGLIGIBLE && stretch > 5.0 * NEGLIGIBLE {
                let scale = metres_per_unit / sides[0].wedge_product(sides[1]).abs().sqrt();
                return Ok(Plane(Measure::Stretched(sides.map(|side| side * scale))));
            }
            if distortion <= MAX_DISTORTION && stretch <= MAX_STRETCH {
                return Ok(Plane(Measure::Grid(metres_per_unit)));
            }
        }
        let base = self.base();
        Ok(Plane(Measure::Ellipsoid {
            to_angles: self.reprojection(base)?,
            from_angles: base.reprojection(self)?,
            radians_per_unit: base.0.angular_unit,
            projection,
        }))
    }
}

/// `sides` are the true sides of a square metre of a grid.
fn area_distortion(sides: [Coord; 2]) -> f64 {
    (1.0 / sides[0].wedge_product(sides[1]).abs() - 1.0).abs()
}

/// The share by which the grid's scale in one direction exceeds that in another. This is the ratio
/// of the axes of Tissot's ellipse, less 1.
fn stretch([x, y]: [Coord; 2]) -> f64 {
    let (turned, mirrored) = ((x.x + y.y).hypot(x.y - y.x), (x.x - y.y).hypot(x.y + y.x));
    (turned + mirrored) / (turned - mirrored).abs() - 1.0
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
            Measure::Stretched([x, y]) => map(points, |point| *x * point.x + *y * point.y),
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
            Measure::Stretched([x, y]) => map(points, |point| {
                Coord::from((point.wedge_product(*y), x.wedge_product(point))) / x.wedge_product(*y)
            }),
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
