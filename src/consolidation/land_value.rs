//! Reads `k`, the value of a parcel's or field's land: how many m² of it equal one m² of standard
//! land. Poorer land has a larger `k`.

use crate::messages::Message;
use crate::site::parse_k;

/// Parses a feature's `k`. A missing or empty value means 1.
pub(super) fn land_value(text: Option<&String>) -> Result<f64, Message> {
    text.filter(|text| !text.is_empty())
        .map_or(Ok(1.0), |text| parse_k(text))
}
