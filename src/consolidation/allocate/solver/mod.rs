//! Households to fields with the fewest plots. It knows no geometry, file or name.
//!
//! Plots join households and fields into groups, and a group of `k` members needs `k - 1` plots.
//! So the fewest plots come from the most groups in which the land offered meets the land owed.

mod bins;
mod bound;
mod exact;
mod exchange;
mod greedy;
mod instance;
mod lns;
mod mip;
mod penalty_annealing;
mod reachable_sums;
mod sequential_fill;
mod subset_sum;
#[cfg(test)]
mod tests;

use crate::optimisation::StableRng;
use bins::Bins;
use exact::{Decision, ExactSearch};
pub(super) use instance::{Assignment, Costs, Instance, Window};
use instance::{FIELDS, Group, HOUSEHOLDS, Work};
use lns::{FilledGroup, Lns, Score};
use reachable_sums::ReachableSums;

/// The steps of a search for each household and field, and their limits.
const WORK_PER_MEMBER: usize = 150_000;
const MAX_WORK: usize = 30_000_000;
const EXACT_WORK: usize = 20_000_000;
const EXCHANGE_WORK: usize = 200_000_000;

pub(super) struct Solution {
    pub parts: Vec<Assignment>,
    /// What the search gave before it looked at any cost.
    pub without_preferences: Vec<Assignment>,
    pub lower_bound: usize,
}

#[derive(Debug, PartialEq)]
pub(super) enum Infeasible {
    /// There is none.
    Proved,
    /// None was found.
    NotFound,
}

/// Finds the fewest plots that it can, and among those a low cost.
pub(super) fn solve(
    instance: &Instance,
    costs: Option<&Costs>,
    rng: StableRng,
) -> Result<Solution, Infeasible> {
    if !instance.is_balanced(&instance.everyone()) {
        return Err(Infeasible::Proved);
    }
    let sums = [HOUSEHOLDS, FIELDS].map(|side| ReachableSums::of(instance, side));
    let mut search = Lns {
        instance,
        sums: &sums,
        costs: None,
        rng,
        work: budget(instance),
    };
    let mut lower_bound = bound::lower_bound(instance, &sums);
    if lower_bound > bound::max_plots(instance) {
        return Err(Infeasible::Proved);
    }
    let smaller_groups = search.split_greedily(instance.everyone());
    let mut groups = search.fill_all(smaller_groups);
    let mut is_proved = false;
    if instance.size() <= exact::MAX_MEMBERS {
        // A short search first: the better its result, the less there is to prove.
        search.work = Work(budget(instance).0 / 20);
        search.reduce_plots(&mut groups, lower_bound);
        is_proved = search.prove(&mut groups, &mut lower_bound);
        search.work = budget(instance);
    }
    search.reduce_plots(&mut groups, lower_bound);
    let unfilled = Score::of(&groups).unfilled > 0;
    if unfilled {
        search.repair(&mut groups, lower_bound);
    }
    if is_proved || unfilled {
        search.solve_mip(&mut groups, &mut lower_bound)?;
    }
    let without_preferences = parts_of(&groups).ok_or(Infeasible::NotFound)?;
    if let Some(costs) = costs.filter(|_| !without_preferences.is_empty()) {
        search.costs = Some(costs);
        groups = search.minimise_cost(groups, costs);
    }
    let parts = parts_of(&groups).ok_or(Infeasible::NotFound)?;
    Ok(Solution {
        parts,
        without_preferences,
        lower_bound,
    })
}

