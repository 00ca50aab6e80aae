//! What the table reader knows about the layer's fields. It uses their names to join rows to them,
//! and their areas to decide cases in which a table can be read in two ways.

use std::ops::Range;

use crate::input::identifiers::Identifiers;
use crate::messages::Message;

/// A sum of entitlements is plausible if its ratio to the area of their fields is in this range.
pub(super) const PLAUSIBLE_FILL: Range<f64> = 0.7..1.3;

#[derive(Clone, Copy)]
pub(in crate::input) struct KnownFields<'a> {
    pub identifiers: &'a Identifiers<'a>,
    /// The area in m² of the field at a position in the layer, if it can be measured.
    pub area: &'a dyn Fn(usize) -> Option<f64>,
    /// Added to the error if the table names a field that the layer does not have.
    pub advice: &'a Message,
}
