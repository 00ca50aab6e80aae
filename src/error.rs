//! The errors that end a whole command. If only one field fails, that is a [`crate::Problem`].

use std::io;
use std::path::PathBuf;

use crate::messages::msg;
use crate::model::Problem;
use crate::partition;

/// Why a command could not be carried out. The text says where, what and how to mend it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is missing, out of range or at odds with another.
    #[error("{0}")]
    Usage(String),
    /// An input file cannot be understood, or holds values that cannot be right.
    #[error("{}: {message}", path.display())]
    #[non_exhaustive]
    Input {
        /// The file at fault.
        path: PathBuf,
        /// Every fault found in it, one a line.
        message: String,
    },
    /// The operating system refused to read or write.
    #[error("{}", msg!(io_failure, action = *action, path, cause = source))]
    #[non_exhaustive]
    Io {
        /// What was tried, as a verb.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's answer.
        source: io::Error,
    },
    /// A result cannot be written or published.
    #[error("{}: {message}", path.display())]
    #[non_exhaustive]
    Output {
        /// The file or folder.
        path: PathBuf,
        /// The cause and its mend.
        message: String,
    },
    /// The inputs are well formed, but nothing can satisfy them.
    #[error("{0}")]
    Impossible(String),
    /// A bare instance is malformed or cannot be solved as asked.
    #[error(transparent)]
    Partition(#[from] partition::Error),
    /// The caller asked to stop.
    #[error("{}", msg!(cancelled))]
    Cancelled,
    /// The one field of [`crate::cut_polygon`] cannot be cut.
    #[error("{0}")]
    Field(Problem),
}
