//! One straight cut from boundary to boundary. It leaves both sides in one piece, which a whole
//! line through a concave region does not.

use geo::Coord;

use super::region::{enclosed_area, encloses, points, ring_area, unshared_point};
use super::{ON_LINE, Region, Vector, Vertex, distance_to_segment};

/// A chord keeps this far from other vertices, in metres, so that it leaves no hairline neck.
pub(super) const CLEARANCE: f64 = 1e-3;

/// A point of a region's outer ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub edge: usize,
    /// The share of the edge that lies before it; exactly 0 at a vertex.
    pub along: f64,
    pub at: Coord,
}

/// Its first side is the land from `from` along the ring to `to`. The region must be one part.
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

    /// The ring's vertices after `from`, up to `to`, which is among them if it is one.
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

    /// Negative, as holes' areas are.
    pub(super) fn holes_on_first_side(&self, region: &Region) -> f64 {
        region
            .rings()
            .skip(1)
            .filter(|hole| self.has_on_first_side(region, hole))
            .map(ring_area)
            .sum()
    }

    pub fn first_area(&self, region: &Region) -> f64 {
        enclosed_area(self.first_ring(region.outer_ring())) + self.holes_on_first_side(region)
    }

    /// Whether it runs through the land and meets no boundary on its way.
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

pub(super) fn ends(ring: &[Vertex], edge: usize) -> (Coord, Coord) {
    (ring[edge].at, ring.get(edge + 1).unwrap_or(&ring[0]).at)
}
