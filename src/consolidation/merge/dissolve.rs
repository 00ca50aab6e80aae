//! Closing the bunds: parcels grow by half a gap's width, join, and shrink back.

use std::collections::BTreeMap;

use geo::buffer::{BufferStyle, LineJoin};
use geo::orient::{Direction, Orient};
use geo::{Area, BooleanOps, Buffer, Distance, Euclidean, MultiPolygon, Polygon, unary_union};
use rayon::prelude::*;

use super::classed_polygon::{BoxIndex, ClassedPolygon};
use super::self_touch::self_touch_squares;

/// Added to the gap, in metres, so that one of exactly that width is closed.
const MARGIN: f64 = 0.002;
/// Corners down to this angle, in radians, grow and shrink without being blunted.
const MIN_MITRE_ANGLE: f64 = 0.5;
/// A piece or a hole smaller than this, in m², is the overlay's own rounding.
const NOISE_AREA: f64 = 0.01;
/// What hangs on a field by a point is no field of its own if it is smaller than this, in m².
const MIN_DETACHED_AREA: f64 = 1.0;

/// The fields that the parcels make. No two overlap.
pub(super) fn dissolve(parcels: &[ClassedPolygon], gap_width: f64) -> Vec<ClassedPolygon> {
    let gap = gap_width + MARGIN;
    let index = BoxIndex::new(parcels);
    let clusters = clusters(parcels, &index, gap);
    let closed: Vec<ClassedPolygon> = clusters
        .par_iter()
        .flat_map_iter(|members| {
            let own = unary_union(members.iter().map(|&at| &parcels[at].outline));
            let closed = close(&own, gap);
            // A bund may be closed, but never another field's parcel that lies in it.
            let foreign = closed.iter().flat_map(|part| index.within(part, 0.0));
            let foreign = foreign.filter(|at| members.binary_search(at).is_err());
            let won = without(closed.clone(), foreign.map(|at| &parcels[at].outline));
            let class = parcels[members[0]].class;
            pieces(won.union(&own), gap * gap / 4.0, class)
                .filter(move |field| field.outline.intersection(&own).unsigned_area() > NOISE_AREA)
        })
        .collect();
    let index = BoxIndex::new(&closed);
    let settled = closed
        .par_iter()
        .enumerate()
        .flat_map_iter(|(position, field)| {
            // Where two fields claim the same land, the smaller keeps it: it may be an island.
            let rank = |at: usize| (closed[at].outline.unsigned_area(), at);
            let rivals = index.within(&field.outline, 0.0).into_iter();
            let rivals = rivals
                .filter(|&at| rank(at) < rank(position))
                .map(|at| &closed[at].outline);
            pieces(
                without(field.outline.clone().into(), rivals),
                NOISE_AREA,
                field.class,
            )
        });
    settled.flat_map_iter(split_at_self_touches).collect()
}

/// The field, or its pieces if it hangs together by a point.
pub(super) fn split_at_self_touches(field: ClassedPolygon) -> impl Iterator<Item = ClassedPolygon> {
    let squares = self_touch_squares(&field);
    let min_area = if squares.is_empty() {
        0.0
    } else {
        MIN_DETACHED_AREA
    };
    let parted = without(field.outline.into(), squares.iter());
    pieces(parted, NOISE_AREA, field.class)
        .filter(move |piece| piece.outline.unsigned_area() > min_area)
}

/// The sets of parcels of one class that are linked by gaps no wider than `gap`, each rising.
fn clusters(parcels: &[ClassedPolygon], index: &BoxIndex, gap: f64) -> Vec<Vec<usize>> {
    let mut parents: Vec<usize> = (0..parcels.len()).collect();
    let find_root = |parents: &mut [usize], mut member: usize| {
        while parents[member] != member {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        member
    };
    for (position, parcel) in parcels.iter().enumerate() {
        for other in index.within(&parcel.outline, gap) {
            let (own, theirs) = (
                find_root(&mut parents, position),
                find_root(&mut parents, other),
            );
            if own != theirs
                && parcel.class == parcels[other].class
                && Euclidean.distance(&parcel.outline, &parcels[other].outline) <= gap
            {
                parents[own.max(theirs)] = own.min(theirs);
            }
        }
    }
    let mut clusters: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for position in 0..parcels.len() {
        clusters
            .entry(find_root(&mut parents, position))
            .or_default()
            .push(position);
    }
    clusters.into_values().collect()
}

fn close(land: &MultiPolygon, gap: f64) -> MultiPolygon {
    let mitred = |distance| BufferStyle::new(distance).line_join(LineJoin::Miter(MIN_MITRE_ANGLE));
    land.buffer_with_style(mitred(gap / 2.0))
        .buffer_with_style(mitred(-gap / 2.0))
}

fn without<'a>(land: MultiPolygon, others: impl Iterator<Item = &'a Polygon>) -> MultiPolygon {
    let others = unary_union(others);
    if others.0.is_empty() {
        land
    } else {
        land.difference(&others)
    }
}

/// Each part as a field, with holes below `least_hole` filled.
fn pieces(
    land: MultiPolygon,
    min_hole_area: f64,
    class: usize,
) -> impl Iterator<Item = ClassedPolygon> {
    let parts = land
        .into_iter()
        .filter(|part| part.unsigned_area() > NOISE_AREA);
    parts.map(move |part| {
        let (outer, mut holes) = part.into_inner();
        let area = |hole: &geo::LineString| Polygon::new(hole.clone(), Vec::new()).unsigned_area();
        holes.retain(|hole| area(hole) > min_hole_area.max(NOISE_AREA));
        ClassedPolygon {
            outline: Polygon::new(outer, holes).orient(Direction::Default),
            class,
        }
    })
}
