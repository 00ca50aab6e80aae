//! The vertices that cuts put on edges, kept for the neighbour across each edge.

use rustc_hash::FxHashMap;

use super::{Region, Vertex};

/// An edge's two identifiers in rising order, so that both sides name it alike.
type Edge = (u32, u32);

#[derive(Default)]
pub(super) struct Noding {
    settled: FxHashMap<Edge, Vertex>,
    /// From the cut in hand, which may yet be given up.
    pending: Vec<(Edge, Vertex)>,
}

impl Noding {
    pub fn note(&mut self, start: &Vertex, end: &Vertex, between: Vertex) {
        self.pending.push((edge(start, end), between));
    }

    pub fn forget_last_cut(&mut self) {
        self.pending.clear();
    }

    /// The region with every vertex noted so far. No earlier cut can be forgotten after this.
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
