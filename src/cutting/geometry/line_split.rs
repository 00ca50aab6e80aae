//! Splits a region of any shape by an endless line.
//!
//! The edges are sorted into those behind the line and those ahead of it. Both sets are closed with
//! segments along the line, and joined into rings. The line may pass through vertices and along
//! edges.

use geo::Coord;

use super::polygonize::{Edge, polygonize};
use super::{Border, ON_LINE, Region, Vector, Vertex};

/// Returns the land behind the line (at an offset below `offset` along `normal`) and the land ahead
/// of it, or `None` if one of them is empty. `new_vertex` makes the vertex at a share of an edge.
/// The new edges along the line get `border`.
pub(super) fn split(
    mut new_vertex: impl FnMut(&Vertex, &Vertex, f64) -> Vertex,
    region: &Region,
    normal: Coord,
    offset: f64,
    border: Border,
) -> Option<(Region, Region)> {
    let ahead_by = |vertex: &Vertex| match vertex.at.dot(normal) - offset {
        distance if distance.abs() <= ON_LINE => 0.0,
        distance => distance,
    };
    let (mut behind, mut ahead): (Vec<Edge>, Vec<Edge>) = (Vec::new(), Vec::new());
    // The vertices on the line. Each has +1 where an edge of the land behind ends, and -1 where one
    // starts. The running sum along the line is 1 where the line is inside the region.
    let mut contacts: Vec<(Vertex, i32)> = Vec::new();
    let mut file = |start: Vertex, from: f64, end: Vertex, to: f64| {
        let along_line = from == 0.0 && to == 0.0;
        let is_behind = if along_line {
            normal.cross(end.at - start.at) > 0.0
        } else {
            from + to < 0.0
        };
        if is_behind { &mut behind } else { &mut ahead }.push((start, end));
        for (vertex, distance, balance) in [(start, from, -1), (end, to, 1)] {
            if distance == 0.0 {
                contacts.push((vertex, if is_behind { balance } else { 0 }));
            }
        }
    };
    region.for_each_edge(|start, end| {
        let (from, to) = (ahead_by(start), ahead_by(end));
        if from * to < 0.0 {
            let crossing = new_vertex(start, end, from / (from - to));
            file(*start, from, crossing, 0.0);
            file(crossing, 0.0, *end, to);
        } else {
            file(*start, from, *end, to);
        }
    });

    contacts.sort_by(|(a, _), (b, _)| {
        normal
            .cross(a.at)
            .total_cmp(&normal.cross(b.at))
            .then(a.id.cmp(&b.id))
    });
    let mut open_ends = 0;
    for pair in contacts.windows(2) {
        let ((start, balance), (end, _)) = (pair[0], pair[1]);
        open_ends += balance;
        match open_ends {
            _ if start.id == end.id => {}
            0 => {}
            1 => {
                behind.push((Vertex { border, ..start }, end));
                ahead.push((Vertex { border, ..end }, start));
            }
            _ => return None,
        }
    }
    Some((polygonize(behind)?, polygonize(ahead)?))
}
