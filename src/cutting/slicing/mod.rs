//! The layout search for a field with roads, canals, zones of value or fixed objects.
//!
//! A layout is a slicing tree: straight cuts, each of which divides one piece of land in two. Tracks
//! and ditches are routed along the plots' boundaries, only as far as they are needed. Simulated
//! annealing weighs the plots' shapes against the length of those corridors. The best layout is then
//! cut exactly, and the corridors are carved out. `docs/layout-search.md` explains the method.

mod anneal;
mod carve;
mod cell;
mod construct;
mod corridor;
mod cut;
mod density;
mod features;
mod finish;
mod graph;
mod moves;
mod networks;
mod parts;
mod plan;
mod plot_cost;
mod problem;
mod slicer;
mod steiner;
mod tree;

use anneal::{Annealer, Effort};
pub(super) use density::Density;
use finish::{Draft, Unfinished, finish};
use parts::Part;
pub(crate) use plan::LayoutPlan;

use super::execute::Pieces;
use super::geometry::Region;
use super::spec::FieldSpec;
use crate::model::{Problem, Site};
use crate::optimisation::StableRng;

/// How many layouts are cut exactly before the best of them is accepted with its defects.
const MAX_ATTEMPTS: usize = 6;
/// The budget of the search, in vertices visited: for each plot, and more for a detailed outline.
const WORK_PER_PLOT: u64 = 300_000;
const WORK_PER_VERTEX: u64 = 120_000;
const MAX_WORK: u64 = 240_000_000;

/// Builds and checks the result from the pieces. Returns it
/// with its number of defects, such as plots without access.
pub(super) type Judge<'a, T> = dyn Fn(&Pieces) -> Result<(T, usize), Problem> + 'a;

/// Lays out a field, starting from `start` if there is one. `site` is in metres, and `spec.area` is
/// the field's value. The error is `None` if no layout could be cut.
pub(super) fn lay_out<T>(
    field: &Region,
    site: &Site,
    density: &Density,
    spec: &FieldSpec,
    start: Option<&LayoutPlan>,
    judge: &Judge<T>,
) -> Result<(T, Option<LayoutPlan>), Option<Problem>> {
    let mut parts = parts::parts(field, site, density, spec, &[]);
    let (mut best, mut first_failure): (Option<(T, usize, Vec<Draft>)>, _) = (None, None);
    let mut drafts = start.and_then(|start| resumed(&parts, spec, start));
    let mut alternatives: Vec<Vec<Draft>> = Vec::new();
    let mut is_polished = false;
    // One plot has one layout. A plot that spans two parts is a defect that no layout mends.
    let accepted = match (start, &parts[..]) {
        (_, [part]) if part.problem.plots.len() == 1 => usize::MAX,
        (Some(start), _) => start.defects,
        _ => parts.len() - 1,
    };
    for attempt in 0..MAX_ATTEMPTS + 2 * (parts.len() - 1).min(3) {
        if drafts.is_none() && alternatives.is_empty() {
            alternatives = searched(&parts, attempt as u64);
        }
        let Some(mut current) = drafts.take().or_else(|| alternatives.pop()) else {
            continue;
        };
        let result = finish(&parts, &mut current, spec)
            .and_then(|pieces| judge(&pieces).map_err(Unfinished::Rule));
        match result {
            Ok((result, defects)) if best.as_ref().is_none_or(|best| defects < best.1) => {
                best = Some((result, defects, current.clone()))
            }
            Err(Unfinished::Rule(problem)) => first_failure = first_failure.or(Some(problem)),
            Err(Unfinished::Distribution(under_corridors)) if parts.len() > 1 => {
                parts = parts::parts(field, site, density, spec, &under_corridors);
                alternatives.clear();
                continue;
            }
            Ok(_) | Err(_) => {}
        }
        if best.as_ref().is_some_and(|best| best.1 <= accepted) {
            break;
        }
        // The search only estimated the land under corridors. Now that it is known, a short search
        // usually mends the layout. If that has been tried, another layout has its turn.
        is_polished = !is_polished;
        if is_polished {
            drafts = (parts.iter().zip(current))
                .map(|(part, draft)| improved(part, draft, &[], work(part) / 6, attempt as u64))
                .collect();
        }
    }
    let (result, defects, drafts) = best.ok_or(first_failure)?;
    let plan =
        (parts.len() == 1).then(|| LayoutPlan::new(&parts[0].problem, &drafts[0], spec, defects));
    Ok((result, plan))
}

fn work(part: &Part) -> u64 {
    let (plots, vertices) = (
        part.problem.plots.len() as u64,
        part.problem.rough.cell.node_count() as u64,
    );
    match plots {
        1 => 0,
        _ => (WORK_PER_PLOT * (plots + 4) + WORK_PER_VERTEX * vertices * plots.min(8) / 8)
            .min(MAX_WORK),
    }
}

fn first_weights(part: &Part) -> Vec<f64> {
    part.problem.plots.iter().map(|plot| plot.weight).collect()
}

/// Layouts of all parts from a new search. The best is last.
fn searched(parts: &[Part], seed: u64) -> Vec<Vec<Draft>> {
    let layouts_of = |part: &Part| {
        let weights = first_weights(part);
        let layouts = anneal::search(
            &part.problem,
            &weights,
            Effort {
                work: work(part),
                first_temperature: 0.6,
            },
            seed,
        );
        Vec::from_iter(layouts.iter().map(|layout| Draft {
            tree: layout.root.tree(),
            weights: weights.clone(),
        }))
    };
    let by_part = Vec::from_iter(parts.iter().map(layouts_of));
    let of_rank = |rank: usize| {
        by_part
            .iter()
            .map(|drafts| drafts.get(rank).or(drafts.last()).cloned())
            .collect()
    };
    (0..MAX_ATTEMPTS / 2).rev().filter_map(of_rank).collect()
}

fn resumed(parts: &[Part], spec: &FieldSpec, start: &LayoutPlan) -> Option<Vec<Draft>> {
    let [part] = parts else { return None };
    let (tree, added) = start.adapted(&part.problem, spec)?;
    let work = if added.is_empty() { 0 } else { work(part) / 10 };
    Some(vec![improved(
        part,
        Draft {
            tree,
            weights: first_weights(part),
        },
        &added,
        work,
        0,
    )?])
}

/// The draft with the `added` plots, after a search at a low temperature.
fn improved(part: &Part, draft: Draft, added: &[u32], work: u64, seed: u64) -> Option<Draft> {
    let mut annealer = Annealer::new(
        &part.problem,
        &draft.weights,
        StableRng::new(seed, u64::MAX),
    );
    annealer.resume(draft.tree, added);
    annealer.anneal(work, [0.1, 0.03]);
    let tree = annealer.best?.root.tree();
    Some(Draft {
        tree,
        weights: draft.weights,
    })
}
