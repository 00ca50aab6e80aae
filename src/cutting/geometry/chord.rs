//! A chord is one straight cut between two points of a region's outer boundary.
//!
//! It always leaves exactly two pieces. An endless line does not: in a concave region it can cut
//! off several.

use geo::Coord;

use super::region::{encloses, points, ring_area, unshared_point};
use super::{ON_LINE, Region, Vector, Vertex, distance_to_segment};
use crate::math::signed_area;

/// A chord stays this far from other vertices, in metres, so that no piece hangs together by a very
/// thin neck.
pub(super) const CLEARANCE: f64 = 1e-3;

/// A point on a region's outer ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// The position of the vertex at which the point's edge starts.
    pub edge: usize,
    /// How far along the edge the point lies, from 0 to below 1. It is exactly 0 at a vertex.
    pub along: f64,
    pub at: Coord,
}

/// A cut through a region that is in one part. Its *first side* is the land enclosed by walking
/// along the outer ring from `from` to `to`.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Chord {
    pub(super) from: Place,
    pub(super) to: Place,
}

impl Place {
    pub(super) fn vertex(ring: &[Vertex], position: usize) -> Self {
        let edge = position % ring.len();
        Self {
            edge,
            along: 0.0,
            at: ring[edge].at,
        }
    }

    /// The point at the share `along` of an edge, or the vertex if it is within `ON_LINE` of one.
    pub(super) fn on(ring: &[Vertex], edge: usize, along: f64) -> Self {
        let (start, end) = ends(ring, edge);
        let squared_length = (end - start).dot(end - start);
        let is_near = |share: f64| share * share * squared_length <= ON_LINE * ON_LINE;
        match along {
            _ if is_near(along) => Self::vertex(ring, edge),
            _ if is_near(1.0 - along) => Self::vertex(ring, edge + 1),
            _ => Self {
                edge,
                along,
                at: start + (end - start) * along,
            },
        }
    }

    /// Whether the point lies on this edge, counting both ends.
    pub(super) fn touches(&self, ring: &[Vertex], edge: usize) -> bool {
        edge == self.edge || (self.along == 0.0 && (edge + 1) % ring.len() == self.edge)
    }
}

impl Chord {
    pub fn length(&self) -> f64 {
        (self.to.at - self.from.at).length()
    }

    pub fn heading(&self) -> Coord {
        (self.to.at - self.from.at).unit()
    }

    pub(super) fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }

    /// The vertices of the first side: those after `from`, up to and including `to` if it is a
    /// vertex. They are two slices because the walk may pass the end of the ring.
    pub(super) fn passed_vertices<'a>(&self, ring: &'a [Vertex]) -> [&'a [Vertex]; 2] {
        let (first, last) = (self.from.edge + 1, self.to.edge + 1);
        if first <= last {
            [&ring[first..last], &[]]
        } else {
            [&ring[first..], &ring[..last]]
        }
    }

    fn first_ring(&self, ring: &[Vertex]) -> impl Iterator<Item = Coord> {
        let [early, late] = self.passed_vertices(ring);
        [self.to.at, self.from.at]
            .into_iter()
            .chain(points(early))
            .chain(points(late))
    }

    pub(super) fn has_on_first_side(&self, region: &Region, hole: &[Vertex]) -> bool {
        encloses(self.first_ring(region.outer_ring()), unshared_point(hole))
    }

    /// The total area of the holes on the first side, as a negative number.
    pub(super) fn holes_on_first_side(&self, region: &Region) -> f64 {
        region
            .rings()
            .skip(1)
            .filter(|hole| self.has_on_first_side(region, hole))
            .map(ring_area)
            .sum()
    }

    /// The area of the first side, without its holes.
    pub fn first_area(&self, region: &Region) -> f64 {
        signed_area(self.first_ring(region.outer_ring())) + self.holes_on_first_side(region)
    }

    /// Whether the chord lies inside the region, and crosses or grazes no boundary between its
    /// ends.
    pub fn is_clear(&self, region: &Region) -> bool {
        let (from, to) = (self.from.at, self.to.at);
        let is_blocked = |number: usize, ring: &[Vertex], edge: usize| {
            let (start, end) = ends(ring, edge);
            let [at_from, at_to] =
                [self.from, self.to].map(|place| number == 0 && place.touches(ring, edge));
            if at_from || at_to {
                return at_from && at_to;
            }
            let straddles = |a: Coord, b: Coord, c: Coord, d: Coord| {
                (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
            };
            (straddles(from, to, start, end) && straddles(start, end, from, to))
                || [start, end].iter().any(|&vertex| {
                    let distance = distance_to_segment(vertex, from, to);
                    let to_an_end = (vertex - from).length().min((vertex - to).length());
                    distance < CLEARANCE && (distance < to_an_end / 2.0 || distance < ON_LINE)
                })
        };
        let mut rings = region.rings().enumerate();
        self.length() > CLEARANCE
            && !rings
                .any(|(number, ring)| (0..ring.len()).any(|edge| is_blocked(number, ring, edge)))
            && encloses(points(region.outer_ring()), (from + to) / 2.0)
    }
}

/// The start and the end of an edge.
pub(super) fn ends(ring: &[Vertex], edge: usize) -> (Coord, Coord) {
    (ring[edge].at, ring.get(edge + 1).unwrap_or(&ring[0]).at)
}
