//! Tables, attributes and lists of faults, as merging and allocating both need them.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use crate::Failure;
use crate::input::Layer;
use crate::model::{Problem, Severity};

const MAX_LISTED: usize = 20;
/// Outside this range, a `k` is more likely a mistake than a kind of soil.
const LAND_VALUES: std::ops::RangeInclusive<f64> = 0.05..=20.0;

/// A table as UTF-8 CSV. The first row is the header.
pub(crate) fn csv_table(rows: &[Vec<String>]) -> Vec<u8> {
    let mut table = csv::Writer::from_writer(Vec::new());
    for row in rows {
        table
            .write_record(row)
            .expect("rows are equally long and memory takes any write");
    }
    table.into_inner().expect("memory takes any write")
}

/// A name from the command line, in the form that names from files have.
pub(super) fn tidy(name: &str) -> String {
    name.trim().nfc().collect()
}

/// The first few items, and a count of the rest.
pub(super) fn listed(items: &[String], separator: &str) -> String {
    let shown = items[..items.len().min(MAX_LISTED)].join(separator);
    match items.len().saturating_sub(MAX_LISTED) {
        0 => shown,
        more => format!("{shown}{separator}and {more} more"),
    }
}

/// Refuses the file if it has any fault.
pub(super) fn refuse(path: &Path, faults: &[String]) -> Result<(), Failure> {
    if faults.is_empty() {
        Ok(())
    } else {
        Err(Failure::input(path, listed(faults, "\n")))
    }
}

/// Moves errors to `faults` and the others to `kept`, each with `place` before its message.
pub(super) fn sort_out(
    found: &[Problem],
    place: &str,
    faults: &mut Vec<String>,
    kept: &mut Vec<Problem>,
) {
    for problem in found {
        let message = format!("{place}{}", problem.message);
        match problem.severity {
            Severity::Error => faults.push(message),
            _ => kept.push(problem.clone().with_detail(message.into())),
        }
    }
}

/// The positions of the columns in a list with commas, as the value of `flag`.
pub(super) fn columns(
    layer: &Layer,
    path: &Path,
    flag: &str,
    list: &str,
) -> Result<Vec<usize>, Failure> {
    let find = |name: &str| {
        layer.column(name.trim()).ok_or_else(|| {
            let known = layer.columns.join(", ");
            Failure::input(
                path,
                format!("{flag} names {name:?}, but the columns are: {known}"),
            )
        })
    };
    match layer.columns.iter().position(|name| name == list) {
        Some(only) => Ok(vec![only]),
        None => list.split(',').map(find).collect(),
    }
}

/// A feature's `k`: the m² of it that equal one m² of standard land. It is 1 if not given.
pub(super) fn land_value(text: Option<&String>) -> Result<f64, String> {
    let Some(text) = text.filter(|text| !text.is_empty()) else {
        return Ok(1.0);
    };
    let value = text.replace(',', ".").parse().ok();
    value.filter(|k| LAND_VALUES.contains(k)).ok_or_else(|| {
        format!(
            "k is {text:?}; give the m² that equal one m² of standard land, from {} to {}",
            LAND_VALUES.start(),
            LAND_VALUES.end()
        )
    })
}
