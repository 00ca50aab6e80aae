//! Undoes the rounding that polygon overlays leave in the merged fields.
//!
//! Snapping moves each vertex back to the corner that it came from. Noding then gives fields that
//! touch the same vertices along their common edge, so that no sliver lies between them.

use geo::{
    BoundingRect, Coord, CoordsIter, Distance, Euclidean, Line, LineString, Rect, Vector2DOps,
};
use rstar::RTree;
use rustc_hash::FxHashSet;

use super::classed_polygon::{ClassedPolygon, is_valid};
use crate::math::BoxIndex;
use crate::model::exact::bits;

/// In metres. Points closer than this become one point.
const SNAP_DISTANCE: f64 = 1e-3;
/// An edge that bends to take in one vertex may come close to another, so noding is repeated.
const PASSES: usize = 3;

/// `sources` are the polygons that the fields were made from. A field that a step would make
/// invalid skips that step.
pub(super) fn snap_and_node(
    fields: Vec<ClassedPolygon>,
    sources: &[ClassedPolygon],
) -> Vec<ClassedPolygon> {
    let corners = sources
        .iter()
        .flat_map(|source| source.outline.coords_iter());
    let corners = RTree::bulk_load(corners.map(<[f64; 2]>::from).collect());
    let mut anchors = RTree::new();
    let snapped = fields.into_iter().map(|field| {
        let snapped = field.with_rings(|ring| snap(ring, &corners, &mut anchors));
        if is_valid(&snapped.outline) {
            snapped
        } else {
            field
        }
    });

    (0..PASSES).fold(snapped.collect(), |fields, _| node(fields))
}

/// Gives each edge the vertices of other fields that lie on it.
fn node(fields: Vec<ClassedPolygon>) -> Vec<ClassedPolygon> {
    let vertices: Vec<(usize, Coord)> = (fields.iter().enumerate())
        .flat_map(|(owner, field)| field.outline.coords_iter().map(move |at| (owner, at)))
        .collect();
    let index = BoxIndex::new(vertices.iter().map(|&(_, at)| Rect::new(at, at)));
    let noded = fields.into_iter().enumerate().map(|(position, field)| {
        // Near a corner, a vertex is close to two edges. It must not enter the ring twice.
        let mut own: FxHashSet<_> = field.outline.coords_iter().map(bits).collect();
        let mut with_neighbours = |edge: Line| {
            let near = index
                .near(edge.bounding_rect(), SNAP_DISTANCE)
                .into_iter()
                .map(|at| vertices[at]);
            let foreign = near
                .filter(|&(owner, _)| owner != position)
                .map(|(_, at)| at)
                .filter(|at| !own.contains(&bits(*at)));
            let path = along(edge, foreign);
            own.extend(path.iter().copied().map(bits));
            path
        };
        let noded = field.with_rings(|ring| ring.lines().flat_map(&mut with_neighbours).collect());
        if is_valid(&noded.outline) {
            noded
        } else {
            field
        }
    });
    noded.collect()
}

/// Moves each vertex to a nearby one of `corners`, and then to a nearby one of `anchors`, which are
/// the vertices placed so far. If no anchor is near, it becomes one. Returns the ring open.
fn snap(ring: &LineString, corners: &RTree<[f64; 2]>, anchors: &mut RTree<[f64; 2]>) -> Vec<Coord> {
    let mut snapped: Vec<Coord> = Vec::new();
    for &vertex in ring.coords() {
        let vertex = in_reach(corners, vertex).unwrap_or(vertex);
        let anchor = in_reach(anchors, vertex).unwrap_or_else(|| {
            anchors.insert(vertex.into());
            vertex
        });
        snapped.push(anchor);
    }
    snapped.dedup();
    snapped.pop();
    // The second pass starts half way round, to find a spike at the start of the ring.
    let mut ring = without_spikes(snapped);
    let half = ring.len() / 2;
    ring.rotate_left(half);
    without_spikes(ring)
}

/// The nearest of `points`, if it is within [`SNAP_DISTANCE`].
fn in_reach(points: &RTree<[f64; 2]>, vertex: Coord) -> Option<Coord> {
    let nearest = points
        .nearest_neighbor(vertex.into())
        .map(|&at| Coord::from(at));
    nearest.filter(|&at| (at - vertex).magnitude() <= SNAP_DISTANCE)
}

/// Drops the tips of spikes and cracks that have no width.
fn without_spikes(path: Vec<Coord>) -> Vec<Coord> {
    let touches =
        |point: Coord, from, to| Euclidean.distance(point, &Line::new(from, to)) <= SNAP_DISTANCE;
    let mut kept: Vec<Coord> = Vec::new();
    for next in path {
        while let [.., before, tip] = kept[..]
            && (touches(next, before, tip) || touches(before, tip, next))
        {
            kept.pop();
        }
        if kept.last() != Some(&next) {
            kept.push(next);
        }
    }
    kept
}

/// The edge's start, then those of `points` that lie on it, in order.
fn along(edge: Line, points: impl Iterator<Item = Coord>) -> Vec<Coord> {
    let inside = |at: &Coord| {
        *at != edge.start && *at != edge.end && Euclidean.distance(*at, &edge) <= SNAP_DISTANCE
    };
    let mut points: Vec<Coord> = points.filter(inside).collect();
    let progress = |at: &Coord| (*at - edge.start).dot_product(edge.delta());
    points.sort_by(|a, b| progress(a).total_cmp(&progress(b)));
    points.dedup();
    points.insert(0, edge.start);
    points
}
