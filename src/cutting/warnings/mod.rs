//! Warnings about a field that was cut: its plots stand, but somebody should look at them.
//!
//! They follow from the finished plots alone, so they can be given again for saved plots.

mod neighbours;
mod plots;
mod scale;
mod unserved;

pub(crate) use neighbours::share_a_side;
pub(super) use plots::holder;
pub use unserved::Cause;
pub(crate) use unserved::{Unserved, unserved};

use crate::crs::Plane;
use crate::model::{Division, Entitlement, Field, Problem, Rules};

/// `division` must be the result of cutting `field` for these entitlements and rules, and its
/// plots' frontages must be those of the field's present site.
pub(crate) fn warnings(
    field: &Field,
    entitlements: &[Entitlement],
    rules: &Rules,
    division: &Division,
    plane: &Plane,
) -> Vec<Problem> {
    let mut warnings = scale::warnings(&division.figures, field.rules.scale.is_some());
    warnings.extend(plots::warnings(field, entitlements, rules, division, plane));
    warnings.extend(neighbours::order_breaks(
        entitlements,
        rules,
        division,
        plane,
    ));
    let unserved = unserved(field, rules, division, plane);
    warnings.extend(unserved::warnings(&unserved, field, entitlements, division));
    warnings
}
