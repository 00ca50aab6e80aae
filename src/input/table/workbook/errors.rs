//! Turns the errors and panics of the `calamine` crate into messages about a damaged workbook.

use crate::input::text::printable;
use crate::messages::{Message, msg};
use crate::panics::catch_quietly;

/// `cause` is the library's own error, which is in English.
pub(super) fn damaged(cause: impl ToString) -> Message {
    msg!(table_bad_workbook, original = printable(&cause.to_string()))
}

/// Runs `read`, and returns an error if it panics, as calamine does on some damaged XLS files.
pub(in crate::input::table) fn without_panics<T>(
    read: impl FnOnce() -> Result<T, Message>,
) -> Result<T, Message> {
    catch_quietly(read).unwrap_or_else(|| Err(msg!(table_malformed_record)))
}
