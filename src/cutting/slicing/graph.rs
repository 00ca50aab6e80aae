//! The planar graph of a layout's boundaries, along which tracks and ditches can run.
//!
//! Its nodes are the ends of cuts, and the points of the outline where its label changes. Its edges
//! are the pieces of chains between them. Each edge knows its *clients*: the plots on its two sides.

use geo::Coord;

use super::problem::Problem;
use super::tree::{Body, Piece};
use crate::cutting::boundary::Label;
use crate::model::Corridor;

/// The ends of a chain are moved outward by this much, in metres, so that a cut which ends at the
/// same point is sorted between them.
const END_MARGIN: f64 = 3e-7;

pub(super) struct Graph {
    /// By chain, and then by station.
    pub points: Vec<ChainPoint>,
    pub edges: Vec<Edge>,
    pub nodes: Vec<GraphNode>,
}

/// A node on one of its chains. The end of a cut lies on two: on its own, and on its host.
#[derive(Clone, Copy)]
pub(super) struct ChainPoint {
    pub chain: u32,
    pub station: f64,
    pub node: usize,
    pub role: Role,
    /// Stays the same when the cuts move a little: a cut's chain and the number of its end, or a
    /// ring's chain and the number of its label.
    pub key: (u32, u32),
    /// The edge that starts here.
    edge: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The chain starts or resumes here.
    Start,
    /// Another cut ends on the chain here, or its label changes.
    Middle,
    /// The chain ends here, or meets a hole.
    End,
}

#[derive(Clone, Default)]
pub(super) struct GraphNode {
    /// Up to three edges meet. `degree` says how many.
    edges: [usize; 3],
    degree: usize,
    /// For the end of a cut: that cut. In a T-junction it is the stem.
    pub stem: Option<Stem>,
}

#[derive(Clone, Copy)]
pub(super) struct Stem {
    pub chain: u32,
    pub direction: Coord,
    pub at: Coord,
    pub is_at_corner: bool,
}

impl GraphNode {
    pub fn edges(&self) -> &[usize] {
        &self.edges[..self.degree]
    }
}

#[derive(Clone)]
pub(super) struct Edge {
    pub chain: u32,
    /// It runs from this point to the next one.
    pub first_point: usize,
    pub nodes: [usize; 2],
    pub length: f64,
    /// The plot on the left and the one on the right. The outline has land on its left only.
    pub plots: [Option<u32>; 2],
    /// `None` for an edge on a cut.
    pub label: Option<Label>,
    /// Whether it lies between two strips, and not between two plots of one strip.
    pub divides_strips: bool,
    /// The corridor that its cut is meant for.
    pub meant_for: Option<Corridor>,
}

impl Edge {
    pub fn other_end(&self, node: usize) -> usize {
        self.nodes[usize::from(self.nodes[0] == node)]
    }
}

impl Graph {
    pub fn new(problem: &Problem, root: &Piece) -> Self {
        let mut graph = Self {
            points: Vec::with_capacity(5 * root.plot_count),
            edges: Vec::with_capacity(4 * root.plot_count),
            nodes: Vec::with_capacity(3 * root.plot_count),
        };
        let mut between_strips = graph.add_points(problem, root);
        between_strips.sort_unstable_by_key(|(chain, _)| *chain);
        graph.points.sort_unstable_by(|a, b| {
            a.chain
                .cmp(&b.chain)
                .then(a.station.total_cmp(&b.station))
                .then(a.key.cmp(&b.key))
        });
        let mut is_on_land = false;
        for first_point in 0..graph.points.len() - 1 {
            let (from, to) = (graph.points[first_point], graph.points[first_point + 1]);
            is_on_land = from.role == Role::Start || (is_on_land && from.role == Role::Middle);
            if from.chain != to.chain || !is_on_land || to.role == Role::Start {
                continue;
            }
            let ring = problem.boundary.rings.get(from.chain as usize);
            let strip_cut = between_strips
                .binary_search_by_key(&from.chain, |(chain, _)| *chain)
                .ok();
            for node in [from.node, to.node] {
                let node = &mut graph.nodes[node];
                node.edges[node.degree] = graph.edges.len();
                node.degree += 1;
            }
            graph.points[first_point].edge = Some(graph.edges.len());
            graph.edges.push(Edge {
                chain: from.chain,
                first_point,
                nodes: [from.node, to.node],
                length: to.station - from.station,
                plots: [None; 2],
                label: ring.map(|ring| ring.label_at((from.station + to.station) / 2.0)),
                divides_strips: strip_cut.is_some(),
                meant_for: strip_cut.and_then(|at| between_strips[at].1),
            });
        }
        for (plot, _, sides) in root.plots() {
            for side in sides {
                for at in graph.points_between(side.chain, side.from - 1e-6, side.to - 1e-6) {
                    if let Some(edge) = graph.points[at].edge {
                        graph.edges[edge].plots[usize::from(!side.is_left)] = Some(plot);
                    }
                }
            }
        }
        graph
    }

