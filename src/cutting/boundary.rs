//! A field's outline with what lies beyond it: a road, a canal, or a field that needs a passage.
//!
//! Each ring of the outline is a *chain*, and a *station* is a distance along a chain, as along a
//! road. Each stretch between two stations has a label.

use geo::{BoundingRect, Coord, Line, Rect};

use super::geometry::{Border, Region, Vector, Vertex, distance_to_segment};
use crate::math::BoxIndex;
use crate::model::{Corridor, Stretches};

/// Labelled stretches with a smaller gap between them, in metres, are joined.
const MIN_STRETCH: f64 = 0.01;

pub(super) struct Boundary {
    /// A ring's position is its chain.
    pub rings: Vec<Ring>,
    /// Every edge, as its ring and its position there.
    edges: Vec<(usize, usize)>,
    index: BoxIndex,
}

pub(super) struct Ring {
    pub vertices: Vec<Vertex>,
    /// The station of each vertex, and then the ring's length.
    pub stations: Vec<f64>,
    /// The angles by which the ring has turned up to each vertex, added up without their signs.
    turning: Vec<f64>,
    /// Where each label starts. The first is at station 0.
    pub labels: Vec<(f64, Label)>,
}

/// What lies along a stretch of the outline. Arrays are by [`Corridor`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Label {
    /// Whether it is on a road, and whether it is on a canal.
    pub is_source: [bool; 2],
    /// The passage that a track or a ditch would serve here.
    pub passage: [Option<u32>; 2],
    /// There is no room for a corridor along it.
    pub is_blocked: bool,
}

/// A chain with two stations on it, the lower one first.
pub(super) type Stretch = (usize, f64, f64);

impl Boundary {
    pub fn new(region: &Region) -> Self {
        let rings = Vec::from_iter(region.rings().map(Ring::new));
        let numbered = rings.iter().enumerate();
        let edges = Vec::from_iter(
            numbered
                .flat_map(|(chain, ring)| (0..ring.vertices.len()).map(move |edge| (chain, edge))),
        );
        let index = BoxIndex::new(
            edges
                .iter()
                .map(|&(chain, edge)| rings[chain].edge(edge).bounding_rect()),
        );
        Self {
            rings,
            edges,
            index,
        }
    }

    /// The edges that may come within `distance` of `bounds`, with their chains and first stations.
    pub fn edges_near(
        &self,
        bounds: Rect,
        distance: f64,
    ) -> impl Iterator<Item = (usize, f64, Line)> {
        self.index.near(bounds, distance).into_iter().map(|found| {
            let (chain, edge) = self.edges[found];
            (
                chain,
                self.rings[chain].stations[edge],
                self.rings[chain].edge(edge),
            )
        })
    }

    /// The stretches that these lines lie on. Lines on other parts of the field are left out.
    pub fn stretches(&self, lines: &[Line]) -> Vec<Stretch> {
        let locate = |line: &Line| {
            let middle = (line.start + line.end) / 2.0;
            let away = |edge: &Line| distance_to_segment(middle, edge.start, edge.end);
            let near = self.edges_near(Rect::new(middle, middle), MIN_STRETCH);
            let (chain, first, edge) = near.min_by(|a, b| away(&a.2).total_cmp(&away(&b.2)))?;
            let [one, other] =
                [line.start, line.end].map(|end| first + (end - edge.start).length());
            (away(&edge) < MIN_STRETCH).then(|| (chain, one.min(other), one.max(other)))
        };
        lines.iter().filter_map(locate).collect()
    }

    /// Labels the roads or the canals.
    pub fn label_sources(&mut self, corridor: Corridor, sources: &Stretches) {
        let kind = corridor as usize;
        let stretches = self.stretches(sources.lines());
        if let Stretches::Only(_) = sources {
            self.label(stretches, |label| label.is_source[kind] = true);
        } else {
            let outer = (self.rings.iter().enumerate())
                .filter(|(_, ring)| ring.vertices[0].border == Border::Outside);
            self.label(
                outer
                    .map(|(chain, ring)| (chain, 0.0, ring.length()))
                    .collect(),
                |label| label.is_source[kind] = true,
            );
            self.label(stretches, |label| label.is_source[kind] = false);
        }
    }

