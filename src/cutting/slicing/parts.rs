//! Turns a field's claims into one layout problem for each separate part of the field.
//!
//! The parts are filled from the smallest up. A part's value is fixed, and its corridors are not yet
//! known, so one plot (the *filler*) takes what is left and gets its rest in a later part.

use geo::Coord;

use super::density::Density;
use super::problem::{Object, PlotSpec, Problem};
use crate::cutting::geometry::{Region, Vector, encloses};
use crate::cutting::spec::{Claim, FieldSpec};
use crate::model::{AreaRule, Corridor, Site, TrackRule};

/// For two relatives that are not neighbours, on the scale of `plot_cost`.
const BESIDE_PENALTY: f64 = 6.0;
/// For two households that follow each other in the drawn order and are not neighbours.
const ORDER_PENALTY: f64 = 5.0;

/// One part of a field.
pub(super) struct Part<'a> {
    pub problem: Problem<'a>,
    /// The plot that takes the rest of the part. The last part has none.
    pub filler: Option<usize>,
}

/// `site` is in metres.
pub(super) fn parts<'a>(
    field: &Region,
    site: &Site,
    density: &Density,
    spec: &FieldSpec<'a>,
) -> Vec<Part<'a>> {
    let mut regions = field.parts();
    regions.sort_by(|a, b| a.area().total_cmp(&b.area()));
    let mut waiting = plots(site, spec);
    let mut parts = Vec::new();
    for (number, region) in regions.iter().enumerate() {
        let value = density.value(region);
        let (plots, filler) = if number + 1 == regions.len() {
            (std::mem::take(&mut waiting), None)
        } else {
            let (plots, filler) = fill(region, value, &mut waiting, spec.ordered);
            (plots, Some(filler))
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

/// The plots, with weights that add up to the field's value.
fn plots(site: &Site, spec: &FieldSpec) -> Vec<PlotSpec> {
    // A first estimate of the corridors: a third of a side for each plot.
    let sides: f64 = spec
        .entitlements
        .iter()
        .map(|entitlement| entitlement.area.sqrt())
        .sum();
    let corridors = (sides / 3.0 * (spec.rules.track_width + spec.rules.ditch_width))
        .min(-0.7 * spec.shortfall(0.0));
    let plot = |claim: Claim| PlotSpec {
        owner: claim.owner,
        weight: claim.area * spec.area / (spec.area - corridors),
        objects: Vec::new(),
    };
    let mut plots = Vec::from_iter(spec.claims(corridors).into_iter().map(plot));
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

/// Takes the plots of one part out of `waiting`. Returns them with the position of the filler.
fn fill(
    region: &Region,
    value: f64,
    waiting: &mut Vec<PlotSpec>,
    is_ordered: bool,
) -> (Vec<PlotSpec>, usize) {
    let is_inside =
        |point: Coord| encloses(region.outer_ring().iter().map(|vertex| vertex.at), point);
    let weight = |at: usize| waiting[at].weight;
    let (mut room, mut taken) = (value, Vec::new());
    let filler = if is_ordered {
        let fits = |&at: &usize| {
            at + 1 < waiting.len() && weight(at) < room - 0.05 * value.min(weight(at)) && {
                room -= weight(at);
                true
            }
        };
        taken.extend((0..waiting.len()).take_while(fits));
        taken.len()
    } else {
        // The reserve if it is large enough, and otherwise the largest plot.
        let size = |at: usize| {
            if waiting[at].owner.is_none() {
                3.0 * weight(at)
            } else {
                weight(at)
            }
        };
        let filler = (0..waiting.len())
            .max_by(|&a, &b| size(a).total_cmp(&size(b)))
            .unwrap_or(0);
        let is_bound_here = |at: usize| {
            waiting[at]
                .objects
                .first()
                .map(|object| is_inside(object.inside))
        };
        let mut others = Vec::from_iter(
            (0..waiting.len()).filter(|&at| at != filler && is_bound_here(at) != Some(false)),
        );
        others.sort_by(|&a, &b| {
            is_bound_here(b)
                .cmp(&is_bound_here(a))
                .then(weight(b).total_cmp(&weight(a)))
        });
        // First fit decreasing. It leaves room for a fair piece of the filler.
        for at in others {
            if room - weight(at) > 0.2 * value.min(weight(filler))
                && (room > 0.6 * weight(filler) || is_bound_here(at).is_some())
            {
                room -= weight(at);
                taken.push(at);
            }
        }
        filler
    };
    taken.push(filler);
    taken.sort_unstable();
    let mut plots = Vec::from_iter(taken.iter().map(|&at| waiting[at].clone()));
    let position = taken.partition_point(|&at| at < filler);
    plots[position].weight = room;
    plots[position]
        .objects
        .retain(|object| is_inside(object.inside));
    waiting[filler].weight = (waiting[filler].weight - room).max(0.01 * waiting[filler].weight);
    waiting[filler]
        .objects
        .retain(|object| !is_inside(object.inside));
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
