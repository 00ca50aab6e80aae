//! A whole line through a region of any shape, through vertices and along edges too.

use geo::Coord;

use super::polygonize::{Edge, polygonize};
use super::{Border, Halves, ON_LINE, Region, Splitter, Vector, Vertex};

/// The land behind the line and the land ahead of it; `None` if either is empty.
pub(super) fn split(
    splitter: &mut Splitter,
    region: &Region,
    normal: Coord,
    offset: f64,
    border: Border,
) -> Option<Halves> {
    let ahead_by = |vertex: &Vertex| match vertex.at.dot(normal) - offset {
        distance if distance.abs() <= ON_LINE => 0.0,
        distance => distance,
    };
    let (mut behind, mut ahead): (Vec<Edge>, Vec<Edge>) = (Vec::new(), Vec::new());
    // Vertices on the line, with +1 where an edge of the land behind ends and -1 where one starts.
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
            let crossing = splitter.vertex_on(start, end, from / (from - to));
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