    /// Applies `change` to the labels of these stretches.
    pub fn label(&mut self, mut stretches: Vec<Stretch>, change: impl Fn(&mut Label)) {
        join_stretches(&mut stretches, MIN_STRETCH);
        for (chain, from, to) in stretches {
            let ring = &mut self.rings[chain];
            let [first, end] = [from, to].map(|station| ring.start_label_at(station));
            ring.labels[first..end]
                .iter_mut()
                .for_each(|(_, label)| change(label));
        }
        for ring in &mut self.rings {
            ring.labels.dedup_by_key(|(_, label)| *label);
        }
    }

    /// How much of a line that lies on the outline is on a road, or on a canal.
    pub fn source_length(&self, corridor: Corridor, line: Line) -> f64 {
        let mut length = 0.0;
        for (chain, from, to) in self.stretches(&[line]) {
            let labels = &self.rings[chain].labels;
            let first = labels[1..].partition_point(|(start, _)| *start <= from);
            for (at, (start, label)) in labels
                .iter()
                .enumerate()
                .skip(first)
                .take_while(|(_, (start, _))| *start < to)
            {
                let end = labels.get(at + 1).map_or(to, |(next, _)| next.min(to));
                length += if label.is_source[corridor as usize] {
                    end - start.max(from)
                } else {
                    0.0
                };
            }
        }
        length
    }
}

/// Sorts the stretches, and joins those that overlap or have a gap of at most `gap` between them.
pub(super) fn join_stretches(stretches: &mut Vec<Stretch>, gap: f64) {
    stretches.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    stretches.dedup_by(|next, kept| {
        let touches = next.0 == kept.0 && next.1 <= kept.2 + gap;
        kept.2 = if touches { kept.2.max(next.2) } else { kept.2 };
        touches
    });
}

impl Ring {
    fn new(vertices: &[Vertex]) -> Self {
        let mut ring = Self {
            vertices: vertices.to_vec(),
            stations: vec![0.0],
            turning: vec![0.0],
            labels: vec![(0.0, Label::default())],
        };
        for edge in 0..vertices.len() {
            let (step, next) = (
                ring.edge(edge).delta(),
                ring.edge((edge + 1) % vertices.len()).delta(),
            );
            ring.stations.push(ring.stations[edge] + step.length());
            ring.turning
                .push(ring.turning[edge] + step.cross(next).atan2(step.dot(next)).abs());
        }
        ring
    }

    pub fn length(&self) -> f64 {
        self.stations[self.vertices.len()]
    }

    pub fn edge(&self, edge: usize) -> Line {
        Line::new(
            self.vertices[edge].at,
            self.vertices[(edge + 1) % self.vertices.len()].at,
        )
    }

    /// The edge that a station from 0 to the ring's length lies on.
    pub fn edge_at(&self, station: f64) -> usize {
        self.stations[1..self.vertices.len()].partition_point(|&start| start <= station)
    }

    /// The station may be below 0 or beyond the ring's length.
    pub fn point_at(&self, station: f64) -> Coord {
        let station = station.rem_euclid(self.length());
        let edge = self.edge_at(station);
        let line = self.edge(edge);
        line.start + line.delta().unit() * (station - self.stations[edge])
    }

    /// The station may be below 0 or beyond the ring's length.
    pub fn label_at(&self, station: f64) -> Label {
        let station = station.rem_euclid(self.length());
        self.labels[self.labels[1..].partition_point(|(start, _)| *start <= station)].1
    }

    /// How much the ring bends between two stations, in radians.
    pub fn turning_between(&self, from: f64, to: f64) -> f64 {
        self.turning[self.edge_at(to - 1e-6)]
            - self.turning[self.edge_at(from + 1e-6).min(self.edge_at(to - 1e-6))]
    }

    /// Makes a label start at this station, unless one starts very near it. Returns its position.
    fn start_label_at(&mut self, station: f64) -> usize {
        let next = self
            .labels
            .partition_point(|(start, _)| *start < station - MIN_STRETCH / 2.0);
        let next_start = self
            .labels
            .get(next)
            .map_or(self.length(), |(start, _)| *start);
        if next_start > station + MIN_STRETCH / 2.0 && next > 0 {
            self.labels.insert(next, (station, self.labels[next - 1].1));
        }
        next
    }
}
