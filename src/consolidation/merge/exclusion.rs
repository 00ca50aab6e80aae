//! `--exclude`: finds the parcels that stay out of the consolidation, such as roads and house plots.

use std::collections::{BTreeMap, BTreeSet};

use super::options::MergeOptions;
use crate::Failure;
use crate::consolidation::columns::find_column;
use crate::consolidation::faults::MAX_LISTED;
use crate::input::{Layer, fold};
use crate::messages::{Code, msg, shortened};
use crate::model::{Problem, without_personal_numbers};

/// Land codes and words, without accents, for roads, canals, house plots and graveyards.
const NOT_FARMLAND: &str = "dgt dtl ont odt ntd road roads canal ditch giaothong datgiaothong thuyloi datthuyloi kenhmuong thocu datthocu nghiadia nghiatrang";

/// Whether each feature is excluded. A value that no feature has gets a warning in `problems`.
pub(super) fn excluded_features(
    layer: &Layer,
    options: &MergeOptions,
    problems: &mut Vec<Problem>,
) -> Result<Vec<bool>, Failure> {
    let mut excluded = vec![false; layer.features.len()];
    for (name, value) in options.exclusions()? {
        let column = find_column(layer, &options.parcels, "--exclude", name)?;
        let cells = || layer.features.iter().map(|f| f.values[column].as_str());
        // Accents can be all that tells two values apart, so they are ignored only as a last resort.
        let matches = |same: fn(&str, &str) -> bool| {
            let found = Vec::from_iter(cells().map(|cell| same(cell, &value)));
            found.contains(&true).then_some(found)
        };
        if let Some(found) = matches(is_same_value).or_else(|| matches(is_same_word)) {
            excluded.iter_mut().zip(found).for_each(|(a, b)| *a |= b);
        } else {
            let known = BTreeSet::from_iter(cells().filter(|cell| !cell.is_empty()));
            let known = known
                .into_iter()
                .map(|cell| without_personal_numbers(cell).into_owned());
            let known = shortened(known, MAX_LISTED);
            let value = without_personal_numbers(&value).into_owned();
            let message = msg!(merge_exclude_unmatched, column = name, value, known);
            problems.push(Problem::warning(Code::ExcludeUnmatched, message));
        }
    }
    // Without its outline, nothing keeps a narrow feature from being closed as a bund.
    for (at, feature) in layer.features.iter().enumerate() {
        let is_invalid = |problem: &Problem| problem.code == Code::InvalidOutline.name();
        if excluded[at] && !feature.encloses_no_land && feature.problems.iter().any(is_invalid) {
            let message = msg!(merge_excluded_invalid, number = at + 1);
            problems.push(Problem::warning(Code::InvalidOutline, message));
        }
    }
    if !excluded.is_empty() && !excluded.contains(&false) {
        return Err(Failure::input(&options.parcels, msg!(merge_all_excluded)));
    }
    Ok(excluded)
}

/// A warning for each column which says that some of these `features` are not farmland.
pub(super) fn merged_non_farmland(layer: &Layer, features: &[usize]) -> Vec<Problem> {
    let words = Vec::from_iter(NOT_FARMLAND.split(' '));
    // A parcel with two uses has a code such as `ONT+CLN`.
    let is_known = |part: &str| words.contains(&&*fold(part));
    let warnings = layer
        .columns
        .iter()
        .enumerate()
        .filter_map(|(position, column)| {
            let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
            for &at in features {
                *counts
                    .entry(&layer.features[at].values[position])
                    .or_default() += 1;
            }
            counts.retain(|cell, _| cell.split('+').any(is_known));
            let count: usize = counts.values().sum();
            let values = Vec::from_iter(counts.into_keys()).join(",");
            let message = msg!(merge_not_farmland, count, column, values);
            (count > 0).then(|| Problem::warning(Code::NotFarmland, message))
        });
    warnings.collect()
}

/// Case does not matter, and `23` is the same as `23.0`.
fn is_same_value(cell: &str, value: &str) -> bool {
    cell.to_lowercase() == value.to_lowercase()
        || matches!((cell.parse::<f64>(), value.parse::<f64>()), (Ok(a), Ok(b)) if a == b)
}

fn is_same_word(cell: &str, value: &str) -> bool {
    value.chars().any(char::is_alphabetic) && fold(cell) == fold(value)
}
