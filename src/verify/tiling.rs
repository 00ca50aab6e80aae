//! Proves that the pieces (plots, tracks and ditches) tile their field: they cover it with no gap or overlap.
//!
//! Every ring runs so that its piece lies to the left. Two edges that join the same points in
//! opposite directions cancel. If the edges that remain trace the outline exactly once, then the
//! pieces' boundaries add up to the field's boundary, and so do their winding numbers. A valid
//! piece winds once around its own points and around no others. So each point of the field lies in
//! exactly one piece, and no point outside the field lies in any.

use geo::Coord;

use super::outline::Outline;
use super::topology::{Topology, distance, distance_to_segment};

/// The result of trying the proof.
pub(super) struct Tiling {
    /// For each edge of the topology, whether another piece shares it or it is on the outline.
    pub is_matched: Vec<bool>,
    /// For each ring of the outline that the pieces do not follow, where they leave it.
    pub departures: Vec<Coord>,
}

impl Tiling {
    /// `slack` is how far, in metres, a vertex may lie from the outline.
    pub fn trace(topology: &Topology, outline: &Outline, slack: f64) -> Self {
        let mut tracer = Tracer::new(topology, slack);
        tracer.cancel_shared_edges();
        let starts = tracer.unmatched_from_west_to_east();
        let follow = |ring| tracer.follow(ring, &starts).err();
        Self {
            departures: outline.rings().filter_map(follow).collect(),
            is_matched: tracer.is_matched,
        }
    }

    /// Whether the pieces cover the field exactly once.
    pub fn holds(&self) -> bool {
        self.departures.is_empty() && !self.is_matched.contains(&false)
    }
}

/// Matches edges with their reverses, and walks the other edges along the outline.
struct Tracer<'a> {
    topology: &'a Topology,
    slack: f64,
    is_matched: Vec<bool>,
    /// The edges that leave each point, as linked lists.
    first_leaving: Vec<Option<usize>>,
    next_leaving: Vec<Option<usize>>,
}

impl<'a> Tracer<'a> {
    fn new(topology: &'a Topology, slack: f64) -> Self {
        let mut first_leaving = vec![None; topology.metres.len()];
        let edges = topology.edges.iter().enumerate();
        let next_leaving = edges
            .map(|(position, edge)| first_leaving[edge.from as usize].replace(position))
            .collect();
        Self {
            topology,
            slack,
            is_matched: vec![false; topology.edges.len()],
            first_leaving,
            next_leaving,
        }
    }

    fn unmatched_leaving(&self, point: u32) -> impl Iterator<Item = usize> {
        let first = self.first_leaving[point as usize];
        std::iter::successors(first, |&edge| self.next_leaving[edge])
            .filter(|&edge| !self.is_matched[edge])
    }

    fn cancel_shared_edges(&mut self) {
        let edges = &self.topology.edges;
        for (position, edge) in edges.iter().enumerate() {
            if self.is_matched[position] {
                continue;
            }
            let is_reverse = |&other: &usize| edges[other].to == edge.from;
            let reverse = self.unmatched_leaving(edge.to).find(is_reverse);
            if let Some(reverse) = reverse {
                self.is_matched[position] = true;
                self.is_matched[reverse] = true;
            }
        }
    }

    /// The start of each unmatched edge: its coordinates, and its position in the list of points.
    fn unmatched_from_west_to_east(&self) -> Vec<(Coord, u32)> {
        let edges = self.topology.edges.iter().zip(&self.is_matched);
        let mut points: Vec<_> = edges
            .filter(|&(_, &is_matched)| !is_matched)
            .map(|(edge, _)| (self.topology.metres[edge.from as usize], edge.from))
            .collect();
        points.sort_unstable_by(|a, b| a.0.x.total_cmp(&b.0.x));
        points
    }

    /// Walks along unmatched edges once around a closed ring of the outline, and marks them.
    /// The error is the place where no edge continues along the ring.
    fn follow(&mut self, ring: &[Coord], starts: &[(Coord, u32)]) -> Result<(), Coord> {
        let (topology, slack) = (self.topology, self.slack);
        let Some(&first) = ring.first() else {
            return Ok(());
        };
        let west = starts.partition_point(|(point, _)| point.x < first.x - slack);
        let (start, _) = starts[west..]
            .iter()
            .take_while(|(point, _)| point.x <= first.x + slack)
            .map(|&(point, id)| (id, distance(point, first)))
            .filter(|&(_, away)| away <= slack)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .ok_or(first)?;
        // `reached` is the position in `ring` of the last corner that the walk has passed.
        let (mut point, mut reached) = (start, 0);
        loop {
            let here = topology.metres[point as usize];
            while ring
                .get(reached + 1)
                .is_some_and(|&next| distance(here, next) <= slack)
            {
                reached += 1;
            }
            if reached + 1 == ring.len() && point == start {
                return Ok(());
            }
            let side = (ring[reached], *ring.get(reached + 1).unwrap_or(&first));
            // Where two rings touch, a very short edge of the other ring also lies near this side.
            // So the longest edge is taken.
            let edge = self
                .unmatched_leaving(point)
                .filter(|&edge| distance_to_segment(topology.ends(edge).1, side) <= slack)
                .max_by(|&a, &b| topology.length(a).total_cmp(&topology.length(b)))
                .ok_or(here)?;
            self.is_matched[edge] = true;
            point = topology.edges[edge].to;
        }
    }
}
