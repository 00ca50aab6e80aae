//! Calls to GDAL's coordinate system API (`SpatialRef`) that the `gdal` crate does not wrap.

use std::ffi::CStr;
use std::ptr;
use std::sync::Once;

use gdal::errors::GdalError;
use gdal::spatial_ref::SpatialRef;

/// Stops GDAL from printing its messages, and PROJ from downloading grids. Call it before any other
/// use of GDAL. Making a `Crs` does so.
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

/// The registered system that equals `handle`, or else `handle` itself. A registered system has a
/// code and an area of use, which a `.prj` file often lacks.
pub(super) fn identify(handle: SpatialRef) -> SpatialRef {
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
        // A confidence of 70 or more means that the parameters are equal, even if the names differ.
        let best = (count > 0 && *confidences >= 70).then(|| SpatialRef::from_c_obj(*matches));
        let has_own_shift = gdal_sys::OSRGetTOWGS84(handle.to_c_hsrs(), [0.0; 7].as_mut_ptr(), 7)
            == gdal_sys::OGRErr::OGRERR_NONE;
        gdal_sys::OSRFreeSRSArray(matches);
        gdal_sys::VSIFree(confidences.cast());
        match best {
            Some(Ok(best)) if !has_own_shift && datum_name(&best) == datum_name(&handle) => best,
            _ => handle,
        }
    }
}

pub(super) fn datum_name(handle: &SpatialRef) -> String {
    let name = handle.get_attr_value("DATUM", 0);
    name.ok().flatten().unwrap_or_default()
}

/// The definition as WKT version 2, on one line.
pub(super) fn wkt2(handle: &SpatialRef) -> Result<String, GdalError> {
    let options = [
        c"FORMAT=WKT2_2018".as_ptr(),
        c"MULTILINE=NO".as_ptr(),
        ptr::null(),
    ];
    let mut text = ptr::null_mut();
    // SAFETY: the options end with a null, and the text is copied before it is freed.
    unsafe {
        let err = gdal_sys::OSRExportToWktEx(handle.to_c_hsrs(), &mut text, options.as_ptr());
        let wkt = (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy().into_owned());
        gdal_sys::VSIFree(text.cast());
        wkt.filter(|wkt| !wkt.is_empty())
            .ok_or(GdalError::OgrError {
                err,
                method_name: "OSRExportToWktEx",
            })
    }
}
