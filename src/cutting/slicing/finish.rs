//! Cuts the chosen layouts exactly, by fixed-point iteration.
//!
//! Corridors take land from the plots beside them, and how much depends on where the cuts are. So
//! each round cuts the plots with an allowance for that land, carves the corridors out, and corrects
//! each allowance by what its plot then lacks. The error falls about tenfold in each round.

use std::sync::Arc;

use super::carve::{Faces, carve};
use super::corridor::Route;
use super::graph::Graph;
use super::networks::Networks;
use super::parts::Part;
use super::slicer::Slicer;
use super::tree::{Body, Piece, Tree};
use crate::cutting::execute::{CutStrip, Pieces};
use crate::cutting::geometry::Vector;
use crate::cutting::spec::{AREA_SLACK, Claim, FieldSpec};
use crate::model::Problem;

const MAX_ROUNDS: usize = 40;
/// Corridors are routed anew in this many rounds. After that the cuts hardly move, and the routes
/// are kept, so that the iteration cannot swing between two of them.
const ROUTING_ROUNDS: usize = 3;
/// In m² of standard land.
const PRECISION: f64 = 1e-5;

/// The layout of one part while it is finished.
#[derive(Clone)]
pub(super) struct Draft {
    pub tree: Tree,
    /// The value of each plot, with the land that corridors take from it.
    pub weights: Vec<f64>,
}

/// Why layouts could not be finished.
pub(super) enum Unfinished {
    /// A cut cannot be placed, or the rounds do not converge.
    Geometry,
    /// The corridors take these values from the parts, and the parts' plots then do not fit.
    Distribution(Vec<f64>),
    Rule(Problem),
}

/// One part after one round.
struct Carved {
    root: Arc<Piece>,
    faces: Faces,
    /// The value of each plot, without corridors.
    values: Vec<f64>,
}

/// The drafts keep the corrected weights, also after an error.
pub(super) fn finish(
    parts: &[Part],
    drafts: &mut [Draft],
    spec: &FieldSpec,
) -> Result<Pieces, Unfinished> {
    let mut routes: Vec<Vec<Route>> = parts.iter().map(|_| Vec::new()).collect();
    let mut last_error = f64::MAX;
    for round in 0..MAX_ROUNDS {
        let (mut carved, mut next_id) = (Vec::new(), spec.outline_vertices);
        for ((part, draft), routes) in parts.iter().zip(&mut *drafts).zip(&mut routes) {
            let part = cut_part(part, draft, routes, round < ROUTING_ROUNDS, next_id)
                .ok_or(Unfinished::Geometry)?;
            next_id = part.faces.next_id;
            carved.push(part);
        }
        let has_corridors = carved
            .iter()
            .flat_map(|part| &part.faces.corridors)
            .any(|pieces| !pieces.is_empty());
        let plots: f64 = carved.iter().flat_map(|part| &part.values).sum();
        let under_corridors = if has_corridors {
            spec.area - plots
        } else {
            0.0
        };
        spec.check_room(under_corridors).map_err(Unfinished::Rule)?;
        let targets = targets(parts, &carved, spec, under_corridors).ok_or_else(|| {
            let lost = |part: &Carved| part.root.cell.value() - part.values.iter().sum::<f64>();
            Unfinished::Distribution(carved.iter().map(lost).collect())
        })?;
        let mut error: f64 = 0.0;
        for ((draft, part), targets) in drafts.iter_mut().zip(&carved).zip(targets) {
            for (plot, piece, _) in part.root.plots() {
                let lacking = targets[plot as usize] - part.values[plot as usize];
                draft.weights[plot as usize] =
                    (piece.cell.value() + lacking).max(targets[plot as usize]);
                error = error.max(lacking.abs());
            }
        }
        // In a very large field, rounding can keep the error from falling further.
        if error < PRECISION || (error < AREA_SLACK / 2.0 && error > last_error / 2.0) {
            return Ok(pieces(parts, carved));
        }
        last_error = error;
    }
    Err(Unfinished::Geometry)
}

