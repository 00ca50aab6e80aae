//! Checks a MapInfo table (`.tab`), and finds the files that hold its shapes and attributes.

use std::path::{Path, PathBuf};

use crate::input::file;
use crate::input::text::quoted;
use crate::messages::{Message, msg};

/// The files that belong to the table at `path`, each with its extension. `header` is the content
/// of the `.tab` itself.
pub(super) fn companions(
    path: &Path,
    header: &[u8],
) -> Result<Vec<(PathBuf, &'static str)>, Message> {
    let header = String::from_utf8_lossy(header);
    let lowered = header.to_lowercase();
    // A view and a seamless table are lists of other files, which GDAL would open.
    if lowered.contains("create view") || lowered.contains("isseamless") {
        return Err(msg!(layer_mapinfo_view));
    }
    let clause = |keyword: &str| {
        let mut clauses = header
            .lines()
            .filter_map(|line| line.trim().split_once([' ', '\t']));
        clauses
            .find(|(first, _)| first.eq_ignore_ascii_case(keyword))
            .map(|(_, rest)| rest.trim())
    };
    let kind = clause("type").and_then(|rest| rest.split_whitespace().next());
    let kind = kind.unwrap_or("native").trim_matches('"').to_lowercase();
    let attributes = match &*kind {
        "native" | "linked" => "dat",
        "dbf" => "dbf",
        _ => return Err(msg!(layer_mapinfo_other_type, kind = quoted(&kind))),
    };
    // The `.dbf` may have a name of its own. It is looked for only beside the table.
    let named = clause("file").and_then(|name| name.trim_matches('"').rsplit(['/', '\\']).next());
    let named = named.filter(|name| Path::new(name).file_name().is_some());
    let named = named.and_then(|name| file::companion(&path.with_file_name(name), attributes));
    let find = |extension| {
        let found = named.clone().filter(|_| extension == attributes);
        let found = found.or_else(|| file::companion(path, extension));
        Ok((
            found.ok_or_else(|| msg!(layer_mapinfo_incomplete, extension))?,
            extension,
        ))
    };
    [attributes, "map", "id"].into_iter().map(find).collect()
}
