//! Recursive decomposition of an L, T or U shape into nearly rectangular blocks.
//!
//! For each suggested cut, a subset sum picks the claims that nearly fill one side, and the cut is
//! moved until they fill it exactly. Each side then gets a quick layout, or is divided again.

use super::block_cuts::{Suggestion, suggestions};
use super::effort::{Effort, affordable_layouts};
use super::evaluate::BlockProblem;
use super::initial;
use super::subset_sum::{self, Group, SizeBias};
use crate::cutting::cut_tree::{CutTree, Split};
use crate::cutting::score::{Score, sort_key};
use crate::cutting::spec::{Claim, total};
use crate::partition::Objective;

const MAX_DEPTH: usize = 4;
/// Comparing the ways to divide one block takes about this many layouts. A block whose budget is
/// smaller is not divided.
const LAYOUTS_FOR_A_SPLIT: usize = 20;
/// The subset sum tries all combinations of this many claims.
const FREE_CLAIMS: usize = 12;

/// The best tree of several blocks, whose layouts are not yet improved. `track_area` is an estimate
/// of the land that tracks will take.
pub(super) fn best_split(problem: &BlockProblem, track_area: f64) -> Option<CutTree> {
    // A drawn order needs one unbroken sequence of strips. With a bearing, every track must follow
    // it, and a track between blocks would not.
    if problem.spec.ordered || (problem.spec.bearing.is_some() && problem.spec.has_tracks()) {
        return None;
    }
    let mut claims = problem.claims.to_vec();
    if let Some(reserve) = claims.last_mut().filter(|claim| claim.owner.is_none()) {
        reserve.area = (reserve.area - track_area).max(reserve.area / 100.0);
    }
    split_at_depth(problem, &claims, 0)
}

fn split_at_depth(problem: &BlockProblem, claims: &[Claim], depth: usize) -> Option<CutTree> {
    if claims.len() < 2 || affordable_layouts(problem) < LAYOUTS_FOR_A_SPLIT || depth == MAX_DEPTH {
        return None;
    }
    let (cuts, biases): (usize, &[SizeBias]) = match (depth, problem.spec.rules.objective) {
        (0, Objective::PeriSum) => (2, &[SizeBias::Mixed]),
        (0, _) => (3, &[SizeBias::Mixed, SizeBias::Small, SizeBias::Large]),
        _ => (1, &[SizeBias::Mixed]),
    };
    let trees_at = |suggestion: Suggestion| {
        let [first, second] = suggestion.net_areas;
        let target = total(claims) * first / (first + second);
        let tree_by = |&bias: &SizeBias| {
            let groups = subset_sum::nearest(claims, target, bias, FREE_CLAIMS);
            groups
                .iter()
                .find_map(|group| fit(problem, claims, &suggestion, group, depth))
        };
        Some(biases.iter().filter_map(tree_by).collect::<Vec<_>>())
            .filter(|trees| !trees.is_empty())
    };
    let trees = suggestions(problem)
        .into_iter()
        .filter_map(trees_at)
        .take(cuts)
        .flatten();
    trees.min_by_key(|tree| sort_key(tree.score().cost(problem.spec)))
}

/// Moves the suggested cut until `group` fills its first side, and makes a quick layout of both
/// sides.
fn fit(
    problem: &BlockProblem,
    claims: &[Claim],
    suggestion: &Suggestion,
    group: &Group,
    depth: usize,
) -> Option<CutTree> {
    let spec = problem.spec;
    let groups = group.separate(claims);
    if groups.iter().any(Vec::is_empty) {
        return None;
    }
    let [first, second] = suggestion.net_areas;
    let first_area = suggestion.first_area - first + (first + second) * group.area / total(claims);
    let (regions, track) = suggestion.cut.apply(
        &mut problem.splitter.borrow_mut(),
        problem.region,
        first_area,
        spec,
    )?;
    let mut score = Score::default();
    if let Some(track) = track {
        score.add_track(&track, spec);
    }
    let estimate = |side: usize| {
        let problem = BlockProblem::new(&regions[side], &groups[side], spec);
        let whole = initial::candidates(&problem, &[], Effort::ESTIMATE)
            .first()
            .map(|candidate| problem.tree(candidate));
        let trees = whole
            .into_iter()
            .chain(split_at_depth(&problem, &groups[side], depth + 1));
        trees.min_by_key(|tree| sort_key(tree.score().cost(spec)))
    };
    Some(CutTree::Split(Box::new(Split {
        cut: suggestion.cut,
        score,
        halves: [estimate(0)?, estimate(1)?],
    })))
}