fn cut_part(
    part: &Part,
    draft: &mut Draft,
    routes: &mut Vec<Route>,
    reroute: bool,
    first_id: u32,
) -> Option<Carved> {
    let problem = &part.problem;
    let mut slicer = Slicer::exact(problem, &draft.weights);
    let root = slicer.slice(
        Arc::new(problem.exact.cell.clone()),
        &draft.tree,
        &mut |_, _, _| None,
    )?;
    draft.tree = root.tree();
    let bands_of = |routes: &[Route], graph: &Graph| -> Option<Vec<_>> {
        routes
            .iter()
            .map(|route| Some((route.corridor, route.bands(problem, graph)?)))
            .collect()
    };
    let mut graph = Graph::new(problem, &root);
    let bands = match bands_of(routes, &graph).filter(|_| !reroute) {
        Some(bands) => bands,
        None => {
            let networks = Networks::new(problem, graph);
            *routes = networks
                .iter()
                .map(|(corridor, network)| Route::new(problem, &networks.graph, corridor, network))
                .collect();
            graph = networks.graph;
            bands_of(routes, &graph)?
        }
    };
    let faces = carve(problem, &root, &graph, &bands, first_id)?;
    let values = faces
        .plots
        .iter()
        .map(|plot| problem.exact.density.value(plot))
        .collect();
    Some(Carved {
        root,
        faces,
        values,
    })
}

/// What each plot of each part should be worth. Returns `None` if they do not fit their parts.
fn targets(
    parts: &[Part],
    carved: &[Carved],
    spec: &FieldSpec,
    under_corridors: f64,
) -> Option<Vec<Vec<f64>>> {
    let slot = |owner: Option<u32>| owner.map_or(spec.entitlements.len(), |owner| owner as usize);
    let mut owed = vec![0.0; spec.entitlements.len() + 1];
    spec.claims(under_corridors)
        .iter()
        .for_each(|claim| owed[slot(claim.owner)] = claim.area);
    let of_part = |(part, carved): (&Part, &Carved)| {
        let plots = &part.problem.plots;
        let mut targets = Vec::from_iter(plots.iter().map(|plot| owed[slot(plot.owner)]));
        let (wanted, present) = (
            targets.iter().sum::<f64>(),
            carved.values.iter().sum::<f64>(),
        );
        if let Some(filler) = part.filler {
            targets[filler] -= wanted - present;
            owed[slot(plots[filler].owner)] = wanted - present;
        } else if (wanted - present).abs() > AREA_SLACK / 2.0 {
            return None;
        } else {
            targets
                .iter_mut()
                .for_each(|target| *target *= present / wanted);
        }
        targets
            .iter()
            .all(|&target| target > 0.0)
            .then_some(targets)
    };
    parts.iter().zip(carved).map(of_part).collect()
}

/// Groups the plots into strips. Each part is one block.
fn pieces(parts: &[Part], carved: Vec<Carved>) -> Pieces {
    let mut pieces = Pieces::default();
    for (
        (
            part,
            Carved {
                root,
                mut faces,
                values,
            },
        ),
        block,
    ) in parts.iter().zip(carved).zip(1..)
    {
        let mut open = vec![(&*root, part.problem.bearing.unwrap_or((1.0, 0.0).into()))];
        while let Some((piece, heading)) = open.pop() {
            if let (false, Body::Split(cut, _, [first, second])) = (piece.is_strip, &piece.body) {
                open.extend([second, first].map(|half| (&**half, cut.normal.left())));
                continue;
            }
            let heading = piece.normal().unwrap_or(heading);
            let take = |(plot, ..): (u32, _, _)| {
                let plot = plot as usize;
                let claim = Claim {
                    owner: part.problem.plots[plot].owner,
                    area: values[plot],
                    near: None,
                };
                (claim, std::mem::take(&mut faces.plots[plot]))
            };
            let mut plots = Vec::from_iter(piece.plots().map(take));
            if !part.problem.is_ordered {
                plots.sort_by(|a, b| a.1.extent(heading).0.total_cmp(&b.1.extent(heading).0));
            }
            let extents = plots.iter().map(|(_, plot)| plot.extent(heading.left()));
            let (low, high) = extents.fold((f64::MAX, f64::MIN), |(low, high), (from, to)| {
                (low.min(from), high.max(to))
            });
            pieces.strips.push(CutStrip {
                block,
                heading,
                width: high - low,
                plots,
            });
        }
        let [tracks, ditches] = faces.corridors;
        pieces.tracks.extend(tracks);
        pieces.ditches.extend(ditches);
    }
    pieces
}
