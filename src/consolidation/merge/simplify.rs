//! Straightens the sides of merged fields, by the Douglas-Peucker algorithm.
//!
//! Where the boundaries of old parcels met a field's side, they leave vertices that are almost on
//! a straight line. These vertices (junctions) are dropped. A corner of a single parcel was
//! surveyed as a corner, so it stays.

use geo::{
    BoundingRect, Centroid, Coord, CoordsIter, Distance, Euclidean, Line, LineString, Point,
    Polygon, Rect, Vector2DOps,
};
use rayon::prelude::*;

use super::classed_polygon::{ClassedPolygon, box_index, is_valid, rings};
use super::options::MergeOptions;
use crate::math::BoxIndex;

/// In metres. The tolerance for an edge that must not move. It is far below the precision of a survey.
const EXACT: f64 = 1e-6;

/// No side moves by more than `options.straighten`, and a side close to another field or to
/// `excluded` land does not move. If a field would become invalid, a smaller tolerance is tried.
pub(super) fn simplify_fields(
    fields: &[ClassedPolygon],
    parcels: &[ClassedPolygon],
    excluded: &[Polygon],
    options: &MergeOptions,
) -> Vec<ClassedPolygon> {
    let (tolerance, junction_radius) = (options.straighten, 2.0 * options.gap_width + 0.01);
    let parcel_index = box_index(parcels);
    // A vertex is a junction, unless it is a corner of the only parcel near it.
    let is_junction = |vertex: Coord| {
        let near = parcel_index
            .near(Rect::new(vertex, vertex), junction_radius)
            .into_iter();
        let near = near.map(|at| &parcels[at].outline);
        let near: Vec<_> = near
            .filter(|&parcel| Euclidean.distance(&Point(vertex), parcel) <= junction_radius)
            .collect();
        !matches!(near[..], [only] if only.coords_iter().any(|corner| corner == vertex))
    };
    let outlines = fields.iter().map(|field| &field.outline).chain(excluded);
    let edges: Vec<(usize, Line)> = (outlines.enumerate())
        .flat_map(|(owner, outline)| {
            rings(outline)
                .flat_map(LineString::lines)
                .map(move |e| (owner, e))
        })
        .collect();
    let index = BoxIndex::new(
        edges
            .iter()
            .map(|(_, edge)| Rect::new(edge.start, edge.end)),
    );
    let straightened = fields.par_iter().enumerate().map(|(position, field)| {
        let attempt = |tolerance: f64| {
            let reach = 2.0 * tolerance + EXACT;
            let allowance = |edge: Line| {
                let near = index
                    .near(edge.bounding_rect(), reach)
                    .into_iter()
                    .map(|at| &edges[at]);
                let mut foreign = near.filter(|(owner, _)| *owner != position);
                let crowded = foreign.any(|(_, other)| Euclidean.distance(&edge, other) <= reach);
                if crowded { EXACT } else { tolerance.max(EXACT) }
            };
            field.with_rings(|ring| simplify_ring(ring, allowance, is_junction))
        };
        let mut attempts = [tolerance, tolerance / 4.0, 0.0].into_iter().map(attempt);
        let sound = |new: &ClassedPolygon| {
            new.rings().count() == field.rings().count() && is_valid(&new.outline)
        };
        attempts.find(sound).unwrap_or_else(|| field.clone())
    });
    straightened.collect()
}

/// Simplifies one ring, and returns it open. `allowance` says how far each edge may move. That holds
/// only at junctions: any other vertex is dropped only if it lies exactly on a straight line.
fn simplify_ring(
    ring: &LineString,
    allowance: impl Fn(Line) -> f64,
    is_junction: impl Fn(Coord) -> bool,
) -> Vec<Coord> {
    let mut edges: Vec<(Line, f64)> = ring.lines().map(|edge| (edge, allowance(edge))).collect();
    // Start at the vertex farthest from the centroid. It is a true corner, so it must be kept.
    let middle = ring.centroid().unwrap_or_default().0;
    let remoteness = |at: &usize| (edges[*at].0.start - middle).magnitude_squared();
    let start = (0..edges.len()).max_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
    edges.rotate_left(start.unwrap_or_default());
    let count = edges.len();
    let vertex = |at: usize| edges[at % count].0.start;
    let junctions: Vec<bool> = (0..count).map(|at| is_junction(vertex(at))).collect();
    // The vertex between `from` and `to` that is farthest from the straight line between them,
    // among those that are too far from it to be dropped.
    let obstacle = |from: usize, to: usize| {
        let chord = Line::new(vertex(from), vertex(to));
        let allowed = edges[from..to]
            .iter()
            .map(|edge| edge.1)
            .fold(f64::MAX, f64::min);
        let offsets = (from + 1..to).map(|at| (at, Euclidean.distance(vertex(at), &chord)));
        let beyond =
            offsets.filter(|&(at, offset)| offset > if junctions[at] { allowed } else { EXACT });
        beyond.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    };
    let (mut kept, mut ahead) = (vec![0], vec![count]);
    while let Some(&to) = ahead.last() {
        if let Some(corner) = obstacle(kept[kept.len() - 1], to) {
            ahead.push(corner);
            continue;
        }
        // A side parallel to a chord has no clear farthest vertex, so the one that was kept may
        // not be a corner. Drop it again if the line can pass without it.
        while kept.len() > 1 && obstacle(kept[kept.len() - 2], to).is_none() {
            kept.pop();
        }
        kept.extend(ahead.pop());
    }
    kept[..kept.len() - 1]
        .iter()
        .map(|&at| vertex(at))
        .collect()
}
