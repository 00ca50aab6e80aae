//! A cell is a piece of a field in one part, between the cuts of a slicing tree.
//!
//! Every edge of a cell lies on a *chain*: a ring of the field's outline, or the line of a cut. A
//! *station* is a distance along a chain, as along a road. So neighbouring cells can be matched by
//! their stations, with no search by coordinates.

use geo::Coord;

use super::density::Density;
use crate::cutting::geometry::{ON_LINE, Vector, encloses};
use crate::math::signed_area;

/// A vertex of a cell, with the edge that starts there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub at: Coord,
    pub chain: u32,
    pub station: f64,
    /// Whether stations rise along the edge.
    pub forward: bool,
    /// The edge's share of the cell's value. See [`Density::flux`].
    pub flux: f64,
    /// If this is a concave corner of the outline that no cut starts from yet: its position in
    /// the list of such corners.
    pub corner: Option<u32>,
    /// Whether another part of the outline comes close to this vertex across the land.
    pub is_pinched: bool,
}

impl Node {
    pub fn new(at: Coord, chain: u32, station: f64, forward: bool, flux: f64) -> Self {
        Self {
            at,
            chain,
            station,
            forward,
            flux,
            corner: None,
            is_pinched: false,
        }
    }

    /// The station of a point on its edge.
    pub fn station_at(&self, point: Coord) -> f64 {
        let distance = (point - self.at).length();
        self.station + if self.forward { distance } else { -distance }
    }
}

/// An anticlockwise outer ring, and then its clockwise holes.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub rings: Vec<Vec<Node>>,
}

/// A point where a line meets an edge of a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub ring: usize,
    pub edge: usize,
    pub at: Coord,
    /// Along the line.
    pub station: f64,
    /// Whether the line enters the cell here.
    pub enters: bool,
}

impl Cell {
    pub fn edges(&self) -> impl Iterator<Item = (&Node, &Node)> {
        (self.rings.iter()).flat_map(|ring| ring.iter().zip(ring[1..].iter().chain(ring)))
    }

    pub fn node_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    pub fn value(&self) -> f64 {
        self.rings.iter().flatten().map(|node| node.flux).sum()
    }

    pub fn area(&self) -> f64 {
        self.rings
            .iter()
            .map(|ring| signed_area(points(ring)))
            .sum()
    }

    /// Holes count as inside.
    pub fn encloses(&self, point: Coord) -> bool {
        encloses(points(&self.rings[0]), point)
    }

    /// The least and the greatest offset along `direction`.
    pub fn extent(&self, direction: Coord) -> (f64, f64) {
        let offsets = points(&self.rings[0]).map(|point| point.dot(direction));
        offsets.fold((f64::MAX, f64::MIN), |(low, high), at| {
            (low.min(at), high.max(at))
        })
    }

    pub fn span(&self, direction: Coord) -> f64 {
        let (low, high) = self.extent(direction);
        high - low
    }

    /// Where the line through `origin` in the unit `direction` crosses the rings, in order along
    /// it. An edge on the line counts as lying on the side of its land, so that no
    /// piece gets a spike of no width. Any other vertex on the line counts as lying to its right.
    pub fn crossings(&self, origin: Coord, direction: Coord) -> Vec<Crossing> {
        let to_the_left = |node: &Node| match direction.cross(node.at - origin) {
            distance if distance.abs() <= ON_LINE => 0.0,
            distance => distance,
        };
        let mut found = Vec::with_capacity(4);
        for (ring, nodes) in self.rings.iter().enumerate() {
            // The distance to the left of the line, and whether the vertex counts as lying there.
            let side = |position: usize| {
                let node = &nodes[position];
                let distance = to_the_left(node);
                let runs_along = |(step, sign): (usize, f64)| {
                    let other = &nodes[(position + step) % nodes.len()];
                    to_the_left(other) == 0.0 && sign * direction.dot(other.at - node.at) > 0.0
                };
                (
                    distance,
                    distance > 0.0
                        || (distance == 0.0
                            && [(1, 1.0), (nodes.len() - 1, -1.0)]
                                .into_iter()
                                .any(runs_along)),
                )
            };
            let mut edge = nodes.len() - 1;
            let (mut before, mut was_left) = side(edge);
            for (position, node) in nodes.iter().enumerate() {
                let (here, is_left) = side(position);
                if was_left != is_left {
                    let share = if before == here {
                        0.0
                    } else {
                        before / (before - here)
                    };
                    let at = nodes[edge].at + (node.at - nodes[edge].at) * share;
                    found.push(Crossing {
                        ring,
                        edge,
                        at,
                        station: direction.dot(at),
                        enters: was_left,
                    });
                }
                (edge, before, was_left) = (position, here, is_left);
            }
        }
        found.sort_by(|a, b| {
            a.station
                .total_cmp(&b.station)
                .then(a.enters.cmp(&b.enters))
        });
        found
    }

