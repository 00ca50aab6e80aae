//! Collects the faults of an input file, so that one error can list all of them.

use std::path::Path;

use crate::Failure;
use crate::messages::{Message, Value, shorten, shortened_lines};
use crate::model::{Problem, Severity};

/// A message lists at most this many faults, names or features, and counts the others.
pub(super) const MAX_LISTED: usize = 20;

/// Refuses the file at `path` if it has any fault.
pub(super) fn refuse(path: &Path, faults: &[Message]) -> Result<(), Failure> {
    if faults.is_empty() {
        Ok(())
    } else {
        Err(Failure::input(path, shortened_lines(faults, MAX_LISTED)))
    }
}

/// Adds the errors in `found` to `faults`, and the notes and warnings to `kept`.
/// `locate` adds the place to each message. Pass `|message| message` to add none.
pub(super) fn split_by_severity(
    found: &[Problem],
    locate: impl Fn(Message) -> Message,
    faults: &mut Vec<Message>,
    kept: &mut Vec<Problem>,
) {
    for problem in found {
        let message = locate(problem.detail());
        match problem.severity {
            Severity::Error => faults.push(message),
            _ => kept.push(problem.clone().with_detail(message)),
        }
    }
}

/// Lists households with semicolons between them, because a household's name can contain commas.
pub(super) fn name_list(names: impl IntoIterator<Item = impl Into<Value>>) -> Message {
    shorten(names, MAX_LISTED, "; ", "; ")
}
