//! Looks for the tree whose real plots score best. Effort is counted in work, never in time.

mod anneal;
mod block_cuts;
mod blocks;
mod directions;
mod effort;
mod evaluate;
mod initial;
mod moves;
mod parts;
mod subset_sum;

pub(super) use directions::first_quadrant;
use effort::Effort;
use evaluate::{BlockProblem, Candidate};

use super::cut_tree::CutTree;
use super::geometry::Region;
use super::layout::Layout;
use super::rectangle::RectangleSolution;
use super::score::{penalty_scale, sort_key};
use super::spec::{Claim, FieldSpec};
use crate::partition::Objective;

/// The rectangle's layout is kept unless another is better by this much, since it has a proof.
const PROOF_BONUS: f64 = 0.02;
const POOR_ASPECT: f64 = 2.5;

/// Plans for a field, the best first. The later ones stand by in case it cannot be cut exactly.
pub(super) fn trees(
    field: &Region,
    claims: &[Claim],
    on_rectangle: &RectangleSolution,
    spec: &FieldSpec,
) -> Vec<CutTree> {
    let problem = BlockProblem::new(field, claims, spec);
    let proved = problem.evaluate(on_rectangle.layouts[0].clone());
    let mut ranked: Vec<(f64, CutTree)> = Vec::new();
    if let Some(proved) = &proved {
        let bonus = if spec.has_only_household_plots() {
            PROOF_BONUS * penalty_scale(spec.rules.objective)
        } else {
            0.0
        };
        ranked.push((proved.cost - bonus, problem.tree(proved)));
    }
    if !(on_rectangle.is_the_field(spec) && proved.is_some_and(|proved| proved.score.is_feasible()))
    {
        let mut found = if field.part_count() > 1 {
            parts::trees(field, claims, spec)
        } else {
            trees_for_part(&problem, &on_rectangle.layouts)
        };
        // One strip has no tracks to settle, so it can always be cut.
        let one_strip = Layout::new(
            on_rectangle.layouts[0].normal,
            vec![(0..claims.len()).collect()],
        );
        found.extend(
            problem
                .evaluate(one_strip)
                .map(|candidate| problem.tree(&candidate)),
        );
        ranked.extend(
            found
                .into_iter()
                .map(|tree| (tree.score().cost(spec), tree)),
        );
    }
    ranked.sort_by_key(|(cost, _)| sort_key(*cost));
    ranked.into_iter().map(|(_, tree)| tree).collect()
}

/// The best single block and the best set of blocks for a region in one piece.
fn trees_for_part(problem: &BlockProblem, hints: &[Layout]) -> Vec<CutTree> {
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

/// Good layouts of one block, the best first. A plot in two parts, a broken rule or a poor
/// aspect calls for a second, longer search, in which cuts may tilt.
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
