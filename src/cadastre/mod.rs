//! Prepares cut fields for the land register: gives each plot, track and ditch a parcel number and
//! an area rounded to 0.1 m², and numbers the corners for the surveyor.

mod areas;
mod comparison;
mod corners;
mod numbering;
mod options;

pub(crate) use areas::round_keeping_sum;
pub use comparison::{Comparison, Fragmentation};
pub(crate) use corners::{clockwise_rings, corners};
pub use options::CadastreOptions;

use crate::Failure;
use crate::model::{Origin, Outcome};

/// Numbers the parcels of the fields that this run cut, and rounds their areas. Fields
/// that kept their saved plots are not touched.
///
/// The new numbers follow `highest_used`, which is 0 on a first run. Returns its new value.
pub(crate) fn register(
    outcomes: &mut [Outcome],
    options: &CadastreOptions,
    highest_used: u32,
) -> Result<u32, Failure> {
    options.check()?;
    let mut fresh: Vec<&mut Outcome> = outcomes
        .iter_mut()
        .filter(|outcome| outcome.origin == Origin::Fresh)
        .collect();
    // Numbering breaks ties by this order. Sorting makes it independent of the layer's order.
    fresh.sort_by(|a, b| a.field.id.cmp(&b.field.id));
    for outcome in &mut fresh {
        areas::round(outcome);
    }
    let divisions = fresh
        .into_iter()
        .filter_map(|outcome| outcome.division.as_mut());
    let last_taken = highest_used.max(options.first_parcel - 1);
    let count = numbering::number(divisions, last_taken)?;
    Ok(if count == 0 {
        highest_used
    } else {
        last_taken + count
    })
}
