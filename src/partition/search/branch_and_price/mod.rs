//! Branch and price, for a layout in which every strip's area suits its plots.
//!
//! As in the cutting-stock problem, a linear programme (LP) covers the plots with *patterns*:
//! possible strips, which it may use in fractional amounts. Patterns are generated when the LP's
//! duals ask for them. The search branches on counts that are fractional in the LP, but whole in
//! every layout.
//!
//! - `master` is the LP, which `simplex` solves.
//! - `pricing` generates the patterns, and checks every proof of infeasibility.
//! - `branching` chooses what to branch on.
//! - `rounding` turns an LP solution into a layout, which the tabu search then tries to repair.

mod area_classes;
mod branching;
mod duals;
mod knapsack;
mod master;
mod pattern;
mod prefix_totals;
mod pricing;
mod rounding;
mod rows;
mod simplex;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow::{self, Break, Continue};

use super::item_types::ItemTypes;
use super::local_search::state::State;
use super::local_search::tabu;
use super::remaining::RemainingPlots;
use super::tree::SearchResult;
use crate::optimisation::{Budget, PartitionRng};
use crate::partition::constraints::Window;
use branching::{BranchConstraint, BranchVariable, ConstraintSet};
use master::{Master, MasterResult};
use pattern::Pattern;
use rows::Rows;

/// The repair of a rounded solution gives up after this many steps without progress.
const MAX_IDLE_STEPS: usize = 100;
/// Repairs get about `1 / REPAIR_PARTS` of the work.
const REPAIR_PARTS: u64 = 4;
/// This many of the branching variables whose subtrees were finished last are tried before any
/// other.
const RECENT_VARIABLES: usize = 10;

/// Searches for a valid layout. `windows` holds the strip areas that each item type accepts. The
/// search may give up before the budget is spent.
pub(super) fn search(
    item_types: &ItemTypes,
    windows: &[Window],
    random: &mut PartitionRng,
    budget: &mut Budget,
) -> SearchResult {
    let remaining = RemainingPlots::all(item_types, windows);
    let (classes, rows) = (
        area_classes::area_classes(&remaining),
        Rows::new(item_types, windows),
    );
    budget.spend(32 * remaining.len());
    let mut tree = BranchAndPrice {
        item_types,
        windows,
        random,
        ended: Vec::new(),
        repair_work: 0,
    };
    match tree.explore(Master::new(&remaining, &classes, &rows), budget) {
        Break(result) => result,
        Continue(Some(_)) => SearchResult::Infeasible,
        Continue(None) => SearchResult::Stopped(Vec::new()),
    }
}

struct BranchAndPrice<'a> {
    item_types: &'a ItemTypes<'a>,
    windows: &'a [Window],
    random: &'a mut PartitionRng,
    /// The branching variables whose two subtrees were finished, the latest last.
    ended: Vec<BranchVariable>,
    /// The work spent on repairs so far.
    repair_work: u64,
}

impl BranchAndPrice<'_> {
    /// Explores the subtree of one node. The result is:
    ///
    /// - `Break` if a layout was found or the budget is spent, which ends the whole search;
    /// - `Continue(Some(set))` if it is proved that no layout meets that set of the node's
    ///   constraints;
    /// - `Continue(None)` if the subtree is left undecided.
    fn explore(
        &mut self,
        mut master: Master,
        budget: &mut Budget,
    ) -> ControlFlow<SearchResult, Option<ConstraintSet>> {
        match master.solve(budget) {
            MasterResult::Infeasible(constraints) => return Continue(Some(constraints)),
            MasterResult::Stopped => return Break(SearchResult::Stopped(Vec::new())),
            MasterResult::Solved => {}
        }
        let depth = master.depth();
        if depth == ConstraintSet::BITS as usize {
            return Continue(None);
        }
        // The bit of the constraint that this node adds.
        let own: ConstraintSet = 1 << depth;
        let solution = master.solution();
        budget.spend(master.size() + solution.len() * self.item_types.areas.len());
        let recent = self.ended.iter().rev().take(RECENT_VARIABLES).copied();
        let branch = branching::fractional(&solution, master.classes, recent);
        if master.is_feasible()
            && let Some(constraint) = branching::violated_cut(&solution, self.item_types, branch)
        {
            master.impose(constraint);
            // Every layout meets this cut, so a proof of infeasibility does not depend on it.
            return Continue(
                self.explore(master, budget)?
                    .map(|constraints| constraints & !own),
            );
        }
        if branch.is_none() || self.repair_work <= budget.spent() / REPAIR_PARTS {
            self.repair(&solution, budget)?;
        }
        let Some(variable) = branch else {
            return Continue(None);
        };

        let value = variable.over(&solution);
        let mut sides = [
            BranchConstraint::at_least(variable, value.ceil()),
            BranchConstraint::at_most(variable, value.floor()),
        ];
        // Usually the nearer side goes first. The randomness keeps a later search from repeating a
        // bad first choice.
        if value.fract() < self.random.between(0.2, 0.8) {
            sides.reverse();
        }
        let mut conflict = Some(0);
        for (mut master, constraint) in [master.clone(), master].into_iter().zip(sides) {
            master.impose(constraint);
            match self.explore(master, budget)? {
                // This proof does not use the new constraint, so it covers the other side too.
                Some(constraints) if constraints & own == 0 => return Continue(Some(constraints)),
                side => conflict = conflict.zip(side).map(|(one, other)| one | other & !own),
            }
        }
        self.ended.push(variable);
        Continue(conflict)
    }

    /// Rounds an LP solution to a layout and tries to repair it. Returns `Break` if that succeeds.
    fn repair(
        &mut self,
        solution: &[(&Pattern, f64)],
        budget: &mut Budget,
    ) -> ControlFlow<SearchResult> {
        let before = budget.spent();
        let mut state = State::new(self.item_types, rounding::round(self.item_types, solution));
        budget.spend(self.item_types.types.len() * state.len() / 4);
        if tabu::repair(
            &mut state,
            self.windows,
            MAX_IDLE_STEPS,
            self.random,
            budget,
        ) {
            return Break(SearchResult::Found(state.into_strips()));
        }
        self.repair_work += budget.spent() - before;
        Continue(())
    }
}
