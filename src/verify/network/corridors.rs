//! Finds the tracks that lead to a road, and the ditches that lead to a canal.
//!
//! A track must keep its width all the way. Think of a disc that is nearly as wide as the track. A
//! *core* is a connected region in which the centre of that disc can move. A track that is too
//! narrow in one place has a core on each side of it. Water needs no such room, so a ditch is its
//! own core.

use geo::orient::{Direction, Orient};
use geo::{
    Area, BooleanOps, BoundingRect, Buffer, ConvexHull, Distance, Euclidean, Line, LinesIter,
    MultiLineString, MultiPolygon, Polygon,
};
use rayon::prelude::*;

use super::edge_index::{EdgeIndex, Owner, without};
use super::field_plan::FieldPlan;
use super::graph::reached;
use crate::math::BoxIndex;
use crate::model::Corridor;
use crate::verify::field_pieces::Role;
use crate::verify::width::long_side;

/// A corridor must keep this share of its width, also where it joins a source or another corridor.
const FULL_WIDTH: f64 = 0.9;
/// A ditch passes under a track for at most this many track widths, since it may cross at a slant.
const MAX_CULVERT: f64 = 1.5;
/// A track serves plots up to this many widths from its core. That includes a pointed end.
const CORE_REACH: f64 = 1.5;
/// A core that has this much boundary on something, in metres, reaches it.
const MIN_OPENING: f64 = 1e-3;

/// One connected part of a track or a ditch, with its field.
type Part<'a> = (usize, &'a Polygon);

struct Core {
    /// The position of the part that it lies in.
    part: usize,
    /// `None` if it is the whole part.
    region: Option<Polygon>,
    is_on_source: bool,
    /// The positions of the other parts that it reaches.
    neighbours: Vec<usize>,
}

/// The edges of the corridors that lead to a source.
pub(super) fn joined_edges(
    cluster: &[FieldPlan],
    corridor: Corridor,
    sources: &EdgeIndex,
) -> EdgeIndex {
    let parts = parts(cluster, corridor);
    // Fields may have their own widths. A way is open if it is as wide as the narrowest of them.
    let widths = (parts.iter()).map(|&(field, _)| corridor.width(&cluster[field].outcome.rules));
    let width = widths.filter(|&width| width > 0.0).reduce(f64::min);
    let Some(width) = width else {
        return EdgeIndex::from_iter([]);
    };
    let network = Network {
        edges: EdgeIndex::of_polygons(&parts),
        parts: &parts,
        sources,
        corridor,
        width,
    };
    let cores: Vec<_> = (0..parts.len())
        .into_par_iter()
        .flat_map_iter(|part| network.cores(part))
        .collect();
    let cores_of = |part: usize| {
        cores.partition_point(|it| it.part < part)..cores.partition_point(|it| it.part <= part)
    };
    let culverts = match corridor {
        Corridor::Track => vec![Vec::new(); parts.len()],
        Corridor::Ditch => culverts(cluster, &parts),
    };
    let next = |core: usize| {
        let Core {
            part, neighbours, ..
        } = &cores[core];
        let across = neighbours.iter().flat_map(|&other| cores_of(other));
        let open = across.filter(|&other| cores[other].neighbours.contains(part));
        Vec::from_iter(open.chain(culverts[*part].iter().flat_map(|&other| cores_of(other))))
    };
    let starts = (0..cores.len()).filter(|&core| cores[core].is_on_source);
    let is_joined = reached(cores.len(), starts, next);
    let edges = (0..parts.len()).into_par_iter().flat_map_iter(|item| {
        let (own, field) = (cores_of(item), parts[item].0);
        let edges = network.usable_edges(item, &cores[own.clone()], &is_joined[own]);
        edges
            .into_iter()
            .map(move |edge| (edge, Owner { field, item }))
    });
    EdgeIndex::from_iter(edges.collect::<Vec<_>>())
}

