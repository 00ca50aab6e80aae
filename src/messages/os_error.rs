//! Errors of the operating system, which words them in English only.

use std::io;

use super::{Message, Value, msg};

/// English shows the system's own text. Vietnamese has a text for each usual kind of error.
impl From<&io::Error> for Message {
    fn from(error: &io::Error) -> Self {
        let kind = format!("{:?}", error.kind());
        msg!(os_error, kind, original = error.to_string())
    }
}

impl From<&io::Error> for Value {
    fn from(error: &io::Error) -> Self {
        Self::Message(error.into())
    }
}
