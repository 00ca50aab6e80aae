//! Makes a [`Crs`] from its definition: an EPSG code, WKT, a PROJ string or a GDAL handle.
//!
//! A definition often comes from a user's file. GDAL would open a path or a web address in it, so
//! only forms that cannot name one are passed on.

use std::ptr;
use std::sync::{Arc, Mutex, OnceLock};

use gdal::errors::GdalError;
use gdal::spatial_ref::SpatialRef;
use geo::Rect;

use super::authority::{replacement, without_stale_code};
use super::axis_directions::{AxisDirections, east_north_twin};
use super::database::check_database;
use super::equal_area::Ellipsoid;
use super::spatial_ref::{identify, prime_meridian, wkt2};
use super::system::{Crs, CrsKind, System};
use super::vn2000;
use crate::messages::{Message, msg};

/// A Vietnamese zone is registered for its provinces, and is not used far beyond them.
const CADASTRAL_MARGIN: (f64, f64) = (0.25, 0.25);

impl Crs {
    /// Call it only after another system was made, or after [`check_database`] has passed.
    pub fn wgs84() -> Self {
        static WGS84: OnceLock<Crs> = OnceLock::new();
        let parse = || Self::parse("EPSG:4326").expect("PROJ's database was checked");
        WGS84.get_or_init(parse).clone()
    }

    /// From `EPSG:9209`, WKT or a PROJ string. Never from a file or an address that it names.
    pub fn parse(definition: &str) -> Result<Self, Message> {
        check_database()?;
        let definition = definition.trim();
        if names_a_file(definition) {
            return Err(msg!(crs_names_a_file));
        }
        let handle = if definition.contains('[') {
            SpatialRef::from_wkt(definition).ok()
        } else if definition.starts_with('+') {
            SpatialRef::from_proj4(definition).ok()
        } else {
            let named = urn(definition).and_then(|urn| SpatialRef::from_definition(&urn).ok());
            named.map(|handle| replacement(&handle).unwrap_or(handle))
        };
        let handle = handle.ok_or_else(|| {
            let start: String = definition.chars().take(60).collect();
            msg!(crs_unknown, definition = format!("{start:?}"))
        })?;
        Self::from_spatial_ref(&handle)
    }

    /// The horizontal part of `handle`. A home-made VN-2000 system becomes the official one.
    pub fn from_spatial_ref(handle: &SpatialRef) -> Result<Self, Message> {
        check_database()?;
        let handle = handle.clone();
        if handle.axes_count() > 2 {
            // SAFETY: the handle is live and not shared.
            unsafe { gdal_sys::OSRDemoteTo2D(handle.to_c_hsrs(), ptr::null()) };
        }
        let title = handle.name().unwrap_or_default();
        let name = format!("{title:?}");
        if !(handle.is_projected() || handle.is_geographic()) || title.starts_with("Undefined") {
            return Err(msg!(crs_not_horizontal, name));
        }
        let is_vn2000 = vn2000::is_datum_of(&handle);
        let handle = without_stale_code(handle);
        let handle = if is_vn2000 {
            vn2000::official(handle)
        } else {
            identify(handle)
        };
        describe(&handle, is_vn2000)
            .map_err(|error| msg!(crs_unusable, name, original = error.to_string()))
    }

    /// The system that replaces this one, if the registry has withdrawn it as wrong.
    pub fn replacement(&self) -> Option<Self> {
        let handle = self.spatial_ref();
        let current = replacement(&handle).or_else(|| vn2000::corrected(handle))?;
        Self::from_spatial_ref(&current).ok()
    }
}

