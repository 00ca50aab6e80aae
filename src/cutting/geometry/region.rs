//! `Region`: a piece of a field during cutting. It is a polygon in metres, possibly with holes and
//! in several parts.
//!
//! Each vertex has an identifier, so that neighbouring pieces can tell that they share it. Each
//! edge knows what lies on its other side.

use geo::Coord;

use super::Vector;
use crate::math::signed_area;

/// What lies on the other side of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Border {
    Outside,
    Hole,
    Track,
    Neighbour,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Vertex {
    /// In metres from the field's centre.
    pub at: Coord,
    /// The same in every region that has this vertex.
    pub id: u32,
    /// What lies beyond the edge that starts at this vertex.
    pub border: Border,
}

/// The rings do not repeat their first vertex, and have the land on their left. Each outer ring is
/// followed by its holes.
#[derive(Clone, Debug, Default)]
pub(in crate::cutting) struct Region {
    vertices: Vec<Vertex>,
    /// The positions in `vertices` at which the second and later rings start. Most regions have one
    /// ring, so this is empty and allocates nothing.
    later_rings: Vec<usize>,
    parts: usize,
}

impl Region {
    pub fn from_outer_ring(vertices: Vec<Vertex>) -> Self {
        Self {
            vertices,
            later_rings: Vec::new(),
            parts: 1,
        }
    }

    /// An anticlockwise ring starts a new part. A clockwise ring is a hole in the last part.
    pub fn push_ring(&mut self, ring: &[Vertex]) {
        if !self.vertices.is_empty() {
            self.later_rings.push(self.vertices.len());
        }
        self.parts += usize::from(ring_area(ring) > 0.0);
        self.vertices.extend_from_slice(ring);
    }

    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    pub fn part_count(&self) -> usize {
        self.parts
    }

    pub fn rings(&self) -> impl Iterator<Item = &[Vertex]> {
        let mut start = 0;
        let ends = self
            .later_rings
            .iter()
            .copied()
            .chain([self.vertices.len()]);
        ends.map(move |end| &self.vertices[std::mem::replace(&mut start, end)..end])
    }

    /// The first part's outer ring.
    pub fn outer_ring(&self) -> &[Vertex] {
        &self.vertices[..self
            .later_rings
            .first()
            .copied()
            .unwrap_or(self.vertices.len())]
    }

    pub fn parts(&self) -> Vec<Self> {
        let mut parts: Vec<Self> = Vec::new();
        for ring in self.rings() {
            match parts.last_mut() {
                Some(part) if ring_area(ring) <= 0.0 => part.push_ring(ring),
                _ => parts.push(Self::from_outer_ring(ring.to_vec())),
            }
        }
        parts
    }

    pub fn for_each_edge(&self, mut visit: impl FnMut(&Vertex, &Vertex)) {
        for ring in self.rings() {
            let Some(mut start) = ring.last() else {
                continue;
            };
            for end in ring {
                visit(start, end);
                start = end;
            }
        }
    }

    pub fn area(&self) -> f64 {
        self.rings().map(ring_area).sum()
    }

    /// The length of the whole boundary, and the length that lies on a track or on the field's
    /// outer edge.
    pub fn perimeter_and_frontage(&self) -> (f64, f64) {
        let (mut perimeter, mut frontage) = (0.0, 0.0);
        self.for_each_edge(|start, end| {
            let length = (end.at - start.at).length();
            perimeter += length;
            if matches!(start.border, Border::Outside | Border::Track) {
                frontage += length;
            }
        });
        (perimeter, frontage)
    }

    /// The least and the greatest offset along `direction`.
    pub fn extent(&self, direction: Coord) -> (f64, f64) {
        let offsets = self.vertices.iter().map(|vertex| vertex.at.dot(direction));
        offsets.fold((f64::MAX, f64::MIN), |(low, high), offset| {
            (low.min(offset), high.max(offset))
        })
    }

    /// The region's size along `direction`.
    pub fn span(&self, direction: Coord) -> f64 {
        let (low, high) = self.extent(direction);
        high - low
    }

    /// The mean of the vertices.
    pub fn middle(&self) -> Coord {
        points(&self.vertices).fold(Coord::zero(), |sum, point| sum + point)
            / self.vertices.len() as f64
    }

    /// A quick test of whether two regions are the same: they have as many vertices, with the same
    /// mean.
    pub fn coincides_with(&self, other: &Self) -> bool {
        self.vertices.len() == other.vertices.len()
            && (self.middle() - other.middle()).length() < 1e-7
    }
}

pub(super) fn points(ring: &[Vertex]) -> impl Iterator<Item = Coord> + Clone {
    ring.iter().map(|vertex| vertex.at)
}

pub(in crate::cutting) fn ring_area(ring: &[Vertex]) -> f64 {
    signed_area(points(ring))
}

/// Whether the point is inside the ring, by counting crossings.
pub(in crate::cutting) fn encloses(mut ring: impl Iterator<Item = Coord>, point: Coord) -> bool {
    let Some(first) = ring.next() else {
        return false;
    };
    let (inside, _) = ring
        .chain([first])
        .fold((false, first), |(inside, start), end| {
            let straddles = (start.y > point.y) != (end.y > point.y);
            let passes_east = ((end - start).cross(point - start) > 0.0) == (end.y > start.y);
            (inside ^ (straddles && passes_east), end)
        });
    inside
}

/// A point of the ring that lies on no other ring. Valid rings touch only at vertices, so the
/// middle of an edge will do.
pub(super) fn unshared_point(ring: &[Vertex]) -> Coord {
    (ring[0].at + ring[1].at) / 2.0
}
