//! Turns the routes of tracks and ditches into convex polygons of their width.
//!
//! A corridor on a cut takes half its width from each side. One along the outline lies wholly inside
//! the field. A route is kept by the keys of its nodes, so that it follows the cuts while they move
//! to their exact places.

use geo::{Coord, Line, LineString, Simplify};
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, Role, Stem};
use super::problem::Problem;
use super::steiner::Network;
use crate::cutting::boundary::{Ring, Stretch, join_stretches};
use crate::cutting::geometry::{Vector, distance_to_segment};
use crate::model::Corridor;

/// A corridor along the outline ignores bends smaller than this share of its width, and is that
/// much wider at most.
const SMOOTHING: f64 = 0.1;

/// Where one kind of corridor runs.
pub(super) struct Route {
    pub corridor: Corridor,
    /// Each is a chain with two ends on it.
    legs: Vec<(u32, [LegEnd; 2])>,
}

/// The key of a node, and a distance from it along the chain.
type LegEnd = ((u32, u32), f64);

/// A convex piece of a corridor.
pub(super) struct Band {
    /// It is the land where `point · normal <= offset` for each of these.
    pub half_planes: Vec<(Coord, f64)>,
    /// It takes land only from the plots that border on these stretches.
    pub stretches: Vec<Stretch>,
    /// And only the land that comes within `reach` of this line.
    pub axis: Line,
    pub reach: f64,
}

impl Route {
    pub fn new(problem: &Problem, graph: &Graph, corridor: Corridor, network: &Network) -> Self {
        let used = (graph.edges.iter().zip(&network.is_used)).filter(|(_, is_used)| **is_used);
        let mut legs = Vec::new();
        let mut add = |edge: &Edge, node: usize, length: Option<f64>| {
            let [from, to] =
                [node, edge.other_end(node)].map(|node| graph.point_of(edge, node).key);
            let sign = if node == edge.nodes[0] { 1.0 } else { -1.0 };
            let far_end = length.map_or((to, 0.0), |length| (from, sign * length));
            legs.push((edge.chain, [(from, 0.0), far_end]));
            // Along the outline, it overlaps the road or the canal by its own width.
            for (node, key, outward) in [(node, from, -sign), (edge.other_end(node), to, sign)] {
                if edge.label.is_some()
                    && network.is_source[node]
                    && (length.is_none() || key == from)
                {
                    legs.push((
                        edge.chain,
                        [(key, 0.0), (key, outward * problem.width(corridor))],
                    ));
                }
            }
        };
        used.for_each(|(edge, _)| add(edge, edge.nodes[0], None));
        network
            .spurs
            .iter()
            .for_each(|spur| add(&graph.edges[spur.edge], spur.node, Some(spur.length)));
        Self { corridor, legs }
    }

    /// Returns `None` if the cuts have moved so far that a node is no longer on its chain.
    pub fn bands(&self, problem: &Problem, graph: &Graph) -> Option<Vec<Band>> {
        let stations = FxHashMap::from_iter(
            graph
                .points
                .iter()
                .map(|point| ((point.chain, point.key), point.station)),
        );
        let mut stretches: Vec<Stretch> = Vec::new();
        for &(chain, ends) in &self.legs {
            let [one, other] =
                ends.map(|(key, offset)| Some(stations.get(&(chain, key))? + offset));
            stretches.push((chain as usize, one?.min(other?), one?.max(other?)));
        }
        join_stretches(&mut stretches, 1e-6);
        let width = problem.width(self.corridor);
        let mut bands = Vec::new();
        for of_chain in stretches.chunk_by(|a, b| a.0 == b.0) {
            match problem.boundary.rings.get(of_chain[0].0) {
                Some(ring) => {
                    for stretch in across_start(ring, of_chain) {
                        let bends = [stretch.1, stretch.2].map(|end| {
                            Bend::at(graph, stretch.0, end.rem_euclid(ring.length()), &stretches)
                        });
                        bands.extend(along_outline(ring, stretch, bends, width));
                    }
                }
                None => {
                    for &stretch in of_chain {
                        bands.push(along_cut(graph, stretch, &stretches, width)?);
                    }
                }
            }
        }
        Some(bands)
    }
}

/// The end of a stretch of corridor, at a node where it goes on along another cut.
struct Bend {
    stem: Stem,
}

impl Bend {
    /// `all` holds every stretch of this kind of corridor.
    fn at(graph: &Graph, chain: usize, station: f64, all: &[Stretch]) -> Option<Self> {
        let here =
            graph.points[graph.points_between(chain as u32, station - 1e-5, station + 1e-5)].iter();
        let mut stems = here
            .filter(|point| point.role == Role::Middle)
            .filter_map(|point| graph.nodes[point.node].stem);
        let has_corridor = |stem: &Stem| {
            let station = stem.direction.dot(stem.at);
            all.iter().any(|&(other, from, to)| {
                other == stem.chain as usize && (from - 1e-5..to + 1e-5).contains(&station)
            })
        };
        stems.find(has_corridor).map(|stem| Self { stem })
    }

