//! Tells whether plots lie next to each other, for the drawn order and for relatives.

use geo::{Distance, Euclidean};

use crate::crs::{Plane, map_points};
use crate::messages::{Code, decimal, msg, shorten};
use crate::model::{Division, Entitlement, Plot, Problem, Rules};

/// In metres. Successive plots are far apart if more than this lies between them, besides a track and a ditch.
const MAX_GAP: f64 = 10.0;
/// The warning lists at most this many breaks, and counts the others.
const MAX_LISTED: usize = 20;

/// Whether two plots of one division have an edge in common.
pub(crate) fn share_a_side(one: &Plot, other: &Plot) -> bool {
    let is_of_other = |edge| {
        other
            .shape
            .rings()
            .flat_map(edges)
            .any(|(from, to)| (to, from) == edge)
    };
    one.shape.rings().flat_map(edges).any(is_of_other)
}

pub(super) fn edges(ring: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    ring.iter()
        .copied()
        .zip(ring.iter().copied().cycle().skip(1))
}

/// Warns where a household's plot lies far from that of the household drawn before it.
pub(super) fn order_breaks(
    entitlements: &[Entitlement],
    rules: &Rules,
    division: &Division,
    plane: &Plane,
) -> Option<Problem> {
    let with_place = division.plots.iter().filter_map(|plot| {
        let entitlement = &entitlements[plot.entitlement? as usize];
        Some((entitlement.order?, &entitlement.household, plot))
    });
    let mut drawn = Vec::from_iter(with_place);
    drawn.sort_by_key(|(order, ..)| *order);
    let in_metres = |plot: &Plot| {
        map_points(&plot.shape.to_geo(&division.vertices), |points| {
            plane.to_metres(points)
        })
        .ok()
    };
    let breaks = drawn.windows(2).filter_map(|pair| {
        let ((_, first, one), (_, second, other)) = (pair[0], pair[1]);
        if share_a_side(one, other) {
            return None;
        }
        let gap = Euclidean.distance(&in_metres(one)?, &in_metres(other)?);
        (gap > MAX_GAP + rules.track_width + rules.ditch_width)
            .then(|| msg!(site_break, first, second, gap = decimal(gap, 0)))
    });
    let breaks = Vec::from_iter(breaks);
    (!breaks.is_empty()).then(|| {
        Problem::warning(
            Code::OrderBreak,
            msg!(
                site_order_breaks,
                breaks = shorten(breaks, MAX_LISTED, "; ", "; ")
            ),
        )
    })
}
