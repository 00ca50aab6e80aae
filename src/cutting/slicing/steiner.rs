//! Routes the tracks or the ditches of a layout: a group Steiner forest, by farthest insertion.
//!
//! The roads or canals are the sources, and each plot is a group of edges of which the forest must
//! touch one. Dijkstra's algorithm gives each plot's distance from what is built so far. The
//! farthest plot is joined first, because its path serves many others on the way. A path stops as
//! soon as its plot has the frontage that it needs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Edge, Graph};
use super::problem::Problem;
use crate::model::Corridor;

/// What a bend costs, as a share of a plot's side. Straight tracks are easier to build and to drive.
const BEND: f64 = 0.3;
/// A corridor along the outline serves one side only, and follows all its bends.
const OUTLINE_FACTOR: f64 = 1.2;
/// Paths are chosen as if a cut that is meant for this corridor were so much shorter, and one that is
/// meant for the other kind so much longer.
const MEANT_FOR_THIS: f64 = 0.05;
const MEANT_FOR_OTHER: f64 = 2.0;

/// One kind of corridor in a layout.
#[derive(Clone)]
pub(super) struct Network {
    /// The edges that it runs along in full.
    pub is_used: Vec<bool>,
    pub spurs: Vec<Spur>,
    /// Whether each node is a place where the corridor can leave a road or a canal.
    pub is_source: Vec<bool>,
    /// The plots, and after them the passages, that it cannot serve.
    pub unserved: Vec<u32>,
    pub length: f64,
    /// The length, with a surcharge for bends.
    pub cost: f64,
}

/// The last few metres of a corridor: along the start of an edge, to give frontage to a plot.
#[derive(Clone, Copy)]
pub(super) struct Spur {
    pub node: usize,
    pub edge: usize,
    pub length: f64,
}

/// How a client is served from a node: by a spur along an edge, or else by a corridor that ends
/// head-on at its side.
#[derive(Clone, Copy)]
struct Contact {
    client: u32,
    node: usize,
    edge: usize,
    is_head_on: bool,
}

struct Router<'a> {
    problem: &'a Problem<'a>,
    graph: &'a Graph,
    corridor: Corridor,
    /// The length of corridor along its boundary that a client needs.
    need: f64,
    /// The cost of each edge. It is infinite where the corridor cannot run.
    costs: Vec<f64>,
    /// The length of each client's boundary on a source or on the corridor.
    frontage: Vec<f64>,
    distances: Vec<f64>,
    /// The edge by which the shortest path arrives at each node.
    arrivals: Vec<Option<usize>>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    network: Network,
}

/// `tracks` is given when ditches are routed, since they must keep out of their way.
pub(super) fn route(
    problem: &Problem,
    graph: &Graph,
    corridor: Corridor,
    tracks: Option<&Network>,
) -> Network {
    let mut router = Router::new(problem, graph, corridor, tracks);
    let mut contacts = router.contacts();
    let mut made = Vec::new();
    loop {
        contacts.retain(|contact| router.frontage[contact.client as usize] < router.need);
        if contacts.is_empty() {
            break;
        }
        router.update_distances();
        let by_client = contacts.chunk_by(|a, b| a.client == b.client);
        let nearest = by_client.filter_map(|contacts| {
            let costs = contacts
                .iter()
                .map(|contact| (router.cost_of(contact), *contact));
            costs
                .filter(|(cost, _)| cost.is_finite())
                .min_by(|a, b| a.0.total_cmp(&b.0))
        });
        let Some((_, contact)) = nearest.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        router.build_path(contact.node);
        if router.frontage[contact.client as usize] < router.need {
            router.count_contact(&contact, 1.0);
            made.push(contact);
        }
    }
    router.finish(made)
}

