//! Checks that a plot or track is a valid polygon, by the rules of OGC Simple Features.
//!
//! The test is exact. It uses the coordinates as they were given, because converting them to
//! metres rounds them, which could hide a crossing or make one.

use gdal::vector::ToGdal;
use geo::{Coord, Line, LineIntersection, line_intersection::line_intersection};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::topology::{Topology, distance};
use crate::messages::{Message, msg};

/// Up to this many edges, trying every pair is quicker than building an index.
const FEW_EDGES: usize = 100;

/// Why the piece is invalid, and where in metres. `name` is what the message calls the piece.
pub(super) fn first_defect(
    topology: &Topology,
    piece: usize,
    name: &str,
) -> Option<(Message, Option<Coord>)> {
    let (rings, edges) = (topology.rings(piece), topology.edges_of(piece));
    let start_of = |edge: usize| Some(topology.ends(edge).0);
    if edges.is_empty() {
        return Some((msg!(verify_no_outline, name), None));
    }
    if rings.iter().any(|ring| ring.edges.len() < 3) {
        return Some((msg!(verify_short_ring, name), start_of(edges.start)));
    }
    if let Some(place) = first_self_intersection(topology, piece) {
        return Some((msg!(verify_self_intersection, name), Some(place)));
    }
    // GEOS checks how several rings lie in one another. It is slow, but few pieces have several.
    let is_valid = || {
        let polygon = topology.polygon(piece, &topology.given).to_gdal();
        polygon.is_ok_and(|polygon| polygon.is_valid())
    };
    (rings.len() > 1 && !is_valid())
        .then(|| (msg!(verify_bad_rings, name), start_of(edges.end - 1)))
}

fn first_self_intersection(topology: &Topology, piece: usize) -> Option<Coord> {
    let edges = topology.edges_of(piece);
    if edges.len() <= FEW_EDGES {
        let pairs_of =
            |a| (a + 1..edges.end).find_map(|b| forbidden_intersection(topology, piece, a, b));
        return edges.clone().find_map(pairs_of);
    }
    let boxed = |edge| {
        let line = given_line(topology, edge);
        GeomWithData::new(
            Rectangle::from_corners(line.start.x_y(), line.end.x_y()),
            edge,
        )
    };
    let tree = RTree::bulk_load(edges.map(boxed).collect());
    tree.intersection_candidates_with_other_tree(&tree)
        .filter(|(a, b)| a.data < b.data)
        .find_map(|(a, b)| forbidden_intersection(topology, piece, a.data, b.data))
}

/// The place in metres where edge `a` meets the later edge `b`, if a valid polygon forbids that.
fn forbidden_intersection(topology: &Topology, piece: usize, a: usize, b: usize) -> Option<Coord> {
    let line = given_line(topology, a);
    let place = match line_intersection(line, given_line(topology, b))? {
        LineIntersection::Collinear { intersection } if intersection.start != intersection.end => {
            intersection.start
        }
        LineIntersection::SinglePoint {
            intersection,
            is_proper: true,
        } => intersection,
        LineIntersection::Collinear {
            intersection: Line { start: touch, .. },
        }
        | LineIntersection::SinglePoint {
            intersection: touch,
            ..
        } => {
            // Two rings may touch at a point. In one ring, only successive edges may.
            let rings = topology.rings(piece);
            let ring = &rings[rings.partition_point(|ring| ring.edges.end <= a)].edges;
            if b >= ring.end || b == a + 1 || (a, b + 1) == (ring.start, ring.end) {
                return None;
            }
            touch
        }
    };
    let share = distance(line.start, place) / line.dx().hypot(line.dy());
    let (from, to) = topology.ends(a);
    Some(from + (to - from) * share)
}

/// The edge in the coordinates that were given, not in metres.
fn given_line(topology: &Topology, edge: usize) -> Line {
    let edge = topology.edges[edge];
    Line::new(
        topology.given[edge.from as usize],
        topology.given[edge.to as usize],
    )
}