    /// The half-plane that ends a band which arrives in the direction `outward`. The band reaches
    /// the far side of the other corridor, so that the bend has the full width.
    fn end(&self, outward: Coord, width: f64) -> (Coord, f64) {
        let across = self.stem.direction.left();
        let across = across * across.dot(outward).signum();
        match across.dot(outward) > 0.4 && !self.stem.is_at_corner {
            true => (across, across.dot(self.stem.at) + width / 2.0),
            false => (outward, outward.dot(self.stem.at) + width),
        }
    }
}

fn along_cut(
    graph: &Graph,
    (chain, from, to): Stretch,
    all: &[Stretch],
    width: f64,
) -> Option<Band> {
    let points = &graph.points[graph.points_between(chain as u32, f64::MIN, f64::MAX)];
    let own_ends = || {
        points
            .iter()
            .filter(|point| point.role != Role::Middle)
            .filter_map(|point| graph.nodes[point.node].stem)
    };
    let line = own_ends().next()?;
    let (direction, left) = (line.direction, line.direction.left());
    let at = |station: f64| line.at + direction * (station - direction.dot(line.at));
    let mut half_planes = vec![
        (left, left.dot(line.at) + width / 2.0),
        (-left, width / 2.0 - left.dot(line.at)),
    ];
    let mut reached = [from, to];
    for (station, sign) in reached.iter_mut().zip([-1.0, 1.0]) {
        let (outward, end) = (direction * sign, at(*station));
        if let Some(bend) = Bend::at(graph, chain, *station, all) {
            half_planes.push(bend.end(outward, width));
            *station += sign * 2.0 * width;
            continue;
        }
        // Where the cut ends on another boundary, that may be slanted. The band overshoots, to meet
        // it across its whole width.
        let beyond = match own_ends().find(|own| (own.at - end).length() < 1e-5) {
            Some(own) if own.is_at_corner => width / 2.0,
            Some(_) => 2.0 * width,
            None => 0.0,
        };
        half_planes.push((outward, outward.dot(end) + beyond));
    }
    let [from, to] = reached;
    Some(Band {
        half_planes,
        stretches: vec![(chain, from, to)],
        axis: Line::new(at(from), at(to)),
        reach: width / 2.0,
    })
}

/// Joins the last stretch of a ring to the first, if the corridor runs across the ring's start.
fn across_start(ring: &Ring, stretches: &[Stretch]) -> Vec<Stretch> {
    let mut stretches = stretches.to_vec();
    if let [first, .., last] = &mut stretches[..]
        && last.2 - ring.length() >= first.1 - 1e-6
    {
        first.1 = last.1 - ring.length();
        stretches.pop();
    }
    stretches
}

fn along_outline(
    ring: &Ring,
    (chain, from, to): Stretch,
    bends: [Option<Bend>; 2],
    width: f64,
) -> Vec<Band> {
    let laps = [-ring.length(), 0.0, ring.length()];
    let vertices = laps
        .into_iter()
        .flat_map(|lap| ring.stations[1..].iter().map(move |station| station + lap));
    let inner = vertices.filter(|station| (from + 1e-3..to - 1e-3).contains(station));
    let path: LineString = [from]
        .into_iter()
        .chain(inner)
        .chain([to])
        .map(|station| ring.point_at(station))
        .collect();
    let kept = path.simplify_idx(SMOOTHING * width);
    let off_the_line = |pair: &[usize]| {
        let distances = path.0[pair[0]..pair[1]]
            .iter()
            .map(|&point| distance_to_segment(point, path[pair[0]], path[pair[1]]));
        distances.fold(0.0, f64::max)
    };
    let deviation = kept.windows(2).map(off_the_line).fold(0.0, f64::max);
    let lines = Vec::from_iter(
        kept.windows(2)
            .map(|pair| Line::new(path[pair[0]], path[pair[1]]))
            .filter(|line| line.delta().length() > 1e-6),
    );
    let band = |(number, line): (usize, &Line)| {
        let (direction, left) = (line.delta().unit(), line.delta().unit().left());
        let mut half_planes = vec![
            (left, left.dot(line.start) + width + deviation),
            (-left, deviation + 0.05 - left.dot(line.start)),
        ];
        let neighbours = [number.checked_sub(1), Some(number + 1)]
            .map(|at| Some(lines.get(at?)?.delta().unit()));
        for (which, (end, sign)) in [(line.start, -1.0), (line.end, 1.0)]
            .into_iter()
            .enumerate()
        {
            let outward = direction * sign;
            let through = |normal: Coord, beyond: f64| (normal, normal.dot(end) + beyond);
            // Two pieces meet on their bisector. At a sharp corner each overshoots instead.
            let is_gentle = |other: Coord| {
                other.dot(direction) > 0.9
                    || (outward.cross(other) < 0.0 && other.dot(direction) > -0.5)
            };
            half_planes.push(match (neighbours[which], &bends[which]) {
                (Some(other), _) if is_gentle(other) => {
                    through((direction + other).unit() * sign, 0.0)
                }
                (Some(_), _) => through(outward, width),
                (None, Some(bend)) => bend.end(outward, width),
                (None, None) => through(outward, 0.0),
            });
        }
        let stretches = laps
            .map(|lap| (chain, from + lap - width, to + lap + width))
            .to_vec();
        Band {
            half_planes,
            stretches,
            axis: *line,
            reach: width + deviation,
        }
    };
    lines.iter().enumerate().map(band).collect()
}
