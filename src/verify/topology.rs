//! A field's pieces (its plots, tracks and ditches) as rings of edges over one list of distinct points.
//!
//! The list is built from the coordinates alone, so two pieces share a vertex only if their
//! coordinates agree bit for bit. This file also measures areas and distances for all the checks.

use std::ops::Range;

use geo::{Coord, LineString, MultiPolygon, Polygon};
use rustc_hash::FxHashMap;

use crate::messages::{Message, msg};

/// Larger than any real coordinate in any unit, but small enough that no product overflows.
const MAX_COORDINATE: f64 = 1e12;

/// To build one, call [`Self::add_piece`] for each piece and then [`Self::measure`] once.
#[derive(Default)]
pub(super) struct Topology {
    /// Each distinct point, as it was given.
    pub given: Vec<Coord>,
    /// The same points in true metres.
    pub metres: Vec<Coord>,
    /// Every ring's edges, each from one point to the next. The piece lies to their left.
    pub edges: Vec<Edge>,
    rings: Vec<Ring>,
    /// For each piece, its positions in `rings`.
    pieces: Vec<Range<usize>>,
    /// The position in `given` of each point, by the bits of its coordinates.
    known: FxHashMap<(u64, u64), u32>,
}

/// `from` and `to` are positions in the list of points.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub piece: u32,
}

pub(super) struct Ring {
    /// Positions in [`Topology::edges`].
    pub edges: Range<usize>,
    pub is_hole: bool,
}

impl Topology {
    pub fn with_capacity(points: usize) -> Self {
        Self {
            given: Vec::with_capacity(points),
            edges: Vec::with_capacity(3 * points),
            known: FxHashMap::with_capacity_and_hasher(points, Default::default()),
            ..Self::default()
        }
    }

    /// Adds a piece from its parts. Each part is a list of rings, with the outer ring first.
    /// A ring may be open or closed, and may run in either direction.
    pub fn add_piece<Part, Points>(&mut self, parts: impl Iterator<Item = Part>)
    where
        Part: Iterator<Item = Points>,
        Points: Iterator<Item = Coord>,
    {
        let first = self.rings.len();
        for (position, ring) in parts.flat_map(Iterator::enumerate) {
            self.add_ring(ring, position > 0);
        }
        self.pieces.push(first..self.rings.len());
    }

    fn add_ring(&mut self, points: impl Iterator<Item = Coord>, is_hole: bool) {
        let (start, piece) = (self.edges.len(), self.pieces.len() as u32);
        let mut ends = None;
        for point in points {
            // Adding zero turns -0 into 0.
            let bits = ((point.x + 0.0).to_bits(), (point.y + 0.0).to_bits());
            let to = *self.known.entry(bits).or_insert_with(|| {
                self.given.push(point);
                self.given.len() as u32 - 1
            });
            let (first, from) = ends.unwrap_or((to, to));
            self.edges
                .extend((from != to).then_some(Edge { from, to, piece }));
            ends = Some((first, to));
        }
        if let Some((to, from)) = ends.filter(|(first, last)| first != last) {
            self.edges.push(Edge { from, to, piece });
        }
        let edges = start..self.edges.len();
        self.rings.push(Ring { edges, is_hole });
    }

    /// Converts the points to metres, and reverses rings so that each piece lies left of its edges.
    pub fn measure(
        &mut self,
        to_metres: impl FnOnce(&mut [Coord]) -> Result<(), Message>,
    ) -> Result<(), Message> {
        if !self.given.iter().all(|&point| is_on_earth(point)) {
            return Err(msg!(verify_not_on_earth));
        }
        self.metres.clone_from(&self.given);
        to_metres(&mut self.metres)?;
        for ring in &self.rings {
            if (self.ring_area(ring) < 0.0) != ring.is_hole {
                let edges = &mut self.edges[ring.edges.clone()];
                edges.reverse();
                for edge in edges {
                    (edge.from, edge.to) = (edge.to, edge.from);
                }
            }
        }
        Ok(())
    }

    pub fn rings(&self, piece: usize) -> &[Ring] {
        &self.rings[self.pieces[piece].clone()]
    }

    /// The positions in [`Self::edges`] of a piece's edges.
    pub fn edges_of(&self, piece: usize) -> Range<usize> {
        match self.rings(piece) {
            [] => 0..0,
            rings => rings[0].edges.start..rings[rings.len() - 1].edges.end,
        }
    }

    /// The start and the end of an edge, in metres.
    pub fn ends(&self, edge: usize) -> (Coord, Coord) {
        let Edge { from, to, .. } = self.edges[edge];
        (self.metres[from as usize], self.metres[to as usize])
    }

    pub fn length(&self, edge: usize) -> f64 {
        let (from, to) = self.ends(edge);
        distance(from, to)
    }

    pub fn perimeter(&self, piece: usize) -> f64 {
        self.edges_of(piece).map(|edge| self.length(edge)).sum()
    }

    pub fn area(&self, piece: usize) -> f64 {
        self.rings(piece).iter().map(|r| self.ring_area(r)).sum()
    }

    fn ring_area(&self, ring: &Ring) -> f64 {
        signed_area(ring.edges.clone().map(|edge| self.ends(edge).0))
    }

    /// The piece as a polygon. `points` is either [`Self::given`] or [`Self::metres`].
    pub fn polygon(&self, piece: usize, points: &[Coord]) -> MultiPolygon {
        let mut parts: Vec<Polygon> = Vec::new();
        for ring in self.rings(piece) {
            let edges = self.edges[ring.edges.clone()].iter();
            let line: LineString = edges.map(|edge| points[edge.from as usize]).collect();
            match parts.last_mut().filter(|_| ring.is_hole) {
                Some(part) => part.interiors_push(line),
                None => parts.push(Polygon::new(line, Vec::new())),
            }
        }
        MultiPolygon(parts)
    }
}

pub(super) fn rings(polygon: &MultiPolygon) -> impl Iterator<Item = &LineString> {
    (polygon.iter()).flat_map(|part| [part.exterior()].into_iter().chain(part.interiors()))
}

/// The shoelace formula. The area is positive for an anticlockwise ring, open or closed.
pub(super) fn signed_area(mut ring: impl Iterator<Item = Coord>) -> f64 {
    let origin = ring.next().unwrap_or_default();
    let (mut twice, mut last) = (0.0, Coord::zero());
    for point in ring.map(|point| point - origin) {
        twice += cross(last, point);
        last = point;
    }
    twice / 2.0
}

pub(super) fn cross(a: Coord, b: Coord) -> f64 {
    a.x * b.y - a.y * b.x
}

pub(super) fn dot(a: Coord, b: Coord) -> f64 {
    a.x * b.x + a.y * b.y
}

pub(super) fn distance(a: Coord, b: Coord) -> f64 {
    dot(b - a, b - a).sqrt()
}

pub(super) fn distance_to_segment(point: Coord, (from, to): (Coord, Coord)) -> f64 {
    let (along, offset) = (to - from, point - from);
    let share = dot(offset, along) / dot(along, along).max(f64::MIN_POSITIVE);
    distance(offset, along * share.clamp(0.0, 1.0))
}

/// Whether the coordinates could be a place in any system.
pub(super) fn is_on_earth(point: Coord) -> bool {
    point.x.abs() + point.y.abs() < MAX_COORDINATE
}
