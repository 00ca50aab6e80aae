//! Where a shape asks to be split into blocks: at inward vertices, and through large holes.

use geo::Coord;

use super::directions::{first_quadrant, main_vertices};
use super::evaluate::BlockProblem;
use crate::cutting::cut_tree::BlockCut;
use crate::cutting::geometry::{
    Border, Chord, MinRotatedRect, Region, Sweep, Vector, hull_perimeter,
};
use crate::cutting::score::sort_key;
use crate::partition::Objective;

/// A cut must take this share of the block's area out of the convex hulls. Where the worst plot
/// counts, a concavity as large as a mean plot is enough.
const MIN_CONCAVITY: f64 = 0.05;
/// A ditch that reaches into a field has no area, so the way around it counts as a concavity too:
/// this share for a detour as long as the block's side.
const DETOUR: f64 = 0.1;
/// The sine of the least bend that makes an inward vertex: 20°.
const MIN_BEND: f64 = 0.34;
/// A hole is in the way of strips if it is this many times as long as a mean plot's side.
const LONG_HOLE: f64 = 1.5;

/// A cut where the shape suggests it, before it moves to fit a group of claims.
pub(super) struct Suggestion {
    pub cut: BlockCut,
    pub first_area: f64,
    /// Of each half, without the track.
    pub net_areas: [f64; 2],
    merit: f64,
}

/// The best first.
pub(super) fn suggestions(problem: &BlockProblem) -> Vec<Suggestion> {
    let mut found = from_vertices(problem);
    found.extend(through_longest_hole(problem));
    found.sort_by_key(|suggestion| -sort_key(suggestion.merit));
    found
}

/// Cuts that carry an edge on past an inward vertex, or halve its angle.
fn from_vertices(problem: &BlockProblem) -> Vec<Suggestion> {
    let hull = hull_perimeter(problem.region);
    let detour = problem.region.perimeter_and_frontage().0 - hull;
    if concavity(problem, problem.min_rect.hull_area - problem.area, detour)
        < min_concavity(problem)
    {
        return Vec::new();
    }
    let ring = problem.region.outer_ring();
    let vertices = main_vertices(problem);
    let mut found = Vec::new();
    for (number, &pivot) in vertices.iter().enumerate() {
        let [before, after] =
            [vertices.len() - 1, 1].map(|step| ring[vertices[(number + step) % vertices.len()]].at);
        let (arriving, leaving) = (
            (ring[pivot].at - before).unit(),
            (after - ring[pivot].at).unit(),
        );
        // Simplified, the two banks of a ditch may bend either way.
        let is_inward =
            arriving.cross(leaving) < -MIN_BEND || arriving.dot(leaving) < MIN_BEND - 1.0;
        if is_inward && ring[pivot].id < problem.spec.outline_vertices {
            let headings = [arriving, -leaving, (arriving - leaving).unit()];
            found.extend(
                headings
                    .into_iter()
                    .filter_map(|heading| from_vertex(problem, hull, pivot, heading)),
            );
        }
    }
    found
}

fn from_vertex(
    problem: &BlockProblem,
    hull: f64,
    pivot: usize,
    heading: Coord,
) -> Option<Suggestion> {
    let splitter = &mut *problem.splitter.borrow_mut();
    let chord = Chord::ray_from_vertex(problem.region, pivot, heading)
        .filter(|chord| chord.is_clear(problem.region))?;
    let halves: [Region; 2] = splitter
        .cut_along(problem.region, chord, Border::Track)
        .into();
    let [first, second] = halves.each_ref().map(MinRotatedRect::of);
    let detour = halves.iter().map(hull_perimeter).sum::<f64>() - hull - 2.0 * chord.length();
    let concavity = concavity(
        problem,
        problem.min_rect.hull_area - first.hull_area - second.hull_area,
        detour,
    );
    let squaring = (problem.min_rect.area - first.area - second.area) / problem.area;
    let mut net_areas = halves.each_ref().map(Region::area);
    let first_area = net_areas[0];
    let mut track_side = 0;
    if problem.spec.has_tracks() {
        let track_on = |side: usize| {
            Some((
                splitter
                    .lay_track(&halves[side], problem.spec.rules.track_width)?
                    .0
                    .area(),
                side,
            ))
        };
        let (track_area, side) = (0..2)
            .filter_map(track_on)
            .min_by_key(|(area, _)| sort_key(area.ln()))?;
        net_areas[side] -= track_area;
        track_side = side;
    }
    let cut = BlockCut::FromVertex {
        pivot: problem.region.outer_ring()[pivot].id,
        heading,
        track_side,
    };
    let merit = concavity + squaring - 0.1 * chord.length() / problem.area.sqrt();
    (concavity >= min_concavity(problem)).then_some(Suggestion {
        cut,
        first_area,
        net_areas,
        merit,
    })
}

/// Lines through the hole's middle, along it and across it.
fn through_longest_hole(problem: &BlockProblem) -> Vec<Suggestion> {
    let holes = problem
        .region
        .rings()
        .skip(1)
        .map(|ring| Region::from_outer_ring(ring.to_vec()));
    let longest = holes
        .map(|hole| (MinRotatedRect::of(&hole), hole))
        .max_by_key(|(min_rect, _)| sort_key(min_rect.long_side.ln()));
    let plot_side = (problem.area / problem.claims.len() as f64).sqrt();
    let Some((min_rect, hole)) =
        longest.filter(|(min_rect, _)| min_rect.long_side > LONG_HOLE * plot_side)
    else {
        return Vec::new();
    };
    let suggest = |normal: Coord| {
        let (first, last) = hole.extent(normal);
        let first_area = Sweep::new(problem.region, normal).area_behind((first + last) / 2.0);
        Suggestion {
            cut: BlockCut::ThroughHole { normal },
            first_area,
            net_areas: [first_area, problem.area - first_area],
            merit: concavity(problem, min_rect.hull_area, 2.0 * hole.span(normal.left())),
        }
    };
    let axis = first_quadrant(min_rect.axis);
    vec![suggest(axis), suggest(axis.left())]
}

fn min_concavity(problem: &BlockProblem) -> f64 {
    match problem.spec.rules.objective {
        Objective::PeriSum => MIN_CONCAVITY,
        _ => (1.0 / problem.claims.len() as f64).clamp(MIN_CONCAVITY / 4.0, MIN_CONCAVITY),
    }
}

fn concavity(problem: &BlockProblem, area: f64, detour: f64) -> f64 {
    area / problem.area + DETOUR * detour / problem.area.sqrt()
}
