//! The decision problem: can the plots be grouped so that every strip meets the constraints?
//!
//! No single method is the best on all instances, so this is an algorithm portfolio. Three tree
//! searches, a tabu search and branch and price each get a share of the work in turn. The first one
//! that finds a layout, or proves that there is none, gives the answer.

use super::branch_and_price;
use super::item_types::ItemTypes;
use super::local_search::tabu;
use super::remaining::RemainingPlots;
use super::tree::{Branching, Nogoods, SearchResult, Tree};
use crate::optimisation::{Budget, PartitionRng};
use crate::partition::constraints::Constraints;
use crate::partition::solution::Layout;

/// Branch and price is slow to start. It is used only when the allowance is at least this many
/// times the first allowance.
const BRANCH_AND_PRICE_FROM: u64 = 12;
/// Branch and price beats the trees where strips hold few plots. Its work is the allowance times
/// this number, divided by the mean number of plots in a strip.
const BRANCH_AND_PRICE_WEIGHT: usize = 48;

pub(super) enum Decision {
    /// This layout meets the constraints.
    Found(Layout),
    /// It is proved that no layout meets them.
    Infeasible,
    /// The work ran out first.
    Unknown,
}

/// Solves a series of decision problems, and reuses what it learnt from the earlier ones. The
/// problems must differ only in the target value of one objective.
pub(super) struct Decider<'a> {
    item_types: &'a ItemTypes<'a>,
    nogoods: Nogoods,
    random: PartitionRng,
}

impl<'a> Decider<'a> {
    pub(super) fn new(item_types: &'a ItemTypes<'a>) -> Self {
        Self {
            item_types,
            nogoods: Nogoods::default(),
            random: PartitionRng::default(),
        }
    }

    /// The allowance to start with. It is enough work for each tree to place a few strips.
    pub(super) fn first_allowance(&self) -> u64 {
        200 * (self.item_types.order.len() as u64 + 32)
    }

    pub(super) fn nodes(&self) -> u64 {
        self.nogoods.nodes
    }

    /// Decides whether a layout meets the constraints, which must already include `target`.
    ///
    /// The three trees and the tabu search share about `allowance` units of work. Branch and price
    /// gets more on top of that. `near` is a layout that almost meets the constraints.
    pub(super) fn decide(
        &mut self,
        constraints: &Constraints,
        target: f64,
        near: Option<&Layout>,
        allowance: u64,
        budget: &mut Budget,
    ) -> Decision {
        let item_types = self.item_types;
        let windows = item_types.windows(constraints);
        let share = allowance / 16;
        let mut partial = Vec::new();
        for (branching, shares) in [
            (Branching::NearestEnd, 1),
            (Branching::Largest, 1),
            (Branching::Cardinality, 9),
        ] {
            let tree = Tree {
                branching,
                target,
                limits_perimeter: constraints.limits_perimeter(),
            };
            let root = RemainingPlots::all(item_types, &windows);
            match budget.lend(shares * share, |budget| {
                tree.search(root, &mut self.nogoods, budget)
            }) {
                SearchResult::Found(strips) => return Decision::Found(item_types.layout(&strips)),
                SearchResult::Infeasible => return Decision::Infeasible,
                SearchResult::Stopped(placed) => partial = placed,
            }
        }
        // The tabu search starts from the last tree's unfinished layout, from `near`, or from
        // nothing.
        let starts = [
            partial,
            near.map(|layout| item_types.types_of(layout))
                .unwrap_or_default(),
            Vec::new(),
        ];
        if let Some(strips) = budget.lend(5 * share, |budget| {
            tabu::search(item_types, &windows, &starts, &mut self.random, budget)
        }) {
            return Decision::Found(item_types.layout(&strips));
        }
        if allowance < BRANCH_AND_PRICE_FROM * self.first_allowance() {
            return Decision::Unknown;
        }
        let allowances =
            (BRANCH_AND_PRICE_WEIGHT * near.map_or(1, Vec::len)).div_ceil(item_types.order.len());
        match budget.lend(allowance.saturating_mul(allowances as u64), |budget| {
            branch_and_price::search(item_types, &windows, &mut self.random, budget)
        }) {
            SearchResult::Found(strips) => Decision::Found(item_types.layout(&strips)),
            SearchResult::Infeasible => Decision::Infeasible,
            SearchResult::Stopped(_) => Decision::Unknown,
        }
    }
}