    /// Cuts along `chord`: crossings that run from the outer ring, in and out of any holes, to the
    /// outer ring again. The new edges lie on `chain`. Returns the land on the left and on the
    /// right, or `None` if there would be more than two pieces.
    pub fn split(&self, chord: &[Crossing], chain: u32, density: &Density) -> Option<[Self; 2]> {
        let alternates = |pair: &[Crossing]| matches!(pair, [from, to] if from.enters && !to.enters && to.station - from.station > 1e-3);
        if !chord.chunks(2).all(alternates) {
            return None;
        }
        let side = |is_left| {
            let ring = self.trace(chord, is_left, chain, density)?;
            Some(Self { rings: vec![ring] })
        };
        let mut halves = [side(true)?, side(false)?];
        for (number, hole) in self.rings.iter().enumerate().skip(1) {
            if chord.iter().all(|crossing| crossing.ring != number) {
                let is_left = halves[0].encloses((hole[0].at + hole[1].at) / 2.0);
                halves[usize::from(!is_left)].rings.push(hole.clone());
            }
        }
        Some(halves)
    }

    /// The outer ring of one side: along a segment of the chord, then along the ring that it ends
    /// on, to the start of the next segment.
    fn trace(
        &self,
        chord: &[Crossing],
        is_left: bool,
        chain: u32,
        density: &Density,
    ) -> Option<Vec<Node>> {
        let mut traced: Vec<Node> = Vec::with_capacity(8);
        // The left side runs along the chord's direction, and the right side against it.
        let first = usize::from(!is_left);
        let mut start = first;
        for segment in 1..=chord.len() / 2 {
            let (from, to) = (&chord[start], &chord[start ^ 1]);
            let flux = density.flux(from.at, to.at);
            traced.push(Node::new(from.at, chain, from.station, is_left, flux));
            let ring = &self.rings[to.ring];
            let steps_to =
                |other: &Crossing| (other.edge + ring.len() - to.edge - 1) % ring.len() + 1;
            let starts = (first..chord.len()).step_by(2);
            start = starts
                .filter(|&at| chord[at].ring == to.ring)
                .min_by_key(|&at| steps_to(&chord[at]))?;
            if (start == first) != (segment == chord.len() / 2) {
                return None;
            }
            self.follow(
                to,
                steps_to(&chord[start]),
                chord[start].at,
                density,
                &mut traced,
            );
        }
        (traced.len() >= 3).then_some(traced)
    }

    /// Adds the boundary from the crossing `from`, past `steps` vertices, to the point `end`.
    fn follow(
        &self,
        from: &Crossing,
        steps: usize,
        end: Coord,
        density: &Density,
        traced: &mut Vec<Node>,
    ) {
        let ring = &self.rings[from.ring];
        let node = |step: usize| ring[(from.edge + step) % ring.len()];
        let push_shortened = |node: Node, end: Coord, traced: &mut Vec<Node>| {
            if (end - node.at).length() > ON_LINE {
                traced.push(Node {
                    flux: density.flux(node.at, end),
                    ..node
                });
            }
        };
        let first = Node {
            at: from.at,
            station: node(0).station_at(from.at),
            corner: None,
            is_pinched: false,
            ..node(0)
        };
        push_shortened(first, node(1).at, traced);
        traced.extend((1..steps).map(node));
        push_shortened(node(steps), end, traced);
    }

    /// Joins a hole to the outer ring by a slit of no width, from `from` on the hole to `to` on the
    /// outer ring. A cut from the hole's other end then divides the cell.
    pub fn with_slit(&self, [from, to]: [&Crossing; 2], chain: u32, density: &Density) -> Self {
        let mut ring = Vec::with_capacity(self.node_count() + 4);
        for (start, end, forward) in [(from, to, true), (to, from, false)] {
            let flux = density.flux(start.at, end.at);
            ring.push(Node::new(start.at, chain, start.station, forward, flux));
            self.follow(end, self.rings[end.ring].len(), end.at, density, &mut ring);
        }
        let other_holes = (1..self.rings.len()).filter(|&number| number != from.ring);
        let rings = [ring]
            .into_iter()
            .chain(other_holes.map(|number| self.rings[number].clone()));
        Self {
            rings: rings.collect(),
        }
    }
}

pub(super) fn points(ring: &[Node]) -> impl Iterator<Item = Coord> + Clone {
    ring.iter().map(|node| node.at)
}
