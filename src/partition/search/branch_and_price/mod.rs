//! Branch and price, on a linear programme that may use any fraction of a strip.
//!
//! `master` solves the programme with `simplex`, and `pricing` supplies its strips and checks its
//! refutations. `branching` chooses the branches, and `rounding` turns a solution into a layout.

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

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::budget::Budget;
use super::item_types::ItemTypes;
use super::local_search::state::State;
use super::local_search::tabu;
use super::remaining::RemainingPlots;
use super::tree::SearchResult;
use crate::partition::constraints::Window;
use branching::{BranchConstraint, BranchVariable, ConstraintSet};
use master::{Master, MasterResult};
use pattern::Pattern;
use rows::Rows;

/// Mending a rounded solution ends after this many steps that set no record.
const MAX_IDLE_STEPS: usize = 100;
/// Mending gets one part in so many of the work.
const REPAIR_PARTS: u64 = 4;
/// So many of the tallies whose branches ended last are tried before any other.
const RECENT_VARIABLES: usize = 10;

/// Decides whether the windows allow a layout. It may also stop with budget left, undecided.
pub(super) fn search(
    item_types: &ItemTypes,
    windows: &[Window],
    random: &mut ChaCha8Rng,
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
    random: &'a mut ChaCha8Rng,
    /// The tallies of the branches that were finished, the latest last.
    ended: Vec<BranchVariable>,
    /// The work that mending has had.
    repair_work: u64,
}

impl BranchAndPrice<'_> {
    /// Continues with some of the master's rules that no layout keeps together, if it proves so.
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
        let own: ConstraintSet = 1 << depth;
        let solution = master.solution();
        budget.spend(master.size() + solution.len() * self.item_types.areas.len());
        let recent = self.ended.iter().rev().take(RECENT_VARIABLES).copied();
        let branch = branching::fractional(&solution, master.classes, recent);
        if master.is_feasible()
            && let Some(constraint) = branching::violated_cut(&solution, self.item_types, branch)
        {
            master.impose(constraint);
            // Every layout keeps this rule, so it is no condition of a refutation.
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
        // Mostly the nearer side first. The chance keeps walks from repeating a bad start.
        if value.fract() < self.random.random_range(0.2..0.8) {
            sides.reverse();
        }
        let mut conflict = Some(0);
        for (mut master, constraint) in [master.clone(), master].into_iter().zip(sides) {
            master.impose(constraint);
            match self.explore(master, budget)? {
                Some(constraints) if constraints & own == 0 => return Continue(Some(constraints)),
                side => conflict = conflict.zip(side).map(|(one, other)| one | other & !own),
            }
        }
        self.ended.push(variable);
        Continue(conflict)
    }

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
