//! Finds out whether a field's outline, entitlements and rules are still those that its saved plots
//! were cut from. If they are, the field keeps its plots.

use geo::MultiPolygon;

use crate::model::{Entitlement, Outcome, exact};
use crate::pipeline::Reason;

/// Two areas are equal if their relative difference is below this. It allows for the rounding error
/// of converting from another unit.
const AREA_ROUNDING: f64 = 1e-12;

/// The inputs that differ between the saved field and the present one. Empty if none does.
pub(super) fn differences(previous: &Outcome, now: &Outcome) -> Vec<Reason> {
    let same_outline = same_outline(&previous.field.outline, &now.field.outline);
    let same_entitlements = match_entitlements(&previous.entitlements, &now.entitlements).is_some();
    let same_rules =
        previous.rules == now.rules && previous.field.rules.bearing == now.field.rules.bearing;
    let findings = [
        (same_outline, Reason::Outline),
        (same_entitlements, Reason::Entitlements),
        (same_rules, Reason::Settings),
    ];
    let differing = findings.into_iter().filter(|(same, _)| !same);
    differing.map(|(_, reason)| reason).collect()
}

/// Pairs each position in `previous` with the position of the equal entitlement in `now`. `None` if
/// the lists differ in more than the order of their rows.
pub(super) fn match_entitlements(
    previous: &[Entitlement],
    now: &[Entitlement],
) -> Option<Vec<(usize, usize)>> {
    let sorted = |list: &[Entitlement]| {
        let mut positions: Vec<_> = (0..list.len()).collect();
        positions.sort_by(|&a, &b| {
            let (a, b) = (&list[a], &list[b]);
            let by_name = (&a.household, a.order).cmp(&(&b.household, b.order));
            by_name.then(a.area.total_cmp(&b.area))
        });
        positions
    };
    let pairs: Vec<_> = sorted(previous).into_iter().zip(sorted(now)).collect();
    let equal = |&(a, b): &(usize, usize)| {
        let (a, b) = (&previous[a], &now[b]);
        (&a.household, a.order) == (&b.household, b.order)
            && (a.area - b.area).abs() <= AREA_ROUNDING * a.area
    };
    (previous.len() == now.len() && pairs.iter().all(equal)).then_some(pairs)
}

/// True if both have exactly the same edges. The direction and the order of the rings do not count,
/// because saving a layer in another format may change them.
pub(super) fn same_outline(a: &MultiPolygon, b: &MultiPolygon) -> bool {
    let sorted_edges = |outline| {
        let mut edges: Vec<_> = exact::edges(outline).collect();
        edges.sort_unstable();
        edges
    };
    a == b || sorted_edges(a) == sorted_edges(b)
}
