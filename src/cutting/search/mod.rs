//! Searches for the way to cut a field whose real plots have the best score.
//!
//! It compares the layout of the field's rectangle, layouts that annealing improved on the true
//! outline, and divisions into blocks. Effort is counted in work and never in time, so the result
//! is repeatable.

mod anneal;
mod block_cuts;
mod blocks;
mod directions;
mod effort;
mod evaluate;
mod initial;
mod moves;
mod one_part;
mod parts;
mod subset_sum;

pub(super) use directions::first_quadrant;
use evaluate::BlockProblem;
use one_part::trees_for_part;

use super::cut_tree::CutTree;
use super::geometry::Region;
use super::layout::Layout;
use super::rectangle::RectangleSolution;
use super::score::{penalty_scale, sort_key};
use super::spec::{Claim, FieldSpec};

/// The rectangle's layout is preferred unless another costs this much less, because it comes with a
/// proof.
const PROOF_BONUS: f64 = 0.02;

/// Returns ways to cut the field, the best first. The later ones are fallbacks, in case the best
/// cannot be cut exactly.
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
        // The last fallback is a single strip. It has no tracks, so it can always be cut.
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