    /// Returns the chains of the cuts that lie between two strips, with what each is meant for.
    fn add_points(&mut self, problem: &Problem, root: &Piece) -> Vec<(u32, Option<Corridor>)> {
        let mut add = |chain, station, node, role, key| {
            self.points.push(ChainPoint {
                chain,
                station,
                node,
                role,
                key,
                edge: None,
            })
        };
        for (ring, chain) in problem.boundary.rings.iter().zip(0..) {
            // A ring starts and ends at one node.
            let first = self.nodes.len();
            add(chain, -END_MARGIN, first, Role::Start, (chain, 0));
            add(
                chain,
                ring.length() + END_MARGIN,
                first,
                Role::End,
                (chain, u32::MAX),
            );
            for (number, (station, _)) in ring.labels.iter().enumerate().skip(1) {
                add(
                    chain,
                    *station,
                    first + number,
                    Role::Middle,
                    (chain, number as u32),
                );
            }
            self.nodes
                .resize(first + ring.labels.len(), GraphNode::default());
        }
        let mut between_strips = Vec::new();
        for piece in root.walk() {
            let Body::Split(cut, lines, _) = &piece.body else {
                continue;
            };
            for line in lines {
                between_strips.extend((!piece.is_strip).then_some((line.chain, cut.meant_for)));
                for (end, number) in line.ends.iter().zip(0..) {
                    let (node, key) = (self.nodes.len(), (line.chain, number));
                    let (role, outward) =
                        [(Role::Start, -1.0), (Role::End, 1.0)][number as usize % 2];
                    add(
                        line.chain,
                        end.station + outward * END_MARGIN,
                        node,
                        role,
                        key,
                    );
                    add(end.host, end.host_station, node, Role::Middle, key);
                    let stem = Stem {
                        chain: line.chain,
                        direction: line.direction,
                        at: end.at,
                        is_at_corner: end.is_at_corner,
                    };
                    self.nodes.push(GraphNode {
                        stem: Some(stem),
                        ..GraphNode::default()
                    });
                }
            }
        }
        between_strips
    }

    /// The positions of the points on a chain, from station `from` to below `to`.
    pub fn points_between(&self, chain: u32, from: f64, to: f64) -> std::ops::Range<usize> {
        let first = self
            .points
            .partition_point(|point| (point.chain, point.station) < (chain, from));
        let rest = self.points[first..].iter();
        first
            ..first
                + rest
                    .take_while(|point| point.chain == chain && point.station < to)
                    .count()
    }

    /// The node itself, and its neighbours that are less than `distance` away.
    pub fn nodes_within(&self, node: usize, distance: f64) -> impl Iterator<Item = usize> {
        let edges = self.nodes[node]
            .edges()
            .iter()
            .map(|&edge| &self.edges[edge]);
        let near = edges
            .filter(move |edge| edge.length < distance)
            .map(move |edge| edge.other_end(node));
        near.chain([node])
    }

    /// The station of one of an edge's two nodes.
    pub fn point_of(&self, edge: &Edge, node: usize) -> &ChainPoint {
        &self.points[edge.first_point + usize::from(edge.nodes[0] != node)]
    }
}
