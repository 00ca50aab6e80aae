//! GDAL's settings while it reads a user's file.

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
    ("DXF_MERGE_BLOCK_GEOMETRIES", "FALSE"),
    // In degrees: the chords of a circle then miss its area by 0.005%.
    ("OGR_ARC_STEPSIZE", "1"),
];
const DXF_ENCODING: &str = "DXF_ENCODING";

/// While it lives, GDAL has [`SETTINGS`] on this thread and every request of its fails.
pub(super) struct RestrictedConfig;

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
    pub fn begin(is_utf8: bool) -> Self {
        // Drawings saved as UTF-8 still name a code page, and GDAL would believe it.
        let encoding = is_utf8.then_some((DXF_ENCODING, "UTF-8"));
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
