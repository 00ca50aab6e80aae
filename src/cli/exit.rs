//! The exit codes, which scripts rely on.

use fieldcut::internal::Failure;

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Done = 0,
    /// Nothing was written, or `verify` found a fault.
    Failed = 1,
    /// A flag or a key of a pipeline file is wrong.
    Usage = 2,
    /// Some fields, pipelines or instances failed. The results of the others were written.
    Partial = 3,
}

impl Exit {
    pub fn from_error(error: &Failure) -> Self {
        match error {
            Failure::Usage(_) => Self::Usage,
            _ => Self::Failed,
        }
    }
}
