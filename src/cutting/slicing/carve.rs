//! Takes the land for tracks and ditches out of the plots, so that all pieces still tile the field
//! and share their vertices exactly.
//!
//! Each convex band is clipped from each plot beside it, one straight line after another. Noding
//! gives every new vertex to the neighbour too. The pieces of one owner are then dissolved, by
//! cancelling the edges that they share. Tracks are carved first, so a ditch passes under them.

use geo::Coord;
use rustc_hash::{FxHashMap, FxHashSet};

use super::corridor::Band;
use super::graph::Graph;
use super::problem::Problem;
use super::tree::Piece;
use crate::cutting::geometry::{
    Border, ON_LINE, Region, Splitter, Vector, Vertex, distance_to_segment, polygonize,
};
use crate::model::Corridor;

/// Vertices closer than this, in metres, are one point that two cuts computed.
const SAME_POINT: f64 = 2e-5;
/// If a corridor cuts a scrap off a plot, and it is smaller than this many squares of the corridor's
/// width, the corridor gets it.
const MAX_SCRAP: f64 = 12.0;

/// The pieces that tile one part of a field.
pub(super) struct Faces {
    /// By position among the problem's plots.
    pub plots: Vec<Region>,
    /// The tracks and the ditches, each in one piece.
    pub corridors: [Vec<Region>; 2],
    /// All vertices have identifiers below this.
    pub next_id: u32,
}

/// New vertices get identifiers from `first_id` up. Returns `None` if a plot is lost, or rounding
/// spoils a piece.
pub(super) fn carve(
    problem: &Problem,
    root: &Piece,
    graph: &Graph,
    bands: &[(Corridor, Vec<Band>)],
    first_id: u32,
) -> Option<Faces> {
    let mut ids = VertexIds {
        known: FxHashMap::default(),
        next_id: first_id,
    };
    problem
        .boundary
        .rings
        .iter()
        .flat_map(|ring| &ring.vertices)
        .for_each(|&vertex| ids.insert(vertex));
    let mut plots = vec![Region::default(); problem.plots.len()];
    for (plot, piece, _) in root.plots() {
        plots[plot as usize] = noded_region(piece, graph, &mut ids)?;
    }
    let mut splitter = Splitter::with_noding(ids.next_id);
    let mut taken: [Vec<Region>; 2] = Default::default();
    for (corridor, bands) in bands {
        let taken = &mut taken[*corridor as usize];
        for (plot, _, sides) in root.plots() {
            let plot = &mut plots[plot as usize];
            let borders = |&(chain, from, to): &(usize, f64, f64)| {
                sides.iter().any(|side| {
                    side.chain as usize == chain && side.from < to - 1e-6 && side.to > from + 1e-6
                })
            };
            for band in bands
                .iter()
                .filter(|band| band.stretches.iter().any(borders))
            {
                *plot = clip(&mut splitter, plot, band, taken)?;
            }
            if plot.part_count() > 1 {
                let largest = plot.parts().iter().map(Region::area).fold(0.0, f64::max);
                let limit = (MAX_SCRAP * problem.width(*corridor).powi(2)).min(largest);
                let (scraps, kept): (Vec<_>, Vec<_>) = plot
                    .parts()
                    .into_iter()
                    .partition(|part| part.area() < limit);
                taken.extend(scraps);
                *plot = dissolve(&mut splitter, &kept)?;
            }
        }
    }
    let mut corridors: [Vec<Region>; 2] = Default::default();
    for (pieces, dissolved) in taken
        .iter()
        .zip(&mut corridors)
        .filter(|(pieces, _)| !pieces.is_empty())
    {
        *dissolved = dissolve(&mut splitter, pieces)?.parts();
    }
    plots
        .iter_mut()
        .for_each(|plot| *plot = splitter.noded(plot).into_owned());
    let all = plots.iter_mut().chain(corridors.iter_mut().flatten());
    remove_straight_vertices(all.collect(), first_id);
    Some(Faces {
        plots,
        corridors,
        next_id: splitter.next_id(),
    })
}

/// Gives one identifier to each point, with a grid to find the points near it.
struct VertexIds {
    known: FxHashMap<[i64; 2], Vertex>,
    next_id: u32,
}

impl VertexIds {
    fn square(at: Coord) -> [i64; 2] {
        [at.x, at.y].map(|metres| (metres / SAME_POINT).round() as i64)
    }

    fn insert(&mut self, vertex: Vertex) {
        self.known.insert(Self::square(vertex.at), vertex);
    }

    fn at(&mut self, at: Coord) -> Vertex {
        let [x, y] = Self::square(at);
        let mut around = [0, -1, 1]
            .into_iter()
            .flat_map(|dx| [0, -1, 1].map(|dy| [x + dx, y + dy]));
        around
            .find_map(|square| self.known.get(&square).copied())
            .unwrap_or_else(|| {
                let vertex = Vertex {
                    at,
                    id: self.next_id,
                    border: Border::Neighbour,
                };
                self.next_id += 1;
                self.insert(vertex);
                vertex
            })
    }
}

