//! GDAL's settings while it reads a user's file.
//!
//! Most of them stop a file from making GDAL download something or load code. The others make GDAL
//! keep identifiers and shapes as they were drawn. All hold for the calling thread only.

use std::ffi::{c_char, c_int, c_void};

use gdal::config::{clear_thread_local_config_option, set_thread_local_config_option};

const SETTINGS: [(&str, &str); 9] = [
    ("CPL_VSIL_CURL_ALLOWED_FILENAME", "none"),
    ("GML_DOWNLOAD_WFS_SCHEMA", "NO"),
    ("GML_SKIP_RESOLVE_ELEMS", "ALL"),
    // Otherwise the identifier 01 becomes 1.
    ("GML_FIELDTYPES", "ALWAYS_STRING"),
    ("LIBKML_EXTERNAL_STYLE", "NO"),
    ("LIBKML_RESOLVE_STYLE", "NO"),
    ("OGR_SQLITE_LOAD_EXTENSIONS", ""),
    // Otherwise the lines and labels of a block become one feature.
    ("DXF_MERGE_BLOCK_GEOMETRIES", "FALSE"),
    // Arcs become straight lines of this many degrees. A circle then loses 0.005% of its area.
    ("OGR_ARC_STEPSIZE", "1"),
];
const DXF_ENCODING: &str = "DXF_ENCODING";

/// While this value exists, GDAL uses [`SETTINGS`] on this thread, and all its HTTP requests fail.
pub(super) struct RestrictedConfig;

/// The type of a function that GDAL calls in place of making an HTTP request.
type Fetch = extern "C" fn(
    *const c_char,
    *const c_void,
    *const c_void,
    *mut c_void,
    *const c_void,
    *mut c_void,
    *mut c_void,
) -> *mut c_void;

// From cpl_http.h, which gdal-sys leaves out.
unsafe extern "C" {
    fn CPLHTTPPushFetchCallback(callback: Fetch, data: *mut c_void) -> c_int;
    fn CPLHTTPPopFetchCallback() -> c_int;
}

extern "C" fn refuse_request(
    _url: *const c_char,
    _options: *const c_void,
    _progress: *const c_void,
    _progress_data: *mut c_void,
    _write: *const c_void,
    _write_data: *mut c_void,
    _data: *mut c_void,
) -> *mut c_void {
    // SAFETY: a CPLHTTPResult is smaller than this, begins with its status, and is empty when the
    // rest is zero. GDAL frees it.
    unsafe {
        let result = gdal_sys::CPLCalloc(1, 256);
        result.cast::<c_int>().write(1);
        result
    }
}

impl RestrictedConfig {
    pub fn begin(is_utf8_dxf: bool) -> Self {
        // Drawings saved as UTF-8 still name a code page, and GDAL would believe it.
        let encoding = is_utf8_dxf.then_some((DXF_ENCODING, "UTF-8"));
        for (key, value) in SETTINGS.into_iter().chain(encoding) {
            set_thread_local_config_option(key, value).expect("the settings hold no NUL");
        }
        // SAFETY: the callback is a plain function, and `drop` pops it on the same thread.
        unsafe {
            CPLHTTPPushFetchCallback(refuse_request, std::ptr::null_mut());
            gdal_sys::CPLErrorReset();
        }
        Self
    }
}

impl Drop for RestrictedConfig {
    fn drop(&mut self) {
        for key in SETTINGS
            .map(|(key, _)| key)
            .into_iter()
            .chain([DXF_ENCODING])
        {
            clear_thread_local_config_option(key).expect("the settings hold no NUL");
        }
        // SAFETY: `begin` pushed one.
        unsafe { CPLHTTPPopFetchCallback() };
    }
}
