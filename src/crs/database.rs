//! Prepares GDAL and PROJ, and makes sure that PROJ can read its database of systems (`proj.db`).
//!
//! PostGIS, conda and QGIS set the variable `PROJ_DATA` or `PROJ_LIB` to their own copy of the
//! database. Our version of PROJ may be unable to read that copy. It is then sent to its own.

use std::env;
use std::ffi::{CStr, CString, c_char, c_void};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{mem, ptr};

use gdal::spatial_ref::SpatialRef;

use crate::messages::{Message, msg};

/// The variables that tell PROJ where its database is. The first one that is set counts.
const VARIABLES: [&str; 2] = ["PROJ_DATA", "PROJ_LIB"];

/// Stops GDAL from printing its messages, and PROJ from downloading grids. Call it before any other
/// use of GDAL. Making a `Crs` does so.
pub(crate) fn prepare_gdal() {
    // A missing database is reported when a system is needed.
    let _ = check_database();
}

/// As [`prepare_gdal`], but fails if PROJ has no database that it can read.
pub(crate) fn check_database() -> Result<(), Message> {
    static IS_USABLE: OnceLock<bool> = OnceLock::new();
    let is_usable = *IS_USABLE.get_or_init(|| {
        // SAFETY: both calls only set process-wide state, under GDAL's own locks.
        unsafe {
            gdal_sys::CPLSetErrorHandler(Some(ignore_message));
            gdal_sys::OSRSetPROJEnableNetwork(0);
        }
        is_readable() || own_folders().any(|folder| search_in(&folder) && is_readable())
    });
    if is_usable {
        return Ok(());
    }
    let set = |variable| Some((variable, PathBuf::from(env::var_os(variable)?)));
    Err(match VARIABLES.into_iter().find_map(set) {
        Some((variable, folder)) => msg!(crs_foreign_database, variable, folder = &folder),
        None => msg!(crs_no_database),
    })
}

/// GDAL still keeps the last message, and that is what errors are built from.
extern "C" fn ignore_message(
    _: gdal_sys::CPLErr::Type,
    _: gdal_sys::CPLErrorNum,
    _: *const c_char,
) {
}

fn is_readable() -> bool {
    SpatialRef::from_epsg(4326).is_ok()
}

/// The folders `share/proj` that were installed with the GDAL library, the nearest first.
fn own_folders() -> impl Iterator<Item = PathBuf> {
    let library = gdal_library().and_then(|path| path.canonicalize().ok());
    let prefixes = library.iter().flat_map(|path| path.ancestors());
    let usual = ["/usr", "/usr/local"].map(Path::new);
    let folders = Vec::from_iter(
        prefixes
            .chain(usual)
            .map(|prefix| prefix.join("share/proj")),
    );
    folders
        .into_iter()
        .filter(|folder| folder.join("proj.db").is_file())
}

fn gdal_library() -> Option<PathBuf> {
    let function = gdal_sys::OSRSetPROJSearchPaths as *const c_void;
    // SAFETY: `Dl_info` holds only pointers, and `dladdr` sets the name if it succeeds.
    unsafe {
        let mut info: libc::Dl_info = mem::zeroed();
        let is_found = libc::dladdr(function, &mut info) != 0 && !info.dli_fname.is_null();
        is_found.then(|| PathBuf::from(&*CStr::from_ptr(info.dli_fname).to_string_lossy()))
    }
}

/// Makes PROJ look in `folder`, and no longer where the variables point.
fn search_in(folder: &Path) -> bool {
    let Ok(folder) = CString::new(folder.as_os_str().as_encoded_bytes()) else {
        return false;
    };
    // SAFETY: the list ends with a null, and GDAL copies it.
    unsafe { gdal_sys::OSRSetPROJSearchPaths([folder.as_ptr(), ptr::null()].as_ptr()) };
    true
}
