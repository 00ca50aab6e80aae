//! A finished layout, kept as the start of another search for the same field.
//!
//! A common deduction moves a little land between fields after they were laid out. Starting from the
//! last layout then keeps the corridors nearly as they were, so that the two steps come to agree.

use super::finish::Draft;
use super::problem::Problem;
use super::tree::Tree;
use crate::cutting::spec::FieldSpec;

#[derive(Clone)]
pub(crate) struct LayoutPlan {
    tree: Tree,
    /// The household of each of the tree's plots, and its weight. `None` is the reserve.
    plots: Vec<(Option<Box<str>>, f64)>,
    /// How many defects it had. As many are accepted again without a new search.
    pub(super) defects: usize,
}

impl LayoutPlan {
    pub(super) fn new(problem: &Problem, draft: &Draft, spec: &FieldSpec, defects: usize) -> Self {
        let households = problem
            .plots
            .iter()
            .map(|plot| Some(spec.entitlements[plot.owner? as usize].household.clone()));
        Self {
            tree: draft.tree.clone(),
            plots: households.zip(draft.weights.iter().copied()).collect(),
            defects,
        }
    }

    /// The tree with the plots of `problem` in it, and the plots that found no place. A household
    /// keeps its place, and a new one takes that of the most similar one that left.
    pub(super) fn adapted(&self, problem: &Problem, spec: &FieldSpec) -> Option<(Tree, Vec<u32>)> {
        let mut successors: Vec<Option<u32>> = vec![None; self.plots.len()];
        let mut newcomers = Vec::new();
        for (plot, number) in problem.plots.iter().zip(0..) {
            let household = plot
                .owner
                .map(|owner| &spec.entitlements[owner as usize].household);
            // With a drawn order, the places go by that order.
            let is_same = |old: usize| {
                if problem.is_ordered {
                    old == number as usize
                } else {
                    self.plots[old].0.as_ref() == household
                }
            };
            match (0..successors.len()).find(|&old| successors[old].is_none() && is_same(old)) {
                Some(old) => successors[old] = Some(number),
                None => newcomers.push(number),
            }
        }
        newcomers.retain(|&number| {
            let difference = |old: &usize| {
                (self.plots[*old].1 / problem.plots[number as usize].weight)
                    .ln()
                    .abs()
            };
            let vacant = (0..successors.len()).filter(|&old| successors[old].is_none());
            let place = vacant.min_by(|a, b| difference(a).total_cmp(&difference(b)));
            place
                .inspect(|&old| successors[old] = Some(number))
                .is_none()
        });
        let tree = self
            .tree
            .clone()
            .map_plots((1.0, 0.0).into(), &mut |old, _| {
                successors[old as usize].map(Tree::Plot)
            })?;
        Some((tree, newcomers))
    }
}
