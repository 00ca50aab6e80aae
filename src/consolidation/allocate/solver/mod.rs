//! Assigns households to fields with the fewest plots, and then with the lowest cost of
//! preferences. It works on numbers only, and knows no geometry, file or name.
//!
//! Think of a graph in which each plot joins its household to its field. A connected group of `k`
//! households and fields needs at least `k - 1` plots. So the fewest plots come from dividing them
//! into the most groups that are *balanced*: their fields offer what their households are owed.
//!
//! | Stage | Files |
//! |---|---|
//! | A lower bound on the plots | `bound` |
//! | First groups, and the plots of each | `greedy`, `sequential_fill` |
//! | More groups | `lns`, and `exact` for a small instance |
//! | If the minimum plot size defeats these | `penalty_annealing`, and `mip` for a small instance |
//! | Preferences | `preference_annealing`, `exchange`, `lns` |
//! | Small changes to a finished allocation | `relatives` and `repair`, which use `forest` and `leaf_moves` |

mod bins;
mod bound;
mod exact;
mod exchange;
mod filled_group;
mod forest;
mod greedy;
mod group;
mod instance;
mod leaf_moves;
mod lns;
mod mip;
mod penalty_annealing;
mod preference_annealing;
mod reachable_sums;
mod relatives;
mod repair;
mod sequential_fill;
mod subset_sum;
#[cfg(test)]
mod tests;

use crate::optimisation::{Budget, StableRng};
use bins::Bins;
use exact::{Decision, ExactSearch};
use filled_group::{FilledGroup, Score};
use group::{FIELDS, Group, HOUSEHOLDS};
pub(super) use instance::{Assignment, Costs, Instance};
use lns::Lns;
use reachable_sums::ReachableSums;
pub(super) use {
    forest::Targets,
    relatives::unite_relatives,
    repair::{Moves, repair},
};

/// The steps of the large-neighbourhood search: so many for each household and field, up to a
/// limit.
const STEPS_PER_MEMBER: usize = 150_000;
const MAX_STEPS: usize = 30_000_000;
/// The steps of the exact search, and of all exchanges between bins.
const EXACT_STEPS: usize = 20_000_000;
const EXCHANGE_STEPS: usize = 200_000_000;

pub(super) struct Solution {
    pub parts: Vec<Assignment>,
    /// The parts that the search had found before it looked at any cost.
    pub without_preferences: Vec<Assignment>,
    /// No allocation has fewer parts than this.
    pub lower_bound: usize,
}

#[derive(Debug, PartialEq)]
pub(super) enum Infeasible {
    /// No allocation exists.
    Proved,
    /// The search found no allocation, but one may exist.
    NotFound,
}

/// Finds an allocation with as few plots as it can, and among such allocations one with a low cost.
pub(super) fn solve(
    instance: &Instance,
    costs: Option<&Costs>,
    rng: StableRng,
) -> Result<Solution, Infeasible> {
    if !instance.is_balanced(&instance.everyone()) {
        return Err(Infeasible::Proved);
    }
    let sums = [HOUSEHOLDS, FIELDS].map(|side| ReachableSums::of(instance, side));
    let mut lower_bound = bound::lower_bound(instance, &sums);
    if lower_bound > bound::max_plots(instance) {
        return Err(Infeasible::Proved);
    }
    let mut search = Lns {
        instance,
        sums: &sums,
        costs: None,
        rng,
        budget: budget(instance, 1),
    };
    let first_groups = search.split_greedily(instance.everyone());
    let mut groups = search.fill_all(first_groups);
    let mut has_most_groups = false;
    if instance.size() <= exact::MAX_MEMBERS {
        // A short search comes first: the better its result, the less the exact search has to do.
        search.budget = budget(instance, 20);
        search.reduce_plots(&mut groups, lower_bound);
        has_most_groups = maximise_groups(&mut search, &mut groups, &mut lower_bound);
        search.budget = budget(instance, 1);
    }
    search.reduce_plots(&mut groups, lower_bound);
    let has_unfilled = Score::of(&groups).unfilled > 0;
    if has_unfilled {
        fill_by_annealing(&mut search, &mut groups, lower_bound);
    }
    if has_most_groups || has_unfilled {
        close_gap_by_mip(instance, &mut groups, &mut lower_bound)?;
    }
    let without_preferences = parts_of(&groups).ok_or(Infeasible::NotFound)?;
    if let Some(costs) = costs.filter(|_| !without_preferences.is_empty()) {
        groups = minimise_cost(&mut search, groups, costs);
    }
    Ok(Solution {
        parts: parts_of(&groups).ok_or(Infeasible::NotFound)?,
        without_preferences,
        lower_bound,
    })
}