impl<'a> Router<'a> {
    fn new(
        problem: &'a Problem,
        graph: &'a Graph,
        corridor: Corridor,
        tracks: Option<&Network>,
    ) -> Self {
        let (kind, width) = (corridor as usize, problem.width(corridor));
        let least = corridor.least_frontage(problem.rules);
        // Other corridors may take some of an edge at its ends.
        let need = least.max(width) + problem.half_width() + 0.3;
        let cost = |edge: &Edge| match edge.label {
            _ if width == 0.0 => f64::INFINITY,
            None => edge.length,
            // Along a road or a canal, a corridor would cut the plots off from it.
            Some(label)
                if label.is_blocked
                    || label.is_source[kind]
                    || (label.is_source[1 - kind] && problem.needs[1 - kind]) =>
            {
                f64::INFINITY
            }
            Some(_) => {
                let [from, to] = [0, 1].map(|end| graph.points[edge.first_point + end].station);
                let turning = problem.boundary.rings[edge.chain as usize].turning_between(from, to);
                OUTLINE_FACTOR * edge.length + BEND * problem.side * turning / 2.0
            }
        };
        let mut router = Self {
            problem,
            graph,
            corridor,
            need,
            costs: graph.edges.iter().map(cost).collect(),
            frontage: vec![0.0; problem.plots.len() + problem.passages.len()],
            distances: vec![f64::INFINITY; graph.nodes.len()],
            arrivals: vec![None; graph.nodes.len()],
            queue: BinaryHeap::new(),
            network: Network {
                is_used: vec![false; graph.edges.len()],
                spurs: Vec::new(),
                is_source: vec![false; graph.nodes.len()],
                unserved: Vec::new(),
                length: 0.0,
                cost: 0.0,
            },
        };
        router.find_sources();
        tracks.into_iter().for_each(|tracks| router.avoid(tracks));
        router
    }

    fn find_sources(&mut self) {
        let (graph, kind) = (self.graph, self.corridor as usize);
        let width = self.problem.width(self.corridor);
        let least = self.corridor.least_frontage(self.problem.rules);
        for edge in graph
            .edges
            .iter()
            .filter(|edge| edge.label.is_some_and(|label| label.is_source[kind]))
        {
            // No margin is needed where no cut ends and no other corridor can take a part of it.
            let is_safe = !self.problem.needs[1 - kind]
                && edge
                    .nodes
                    .iter()
                    .all(|&node| graph.nodes[node].stem.is_none());
            let margin = if is_safe && edge.length >= least {
                self.need - least
            } else {
                0.0
            };
            if let Some(plot) = edge.plots[0] {
                self.frontage[plot as usize] += edge.length + margin;
            }
            let ring = &self.problem.boundary.rings[edge.chain as usize];
            for (node, inward) in edge.nodes.into_iter().zip([1.0, -1.0]) {
                // The corridor must meet the source at its full width: on both sides of a cut, or
                // on one side where it will run along the outline.
                let station = graph.point_of(edge, node).station;
                let offsets = if graph.nodes[node].stem.is_some() {
                    [-0.6, 0.0, 0.6]
                } else {
                    [0.1, 0.5, 0.98]
                };
                let is_on_source =
                    |offset: &f64| ring.label_at(station + inward * offset * width).is_source[kind];
                // Right beside a corner, the outline turns away from a part of the corridor.
                let around = [station - 0.6 * width, station + 0.6 * width]
                    .map(|station| station.clamp(0.0, ring.length()));
                let is_beside_corner = graph.nodes[node]
                    .stem
                    .is_some_and(|stem| !stem.is_at_corner)
                    && ring.turning_between(around[0], around[1]) > 1.0;
                if offsets.iter().all(is_on_source) && !is_beside_corner {
                    self.network.is_source[node] = true;
                    self.reach(node, 0.0, None);
                }
            }
        }
        for (passage, &corridor) in self.problem.passages.iter().enumerate() {
            if corridor != self.corridor {
                self.frontage[self.problem.plots.len() + passage] = f64::INFINITY;
            }
        }
    }

