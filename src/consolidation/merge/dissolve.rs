//! Joins neighbouring parcels into fields, by morphological closing.
//!
//! The parcels grow by half the gap width, are united, and shrink back by the same distance. This
//! fills the bunds (the low banks between paddies) and other narrow gaps. Roads, canals and ponds
//! are wider, and stay open. So do narrow ones that a layer of roads or canals shows.

use std::collections::BTreeMap;

use geo::buffer::{BufferStyle, LineJoin};
use geo::orient::{Direction, Orient};
use geo::{Area, BooleanOps, Buffer, Distance, Euclidean, MultiPolygon, Polygon, unary_union};
use rayon::prelude::*;

use super::classed_polygon::{ClassedPolygon, bounds, box_index};
use super::open_gaps::OpenGaps;
use super::self_touch::self_touch_squares;
use crate::math::BoxIndex;

/// In metres. It is added to the gap width, so that a gap of exactly that width is closed.
const MARGIN: f64 = 0.002;
/// In radians. A corner of at least this angle stays sharp when the land grows and shrinks.
const MIN_MITRE_ANGLE: f64 = 0.5;
/// In m². A piece or a hole smaller than this comes from rounding in the overlay, and is dropped.
const NOISE_AREA: f64 = 0.01;
/// In m². A piece that is joined to a field in one point only is dropped if it is smaller than this.
const MIN_DETACHED_AREA: f64 = 1.0;

/// The fields that the parcels make. No two overlap, and none takes `excluded` land.
pub(super) fn dissolve(
    parcels: &[ClassedPolygon],
    excluded: &[Polygon],
    open_gaps: &OpenGaps,
    gap_width: f64,
) -> Vec<ClassedPolygon> {
    let gap = gap_width + MARGIN;
    let index = box_index(parcels);
    let clusters = clusters(parcels, &index, gap);
    let closed: Vec<ClassedPolygon> = clusters
        .par_iter()
        .flat_map_iter(|members| {
            let own = unary_union(members.iter().map(|&at| &parcels[at].outline));
            let closed = close(&own, gap);
            // Closing a gap must not take a parcel of another field that lies in the gap.
            let foreign = closed.iter().flat_map(|part| index.near(bounds(part), 0.0));
            let foreign = foreign.filter(|at| members.binary_search(at).is_err());
            let ways = open_gaps.within(&closed, &own);
            let won = without(
                closed.clone(),
                foreign.map(|at| &parcels[at].outline).chain(&ways),
            );
            let class = parcels[members[0]].class;
            pieces(won.union(&own), gap * gap / 4.0, class)
                .filter(move |field| field.outline.intersection(&own).unsigned_area() > NOISE_AREA)
        })
        .collect();
    let index = box_index(&closed);
    let excluded_index = BoxIndex::new(excluded.iter().map(bounds));
    let settled = closed
        .par_iter()
        .enumerate()
        .flat_map_iter(|(position, field)| {
            // Two fields may have closed the same gap. The smaller keeps that land, because it may
            // lie wholly inside the larger.
            let rank = |at: usize| (closed[at].outline.unsigned_area(), at);
            let rivals = index.near(bounds(&field.outline), 0.0).into_iter();
            let rivals = rivals
                .filter(|&at| rank(at) < rank(position))
                .map(|at| &closed[at].outline);
            let kept_out = excluded_index.near(bounds(&field.outline), 0.0);
            let rivals = rivals.chain(kept_out.iter().map(|&at| &excluded[at]));
            pieces(
                without(field.outline.clone().into(), rivals),
                NOISE_AREA,
                field.class,
            )
        });
    settled.flat_map_iter(split_at_self_touches).collect()
}

/// The field itself, or its parts if they are joined only in a point.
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

/// Groups the parcels of one class that are linked by gaps no wider than `gap`, by union-find.
/// Each group is a list of positions in ascending order.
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
        for other in index.near(bounds(&parcel.outline), gap) {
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

/// Grows the land by half of `gap`, and shrinks it back.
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

/// Makes a field of each part of the land, and fills the holes smaller than `min_hole_area`.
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
