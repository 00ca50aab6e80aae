//! Parts of messages that several readers of layers use.

use geo::Coord;

use crate::input::text::printable;
use crate::math::round_to;
use crate::messages::{Message, msg};

/// A point as "(x, y)". Degrees are rounded to about a centimetre, and metres to a millimetre.
pub(crate) fn format_point(at: Coord) -> String {
    let is_degrees = at.x.abs().max(at.y.abs()) <= 360.0;
    let decimals = if is_degrees { 7 } else { 3 };
    format!(
        "({}, {})",
        round_to(at.x, decimals),
        round_to(at.y, decimals)
    )
}

/// A library's own English words, in brackets. Other languages leave them out, so the sentence
/// around them must be complete without them.
pub(super) fn library_detail(original: impl ToString) -> Message {
    msg!(
        layer_library_detail,
        original = printable(&original.to_string())
    )
}
