//! Several values or messages as one message.

use super::{Message, Value, msg};

/// The items with `separator` between them. The separator can be a message, such as " or ".
pub fn joined(
    items: impl IntoIterator<Item = impl Into<Value>>,
    separator: impl Into<Value>,
) -> Message {
    let separator = separator.into();
    let separated = (items.into_iter()).flat_map(|item| [separator.clone(), item.into()]);
    Message::verbatim(Value::Sequence(separated.skip(1).collect()))
}

/// The items with commas between them.
pub fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Message {
    joined(items, ", ")
}

/// One item on each line.
pub fn lines(items: impl IntoIterator<Item = impl Into<Value>>) -> Message {
    joined(items, "\n")
}

/// At most `max` items with commas between them, and the number of the others: "a, b and 3 more".
pub fn shortened(items: impl IntoIterator<Item = impl Into<Value>>, max: usize) -> Message {
    shorten(items, max, ", ", " ")
}

/// At most `max` items, one on each line, and then a line with the number of the others.
pub fn shortened_lines(items: impl IntoIterator<Item = impl Into<Value>>, max: usize) -> Message {
    shorten(items, max, "\n", "\n")
}

/// At most `max` items with `separator` between them, then `before_count` and the number of the others.
pub(crate) fn shorten(
    items: impl IntoIterator<Item = impl Into<Value>>,
    max: usize,
    separator: &str,
    before_count: &str,
) -> Message {
    let mut items = items.into_iter().fuse();
    let shown = joined(items.by_ref().take(max), separator);
    match items.count() {
        0 => shown,
        count => joined([shown, msg!(and_more, count)], before_count),
    }
}
