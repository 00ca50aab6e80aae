//! From a written definition to a [`Crs`].

use std::ffi::CStr;
use std::ptr;
use std::sync::{Arc, Mutex};

use gdal::spatial_ref::SpatialRef;
use geo::Rect;

use super::{Crs, Ellipsoid, Kind, System, prepare_gdal, vn2000};
use crate::messages::Message;

impl Crs {
    /// From `EPSG:9209`, WKT or a PROJ string. Never from a file or an address that it names.
    pub fn parse(definition: &str) -> Result<Self, Message> {
        prepare_gdal();
        let definition = definition.trim();
        if names_a_file(definition) {
            return Err("its definition refers to another file, which is not opened"
                .to_owned()
                .into());
        }
        let handle = if definition.contains('[') {
            SpatialRef::from_wkt(definition).ok()
        } else if definition.starts_with('+') {
            SpatialRef::from_proj4(definition).ok()
        } else {
            urn(definition).and_then(|urn| SpatialRef::from_definition(&urn).ok())
        };
        let handle = handle.ok_or_else(|| {
            let start: String = definition.chars().take(60).collect();
            format!(
                "{start:?} is no known coordinate system; write a code such as EPSG:9209, WKT or \
                 a PROJ string"
            )
        })?;
        Self::from_spatial_ref(&handle)
    }

    /// The horizontal part of `handle`. A home-made VN-2000 system becomes the official one.
    pub fn from_spatial_ref(handle: &SpatialRef) -> Result<Self, Message> {
        prepare_gdal();
        let handle = handle.clone();
        if handle.axes_count() > 2 {
            // SAFETY: the handle is live and not shared.
            unsafe { gdal_sys::OSRDemoteTo2D(handle.to_c_hsrs(), ptr::null()) };
        }
        let title = handle.name().unwrap_or_default();
        if !(handle.is_projected() || handle.is_geographic()) || title.starts_with("Undefined") {
            return Err(format!(
                "{title:?} is neither a map projection nor longitude and latitude"
            )
            .into());
        }
        let is_vn2000 = vn2000::is_datum_of(&handle);
        let handle = if is_vn2000 {
            vn2000::official(handle)
        } else {
            identified(handle)
        };
        describe(&handle, is_vn2000)
            .map_err(|error| format!("{title:?} cannot be used: {error}"))
            .map_err(Into::into)
    }
}

fn describe(handle: &SpatialRef, is_vn2000: bool) -> Result<Crs, Box<dyn std::error::Error>> {
    let kind = if handle.is_projected() {
        let method = handle.get_attr_value("PROJECTION", 0)?.unwrap_or_default();
        Kind::Projected {
            metres_per_unit: handle.linear_units(),
            is_mercator: method.starts_with("Mercator") || method.contains("Pseudo"),
            base: describe(&handle.geog_cs()?, is_vn2000)?,
        }
    } else {
        Kind::Geographic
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
    Ok(Crs(Arc::new(System {
        wkt: wkt2(handle).ok_or("it has no WKT")?.into(),
        name: match handle.authority() {
            Ok(code) => format!("{title} ({code})"),
            Err(_) => title.trim().to_owned(),
        },
        kind,
        ellipsoid: Ellipsoid::new(handle.semi_major()?, handle.semi_minor()?),
        angular_unit: handle.angular_units(),
        is_vn2000,
        area_of_use: in_vietnam.then(vn2000::country).or(area_of_use),
        reprojections: Mutex::default(),
        survey_grids: Mutex::default(),
    })))
}

/// The registered system that equals `handle`, which brings its code and its area of use.
fn identified(handle: SpatialRef) -> SpatialRef {
    if handle.area_of_use().is_some() {
        return handle;
    }
    let mut count = 0;
    let mut confidences = ptr::null_mut();
    // SAFETY: GDAL returns `count` systems and confidences, best first; both lists are freed here.
    unsafe {
        let matches = gdal_sys::OSRFindMatches(
            handle.to_c_hsrs(),
            ptr::null_mut(),
            &mut count,
            &mut confidences,
        );
        // From 70 up, PROJ vouches for the parameters whatever the names.
        let best = (count > 0 && *confidences >= 70).then(|| SpatialRef::from_c_obj(*matches));
        let has_own_shift = gdal_sys::OSRGetTOWGS84(handle.to_c_hsrs(), [0.0; 7].as_mut_ptr(), 7)
            == gdal_sys::OGRErr::OGRERR_NONE;
        gdal_sys::OSRFreeSRSArray(matches);
        gdal_sys::VSIFree(confidences.cast());
        match best {
            Some(Ok(best)) if !has_own_shift && datum(&best) == datum(&handle) => best,
            _ => handle,
        }
    }
}

pub(super) fn datum(handle: &SpatialRef) -> String {
    let name = handle.get_attr_value("DATUM", 0);
    name.ok().flatten().unwrap_or_default()
}

fn wkt2(handle: &SpatialRef) -> Option<String> {
    let options = [
        c"FORMAT=WKT2_2018".as_ptr(),
        c"MULTILINE=NO".as_ptr(),
        ptr::null(),
    ];
    let mut text = ptr::null_mut();
    // SAFETY: the options end with a null, and the text is copied before it is freed.
    unsafe {
        gdal_sys::OSRExportToWktEx(handle.to_c_hsrs(), &mut text, options.as_ptr());
        let wkt = (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy().into_owned());
        gdal_sys::VSIFree(text.cast());
        wkt.filter(|wkt| !wkt.is_empty())
    }
}

/// The one spelling of a registered system that GDAL cannot take for a file or an address.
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

/// Whether PROJ would be sent to a grid or an init file outside its own folders.
fn names_a_file(definition: &str) -> bool {
    let definition = definition.to_ascii_lowercase();
    ["grids", "init=", "file=", "parameterfile["]
        .iter()
        .flat_map(|key| definition.split(key).skip(1))
        .filter_map(|rest| rest.split(['+', ']']).next())
        .any(|value| value.contains(['/', '\\']))
}
