//! Turns a field's claims into one layout problem for each separate part of the field.
//!
//! The parts are filled from the smallest up. A part's value is fixed, and its corridors are not yet
//! known, so one plot (the *filler*) takes what is left and gets its rest in a later part. If the
//! corridors turn out very different from the estimate, the claims are distributed again.

use geo::Coord;

use super::density::Density;
use super::problem::{Object, PlotSpec, Problem};
use crate::cutting::geometry::{Region, Vector, encloses};
use crate::cutting::spec::{AREA_SLACK, Claim, FieldSpec};
use crate::model::{AreaRule, Corridor, Site, TrackRule};

/// For two relatives that are not neighbours, on the scale of `plot_cost`.
const BESIDE_PENALTY: f64 = 6.0;
/// For two households that follow each other in the drawn order and are not neighbours.
const ORDER_PENALTY: f64 = 5.0;

/// One part of a field.
pub(super) struct Part<'a> {
    pub problem: Problem<'a>,
    /// The plot that takes the rest of the part. The last part has none, nor one that is filled exactly.
    pub filler: Option<usize>,
}

/// `site` is in metres. `under_corridors` estimates the value that corridors take from each part,
/// from the smallest up. It may be empty.
pub(super) fn parts<'a>(
    field: &Region,
    site: &Site,
    density: &Density,
    spec: &FieldSpec<'a>,
    under_corridors: &[f64],
) -> Vec<Part<'a>> {
    let mut regions = field.parts();
    regions.sort_by(|a, b| a.area().total_cmp(&b.area()));
    let mut waiting = plots(site, spec, under_corridors.iter().sum());
    let mut parts = Vec::new();
    for (number, region) in regions.iter().enumerate() {
        let room = density.value(region) - under_corridors.get(number).unwrap_or(&0.0);
        let (plots, filler) = if number + 1 == regions.len() {
            (std::mem::take(&mut waiting), None)
        } else {
            fill(region, room, &mut waiting, spec.ordered)
        };
        let mut problem = Problem::new(region, site, spec.rules, plots);
        problem.is_ordered = spec.ordered;
        problem.bearing = spec.bearing;
        problem.needs = Corridor::BOTH.map(|corridor| site.is_planned(corridor, spec.rules));
        problem.has_track_on_every_cut =
            spec.has_tracks() && site.track_rule(spec.rules) == TrackRule::EveryCut;
        problem.wanted_neighbours = wanted_neighbours(&problem.plots, spec);
        // The spare land is shared among the parts by their size.
        let spare = -spec.shortfall(0.0) * region.area() / spec.area;
        problem.room_for_corridors = (spec.rules.areas == AreaRule::Exact).then_some(spare);
        parts.push(Part { problem, filler });
    }
    parts
}

/// The plots, with weights that add up to the field's value less the corridors.
fn plots(site: &Site, spec: &FieldSpec, under_corridors: f64) -> Vec<PlotSpec> {
    let plot = |claim: Claim| PlotSpec {
        owner: claim.owner,
        weight: claim.area,
        objects: Vec::new(),
    };
    let mut plots = Vec::from_iter(spec.claims(under_corridors).into_iter().map(plot));
    for fixed in &site.fixed {
        let Some(object) = Object::new(&fixed.outline) else {
            continue;
        };
        // A household with several plots here puts objects that are far apart into different ones.
        let is_own = |plot: &&mut PlotSpec| {
            plot.owner
                .is_some_and(|owner| spec.entitlements[owner as usize].household == fixed.household)
        };
        let distance = |plot: &PlotSpec| {
            plot.objects.first().map_or(plot.weight.sqrt(), |first| {
                (first.inside - object.inside).length()
            })
        };
        if let Some(plot) = plots
            .iter_mut()
            .filter(is_own)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        {
            plot.objects.push(object);
        }
    }
    plots
}

/// Takes plots worth `value` out of `waiting`, but never the last one. Returns them with the position
/// of the filler.
fn fill(
    region: &Region,
    value: f64,
    waiting: &mut Vec<PlotSpec>,
    is_ordered: bool,
) -> (Vec<PlotSpec>, Option<usize>) {
    let is_inside =
        |point: Coord| encloses(region.outer_ring().iter().map(|vertex| vertex.at), point);
    let weight = |at: usize| waiting[at].weight;
    let is_bound_here = |at: usize| {
        waiting[at]
            .objects
            .first()
            .map(|object| is_inside(object.inside))
    };
    let mut queue = Vec::from_iter(0..waiting.len());
    if !is_ordered {
        // From the largest down. The filler waits at the end: the reserve if it is large enough, or
        // else the largest plot.
        let size = |at: usize| {
            weight(at)
                * if waiting[at].owner.is_none() {
                    3.0
                } else {
                    1.0
                }
        };
        queue.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
        queue.rotate_left(1);
        queue[..waiting.len() - 1]
            .sort_by_key(|&at| is_bound_here(at).map_or(1, |here| if here { 0 } else { 2 }));
    }
    let last = queue[queue.len() - 1];
    let (mut room, mut taken, mut filler) = (value, Vec::new(), last);
    for &at in &queue[..queue.len() - 1] {
        let fits = weight(at) <= room + AREA_SLACK / 10.0;
        if is_ordered && !fits {
            filler = at;
            break;
        }
        // First fit. It stops early, so that the filler's two pieces are of similar size.
        let left = room - weight(at);
        let is_better = is_ordered
            || is_bound_here(at) == Some(true)
            || room > 0.8 * weight(last)
            || left > 0.4 * weight(last);
        if fits && is_better {
            room = left;
            taken.push(at);
        }
    }
    let has_filler = room > AREA_SLACK / 10.0 || taken.is_empty();
    taken.extend(has_filler.then_some(filler));
    taken.sort_unstable();
    let mut plots = Vec::from_iter(taken.iter().map(|&at| waiting[at].clone()));
    let position = taken.iter().position(|&at| at == filler);
    if let Some(position) = position {
        plots[position].weight = room.max(AREA_SLACK);
        plots[position]
            .objects
            .retain(|object| is_inside(object.inside));
        waiting[filler].weight = (waiting[filler].weight - room).max(AREA_SLACK);
        waiting[filler]
            .objects
            .retain(|object| !is_inside(object.inside));
    }
    for &at in taken.iter().rev().filter(|&&at| at != filler) {
        waiting.remove(at);
    }
    (plots, position)
}

/// Each pair has the lower position first.
fn wanted_neighbours(plots: &[PlotSpec], spec: &FieldSpec) -> Vec<([u32; 2], f64)> {
    let households = || {
        (0..).zip(plots).filter_map(|(position, plot)| {
            Some((position, &spec.entitlements[plot.owner? as usize]))
        })
    };
    let mut pairs = Vec::new();
    for (position, entitlement) in households() {
        if let Some(name) = &entitlement.beside
            && let Some((other, _)) = households()
                .find(|(other, relative)| *other != position && relative.household == *name)
        {
            pairs.push(([other.min(position), other.max(position)], BESIDE_PENALTY));
        }
        if spec.ordered && position > 0 {
            pairs.push(([position - 1, position], ORDER_PENALTY));
        }
    }
    pairs
}
