//! The names and types of the layers' columns.
//!
//! The plots also carry the extra columns of the user's table. This file renames such a column if
//! its name is taken, or is too long for the format.

use rustc_hash::FxHashSet;

use crate::messages::{Code, msg};
use crate::model::{Corridor, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ColumnType {
    Text,
    Integer,
    /// A number that is rounded to this many decimals.
    Real(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub name: String,
    pub kind: ColumnType,
}

/// For lengths and areas that are measured on the shapes.
const MEASURE: ColumnType = ColumnType::Real(4);
/// For entitlements and ratios.
const FINE: ColumnType = ColumnType::Real(6);
const REGISTERED: ColumnType = ColumnType::Real(1);

pub(super) const PLOTS: &[(&str, ColumnType)] = &[
    ("plot_id", ColumnType::Text),
    ("field_id", ColumnType::Text),
    ("household", ColumnType::Text),
    ("entitled", FINE),
    ("area_m2", MEASURE),
    ("strip", ColumnType::Integer),
    ("position", ColumnType::Integer),
    ("perim_m", MEASURE),
    ("aspect", FINE),
    ("parcel", ColumnType::Integer),
    ("map_sheet", ColumnType::Text),
    ("land_code", ColumnType::Text),
    ("registered", REGISTERED),
    ("frontage", MEASURE),
    ("block", ColumnType::Integer),
    ("parts", ColumnType::Integer),
    ("kind", ColumnType::Text),
    ("stale", ColumnType::Integer),
];

/// It follows [`PLOTS`] if land is shared by value.
pub(super) const VALUE: (&str, ColumnType) = ("value", MEASURE);

/// The columns of the tracks, or of the ditches.
pub(super) fn corridors(corridor: Corridor) -> [(&'static str, ColumnType); 9] {
    let id = match corridor {
        Corridor::Track => "track_id",
        Corridor::Ditch => "ditch_id",
    };
    [
        (id, ColumnType::Text),
        ("field_id", ColumnType::Text),
        ("area_m2", MEASURE),
        ("width_m", MEASURE),
        ("parcel", ColumnType::Integer),
        ("map_sheet", ColumnType::Text),
        ("land_code", ColumnType::Text),
        ("registered", REGISTERED),
        ("stale", ColumnType::Integer),
    ]
}

pub(super) const FIELDS: &[(&str, ColumnType)] = &[
    ("field_id", ColumnType::Text),
    ("status", ColumnType::Text),
    ("plots", ColumnType::Integer),
    ("area_m2", MEASURE),
    ("entitled", FINE),
    ("scale", FINE),
    ("stale", ColumnType::Integer),
];

pub(super) const CORNERS: &[(&str, ColumnType)] = &[
    ("field_id", ColumnType::Text),
    ("corner", ColumnType::Integer),
];

/// The names of a GeoPackage's key and geometry columns. No format may use them, so that all
/// formats have the same names.
const RESERVED: [&str; 2] = ["fid", "geom"];

/// The layer's `own` columns, followed by the `extras` of the user's table as text. Also returns a
/// warning for each extra column that had to be renamed.
pub(super) fn with_extras(
    own: &[(&str, ColumnType)],
    extras: &[String],
) -> (Vec<Column>, Vec<Problem>) {
    let own_names = own.iter().map(|&(name, _)| name);
    let names = distinct_names(own_names.chain(RESERVED), extras, usize::MAX);
    let warnings = extras
        .iter()
        .zip(&names)
        .filter(|(extra, name)| extra != name)
        .map(|(extra, name)| {
            Problem::warning(
                Code::ColumnRenamed,
                msg!(
                    output_column_renamed,
                    column = format!("{extra:?}"),
                    name = format!("{name:?}")
                ),
            )
        })
        .collect();
    let columns = own
        .iter()
        .map(|&(name, kind)| (name.to_owned(), kind))
        .chain(names.into_iter().map(|name| (name, ColumnType::Text)))
        .map(|(name, kind)| Column { name, kind })
        .collect();
    (columns, warnings)
}

/// Returns a name of at most `limit` bytes for each of `wanted`. The names differ from each other
/// and from `taken`, even when case is ignored. A name that must change is cropped and, if needed,
/// gets a suffix such as `_2`.
pub(super) fn distinct_names<'a>(
    taken: impl IntoIterator<Item = &'a str>,
    wanted: &[String],
    limit: usize,
) -> Vec<String> {
    let mut taken: FxHashSet<_> = taken.into_iter().map(str::to_lowercase).collect();
    // Names that need no change are reserved first, so that a renamed column cannot take one of
    // them.
    let stays: Vec<_> = wanted
        .iter()
        .map(|name| {
            (1..=limit).contains(&name.len())
                && !name.contains(char::is_control)
                && taken.insert(name.to_lowercase())
        })
        .collect();
    let mut rename = |name: &str| {
        let name = name.replace(char::is_control, " ");
        let name = Some(name.trim()).filter(|name| !name.is_empty());
        let mut suffix = String::new();
        let mut number = 1;
        loop {
            let stem = crop(name.unwrap_or("column"), limit - suffix.len()).trim_end();
            let candidate = format!("{stem}{suffix}");
            if taken.insert(candidate.to_lowercase()) {
                return candidate;
            }
            number += 1;
            suffix = format!("_{number}");
        }
    };
    let final_name =
        |(name, stays): (&String, bool)| if stays { name.clone() } else { rename(name) };
    wanted.iter().zip(stays).map(final_name).collect()
}

/// The start of `text`, in at most `limit` bytes and never ending inside a character.
pub(super) fn crop(text: &str, limit: usize) -> &str {
    &text[..text.floor_char_boundary(limit)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_distinct_and_end_with_a_whole_character() {
        let wanted = ["KIND", "kind_2", "", "địa chỉ cũ", "địa chỉ mới", "a\nb"].map(String::from);
        assert_eq!(
            distinct_names(["kind"], &wanted, 10),
            ["KIND_3", "kind_2", "column", "địa ch", "địa c_2", "a b"]
        );
    }
}
