//! Turns the errors and panics of the `calamine` crate into messages about a damaged workbook.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::input::text::printable;
use crate::messages::{Message, msg};

/// `cause` is the library's own error, which is in English.
pub(super) fn damaged(cause: impl ToString) -> Message {
    msg!(table_bad_workbook, original = printable(&cause.to_string()))
}

/// Runs `read`, and returns an error if it panics, as calamine does on some damaged XLS files.
/// The panic is not printed. Panics on other threads are printed as usual.
pub(in crate::input::table) fn without_panics<T>(
    read: impl FnOnce() -> Result<T, Message>,
) -> Result<T, Message> {
    thread_local!(static IS_READING: Cell<bool> = const { Cell::new(false) });
    static HOOKED: Once = Once::new();
    HOOKED.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_READING.get() {
                report(panic);
            }
        }));
    });
    IS_READING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_READING.set(false);
    outcome.unwrap_or_else(|_| Err(msg!(table_malformed_record)))
}
