//! Into a plane measured in metres, and back.

mod definition;
mod equal_area;
mod plane;
mod reprojection;
mod vn2000;

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, Once, PoisonError};

use gdal::spatial_ref::{AxisMappingStrategy, SpatialRef};
use geo::{Coord, Rect};

use crate::messages::Code;
use crate::messages::Message;
use crate::model::Problem;
use equal_area::Ellipsoid;
pub(crate) use plane::Plane;
pub(crate) use reprojection::Reprojection;

/// Keeps GDAL from printing and PROJ from fetching grids. Making a [`Crs`] calls it.
pub(crate) fn prepare_gdal() {
    static PREPARED: Once = Once::new();
    // SAFETY: both calls only set process-wide state, under GDAL's own locks.
    PREPARED.call_once(|| unsafe {
        gdal_sys::CPLSetErrorHandler(Some(ignore_message));
        gdal_sys::OSRSetPROJEnableNetwork(0);
    });
}

/// GDAL still keeps the last message, and that is what errors are built from.
extern "C" fn ignore_message(
    _: gdal_sys::CPLErr::Type,
    _: gdal_sys::CPLErrorNum,
    _: *const std::ffi::c_char,
) {
}

/// A coordinate system. Coordinates are always x east and y north. Cheap to clone; Send and Sync.
#[derive(Clone)]
pub(crate) struct Crs(Arc<System>);

struct System {
    wkt: Arc<str>,
    name: String,
    kind: Kind,
    ellipsoid: Ellipsoid,
    /// Radians in one unit of longitude or latitude.
    angular_unit: f64,
    is_vn2000: bool,
    /// In degrees.
    area_of_use: Option<Rect>,
    /// By the target's WKT, since making one costs far more than using it.
    reprojections: Mutex<HashMap<Arc<str>, Reprojection>>,
    /// By zone.
    survey_grids: Mutex<HashMap<(i32, bool), Crs>>,
}

enum Kind {
    Geographic,
    Projected {
        metres_per_unit: f64,
        /// Made for world maps: no registry measures in it, even where it happens to be true.
        is_mercator: bool,
        /// Longitude and latitude on the same datum.
        base: Crs,
    },
}

impl Crs {
    pub fn wgs84() -> Self {
        Self::parse("EPSG:4326").expect("PROJ's database is installed with GDAL")
    }

    /// A full definition that [`Self::parse`] reads back.
    pub fn wkt(&self) -> &str {
        &self.0.wkt
    }

    /// For people, such as `VN-2000 / TM-3 105-30 (EPSG:9209)`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    pub fn is_geographic(&self) -> bool {
        matches!(self.0.kind, Kind::Geographic)
    }

    /// Metres in one unit of the coordinates; for degrees, roughly and along a meridian.
    pub fn unit_length(&self) -> f64 {
        match self.0.kind {
            Kind::Geographic => self.0.ellipsoid.radius * self.0.angular_unit,
            Kind::Projected {
                metres_per_unit, ..
            } => metres_per_unit,
        }
    }

    /// A new handle for the calling thread.
    pub fn spatial_ref(&self) -> SpatialRef {
        let mut handle = SpatialRef::from_wkt(self.wkt()).expect("GDAL reads its own WKT");
        handle.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
        handle
    }

    /// Into `target`, with the datum shift. Cheap after the first call for that target.
    pub fn reprojection(&self, target: &Self) -> Result<Reprojection, Message> {
        let known = &self.0.reprojections;
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(reprojection) = known.get(target.wkt()) {
            return Ok(reprojection.clone());
        }
        let reprojection = Reprojection::new(self, target)?;
        known.insert(target.0.wkt.clone(), reprojection.clone());
        Ok(reprojection)
    }

    /// How many degrees `place` lies outside the region that this system is meant for: 0 inside
    /// it, and `None` if the coordinates are nowhere on Earth.
    pub fn degrees_outside(&self, place: Coord) -> Option<f64> {
        let Coord { x, y } = self.degrees(place).ok()?;
        if !(x.abs() <= 360.0 && y.abs() <= 90.0) {
            return None;
        }
        Some(self.0.area_of_use.map_or(0.0, |area| {
            let half_turns = (x - area.center().x + 180.0).rem_euclid(360.0) - 180.0;
            let across = half_turns.abs() - area.width() / 2.0;
            let along = (y - area.center().y).abs() - area.height() / 2.0;
            across.max(along).max(0.0)
        }))
    }

    /// Why positions in WGS 84 may be off, if they may be.
    pub fn datum_doubt(&self) -> Option<Problem> {
        let handle = self.spatial_ref();
        let name = self.name();
        let mend = vn2000::code_of_grid(&handle).map_or_else(
            || "state the system with --crs".to_owned(),
            |code| format!("if it is VN-2000, pass --crs EPSG:{code}"),
        );
        if self.0.is_vn2000 {
            None
        } else if !reprojection::knows_shift(&handle, &Self::wgs84().spatial_ref()) {
            let message = format!(
                "no datum shift from {name} to WGS 84 is known, so GeoJSON, KML and web maps may \
                 be off by hundreds of metres (areas are not affected); {mend}"
            );
            Some(Problem::warning(Code::NoDatumShift, message))
        } else if vn2000::is_declared_as_wgs84(&handle) {
            let message = format!(
                "{name} looks like a VN-2000 grid but declares WGS 84 as its datum, so no datum \
                 shift is applied and GeoJSON may be off by about 225 m; {mend}"
            );
            Some(Problem::warning(Code::DoubtfulDatum, message))
        } else {
            None
        }
    }

    /// Longitude and latitude on this system's own datum.
    fn base(&self) -> &Self {
        match &self.0.kind {
            Kind::Geographic => self,
            Kind::Projected { base, .. } => base,
        }
    }

    fn degrees(&self, place: Coord) -> Result<Coord, Message> {
        let mut place = [place];
        self.reprojection(self.base())?.apply(&mut place)?;
        Ok(place[0] * self.base().0.angular_unit.to_degrees())
    }
}

impl PartialEq for Crs {
    fn eq(&self, other: &Self) -> bool {
        self.wkt() == other.wkt()
    }
}

impl fmt::Debug for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests;
