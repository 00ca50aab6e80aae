//! Parcel numbers, registered areas and corner numbers, as a land office wants them.

mod areas;
mod comparison;
mod corners;
mod numbering;
mod options;

pub use comparison::{Comparison, Fragmentation};
pub(crate) use corners::{clockwise_rings, corners};
pub use options::CadastreOptions;

use crate::Failure;
use crate::model::{Origin, Outcome};

/// Numbers the plots and tracks of the fields whose origin is `Fresh`, after `highest_used` (0 on a
/// first run), and rounds their areas. Returns the highest number now used.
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
    // Ties go to the earlier field, so the layer's order must not show here.
    fresh.sort_by(|a, b| a.field.id.cmp(&b.field.id));
    for outcome in &mut fresh {
        if let Some(division) = &mut outcome.division {
            areas::round(division, &outcome.entitlements, outcome.rules.areas);
        }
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
