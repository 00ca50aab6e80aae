//! The rate of a deduction: the share of its holding that each household gives up.

use crate::failure::Failure;
use crate::messages::{decimal, msg};
use crate::site::Deduction;

/// Rates that differ by less than this are equal.
const ROUNDING: f64 = 1e-9;

/// The rate that the user gave, if any.
pub(super) fn stated(deduction: Deduction) -> Option<f64> {
    match deduction {
        Deduction::Percent(percent) => Some(percent / 100.0),
        Deduction::ByField | Deduction::Common => None,
    }
}

/// Refuses a stated rate that is below the one that tracks and ditches need.
pub(super) fn check(stated: Option<f64>, needed: f64) -> Result<(), Failure> {
    let Some(stated) = stated.filter(|stated| stated + ROUNDING < needed) else {
        return Ok(());
    };
    let enough = ((needed - ROUNDING) * 1e4).ceil() / 100.0;
    let (percent, enough) = (decimal(100.0 * stated, 2), format!("{enough:.2}"));
    Err(Failure::Impossible(msg!(
        deduction_too_low,
        percent,
        enough
    )))
}
