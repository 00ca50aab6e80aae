//! The task of laying out one part of a field: its ground, the plots that it must hold, and what
//! they need. Everything is in metres from the field's centre.

use geo::{BoundingRect, ConvexHull, Coord, InteriorPoint, MultiPolygon, Polygon, Simplify};

use super::cell::{Cell, Node};
use super::density::Density;
use super::features::{self, Corner, LanePoints};
use crate::cutting::boundary::{Boundary, Ring};
use crate::cutting::geometry::{Region, Vector, Vertex};
use crate::model::{Corridor, MIN_NECK, Rules, Site};

/// Zones with more edges than this are simplified for the search.
const MAX_SEARCH_ZONE_EDGES: usize = 150;

pub(super) struct Problem<'a> {
    pub rules: &'a Rules,
    pub boundary: Boundary,
    pub corners: Vec<Corner>,
    pub lanes: Vec<LanePoints>,
    /// For the final cuts.
    pub exact: Ground,
    /// For the search. It differs from `exact` only if the zones are very detailed.
    pub rough: Ground,
    pub plots: Vec<PlotSpec>,
    /// Pairs of plots that should be neighbours, each with the cost of not being so.
    pub wanted_neighbours: Vec<([u32; 2], f64)>,
    /// Whether the plots must be laid out in the order of `plots`.
    pub is_ordered: bool,
    /// The direction that strips must run in, if there is one.
    pub bearing: Option<Coord>,
    /// The corridor that each passage to an adjoining field needs.
    pub passages: Vec<Corridor>,
    /// Whether plots need a road, and whether they need water.
    pub needs: [bool; 2],
    /// Whether every cut between two strips has a track, needed or not.
    pub has_track_on_every_cut: bool,
    /// The area that tracks and ditches may take, if the plots' sizes are fixed.
    pub room_for_corridors: Option<f64>,
    /// The mean side of the plots, as squares. Lengths are compared with it.
    pub side: f64,
}

/// The land, and the value of each m² of it.
pub(super) struct Ground {
    pub density: Density,
    pub cell: Cell,
}

/// One plot to lay out.
#[derive(Clone)]
pub(super) struct PlotSpec {
    /// A position among the field's entitlements. `None` is the reserve.
    pub owner: Option<u32>,
    /// An estimate of its value, together with the land that corridors will take from it.
    pub weight: f64,
    pub objects: Vec<Object>,
}

/// A fixed object that a plot must hold.
#[derive(Clone)]
pub(super) struct Object {
    pub inside: Coord,
    pub hull: Polygon,
}

impl Object {
    pub fn new(outline: &MultiPolygon) -> Option<Self> {
        Some(Self {
            inside: outline.interior_point()?.0,
            hull: outline.convex_hull(),
        })
    }
}

impl<'a> Problem<'a> {
    /// `site` is in metres. The fields that it does not fill have neutral values.
    pub fn new(part: &Region, site: &Site, rules: &'a Rules, plots: Vec<PlotSpec>) -> Self {
        let total: f64 = plots.iter().map(|plot| plot.weight).sum();
        let sides = plots
            .iter()
            .map(|plot| (part.area() * plot.weight / total).sqrt());
        let side = sides.sum::<f64>() / plots.len() as f64;
        let width = rules.track_width.max(rules.ditch_width);

        let mut boundary = Boundary::new(part);
        boundary.label_sources(Corridor::Track, &site.roads);
        boundary.label_sources(Corridor::Ditch, &site.canals);
        let mut passages = Vec::new();
        for passage in &site.passages {
            let (stretches, number) = (boundary.stretches(&passage.edge), passages.len() as u32);
            passages.extend((!stretches.is_empty()).then_some(passage.corridor));
            boundary.label(stretches, |label| {
                label.passage[passage.corridor as usize] = Some(number)
            });
        }
        let lanes = features::lanes(&boundary);
        // The tolerance has few possible values, so that a layout for similar plots finds its corners again.
        let corners = features::corners(
            &boundary,
            &lanes,
            (0.03 * side).clamp(0.5, 4.0).log2().round().exp2(),
        );

        let mut cell = whole_cell(&boundary);
        let mut blocked = Vec::new();
        for (chain, ring) in cell.rings.iter_mut().enumerate() {
            for (vertex, node) in ring.iter_mut().enumerate() {
                node.is_pinched = features::is_pinched(&boundary, chain, vertex, MIN_NECK + width);
                blocked.extend(node.is_pinched.then_some((
                    chain,
                    node.station - width,
                    node.station + width,
                )));
            }
        }
        for (corner, number) in corners.iter().zip(0..) {
            cell.rings[corner.chain][corner.vertex].corner = Some(number);
        }
        for bounds in plots
            .iter()
            .flat_map(|plot| &plot.objects)
            .filter_map(|object| object.hull.bounding_rect())
        {
            let reach = width + (bounds.max() - bounds.min()).length() / 2.0;
            for (chain, first, edge) in boundary.edges_near(bounds, width) {
                let (direction, offset) = (edge.delta().unit(), bounds.center() - edge.start);
                let station = first + direction.dot(offset).clamp(0.0, edge.delta().length());
                blocked.extend((direction.cross(offset).abs() < reach + 0.5).then_some((
                    chain,
                    station - reach,
                    station + reach,
                )));
            }
        }
        boundary.label(blocked, |label| label.is_blocked = true);

        let zones = |tolerance: f64| {
            Vec::from_iter(
                site.zones
                    .iter()
                    .map(|zone| (zone.outline.simplify(tolerance), 1.0 / zone.k)),
            )
        };
        let exact = Ground::new(&cell, Density::new(&zones(0.0)));
        let is_detailed = exact.density.edge_count() > MAX_SEARCH_ZONE_EDGES;
        let rough = Ground::new(
            &cell,
            Density::new(&zones(if is_detailed { 0.02 * side } else { 0.0 })),
        );
        Self {
            rules,
            boundary,
            corners,
            lanes,
            exact,
            rough,
            plots,
            wanted_neighbours: Vec::new(),
            is_ordered: false,
            bearing: None,
            passages,
            needs: [true, false],
            has_track_on_every_cut: false,
            room_for_corridors: None,
            side,
        }
    }

    /// The width of tracks or of ditches. It is 0 if none may be laid.
    pub fn width(&self, corridor: Corridor) -> f64 {
        corridor.width(self.rules)
    }

    /// How far a corridor on a cut reaches into the plots beside it.
    pub fn half_width(&self) -> f64 {
        self.rules.track_width.max(self.rules.ditch_width) / 2.0
    }

    /// The rings of the outline are the first chains, and the cuts follow.
    pub fn is_cut(&self, chain: u32) -> bool {
        chain as usize >= self.boundary.rings.len()
    }
}

impl Ground {
    fn new(cell: &Cell, density: Density) -> Self {
        let mut cell = cell.clone();
        for ring in &mut cell.rings {
            for edge in 0..ring.len() {
                ring[edge].flux = density.flux(ring[edge].at, ring[(edge + 1) % ring.len()].at);
            }
        }
        Self { density, cell }
    }
}

/// With no flux yet, and no corner marked.
fn whole_cell(boundary: &Boundary) -> Cell {
    let nodes = |(ring, chain): (&Ring, u32)| {
        let node =
            |(vertex, &station): (&Vertex, &f64)| Node::new(vertex.at, chain, station, true, 0.0);
        ring.vertices.iter().zip(&ring.stations).map(node).collect()
    };
    Cell {
        rings: boundary.rings.iter().zip(0..).map(nodes).collect(),
    }
}
