//! The failure for an error that comes from a library, which reports in English only.

use std::fmt::Display;
use std::path::Path;

use crate::Failure;
use crate::messages::msg;

/// Says in the user's language that `path` cannot be written, and adds the library's own words.
pub(super) fn library_failure(path: &Path, library: &str, error: impl Display) -> Failure {
    let original = error.to_string();
    Failure::output(path, msg!(output_library_failed, library, original))
}
