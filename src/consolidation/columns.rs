//! Finds the columns of a layer that a flag such as `--holder` or `--within` names.

use std::path::Path;

use crate::Failure;
use crate::input::Layer;
use crate::messages::{list, msg};

/// The positions of the columns in `names`, which has commas between them. A column whose own name
/// has a comma can be given by itself. `path` and `flag` are for the error.
pub(super) fn find_columns(
    layer: &Layer,
    path: &Path,
    flag: &str,
    names: &str,
) -> Result<Vec<usize>, Failure> {
    let find = |name| find_column(layer, path, flag, name);
    match layer.columns.iter().position(|name| name == names) {
        Some(only) => Ok(vec![only]),
        None => names.split(',').map(find).collect(),
    }
}

/// The position of one column. `path` and `flag` are for the error.
pub(super) fn find_column(
    layer: &Layer,
    path: &Path,
    flag: &str,
    name: &str,
) -> Result<usize, Failure> {
    layer.column(name.trim()).ok_or_else(|| {
        let (name, known) = (format!("{name:?}"), list(&layer.columns));
        Failure::input(path, msg!(merge_unknown_column, flag, name, known))
    })
}
