//! Tells a file's format by how it begins. Downloads and attachments often lose their extension, or
//! get a wrong one.

use crate::input::{archive, text};

/// The usual extension of the format, for the formats that can be told by their first bytes.
pub(super) fn extension(bytes: &[u8]) -> Option<&'static str> {
    let opening = text::opening(bytes);
    let opening = String::from_utf8_lossy(&opening);
    let first_words = Vec::from_iter(opening.split_ascii_whitespace().take(2));
    Some(match bytes {
        _ if archive::is_zip(bytes) => "zip",
        [b'f', b'g', b'b', _, b'f', b'g', b'b', ..] => "fgb",
        // A GeoPackage is an SQLite database with an application identifier.
        _ if bytes.starts_with(b"SQLite format 3") && bytes.get(68..70) == Some(b"GP") => "gpkg",
        _ if opening.starts_with(['{', '\u{1e}']) => "json",
        _ if opening.starts_with('<') && opening.contains("<kml") => "kml",
        _ if matches!(first_words[..], ["0", "SECTION"] | ["999", _]) => "dxf",
        _ => return None,
    })
}
