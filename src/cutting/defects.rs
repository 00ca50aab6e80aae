//! Finds what a village would object to in finished plots, apart from access: a fixed object on
//! somebody else's land, a plot that hangs together by a neck, and a track that is too narrow.

use geo::{Area, BooleanOps, Buffer, ConvexHull, Euclidean, Length, MapCoords, MultiPolygon};

use crate::crs::{Plane, map_points};
use crate::model::{
    Division, Entitlement, FixedObject, MIN_NECK, Plot, Shape, Track, is_large_part,
};

/// A gap up to this wide between two stretches of the outline, in metres, is a lane or a ditch.
pub(super) const MAX_LANE_WIDTH: f64 = 9.0;
/// A lane that runs at least this far into a plot, in metres, is in the way of farming it.
pub(super) const LONG_LANE: f64 = 40.0;

/// Whether the plot falls into two large parts when half of [`MIN_NECK`] is taken off all around.
pub(crate) fn has_neck(plot: &Plot, division: &Division, plane: &Plane) -> bool {
    // Nearly all plots are nearly convex, which is much quicker to see.
    if plot.shape.part_count() > 1 || plot.shape.rings().map(<[u32]>::len).sum::<usize>() < 5 {
        return false;
    }
    let Some(outline) = in_metres(&plot.shape, division, plane) else {
        return false;
    };
    if plot.perimeter < Euclidean.length(outline.convex_hull().exterior()) + MIN_NECK {
        return false;
    }
    let cores = outline.buffer(-MIN_NECK / 2.0);
    cores
        .iter()
        .filter(|core| is_large_part(core.unsigned_area(), plot.area))
        .count()
        > 1
}

/// Whether the plot lies on both sides of a lane, and its two halves are joined by a neck only.
pub(super) fn is_split_by_lane(plot: &Plot, division: &Division, plane: &Plane) -> bool {
    let has_lane = |outline: MultiPolygon| {
        let gaps = outline
            .buffer(MAX_LANE_WIDTH / 2.0)
            .buffer(-MAX_LANE_WIDTH / 2.0)
            .difference(&outline);
        gaps.iter().any(|gap| {
            gap.unsigned_area() > LONG_LANE && Euclidean.length(gap.exterior()) > 2.0 * LONG_LANE
        })
    };
    has_neck(plot, division, plane) && in_metres(&plot.shape, division, plane).is_some_and(has_lane)
}

/// Whether a track is clearly narrower than `width` somewhere along its way.
pub(super) fn is_narrowed(track: &Track, width: f64, division: &Division, plane: &Plane) -> bool {
    in_metres(&track.shape, division, plane)
        .is_some_and(|outline| outline.buffer(-0.46 * width).0.len() > 1)
}

/// With its origin at its first vertex.
fn in_metres(shape: &Shape, division: &Division, plane: &Plane) -> Option<MultiPolygon> {
    let outline = map_points(&shape.to_geo(&division.vertices), |points| {
        plane.to_metres(points)
    })
    .ok()?;
    Some(from_own_origin(&outline, &outline))
}

/// Whether the object lies whole inside a plot of its household.
pub(crate) fn is_with_its_household(
    object: &FixedObject,
    entitlements: &[Entitlement],
    division: &Division,
) -> bool {
    let is_own = |plot: &&Plot| {
        plot.entitlement
            .is_some_and(|owner| entitlements[owner as usize].household == object.household)
    };
    let shape = from_own_origin(&object.outline, &object.outline);
    division.plots.iter().filter(is_own).any(|plot| {
        let plot = from_own_origin(&plot.shape.to_geo(&division.vertices), &object.outline);
        shape.difference(&plot).unsigned_area() <= 1e-3 * shape.unsigned_area()
    })
}

/// Moves the origin to the first vertex of `reference`, so that an overlay keeps its digits.
fn from_own_origin(shape: &MultiPolygon, reference: &MultiPolygon) -> MultiPolygon {
    let origin = reference
        .iter()
        .find_map(|part| part.exterior().0.first().copied())
        .unwrap_or_default();
    shape.map_coords(|point| point - origin)
}