fn parts<'a>(cluster: &'a [FieldPlan], corridor: Corridor) -> Vec<Part<'a>> {
    let mut parts = Vec::new();
    for (field, plan) in cluster.iter().enumerate() {
        let own = (plan.pieces.iter()).filter(|(role, _)| *role == Role::Corridor(corridor));
        parts.extend(own.flat_map(|(_, shape)| shape).map(|part| (field, part)));
    }
    parts
}

/// For each ditch, the ditches that it reaches under a track.
fn culverts(cluster: &[FieldPlan], ditches: &[Part]) -> Vec<Vec<usize>> {
    let tracks = EdgeIndex::of_polygons(&parts(cluster, Corridor::Track));
    let at_track = |&(field, ditch): &Part| {
        let borders_track = !tracks.neighbours(ditch, field, MIN_OPENING).is_empty();
        ditch.bounding_rect().filter(|_| borders_track)
    };
    let bounds = Vec::from_iter(ditches.iter().map(at_track));
    let index = BoxIndex::new(bounds.iter().copied());
    let reached = |(&(field, ditch), bounds): (&Part, Option<_>)| {
        let reach = MAX_CULVERT * cluster[field].outcome.rules.track_width;
        let mut near = bounds.map_or_else(Vec::new, |bounds| index.near(bounds, reach));
        near.retain(|&other| Euclidean.distance(ditch, ditches[other].1) <= reach);
        near
    };
    ditches.iter().zip(bounds).map(reached).collect()
}

/// The tracks or the ditches of a cluster.
struct Network<'a> {
    corridor: Corridor,
    width: f64,
    parts: &'a [Part<'a>],
    edges: EdgeIndex,
    sources: &'a EdgeIndex,
}

impl Network<'_> {
    fn cores(&self, part: usize) -> Vec<Core> {
        let (field, polygon) = self.parts[part];
        let core = |region: Option<Polygon>, opening: f64| {
            let shape = region.as_ref().unwrap_or(polygon);
            Core {
                part,
                is_on_source: self.sources.length_in_field(shape, field) >= opening,
                neighbours: self.edges.neighbours(shape, field, opening),
                region,
            }
        };
        let diameter = FULL_WIDTH * self.width;
        if self.corridor == Corridor::Ditch || self.is_plain_strip(polygon) {
            return vec![core(None, diameter)];
        }
        // The disc is stopped by every edge but those on a road or on another track.
        let walls = polygon.lines_iter().flat_map(|edge| {
            let roads = self.sources.in_field(edge, field);
            let tracks = (self.edges.beside(edge, field)).filter(|it| it.owner.item != part);
            without(edge, roads.chain(tracks))
        });
        let blocked = MultiLineString::from_iter(walls).buffer(diameter / 2.0);
        let free = polygon.difference(&blocked).orient(Direction::Default);
        Vec::from_iter(
            free.into_iter()
                .map(|region| core(Some(region), MIN_OPENING)),
        )
    }

    /// Whether the track is convex and wide enough. Most are, and it is much quicker to see.
    fn is_plain_strip(&self, track: &Polygon) -> bool {
        let (area, hull) = (track.unsigned_area(), track.convex_hull());
        hull.unsigned_area() - area < 0.01 * self.width.powi(2)
            && area >= FULL_WIDTH * self.width * long_side(&hull.into(), 0.0, None)
    }

    /// The edges of the land in this part that can be reached from its joined cores.
    fn usable_edges(&self, part: usize, cores: &[Core], is_joined: &[bool]) -> Vec<Line> {
        let polygon = self.parts[part].1;
        if let ([Core { region: None, .. }], [true]) = (cores, is_joined) {
            return polygon.lines_iter().collect();
        }
        let around = |wanted: bool, widths: f64| {
            let chosen = cores.iter().zip(is_joined).filter(|(_, is)| **is == wanted);
            let regions = chosen.filter_map(|(core, _)| core.region.clone());
            MultiPolygon::from_iter(regions).buffer(widths * self.width)
        };
        // Beyond a narrow place, the land belongs to the core on that side.
        let usable = polygon.intersection(&around(true, CORE_REACH));
        let usable = usable.difference(&around(false, FULL_WIDTH * 0.75));
        usable.orient(Direction::Default).lines_iter().collect()
    }
}
