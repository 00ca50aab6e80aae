//! Large-neighbourhood search over the groups of households and fields that make up an allocation.
//!
//! Each step joins a few groups into one pool, splits the pool again with the randomised greedy
//! heuristic, and keeps the new groups if they are no worse than the old. The same step serves to
//! lower the number of plots and to lower the cost of preferences.

use super::filled_group::{FilledGroup, Score};
use super::greedy::split_greedily;
use super::group::{FIELDS, Group, HOUSEHOLDS, member_count, union};
use super::instance::{Costs, Instance};
use super::reachable_sums::ReachableSums;
use super::sequential_fill::fill_group;
use crate::optimisation::{Budget, StableRng};

/// Each greedy split takes one of these limits for its subset sums. Most splits are quick, and a
/// few are thorough.
const SUBSET_SUM_STEPS: [usize; 7] = [60, 60, 60, 250, 250, 1_000, 4_000];

pub(super) struct Lns<'a> {
    pub instance: &'a Instance,
    pub sums: &'a [ReachableSums; 2],
    /// `None` while the search ignores preferences.
    pub costs: Option<&'a Costs>,
    pub rng: StableRng,
    pub budget: Budget,
}

impl Lns<'_> {
    /// Tries to divide each group's land into parts.
    pub fn fill_all(&mut self, groups: Vec<Group>) -> Vec<FilledGroup> {
        let (instance, costs) = (self.instance, self.costs);
        let filled = groups.into_iter().map(|group| {
            let parts = fill_group(instance, &group, costs, &mut self.rng, &mut self.budget);
            FilledGroup::new(instance, group, parts, costs)
        });
        filled.collect()
    }

    pub fn split_greedily(&mut self, pool: Group) -> Vec<Group> {
        let step_limit = self.rng.pick(&SUBSET_SUM_STEPS);
        let (rng, budget) = (&mut self.rng, &mut self.budget);
        split_greedily(self.instance, self.sums, pool, step_limit, rng, budget)
    }

    /// Searches until all groups are filled with at most `goal` plots in all, or the budget is
    /// spent.
    pub fn reduce_plots(&mut self, groups: &mut Vec<FilledGroup>, goal: usize) {
        while Score::of(&*groups).counts() > (0, goal) && !self.budget.is_spent() {
            self.budget.spend(groups.len());
            let worst = worst_groups(groups);
            // Take the larger of two, since a large group can be split in more ways.
            let pair = [self.rng.pick(&worst), self.rng.pick(&worst)];
            let larger = usize::from(groups[pair[1]].size() > groups[pair[0]].size());
            let mut chosen = vec![pair[larger]];
            for _ in 0..=self.rng.below(5) {
                chosen.push(match self.rng.below(3) {
                    0 => self.rng.pick(&worst),
                    _ => self.rng.below(groups.len()),
                });
            }
            let accepts_any_tie = self.rng.below(8) == 0;
            self.rebuild(groups, chosen, |old, new| {
                // On a tie, prefer one large group and many small ones. The large one may split
                // later.
                let unevenness =
                    |groups: &[FilledGroup]| groups.iter().map(|g| g.size().pow(2)).sum::<usize>();
                let (before, after) = (Score::of(old).counts(), Score::of(new).counts());
                after < before
                    || after == before && (accepts_any_tie || unevenness(new) >= unevenness(old))
            });
        }
        debug_assert!(self.is_consistent(groups));
    }

    /// Searches for a lower cost until the budget is spent. Each step joins a household's group
    /// with the group of a field that the household likes. The number of plots never rises.
    pub fn reduce_cost(&mut self, groups: &mut Vec<FilledGroup>, costs: &Costs) {
        while !self.budget.is_spent() {
            self.budget.spend(costs.fields);
            let mut chosen = vec![self.rng.below(groups.len())];
            for _ in 0..=self.rng.below(3) {
                let households = &groups[chosen[chosen.len() - 1]].group[HOUSEHOLDS];
                if households.is_empty() {
                    break;
                }
                let household = self.rng.pick(households);
                let sample = (0..costs.fields.div_ceil(2)).map(|_| self.rng.below(costs.fields));
                let liked = sample
                    .min_by(|&a, &b| costs.of(household, a).total_cmp(&costs.of(household, b)));
                let holds_liked = |filled: &FilledGroup| {
                    liked.is_some_and(|field| filled.group[FIELDS].contains(&field))
                };
                chosen.extend(groups.iter().position(holds_liked));
            }
            self.rebuild(groups, chosen, |old, new| Score::of(new) <= Score::of(old));
        }
        debug_assert!(self.is_consistent(groups));
    }

    /// One step: joins the groups at the `chosen` positions, splits them again and fills them.
    /// The new groups replace the old if `accepts(old, new)` is true.
    fn rebuild(
        &mut self,
        groups: &mut Vec<FilledGroup>,
        mut chosen: Vec<usize>,
        accepts: impl Fn(&[FilledGroup], &[FilledGroup]) -> bool,
    ) {
        chosen.sort_unstable_by(|a, b| b.cmp(a));
        chosen.dedup();
        let old: Vec<FilledGroup> = chosen.iter().map(|&at| groups.swap_remove(at)).collect();
        let pool = union(old.iter().map(|filled| &filled.group));
        let before = Score::of(&old);
        let size = member_count(&pool);
        // If a small group cannot be filled, it may still be possible to fill the pool as one
        // group.
        let split = if before.unfilled > 0 && self.rng.below(2) == 0 {
            vec![pool]
        } else {
            self.split_greedily(pool)
        };
        // Filling takes time, so skip it if there are too few groups to match the old plots.
        let may_be_better = before.unfilled > 0 || size - split.len() <= before.plots;
        let new = may_be_better.then(|| self.fill_all(split));
        groups.extend(new.filter(|new| accepts(&old, new)).unwrap_or(old));
    }

    /// For debug assertions: whether each household and field is in exactly one group, and each
    /// group's stored cost is that of its parts.
    fn is_consistent(&self, groups: &[FilledGroup]) -> bool {
        let mut members = union(groups.iter().map(|filled| &filled.group));
        members.iter_mut().for_each(|side| side.sort_unstable());
        members == self.instance.everyone()
            && groups.iter().all(|filled| {
                let (group, parts) = (filled.group.clone(), filled.parts.clone());
                *filled == FilledGroup::new(self.instance, group, parts, self.costs)
            })
    }
}

/// The positions of the groups that most need a change: the unfilled ones if there are any, or else
/// those with extra plots, or else all.
fn worst_groups(groups: &[FilledGroup]) -> Vec<usize> {
    let tests: [fn(&FilledGroup) -> bool; 3] = [
        |filled| filled.parts.is_none(),
        FilledGroup::has_extra_plots,
        |_| true,
    ];
    (tests.into_iter())
        .map(|test| Vec::from_iter((0..groups.len()).filter(|&at| test(&groups[at]))))
        .find(|positions| !positions.is_empty())
        .unwrap_or_default()
}
