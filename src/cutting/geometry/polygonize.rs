//! Joins directed edges into the rings of a valid region, and gives each hole to the smallest outer
//! ring that contains it.

use std::f64::consts::TAU;

use super::region::{encloses, points, ring_area, unshared_point};
use super::{Region, Vector, Vertex};

/// From its start to its end, with the land on its left.
pub(super) type Edge = (Vertex, Vertex);

/// Returns `None` if the edges do not form closed rings, or enclose no area.
pub(in crate::cutting) fn polygonize(mut edges: Vec<Edge>) -> Option<Region> {
    edges.sort_by_key(|(start, _)| start.id);
    let mut used = vec![false; edges.len()];
    let (mut outer_rings, mut holes) = (Vec::new(), Vec::new());
    for first in 0..edges.len() {
        let mut path: Vec<Vertex> = Vec::new();
        let mut current = first;
        while !std::mem::replace(&mut used[current], true) {
            let (start, end) = edges[current];
            path.push(start);
            let leaving = edges.partition_point(|(start, _)| start.id < end.id);
            let choices = edges[leaving..]
                .iter()
                .take_while(|(start, _)| start.id == end.id)
                .count();
            // When the walk returns to a vertex that it has passed, the loop becomes a ring of its
            // own. This separates a hole that touches the outer ring.
            if (choices > 1 || end.id == path[0].id)
                && let Some(earlier) = path.iter().position(|vertex| vertex.id == end.id)
            {
                let ring = path.split_off(earlier);
                match ring_area(&ring) {
                    area if area > 0.0 => outer_rings.push((area, ring)),
                    area if area < 0.0 => holes.push(ring),
                    _ => return None,
                }
            }
            // Where several edges leave a vertex, take the sharpest left turn. This keeps two parts
            // separate that only touch here.
            let turn = |choice: &usize| {
                let (back, onward) = (start.at - end.at, edges[*choice].1.at - end.at);
                onward.cross(back).atan2(onward.dot(back)).rem_euclid(TAU)
            };
            current = (leaving..leaving + choices).min_by(|a, b| turn(a).total_cmp(&turn(b)))?;
        }
        if !path.is_empty() {
            return None;
        }
    }
    outer_rings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut region = Region::default();
    for (_, ring) in &outer_rings {
        region.push_ring(ring);
        for hole in holes.extract_if(.., |hole| encloses(points(ring), unshared_point(hole))) {
            region.push_ring(&hole);
        }
    }
    (holes.is_empty() && !outer_rings.is_empty()).then_some(region)
}
