//! The tracks and the ditches of a layout together, and what they add to its cost.

use super::graph::Graph;
use super::problem::Problem;
use super::steiner::{Network, route};
use crate::model::Corridor;

/// For a track as long as the side of a mean plot. It is on the scale of `plot_cost`: to save such a
/// track, the search accepts about four plots of aspect 2 in place of squares.
const TRACK_PENALTY: f64 = 4.0;
/// The same if the user asked for a track on every cut, and so accepts more of them.
const EVERY_CUT_TRACK_PENALTY: f64 = 1.0;
const DITCH_PENALTY: f64 = 1.0;
/// For a plot or a passage without a road, and for one without water.
const UNSERVED_PENALTIES: [f64; 2] = [40.0, 25.0];
/// For corridors that leave too little land for plots of fixed size.
const OVERSUBSCRIPTION_PENALTY: f64 = 100.0;

pub(super) struct Networks {
    pub graph: Graph,
    /// By [`Corridor`]. `None` if the plots do not need that kind.
    pub by_kind: [Option<Network>; 2],
}

impl Networks {
    pub fn new(problem: &Problem, graph: Graph) -> Self {
        let mut tracks = problem.needs[0].then(|| route(problem, &graph, Corridor::Track, None));
        let ditches =
            problem.needs[1].then(|| route(problem, &graph, Corridor::Ditch, tracks.as_ref()));
        if let Some(tracks) = tracks.as_mut().filter(|_| problem.has_track_on_every_cut) {
            add_tracks_between_strips(&graph, tracks, ditches.as_ref(), 3.0 * problem.half_width());
        }
        Self {
            graph,
            by_kind: [tracks, ditches],
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Corridor, &Network)> {
        let networks = Corridor::BOTH.into_iter().zip(&self.by_kind);
        networks.filter_map(|(corridor, network)| Some((corridor, network.as_ref()?)))
    }

    /// Includes the cost of plots that should be neighbours and are not.
    pub fn cost(&self, problem: &Problem) -> f64 {
        let (mut cost, mut area) = (self.cost_of_separation(problem), 0.0);
        for (corridor, network) in self.iter() {
            let penalty = match corridor {
                Corridor::Track if problem.has_track_on_every_cut => EVERY_CUT_TRACK_PENALTY,
                Corridor::Track => TRACK_PENALTY,
                Corridor::Ditch => DITCH_PENALTY,
            };
            cost += penalty * network.cost / problem.side;
            cost += UNSERVED_PENALTIES[corridor as usize] * network.unserved.len() as f64;
            area += network.length * problem.width(corridor);
        }
        // The estimate of the area leaves out the corners, so keep a margin.
        let excess = problem
            .room_for_corridors
            .map_or(0.0, |room| 1.03 * area - room.max(0.0));
        cost + if excess > 0.0 {
            OVERSUBSCRIPTION_PENALTY * (0.1 + excess / problem.side.powi(2))
        } else {
            0.0
        }
    }

    fn cost_of_separation(&self, problem: &Problem) -> f64 {
        if problem.wanted_neighbours.is_empty() {
            return 0.0;
        }
        let long_edges = self
            .graph
            .edges
            .iter()
            .filter(|edge| edge.length > 2.0 + 2.0 * problem.half_width());
        let pairs = long_edges.filter_map(|edge| edge.plots[0].zip(edge.plots[1]));
        let mut neighbours =
            Vec::from_iter(pairs.map(|(one, other)| [one.min(other), one.max(other)]));
        neighbours.sort_unstable();
        let apart = problem
            .wanted_neighbours
            .iter()
            .filter(|(pair, _)| neighbours.binary_search(pair).is_err());
        apart.map(|(_, cost)| cost).sum()
    }
}

/// Extends the tracks along every cut between two strips that they can reach, unless a ditch is there.
fn add_tracks_between_strips(
    graph: &Graph,
    tracks: &mut Network,
    ditches: Option<&Network>,
    clearance: f64,
) {
    let has = |network: &Network, edge: usize| {
        network.is_used[edge] || network.spurs.iter().any(|spur| spur.edge == edge)
    };
    let meets_ditch = |node: usize| {
        ditches.is_some_and(|ditches| {
            graph.nodes[node]
                .edges()
                .iter()
                .any(|&edge| has(ditches, edge))
        })
    };
    let is_reached = |node: &usize| {
        tracks.is_source[*node]
            || graph.nodes[*node]
                .edges()
                .iter()
                .any(|&edge| tracks.is_used[edge])
    };
    let mut open = Vec::from_iter((0..graph.nodes.len()).filter(is_reached));
    while let Some(node) = open.pop() {
        for &number in graph.nodes[node].edges() {
            let edge = &graph.edges[number];
            if edge.divides_strips
                && !tracks.is_used[number]
                && !(edge.nodes.into_iter())
                    .flat_map(|node| graph.nodes_within(node, clearance))
                    .any(meets_ditch)
            {
                tracks.is_used[number] = true;
                tracks.length += edge.length;
                tracks.cost += edge.length;
                open.push(edge.other_end(node));
            }
        }
    }
}
