//! Initial layouts for the search, by dynamic programming.
//!
//! The claims are kept in their order, and a shortest path chooses where one strip ends and the
//! next begins. It uses the strips' true widths, but treats the plots as rectangles. This is done
//! for each direction, and the most promising layouts are then cut on the true outline.

use geo::Coord;

use super::directions;
use super::effort::Effort;
use super::evaluate::{BlockProblem, Candidate};
use crate::cutting::geometry::Sweep;
use crate::cutting::layout::Layout;
use crate::cutting::score::{narrowness, sort_key, strip_violation};
use crate::cutting::spec::total;
use crate::partition::Objective;

/// No more claims are added to a strip that is this many times as wide as the side of its largest
/// plot would be as a square.
const MAX_STRIP_WIDTH_RATIO: f64 = 6.0;
/// Strips of up to this many claims are tried in any case, because a strip in a pointed tip is
/// always wide.
const SHORT_RUN: usize = 8;
/// The most lines that `stops` places exactly.
const MAX_STOPS: usize = 1000;
/// Summing this power of each strip's worst plot comes close to minimising the maximum.
const POWER: i32 = 8;

/// Cuts and scores the `hints` and the most promising initial layouts. Returns the best first.
pub(super) fn candidates(
    problem: &BlockProblem,
    hints: &[Layout],
    effort: Effort,
) -> Vec<Candidate> {
    let mut estimated: Vec<(f64, Layout)> = directions::normals(problem, effort.directions)
        .into_iter()
        .map(|(normal, skewed)| {
            let (estimate, strips) = best_runs(problem, normal);
            (
                estimate,
                Layout {
                    skewed,
                    ..Layout::new(normal, strips)
                },
            )
        })
        .collect();
    // The estimate does not see how uneven the ends of a skewed strip are. So up to half of the
    // places are kept for directions that follow a long edge.
    estimated.sort_by_key(|(estimate, layout)| (layout.skewed, sort_key(estimate.ln())));
    let reserved = estimated
        .iter()
        .take(effort.initial_layouts / 2)
        .filter(|(_, layout)| !layout.skewed)
        .count();
    estimated[reserved..].sort_by_key(|(estimate, _)| sort_key(estimate.ln()));

    let layouts = hints.iter().cloned().chain(
        estimated
            .into_iter()
            .take(effort.initial_layouts)
            .map(|(_, layout)| layout),
    );
    let mut candidates: Vec<Candidate> = layouts
        .filter_map(|layout| {
            problem.evaluate(Layout {
                may_tilt: effort.may_tilt,
                ..layout
            })
        })
        .collect();
    candidates.sort_by_key(|candidate| sort_key(candidate.cost));
    candidates
}

/// Where a strip could end: the offset and the length of the cutting line before each claim, and
/// after the last one. With very many claims, most offsets are interpolated.
fn stops(problem: &BlockProblem, normal: Coord) -> Vec<(f64, f64)> {
    let sweep = Sweep::new(problem.region, normal);
    let scale = problem.area / total(problem.claims);
    let mut stops = vec![(sweep.first, 0.0)];
    let mut passed = 0.0;
    let groups = problem
        .claims
        .chunks(problem.claims.len().div_ceil(MAX_STOPS));
    let count = groups.len();
    for (group, number) in groups.zip(1..) {
        let (start, area) = (stops[stops.len() - 1].0, total(group));
        passed += area * scale;
        let stop = (number < count).then(|| sweep.stop_after(passed));
        let (end, width) = stop.map_or((sweep.last, 0.0), |stop| (stop.offset, stop.width));
        let mut within = 0.0;
        stops.extend(group.iter().map(|claim| {
            within += claim.area;
            (start + (end - start) * within / area, width)
        }));
    }
    stops
}

/// Groups successive claims into strips at the least estimated cost. Returns that cost and the
/// strips.
fn best_runs(problem: &BlockProblem, normal: Coord) -> (f64, Vec<Vec<usize>>) {
    let (claims, rules) = (problem.claims, problem.spec.rules);
    let scale = problem.area / total(claims);
    let stops = stops(problem, normal);

    let side = (problem.area / claims.len() as f64).sqrt();
    let least_limit = rules
        .strip_width
        .map_or(0.0, |limits| limits.min + rules.track_width);
    let mut best: Vec<(f64, usize)> = vec![(0.0, 0); stops.len()];
    for end in 1..stops.len() {
        best[end].0 = f64::INFINITY;
        let (mut smallest, mut largest) = (f64::MAX, 0.0_f64);
        for start in (0..end).rev() {
            if claims[start].owner.is_some() {
                (smallest, largest) = (
                    smallest.min(claims[start].area * scale),
                    largest.max(claims[start].area * scale),
                );
            }
            let gross = stops[end].0 - stops[start].0;
            let tracks = (u8::from(start > 0) + u8::from(end < claims.len())) as f64 / 2.0;
            let width = (gross - tracks * rules.track_width).max(gross / 2.0);
            let aspect = || (width * width / smallest).max(largest / (width * width));
            let mut cost = match rules.objective {
                Objective::PeriSum => ((end - start - 1) as f64 * width + stops[end].1) / side,
                _ if largest == 0.0 => 0.0,
                Objective::PeriMax => ((width + largest / width) / side).powi(POWER) + aspect(),
                Objective::AspectRatio => aspect().powi(POWER),
            };
            if largest > 0.0 && problem.spec.limits_widths() {
                let narrow = rules
                    .min_width
                    .map_or(0.0, |least| narrowness(width.min(smallest / width), least));
                cost += 1e15
                    * (narrow
                        + rules
                            .strip_width
                            .map_or(0.0, |limits| strip_violation(width, limits)));
            }
            if best[start].0 + cost < best[end].0 * (1.0 - 1e-5) {
                best[end] = (best[start].0 + cost, start);
            }
            let too_wide = (2.0 * least_limit).max(MAX_STRIP_WIDTH_RATIO * largest.sqrt());
            if width > too_wide && end - start > SHORT_RUN {
                break;
            }
        }
    }
    let mut strips = Vec::new();
    let mut end = claims.len();
    while end > 0 {
        strips.push((best[end].1..end).collect());
        end = best[end].1;
    }
    strips.reverse();
    (best[claims.len()].0, strips)
}