/// Reads from GDAL all that a [`Crs`] keeps.
fn describe(handle: &SpatialRef, is_vn2000: bool) -> Result<Crs, GdalError> {
    let kind = if handle.is_projected() {
        let method = handle.get_attr_value("PROJECTION", 0)?.unwrap_or_default();
        CrsKind::Projected {
            metres_per_unit: handle.linear_units(),
            is_mercator: method.starts_with("Mercator") || method.contains("Pseudo"),
            base: describe(&handle.geog_cs()?, is_vn2000)?,
        }
    } else {
        CrsKind::Geographic
    };
    let title = handle.name().filter(|title| title != "unknown");
    let title = title.map(|title| title.replace(char::is_control, " "));
    let title = title.map_or_else(|| handle.to_proj4(), Ok)?;
    let area_of_use = handle.area_of_use().map(|area| {
        let (west, east) = (area.west_lon_degree, area.east_lon_degree);
        let east = if east < west { east + 360.0 } else { east };
        Rect::new((west, area.south_lat_degree), (east, area.north_lat_degree))
    });
    let in_vietnam = is_vn2000 || vn2000::is_cadastral_grid(handle);
    let twin = |axes| {
        let twin = identify(east_north_twin(handle)?);
        Ok::<_, GdalError>((describe(&twin, is_vn2000)?, axes))
    };
    Ok(Crs(
        Arc::new(System {
            wkt: wkt2(handle)?.into(),
            name: match handle.authority() {
                Ok(code) => format!("{title} ({code})"),
                Err(_) => title.trim().to_owned(),
            },
            kind,
            ellipsoid: Ellipsoid::new(handle.semi_major()?, handle.semi_minor()?),
            angular_unit: handle.angular_units(),
            is_vn2000,
            area_of_use: in_vietnam.then(vn2000::country).or(area_of_use),
            zone: area_of_use
                .map(|area| with_margin(area, zone_margin(handle)))
                .or(in_vietnam.then(|| with_margin(vn2000::country(), CADASTRAL_MARGIN))),
            prime_meridian: prime_meridian(handle),
            twin: AxisDirections::of(handle).map(twin).transpose()?,
            reprojections: Mutex::default(),
            survey_grids: Mutex::default(),
        }),
        None,
    ))
}

/// The degrees of longitude and latitude by which surveyors may extend the system's zone.
fn zone_margin(handle: &SpatialRef) -> (f64, f64) {
    // SAFETY: the handle is live, and the hemisphere is not asked for.
    let is_utm = unsafe { gdal_sys::OSRGetUTMZone(handle.to_c_hsrs(), ptr::null_mut()) } != 0;
    if vn2000::is_cadastral_grid(handle) {
        CADASTRAL_MARGIN
    } else if handle.is_geographic() {
        (5.0, 5.0)
    } else if is_utm {
        // Many countries use one UTM zone for all their land.
        (5.0, 1.0)
    } else {
        (1.0, 1.0)
    }
}

fn with_margin(region: Rect, margin: (f64, f64)) -> Rect {
    Rect::new(region.min() - margin.into(), region.max() + margin.into())
}

/// Rewrites a code such as `EPSG:9209` as an OGC URN. GDAL never takes a URN for a file or a web
/// address, as it may with other spellings.
fn urn(name: &str) -> Option<String> {
    let name = name.to_ascii_uppercase();
    if name.starts_with("URN:OGC:DEF:CRS,") {
        return Some(name.to_ascii_lowercase().replace("epsg", "EPSG"));
    }
    // What follows a plus sign is the vertical system.
    let horizontal = name.split('+').next()?;
    let parts: Vec<_> = horizontal.split([':', '/', '#', '.', ' ']).collect();
    let code = match *parts.last()? {
        "CRS84" | "WGS84" => return Some("urn:ogc:def:crs:EPSG::4326".to_owned()),
        "900913" => "3857",
        code => code,
    };
    let authority = ["EPSG", "ESRI", "IGNF"]
        .into_iter()
        .find(|authority| parts.contains(authority))
        .or((parts.len() == 1).then_some("EPSG"))?;
    Some(format!("urn:ogc:def:crs:{authority}::{code}"))
}

/// Whether the definition gives the path of a grid or an init file, which PROJ would open.
fn names_a_file(definition: &str) -> bool {
    let definition = definition.to_ascii_lowercase();
    ["grids", "init=", "file=", "parameterfile["]
        .iter()
        .flat_map(|key| definition.split(key).skip(1))
        .filter_map(|rest| rest.split(['+', ']']).next())
        .any(|value| value.contains(['/', '\\']))
}