    /// A ditch keeps away from the nodes of tracks. It passes under a track only where that ends on
    /// the outline, or where two cuts meet it from both sides at nearly the same place.
    fn avoid(&mut self, tracks: &Network) {
        let graph = self.graph;
        let is_culvert = |edge: usize| {
            let passes_through = |&node: &usize| {
                graph.nodes[node]
                    .edges()
                    .iter()
                    .filter(|&&e| {
                        tracks.is_used[e] && graph.edges[e].chain == graph.edges[edge].chain
                    })
                    .count()
                    == 2
            };
            graph.edges[edge].length < self.problem.half_width()
                && graph.edges[edge].nodes.iter().all(passes_through)
        };
        let mut has_track = tracks.is_used.clone();
        tracks
            .spurs
            .iter()
            .for_each(|spur| has_track[spur.edge] = true);
        let mut closed = Vec::new();
        for edge in (0..graph.edges.len()).filter(|&edge| has_track[edge] && !is_culvert(edge)) {
            closed.push(edge);
            let is_spur_start = |node: usize| {
                tracks
                    .spurs
                    .iter()
                    .any(|spur| (spur.edge, spur.node) == (edge, node))
            };
            for node in graph.edges[edge]
                .nodes
                .into_iter()
                .filter(|&node| tracks.is_used[edge] || is_spur_start(node))
            {
                let edges = graph.nodes[node].edges();
                let ends_on_outline = edges
                    .iter()
                    .all(|&e| has_track[e] == graph.edges[e].label.is_none());
                if !ends_on_outline && !edges.iter().any(|&e| is_culvert(e)) {
                    self.distances[node] = f64::NAN;
                }
                // The track would cover the mouth of a ditch that starts right beside it.
                for other in graph.nodes_within(node, 3.0 * self.problem.half_width()) {
                    if std::mem::take(&mut self.network.is_source[other]) {
                        self.distances[other] = f64::NAN;
                    }
                }
            }
        }
        closed
            .into_iter()
            .for_each(|edge| self.costs[edge] = f64::INFINITY);
    }

    /// The plots beside an edge, and the passage beyond it.
    fn clients(&self, edge: usize) -> impl Iterator<Item = u32> + use<> {
        let edge = &self.graph.edges[edge];
        let passage = edge
            .label
            .and_then(|label| label.passage[self.corridor as usize]);
        let beyond = passage.map(|passage| self.problem.plots.len() as u32 + passage);
        [edge.plots[0], edge.plots[1].or(beyond)]
            .into_iter()
            .flatten()
    }

    /// Every way to serve each client that has no frontage yet, by client.
    fn contacts(&self) -> Vec<Contact> {
        let (graph, width) = (self.graph, self.problem.width(self.corridor));
        let is_wide_enough = width >= self.corridor.least_frontage(self.problem.rules);
        let mut contacts = Vec::new();
        for (number, edge) in graph.edges.iter().enumerate() {
            for client in self
                .clients(number)
                .filter(|&client| self.frontage[client as usize] < self.need)
            {
                for node in edge.nodes {
                    if self.costs[number].is_finite()
                        && edge.length > self.need + self.problem.half_width()
                    {
                        contacts.push(Contact {
                            client,
                            node,
                            edge: number,
                            is_head_on: false,
                        });
                    }
                    // The client is across the top of the T if it borders both arms.
                    let Some(stem) = graph.nodes[node].stem.filter(|stem| !stem.is_at_corner)
                    else {
                        continue;
                    };
                    let edges = graph.nodes[node].edges().iter().copied();
                    let is_arm = |&arm: &usize| graph.edges[arm].chain != stem.chain;
                    let has_room = |arm: usize| {
                        graph.edges[arm].length > 3.0 * self.problem.half_width()
                            && self.clients(arm).any(|other| other == client)
                    };
                    if node == edge.nodes[0]
                        && is_arm(&number)
                        && is_wide_enough
                        && edges.clone().filter(is_arm).all(has_room)
                    {
                        let stem = edges.clone().find(|edge| !is_arm(edge));
                        contacts.extend(stem.map(|edge| Contact {
                            client,
                            node,
                            edge,
                            is_head_on: true,
                        }));
                    }
                }
            }
        }
        contacts.sort_by_key(|contact| contact.client);
        contacts
    }

    fn cost_of(&self, contact: &Contact) -> f64 {
        let distance = self.distances[contact.node];
        if !contact.is_head_on {
            distance + self.need + self.bend(contact.node, contact.edge)
        } else if self.arrivals[contact.node] == Some(contact.edge) {
            distance
        } else {
            f64::INFINITY
        }
    }

    /// The surcharge for going on from `node` along `edge`.
    fn bend(&self, node: usize, edge: usize) -> f64 {
        let chain = |edge: usize| self.graph.edges[edge].chain;
        let turns = self.arrivals[node].is_some_and(|arrival| chain(arrival) != chain(edge));
        if turns { BEND * self.problem.side } else { 0.0 }
    }

    fn reach(&mut self, node: usize, distance: f64, by: Option<usize>) {
        // A closed node has the distance NaN, so it is never reached.
        if distance < self.distances[node] {
            (self.distances[node], self.arrivals[node]) = (distance, by);
            self.queue.push(Reverse((distance.to_bits(), node)));
        }
    }