/// Asks the exact search for one group more each time, until that is impossible. The largest
/// number of groups then gives the lower bound. Returns false if the steps run out before that.
fn maximise_groups(
    search: &mut Lns,
    groups: &mut Vec<FilledGroup>,
    lower_bound: &mut usize,
) -> bool {
    let size = search.instance.size();
    let mut exact = ExactSearch::new(search.instance, search.sums);
    let mut budget = Budget::steps(EXACT_STEPS);
    for count in groups.len() + 1..=size - *lower_bound {
        match exact.decide(count, &mut budget) {
            Decision::Split(found) => keep_better(groups, search.fill_all(found)),
            Decision::Impossible => {
                *lower_bound = size - (count - 1);
                break;
            }
            Decision::Unknown => return false,
        }
    }
    true
}

/// For groups that could not be filled: looks for any valid allocation, and then for fewer plots.
fn fill_by_annealing(search: &mut Lns, groups: &mut Vec<FilledGroup>, lower_bound: usize) {
    let instance = search.instance;
    if let Some(parts) = penalty_annealing::find_feasible(instance, groups, &mut search.rng) {
        *groups = filled_group::connected_groups(instance, &parts);
        search.budget = budget(instance, 2);
        search.reduce_plots(groups, lower_bound);
    }
}

/// The other bounds count groups, but the minimum plot size can force a group to have extra plots.
/// If a gap remains and the instance is small, a mixed-integer programme may close it.
fn close_gap_by_mip(
    instance: &Instance,
    groups: &mut Vec<FilledGroup>,
    lower_bound: &mut usize,
) -> Result<(), Infeasible> {
    let pairs = instance.pair_count();
    let score = Score::of(&*groups);
    if score.counts() <= (0, *lower_bound) || pairs > mip::MAX_PAIRS {
        return Ok(());
    }
    let max_plots = if score.unfilled == 0 {
        score.plots - 1
    } else {
        pairs
    };
    let answer = mip::solve(instance, (*lower_bound).min(max_plots), max_plots);
    *lower_bound = answer.lower_bound.max(*lower_bound);
    if let Some(parts) = answer.parts {
        *groups = filled_group::connected_groups(instance, &parts);
    } else if *lower_bound > pairs {
        return Err(Infeasible::Proved);
    }
    Ok(())
}

/// Lowers the cost of preferences. The number of plots never rises.
fn minimise_cost<'a>(
    search: &mut Lns<'a>,
    groups: Vec<FilledGroup>,
    costs: &'a Costs,
) -> Vec<FilledGroup> {
    let instance = search.instance;
    search.costs = Some(costs);
    let with_cost =
        |old: FilledGroup| FilledGroup::new(instance, old.group, old.parts, Some(costs));
    let mut best: Vec<FilledGroup> = groups.into_iter().map(with_cost).collect();
    let mut exchange_budget = Budget::steps(EXCHANGE_STEPS);

    // Annealing moves many households at once, but its result may have too many plots.
    let mut bins = Bins::new(instance, members(&best), costs);
    preference_annealing::anneal(&mut bins, &mut search.rng);
    exchange::balance(&mut bins, &mut exchange_budget);
    search.budget = budget(instance, 4);
    let mut annealed = search.fill_all(bins.into_groups());
    search.reduce_plots(&mut annealed, Score::of(&best).plots);
    keep_better(&mut best, annealed);

    // Small changes follow, which keep every group balanced.
    search.budget = budget(instance, 4);
    search.reduce_cost(&mut best, costs);
    let mut bins = Bins::new(instance, members(&best), costs);
    exchange::improve(&mut bins, &mut exchange_budget);
    keep_better(&mut best, search.fill_all(bins.into_groups()));
    best
}

/// The steps of one full large-neighbourhood search, divided by `divisor`.
fn budget(instance: &Instance, divisor: usize) -> Budget {
    // The first greedy split needs about one step for each pair, and the limit must not stop it.
    let first_split = 2 * instance.pair_count();
    Budget::steps(((instance.size() * STEPS_PER_MEMBER).min(MAX_STEPS) + first_split) / divisor)
}

fn keep_better(best: &mut Vec<FilledGroup>, other: Vec<FilledGroup>) {
    if Score::of(&other) < Score::of(&*best) {
        *best = other;
    }
}

fn members(groups: &[FilledGroup]) -> Vec<Group> {
    groups.iter().map(|filled| filled.group.clone()).collect()
}

/// The parts of all groups, or `None` if a group could not be filled.
fn parts_of(groups: &[FilledGroup]) -> Option<Vec<Assignment>> {
    let parts: Option<Vec<Vec<Assignment>>> =
        groups.iter().map(|filled| filled.parts.clone()).collect();
    Some(parts?.concat())
}
