//! Showing text from an input file inside a message, safely and briefly.

use crate::messages::{Message, Value, shortened};

const MAX_QUOTED_CHARACTERS: usize = 80;
const MAX_LISTED_ITEMS: usize = 30;

/// Replaces control characters by spaces, so that a file cannot send commands to a terminal.
pub(in crate::input) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The printable text in quotation marks, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let text = printable(text);
    match text.char_indices().nth(MAX_QUOTED_CHARACTERS) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The names in quotation marks, as an [`abridged`] list.
pub(in crate::input) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> Message {
    abridged(names.into_iter().map(|name| quoted(name.as_ref())))
}

/// The items with commas between them. A long list ends in "and N more".
pub(in crate::input) fn abridged(items: impl IntoIterator<Item = impl Into<Value>>) -> Message {
    shortened(items, MAX_LISTED_ITEMS)
}
