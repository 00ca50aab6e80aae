//! Suggests cuts that divide an irregular region into simpler blocks: from a concave vertex, or
//! through a long hole.
//!
//! A cut is good if the convex hulls of its two halves are much smaller than the hull of the whole.
//! `blocks` then decides which households go to each side.

use geo::Coord;

use super::directions::{first_quadrant, main_vertices};
use super::evaluate::BlockProblem;
use crate::cutting::cut_tree::BlockCut;
use crate::cutting::geometry::{
    Border, Chord, MinRotatedRect, Region, Sweep, Vector, hull_perimeter,
};
use crate::cutting::score::sort_key;
use crate::partition::Objective;

/// A cut must shrink the convex hulls by this share of the region's area. If the objective is about
/// the worst plot, the area of a mean plot is enough.
const MIN_CONCAVITY: f64 = 0.05;
/// A thin ditch that reaches into a field has almost no area. So the extra boundary around it
/// counts too: a detour as long as the region's side counts as this share of its area.
const DETOUR: f64 = 0.1;
/// A vertex is concave if the boundary bends inward by at least 20°. This is the sine of that
/// angle.
const MIN_BEND: f64 = 0.34;
/// A hole is worth a cut if it is this many times as long as the side of a mean plot.
const LONG_HOLE: f64 = 1.5;

/// A cut at the place that the shape suggests. It is later moved a little to fit a group of claims.
pub(super) struct Suggestion {
    pub cut: BlockCut,
    /// The area on the cut's first side.
    pub first_area: f64,
    /// The area of each half, without the track.
    pub net_areas: [f64; 2],
    merit: f64,
}

/// Returns the most promising cut first.
pub(super) fn suggestions(problem: &BlockProblem) -> Vec<Suggestion> {
    let mut found = from_vertices(problem);
    found.extend(through_longest_hole(problem));
    found.sort_by_key(|suggestion| -sort_key(suggestion.merit));
    found
}

/// At each concave vertex, tries to extend the two edges that meet there, and to bisect their
/// angle.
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

/// The cut from the vertex at position `pivot`, if it is clear and removes enough concavity. `hull`
/// is the perimeter of the region's convex hull.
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

/// Two lines through the middle of the longest hole: one along it and one across it.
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

/// An empty `area` inside the convex hull and a `detour` of the boundary, together as a share of
/// the region.
fn concavity(problem: &BlockProblem, area: f64, detour: f64) -> f64 {
    area / problem.area + DETOUR * detour / problem.area.sqrt()
}
