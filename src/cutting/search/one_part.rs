//! Searches the layouts of a region that is in one piece: as a single block, and divided into
//! several blocks. Each block gets initial layouts, which annealing then improves.

use super::effort::Effort;
use super::evaluate::{BlockProblem, Candidate};
use super::{anneal, blocks, initial};
use crate::cutting::cut_tree::CutTree;
use crate::cutting::layout::Layout;
use crate::cutting::score::sort_key;
use crate::partition::Objective;

/// A worst aspect above this is worth a second search.
const POOR_ASPECT: f64 = 2.5;

/// Returns good trees, the best first. `hints` are layouts to start from, besides the usual ones.
pub(super) fn trees_for_part(problem: &BlockProblem, hints: &[Layout]) -> Vec<CutTree> {
    let spec = problem.spec;
    let whole = best_layouts(problem, hints);
    let mut trees: Vec<CutTree> = whole
        .iter()
        .map(|candidate| problem.tree(candidate))
        .collect();
    let track_area = whole
        .first()
        .map_or(0.0, |candidate| candidate.score.track_area);
    if let Some(mut split) = blocks::best_split(problem, track_area) {
        for block in split.blocks() {
            let problem = BlockProblem::new(&block.region, &block.claims, spec);
            if let Some(best) = best_layouts(&problem, std::slice::from_ref(&block.layout))
                .into_iter()
                .next()
            {
                (block.layout, block.score) = (best.layout, best.score);
            }
        }
        trees.push(split);
    }
    trees.sort_by_key(|tree| sort_key(tree.score().cost(spec)));
    trees
}

/// Good layouts of one block, the best first. If the best has a plot in two parts, a broken rule
/// or a poor aspect, a second and longer search follows, in which cuts may tilt.
fn best_layouts(problem: &BlockProblem, hints: &[Layout]) -> Vec<Candidate> {
    let search = |effort: Effort, hints: &[Layout]| {
        anneal::improve(problem, initial::candidates(problem, hints, effort), effort)
    };
    let holds_a_piece = problem.claims.iter().any(|claim| claim.near.is_some());
    let is_poor = |best: &Candidate| {
        holds_a_piece
            || (problem.spec.rules.objective == Objective::AspectRatio
                && best.score.worst > POOR_ASPECT)
    };
    let mut found = search(Effort::usual(problem), hints);
    if found
        .first()
        .is_none_or(|best| !best.score.is_feasible() || is_poor(best))
    {
        let hints: Vec<Layout> = hints
            .iter()
            .chain(found.iter().map(|candidate| &candidate.layout))
            .cloned()
            .collect();
        found.extend(search(Effort::extended(problem), &hints));
        found.sort_by_key(|candidate| sort_key(candidate.cost));
    }
    found
}
