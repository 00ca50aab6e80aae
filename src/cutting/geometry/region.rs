//! A piece of a field, as rings of named vertices.

use geo::Coord;

use super::Vector;

/// What lies beyond an edge.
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
    /// Of the edge that starts here.
    pub border: Border,
}

/// Open rings with the land on their left, each outer ring followed by its holes.
#[derive(Clone, Debug, Default)]
pub(in crate::cutting) struct Region {
    vertices: Vec<Vertex>,
    /// Where the second and later rings start. Most regions have one, and allocate nothing here.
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

    /// Starts a new part, or adds a hole to the last one, as the ring's winding says.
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

    /// The whole boundary's length, and that of the part which gives access.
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

    pub fn span(&self, direction: Coord) -> f64 {
        let (low, high) = self.extent(direction);
        high - low
    }

    /// The mean of the vertices.
    pub fn middle(&self) -> Coord {
        points(&self.vertices).fold(Coord::zero(), |sum, point| sum + point)
            / self.vertices.len() as f64
    }

    /// Whether both are the same land, whichever vertex their rings start from.
    pub fn coincides_with(&self, other: &Self) -> bool {
        self.vertices.len() == other.vertices.len()
            && (self.middle() - other.middle()).length() < 1e-7
    }
}

pub(super) fn points(ring: &[Vertex]) -> impl Iterator<Item = Coord> + Clone {
    ring.iter().map(|vertex| vertex.at)
}

pub(in crate::cutting) fn ring_area(ring: &[Vertex]) -> f64 {
    enclosed_area(points(ring))
}

/// Positive for an anticlockwise ring.
pub(super) fn enclosed_area(mut ring: impl Iterator<Item = Coord>) -> f64 {
    let Some(origin) = ring.next() else {
        return 0.0;
    };
    let (twice, _) = ring.fold((0.0, Coord::zero()), |(twice, previous), point| {
        (twice + previous.cross(point - origin), point - origin)
    });
    twice / 2.0
}

pub(super) fn encloses(mut ring: impl Iterator<Item = Coord>, point: Coord) -> bool {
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

/// A point of the ring that no other ring has: valid rings touch at vertices only.
pub(super) fn unshared_point(ring: &[Vertex]) -> Coord {
    (ring[0].at + ring[1].at) / 2.0
}
