//! What the readers of roads, canals, zones and fixed objects have in common.

use std::path::Path;

use crate::failure::Failure;
use crate::input::{Feature, Layer};
use crate::messages::{Message, msg, shortened_lines};
use crate::model::Severity;

/// An error lists at most this many features, and counts the others.
const MAX_LISTED: usize = 20;

/// Calls `read` with each feature and its number, counted from 1. Refuses the file if a feature
/// already has an error, or if `read` fails for one.
pub(super) fn read_features<T>(
    layer: &Layer,
    path: &Path,
    mut read: impl FnMut(&Feature, usize) -> Result<T, Message>,
) -> Result<Vec<T>, Failure> {
    let (mut items, mut faults) = (Vec::new(), Vec::new());
    for (feature, number) in layer.features.iter().zip(1_usize..) {
        let error = (feature.problems.iter()).find(|problem| problem.severity == Severity::Error);
        match error {
            Some(error) => faults.push(error.detail()),
            None => match read(feature, number) {
                Ok(item) => items.push(item),
                Err(cause) => faults.push(msg!(site_in_feature, number, cause)),
            },
        }
    }
    match faults.is_empty() {
        true => Ok(items),
        false => Err(Failure::input(path, shortened_lines(faults, MAX_LISTED))),
    }
}