/// A plot's cell, with a vertex wherever a neighbour's cut ends on one of its edges.
fn noded_region(piece: &Piece, graph: &Graph, ids: &mut VertexIds) -> Option<Region> {
    let mut ring_edges = Vec::new();
    for (start, end) in piece.cell.edges() {
        let reached = start.station_at(end.at);
        let between = graph.points_between(
            start.chain,
            start.station.min(reached) + ON_LINE,
            start.station.max(reached) - ON_LINE,
        );
        let mut points = Vec::from_iter(
            graph.points[between]
                .iter()
                .filter_map(|point| Some(graph.nodes[point.node].stem?.at)),
        );
        if !start.forward {
            points.reverse();
        }
        let vertices = Vec::from_iter(
            [start.at]
                .into_iter()
                .chain(points)
                .chain([end.at])
                .map(|point| ids.at(point)),
        );
        ring_edges.extend(
            vertices
                .windows(2)
                .map(|pair| (pair[0], pair[1]))
                .filter(|(from, to)| from.id != to.id),
        );
    }
    polygonize(without_shared(ring_edges))
}

/// Moves the part of `plot` inside the band to `taken`, and returns the rest.
fn clip(
    splitter: &mut Splitter,
    plot: &Region,
    band: &Band,
    taken: &mut Vec<Region>,
) -> Option<Region> {
    let is_outside = |region: &Region, &(normal, offset): &(Coord, f64)| {
        region.extent(normal).0 >= offset - ON_LINE
    };
    if band
        .half_planes
        .iter()
        .any(|half_plane| is_outside(plot, half_plane))
    {
        return Some(plot.clone());
    }
    let (mut inside, mut kept) = (plot.clone(), Vec::new());
    for half_plane @ &(normal, offset) in &band.half_planes {
        if is_outside(&inside, half_plane) {
            return Some(plot.clone());
        }
        if inside.extent(normal).1 > offset + ON_LINE {
            let (behind, ahead) = splitter.split_by_line(&inside, normal, offset)?;
            inside = behind;
            kept.push(ahead);
        }
    }
    for part in inside.parts() {
        let is_near = |vertex: &Vertex| {
            distance_to_segment(vertex.at, band.axis.start, band.axis.end) <= band.reach + 1e-3
        };
        if part.vertices().iter().any(is_near) {
            &mut *taken
        } else {
            &mut kept
        }
        .push(part);
    }
    dissolve(splitter, &kept)
}

fn dissolve(splitter: &mut Splitter, pieces: &[Region]) -> Option<Region> {
    let mut edges = Vec::new();
    for piece in pieces {
        splitter
            .noded(piece)
            .for_each_edge(|start, end| edges.push((*start, *end)));
    }
    polygonize(without_shared(edges))
}

/// Removes each pair of edges that join the same vertices in opposite directions.
fn without_shared(mut edges: Vec<(Vertex, Vertex)>) -> Vec<(Vertex, Vertex)> {
    let all = FxHashSet::from_iter(edges.iter().map(|(from, to)| (from.id, to.id)));
    edges.retain(|(from, to)| !all.contains(&(to.id, from.id)));
    edges
}

/// Clipping leaves vertices in the middle of straight edges. A surveyor would have to peg them, so
/// they go, unless a third edge meets there or they belong to the outline.
fn remove_straight_vertices(regions: Vec<&mut Region>, first_id: u32) {
    let mut neighbours: FxHashMap<u32, (Coord, Vec<u32>)> = FxHashMap::default();
    for region in &regions {
        region.for_each_edge(|start, end| {
            for (vertex, other) in [(start, end.id), (end, start.id)] {
                let (_, known) = neighbours
                    .entry(vertex.id)
                    .or_insert((vertex.at, Vec::new()));
                if !known.contains(&other) {
                    known.push(other);
                }
            }
        });
    }
    let mut candidates = Vec::from_iter(neighbours.keys().copied().filter(|&id| id >= first_id));
    candidates.sort_unstable();
    for id in candidates {
        let (at, ends) = &neighbours[&id];
        let &[one, other] = &ends[..] else { continue };
        let (from, to) = (&neighbours[&one], &neighbours[&other]);
        if (to.0 - from.0).length() > 0.0
            && distance_to_segment(*at, from.0, to.0) < 1e-6
            && !from.1.contains(&other)
        {
            neighbours.remove(&id);
            for (end, across) in [(one, other), (other, one)] {
                let known = neighbours
                    .get_mut(&end)
                    .into_iter()
                    .flat_map(|(_, known)| known);
                known
                    .filter(|known| **known == id)
                    .for_each(|known| *known = across);
            }
        }
    }
    for region in regions {
        let mut cleaned = Region::default();
        for ring in region.rings() {
            cleaned.push_ring(&Vec::from_iter(
                ring.iter()
                    .copied()
                    .filter(|vertex| neighbours.contains_key(&vertex.id)),
            ));
        }
        *region = cleaned;
    }
}
