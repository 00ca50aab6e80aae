//! Households to fields with the fewest plots. It knows no geometry, file or name.
//!
//! Plots join households and fields into groups, and a group of `k` members needs `k - 1` plots.
//! So the fewest plots come from the most groups in which the land offered meets the land owed.

mod bins;
mod bound;
mod exact;
mod exchange;
mod mend;
mod mip;
mod peel;
mod regroup;
mod share;
mod subset;
mod sums;
mod task;
#[cfg(test)]
mod tests;

use crate::optimisation::StableRng;
use bins::Bins;
use exact::{Exact, Verdict};
use regroup::{Score, Search, Shared};
use sums::Sums;
pub(super) use task::{Assignment, Costs, Instance, Window};
use task::{FIELDS, Group, HOUSEHOLDS, Work};

/// The steps of a search for each household and field, and their limits.
const WORK_A_MEMBER: usize = 150_000;
const MAX_WORK: usize = 30_000_000;
const EXACT_WORK: usize = 20_000_000;
const EXCHANGE_WORK: usize = 200_000_000;

pub(super) struct Solution {
    pub parts: Vec<Assignment>,
    /// What the search gave before it looked at any cost.
    pub by_lot_alone: Vec<Assignment>,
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
pub(super) fn assign(
    task: &Instance,
    costs: Option<&Costs>,
    rng: StableRng,
) -> Result<Solution, Infeasible> {
    if !task.is_balanced(&task.everyone()) {
        return Err(Infeasible::Proved);
    }
    let sums = [HOUSEHOLDS, FIELDS].map(|side| Sums::of(task, side));
    let mut search = Search {
        task,
        sums: &sums,
        costs: None,
        rng,
        work: budget(task),
    };
    let mut lower_bound = bound::lower_bound(task, &sums);
    if lower_bound > bound::most_plots(task) {
        return Err(Infeasible::Proved);
    }
    let peeled = search.peel(task.everyone());
    let mut groups = search.share_all(peeled);
    let mut settled = false;
    if task.size() <= exact::MAX_MEMBERS {
        // A short search first: the better its result, the less there is to prove.
        search.work = Work(budget(task).0 / 20);
        search.reduce_plots(&mut groups, lower_bound);
        settled = search.prove(&mut groups, &mut lower_bound);
        search.work = budget(task);
    }
    search.reduce_plots(&mut groups, lower_bound);
    let unshared = Score::of(&groups).unshared > 0;
    if unshared {
        search.mend(&mut groups, lower_bound);
    }
    if settled || unshared {
        search.ask_highs(&mut groups, &mut lower_bound)?;
    }
    let by_lot_alone = parts_of(&groups).ok_or(Infeasible::NotFound)?;
    if let Some(costs) = costs.filter(|_| !by_lot_alone.is_empty()) {
        search.costs = Some(costs);
        groups = search.heed(groups, costs);
    }
    let parts = parts_of(&groups).ok_or(Infeasible::NotFound)?;
    Ok(Solution {
        parts,
        by_lot_alone,
        lower_bound,
    })
}

impl Search<'_> {
    /// Raises the number of groups until that is shown impossible, which it returns.
    fn prove(&mut self, groups: &mut Vec<Shared>, lower_bound: &mut usize) -> bool {
        let size = self.task.size();
        let mut exact = Exact::new(self.task, self.sums);
        let mut work = Work(EXACT_WORK);
        for count in groups.len() + 1..=size - *lower_bound {
            match exact.decide(count, &mut work) {
                Verdict::Split(found) => keep_better(groups, self.share_all(found)),
                Verdict::Impossible => {
                    *lower_bound = size - (count - 1);
                    break;
                }
                Verdict::Unknown => return false,
            }
        }
        true
    }

    /// Looks for any allocation at all, and then for fewer plots.
    fn mend(&mut self, groups: &mut Vec<Shared>, goal: usize) {
        if let Some(parts) = mend::mend(self.task, groups, &mut self.rng) {
            *groups = self.grouped(&parts);
            self.work = Work(budget(self.task).0 / 2);
            self.reduce_plots(groups, goal);
        }
    }

    fn grouped(&self, parts: &[Assignment]) -> Vec<Shared> {
        let joined = mend::joined(self.task, parts).into_iter();
        joined
            .map(|(group, parts)| self.priced(group, Some(parts)))
            .collect()
    }

    /// Closes the gap that the least part leaves, if the case is small.
    fn ask_highs(
        &self,
        groups: &mut Vec<Shared>,
        lower_bound: &mut usize,
    ) -> Result<(), Infeasible> {
        let pairs = self.task.windows[HOUSEHOLDS].len() * self.task.windows[FIELDS].len();
        let score = Score::of(&*groups);
        if score.count() <= (0, *lower_bound) || pairs > mip::MAX_PAIRS {
            return Ok(());
        }
        let most = if score.unshared == 0 {
            score.plots - 1
        } else {
            pairs
        };
        let answer = mip::solve(self.task, (*lower_bound).min(most), most);
        *lower_bound = answer.lower_bound.max(*lower_bound);
        if let Some(parts) = answer.parts {
            *groups = self.grouped(&parts);
        } else if *lower_bound > pairs {
            return Err(Infeasible::Proved);
        }
        Ok(())
    }

    /// Lowers the cost, and never at the price of a plot.
    fn heed(&mut self, groups: Vec<Shared>, costs: &Costs) -> Vec<Shared> {
        let priced = groups
            .into_iter()
            .map(|shared| self.priced(shared.group, shared.parts));
        let mut best: Vec<Shared> = priced.collect();
        let goal = Score::of(&best).plots;
        let mut exchanges = Work(EXCHANGE_WORK);
        let mut bins = Bins::new(self.task, members(&best), costs);
        bins.anneal(&mut self.rng);
        bins.balance(&mut exchanges);
        self.work = Work(budget(self.task).0 / 4);
        let mut annealed = self.share_all(bins.into_groups());
        self.reduce_plots(&mut annealed, goal);
        keep_better(&mut best, annealed);

        self.work = Work(budget(self.task).0 / 4);
        self.reduce_cost(&mut best, costs);
        let mut bins = Bins::new(self.task, members(&best), costs);
        bins.improve(&mut exchanges);
        keep_better(&mut best, self.share_all(bins.into_groups()));
        best
    }
}

fn budget(task: &Instance) -> Work {
    // The first peeling alone takes a step for each member and group, however large the case.
    let first_peeling = task.windows[HOUSEHOLDS].len() * task.windows[FIELDS].len();
    Work((task.size() * WORK_A_MEMBER).min(MAX_WORK) + 2 * first_peeling)
}

fn keep_better(best: &mut Vec<Shared>, other: Vec<Shared>) {
    if Score::of(&other) < Score::of(&*best) {
        *best = other;
    }
}

fn members(groups: &[Shared]) -> Vec<Group> {
    groups.iter().map(|shared| shared.group.clone()).collect()
}

fn parts_of(groups: &[Shared]) -> Option<Vec<Assignment>> {
    let parts: Option<Vec<Vec<Assignment>>> =
        groups.iter().map(|shared| shared.parts.clone()).collect();
    Some(parts?.concat())
}
