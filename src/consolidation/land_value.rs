//! Reads `k`, the value of a parcel's or field's land: how many m² of it equal one m² of standard
//! land. Poorer land has a larger `k`.

use std::ops::RangeInclusive;

use crate::messages::{Message, msg};

/// Outside this range, a `k` is more likely a mistake than a kind of soil.
const PLAUSIBLE: RangeInclusive<f64> = 0.05..=20.0;

/// Parses a feature's `k`, with a decimal point or comma. A missing or empty value means 1.
pub(super) fn land_value(text: Option<&String>) -> Result<f64, Message> {
    let Some(text) = text.filter(|text| !text.is_empty()) else {
        return Ok(1.0);
    };
    let value = text.replace(',', ".").parse().ok();
    value.filter(|k| PLAUSIBLE.contains(k)).ok_or_else(|| {
        let (min, max) = PLAUSIBLE.into_inner();
        msg!(merge_bad_land_value, text = format!("{text:?}"), min, max)
    })
}
