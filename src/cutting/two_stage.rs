//! Cuts a field in two stages: into strips, and each strip into plots.
//!
//! The field's rectangle is solved first, which gives a starting layout. A search then looks for
//! better layouts on the true outline, and the best one is cut at the exact areas.
//! `docs/cutting.md` explains the method.

use super::cut_tree::CutTree;
use super::outline::Outline;
use super::rectangle::{self, RectangleSolution};
use super::spec::FieldSpec;
use super::{constraint_check, division, execute, search};
use crate::crs::Plane;
use crate::model::{Division, Entitlement, Field, Problem, Rules};
use crate::partition::Status;

/// It knows nothing of the field's site, so each plot's frontage counts every track and outer edge.
pub(super) fn cut(
    field: &Field,
    entitlements: &[Entitlement],
    rules: &Rules,
    plane: &Plane,
) -> Result<Division, Problem> {
    let outline = Outline::new(&field.outline, plane).map_err(constraint_check::cut_failure)?;
    let region = &outline.region;
    let spec = &FieldSpec::new(
        field,
        entitlements,
        rules,
        region.area(),
        outline.vertex_count(),
    );
    spec.check_room(0.0)?;
    let claims = spec.claims(0.0);
    let on_rectangle = rectangle::solve(region, &claims, spec)?;

    let (mut best, mut first_failure): (Option<Division>, _) = (None, None);
    for mut tree in search::trees(region, &claims, &on_rectangle, spec) {
        // The exact cuts may break a plot into parts although the search saw it in one piece. The
        // next tree is then tried, if it promises fewer such plots.
        let split_plots = |division: &Division| division.figures.plots_in_several_parts;
        if best
            .as_ref()
            .is_some_and(|best| split_plots(best) <= tree.expected_split_plots())
        {
            break;
        }
        if best.is_none() {
            spec.check_room(tree.score().track_area)?;
        }
        match cut_and_check(&mut tree, &outline, &on_rectangle, spec) {
            Ok(division) => best = best.into_iter().chain([division]).min_by_key(split_plots),
            Err(problem) => first_failure = first_failure.or(problem),
        }
    }
    let division = best.ok_or_else(|| {
        first_failure.unwrap_or_else(|| constraint_check::exact_area_failure(spec))
    })?;
    Ok(division)
}

/// The error is `None` if the tree's cuts cannot be made at the exact areas, and a problem if the
/// plots break a rule.
fn cut_and_check(
    tree: &mut CutTree,
    outline: &Outline,
    on_rectangle: &RectangleSolution,
    spec: &FieldSpec,
) -> Result<Division, Option<Problem>> {
    let pieces = execute::execute(tree, &outline.region, spec).ok_or(None)?;
    let mut rectangle = on_rectangle.figures.clone();
    if !(spec.has_only_household_plots() && pieces.square && tree.follows(&on_rectangle.layouts[0]))
    {
        rectangle.status = Status::Feasible;
    }
    let division = division::build(&pieces, outline, rectangle, spec, None)
        .map_err(constraint_check::cut_failure)?;
    constraint_check::check(&division, &pieces, spec)?;
    constraint_check::check_frontage(&division, spec)?;
    Ok(division)
}
