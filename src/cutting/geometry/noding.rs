//! Noding: when a cut ends in the middle of an edge (a T-junction), the piece on the other side of
//! that edge needs the new vertex too.
//!
//! This records each new vertex under the edge that it divides, and inserts the vertices into any
//! region that still has the undivided edge.

use rustc_hash::FxHashMap;

use super::{Region, Vertex};

/// The identifiers of an edge's two ends in ascending order, so that the pieces on both sides use
/// the same key.
type Edge = (u32, u32);

#[derive(Default)]
pub(super) struct Noding {
    settled: FxHashMap<Edge, Vertex>,
    /// The vertices of the current cut, which may still be abandoned.
    pending: Vec<(Edge, Vertex)>,
}

impl Noding {
    /// Records that `between` divides the edge from `start` to `end`.
    pub fn note(&mut self, start: &Vertex, end: &Vertex, between: Vertex) {
        self.pending.push((edge(start, end), between));
    }

    pub fn forget_last_cut(&mut self) {
        self.pending.clear();
    }

    /// Returns the region with all recorded vertices inserted. It also makes the current cut final.
    pub fn complete(&mut self, region: &Region) -> Region {
        self.settled.extend(self.pending.drain(..));
        let mut completed = Region::default();
        let (mut vertices, mut ends) =
            (Vec::with_capacity(region.vertices().len() + 4), Vec::new());
        for ring in region.rings() {
            vertices.clear();
            for (position, &vertex) in ring.iter().enumerate() {
                let mut start = vertex;
                ends.push(ring[(position + 1) % ring.len()]);
                while let Some(&end) = ends.last() {
                    if let Some(&between) = self.settled.get(&edge(&start, &end)) {
                        ends.push(between);
                    } else {
                        vertices.push(Vertex {
                            border: vertex.border,
                            ..start
                        });
                        start = end;
                        ends.pop();
                    }
                }
            }
            completed.push_ring(&vertices);
        }
        completed
    }
}

fn edge(start: &Vertex, end: &Vertex) -> Edge {
    (start.id.min(end.id), start.id.max(end.id))
}