impl Lns<'_> {
    /// Raises the number of groups until that is shown impossible, which it returns.
    fn prove(&mut self, groups: &mut Vec<FilledGroup>, lower_bound: &mut usize) -> bool {
        let size = self.instance.size();
        let mut exact = ExactSearch::new(self.instance, self.sums);
        let mut work = Work(EXACT_WORK);
        for count in groups.len() + 1..=size - *lower_bound {
            match exact.decide(count, &mut work) {
                Decision::Split(found) => keep_better(groups, self.fill_all(found)),
                Decision::Impossible => {
                    *lower_bound = size - (count - 1);
                    break;
                }
                Decision::Unknown => return false,
            }
        }
        true
    }

    /// Looks for any allocation at all, and then for fewer plots.
    fn repair(&mut self, groups: &mut Vec<FilledGroup>, goal: usize) {
        if let Some(parts) = penalty_annealing::find_feasible(self.instance, groups, &mut self.rng)
        {
            *groups = self.grouped(&parts);
            self.work = Work(budget(self.instance).0 / 2);
            self.reduce_plots(groups, goal);
        }
    }

    fn grouped(&self, parts: &[Assignment]) -> Vec<FilledGroup> {
        let joined = penalty_annealing::connected_groups(self.instance, parts).into_iter();
        joined
            .map(|(group, parts)| self.with_cost(group, Some(parts)))
            .collect()
    }

    /// Closes the gap that the least part leaves, if the case is small.
    fn solve_mip(
        &self,
        groups: &mut Vec<FilledGroup>,
        lower_bound: &mut usize,
    ) -> Result<(), Infeasible> {
        let pairs = self.instance.windows[HOUSEHOLDS].len() * self.instance.windows[FIELDS].len();
        let score = Score::of(&*groups);
        if score.count() <= (0, *lower_bound) || pairs > mip::MAX_PAIRS {
            return Ok(());
        }
        let most = if score.unfilled == 0 {
            score.plots - 1
        } else {
            pairs
        };
        let answer = mip::solve(self.instance, (*lower_bound).min(most), most);
        *lower_bound = answer.lower_bound.max(*lower_bound);
        if let Some(parts) = answer.parts {
            *groups = self.grouped(&parts);
        } else if *lower_bound > pairs {
            return Err(Infeasible::Proved);
        }
        Ok(())
    }

    /// Lowers the cost, and never at the price of a plot.
    fn minimise_cost(&mut self, groups: Vec<FilledGroup>, costs: &Costs) -> Vec<FilledGroup> {
        let with_cost = groups
            .into_iter()
            .map(|filled| self.with_cost(filled.group, filled.parts));
        let mut best: Vec<FilledGroup> = with_cost.collect();
        let goal = Score::of(&best).plots;
        let mut exchanges = Work(EXCHANGE_WORK);
        let mut bins = Bins::new(self.instance, members(&best), costs);
        bins.anneal(&mut self.rng);
        bins.balance(&mut exchanges);
        self.work = Work(budget(self.instance).0 / 4);
        let mut annealed = self.fill_all(bins.into_groups());
        self.reduce_plots(&mut annealed, goal);
        keep_better(&mut best, annealed);

        self.work = Work(budget(self.instance).0 / 4);
        self.reduce_cost(&mut best, costs);
        let mut bins = Bins::new(self.instance, members(&best), costs);
        bins.improve(&mut exchanges);
        keep_better(&mut best, self.fill_all(bins.into_groups()));
        best
    }
}

fn budget(instance: &Instance) -> Work {
    // The first peeling alone takes a step for each member and group, however large the case.
    let first_split = instance.windows[HOUSEHOLDS].len() * instance.windows[FIELDS].len();
    Work((instance.size() * WORK_PER_MEMBER).min(MAX_WORK) + 2 * first_split)
}

fn keep_better(best: &mut Vec<FilledGroup>, other: Vec<FilledGroup>) {
    if Score::of(&other) < Score::of(&*best) {
        *best = other;
    }
}

fn members(groups: &[FilledGroup]) -> Vec<Group> {
    groups.iter().map(|filled| filled.group.clone()).collect()
}

fn parts_of(groups: &[FilledGroup]) -> Option<Vec<Assignment>> {
    let parts: Option<Vec<Vec<Assignment>>> =
        groups.iter().map(|filled| filled.parts.clone()).collect();
    Some(parts?.concat())
}