    fn update_distances(&mut self) {
        while let Some(Reverse((bits, node))) = self.queue.pop() {
            if bits != self.distances[node].to_bits() {
                continue;
            }
            for &edge in self.graph.nodes[node].edges() {
                let factor = match self.graph.edges[edge].meant_for {
                    Some(corridor) if corridor == self.corridor => MEANT_FOR_THIS,
                    Some(other) if self.problem.needs[other as usize] => MEANT_FOR_OTHER,
                    _ => 1.0,
                };
                let distance =
                    self.distances[node] + factor * self.costs[edge] + self.bend(node, edge) + 1e-9;
                self.reach(self.graph.edges[edge].other_end(node), distance, Some(edge));
            }
        }
    }

    /// Builds the shortest path to `node`. Its nodes are then at distance 0.
    fn build_path(&mut self, mut node: usize) {
        while let Some(edge) = self.arrivals[node].filter(|&edge| !self.network.is_used[edge]) {
            self.network.is_used[edge] = true;
            self.add_frontage(edge, self.graph.edges[edge].length);
            self.reach(node, 0.0, Some(edge));
            node = self.graph.edges[edge].other_end(node);
        }
    }

    fn add_frontage(&mut self, edge: usize, length: f64) {
        self.clients(edge)
            .for_each(|client| self.frontage[client as usize] += length);
    }

    /// Adds the frontage that a contact gives, or with `sign` -1 takes it away.
    fn count_contact(&mut self, contact: &Contact, sign: f64) {
        let length = sign * self.need * (1.0 + 1e-9);
        if contact.is_head_on {
            self.frontage[contact.client as usize] += length;
        } else {
            self.add_frontage(contact.edge, length);
        }
    }

    /// Takes away a contact's frontage, unless a client needs it. Returns whether one does.
    fn is_needed(&mut self, contact: &Contact) -> bool {
        self.count_contact(contact, -1.0);
        let lacks = |client: u32| self.frontage[client as usize] < self.need;
        let is_needed = if contact.is_head_on {
            lacks(contact.client)
        } else {
            self.clients(contact.edge).any(lacks)
        };
        if is_needed {
            self.count_contact(contact, 1.0);
        }
        is_needed
    }

    /// Shortens the dead end at `node` for as long as every client keeps its frontage.
    fn trim(&mut self, mut node: usize, contacts: &mut Vec<Contact>) {
        while let Some(edge) = self.arrivals[node].filter(|&edge| self.network.is_used[edge]) {
            let goes_on = self.graph.nodes[node]
                .edges()
                .iter()
                .any(|&other| other != edge && self.network.is_used[other]);
            if goes_on || contacts.iter().any(|contact| contact.node == node) {
                return;
            }
            let length = self.graph.edges[edge].length;
            node = self.graph.edges[edge].other_end(node);
            self.add_frontage(edge, -length);
            if let Some(client) = self
                .clients(edge)
                .find(|&client| self.frontage[client as usize] < self.need)
            {
                if length <= self.need + self.problem.half_width() {
                    return self.add_frontage(edge, length);
                }
                contacts.push(Contact {
                    client,
                    node,
                    edge,
                    is_head_on: false,
                });
                self.count_contact(&contacts[contacts.len() - 1], 1.0);
            }
            self.network.is_used[edge] = false;
        }
    }

    /// Removes what later paths made needless, and adds up what is left.
    fn finish(mut self, mut contacts: Vec<Contact>) -> Network {
        let ends = Vec::from_iter(contacts.iter().map(|contact| contact.node));
        contacts.retain(|contact| self.is_needed(contact));
        ends.into_iter()
            .for_each(|node| self.trim(node, &mut contacts));
        for contact in contacts.iter().filter(|contact| !contact.is_head_on) {
            self.network.spurs.push(Spur {
                node: contact.node,
                edge: contact.edge,
                length: self.need,
            });
            self.network.length += self.need;
            self.network.cost += self.need + self.bend(contact.node, contact.edge);
        }
        for (node, arrival) in self.arrivals.iter().enumerate() {
            if let Some(edge) = arrival.filter(|&edge| self.network.is_used[edge]) {
                self.network.length += self.graph.edges[edge].length;
                self.network.cost +=
                    self.costs[edge] + self.bend(self.graph.edges[edge].other_end(node), edge);
            }
        }
        let clients = 0..self.frontage.len() as u32;
        self.network.unserved = clients
            .filter(|&client| self.frontage[client as usize] < self.need)
            .collect();
        self.network
    }
}
