//! A large-neighbourhood search: pool a few groups, peel the pool again, and keep what is no worse.

use super::greedy::split_greedily;
use super::instance::{Assignment, Costs, FIELDS, Group, HOUSEHOLDS, Instance, Work};
use super::reachable_sums::ReachableSums;
use super::sequential_fill::fill_group;
use crate::optimisation::StableRng;

/// A group with its parts, if a way to share it was found.
#[derive(Clone)]
pub(super) struct FilledGroup {
    pub group: Group,
    pub parts: Option<Vec<Assignment>>,
    cost: f64,
}

impl FilledGroup {
    fn size(&self) -> usize {
        self.group[HOUSEHOLDS].len() + self.group[FIELDS].len()
    }

    /// Whether it has more plots than its larger side needs.
    fn has_splits(&self) -> bool {
        let needed = self.group[HOUSEHOLDS].len().max(self.group[FIELDS].len());
        self.parts.as_ref().is_none_or(|parts| parts.len() > needed)
    }
}

/// Less is better, key by key.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// Groups that could not be shared.
    pub unfilled: usize,
    pub plots: usize,
    pub cost: f64,
}

impl Score {
    pub fn of<'a>(groups: impl IntoIterator<Item = &'a FilledGroup>) -> Self {
        groups
            .into_iter()
            .fold(Self::default(), |score, filled| Self {
                unfilled: score.unfilled + usize::from(filled.parts.is_none()),
                plots: score.plots + filled.parts.as_ref().map_or(filled.size() - 1, Vec::len),
                cost: score.cost + filled.cost,
            })
    }

    pub fn count(self) -> (usize, usize) {
        (self.unfilled, self.plots)
    }
}

pub(super) struct Lns<'a> {
    pub instance: &'a Instance,
    pub sums: &'a [ReachableSums; 2],
    pub costs: Option<&'a Costs>,
    pub rng: StableRng,
    pub work: Work,
}

impl Lns<'_> {
    pub fn fill_all(&mut self, groups: Vec<Group>) -> Vec<FilledGroup> {
        let filled = groups.into_iter().map(|group| {
            let parts = fill_group(
                self.instance,
                &group,
                self.costs,
                &mut self.rng,
                &mut self.work,
            );
            self.with_cost(group, parts)
        });
        filled.collect()
    }

    pub fn with_cost(&self, group: Group, parts: Option<Vec<Assignment>>) -> FilledGroup {
        let cost = (self.costs.zip(parts.as_ref()))
            .map_or(0.0, |(costs, parts)| costs.of_parts(self.instance, parts));
        FilledGroup { group, parts, cost }
    }

    pub fn split_greedily(&mut self, pool: Group) -> Vec<Group> {
        let step_limit = self.rng.pick(&[60, 60, 60, 250, 250, 1_000, 4_000]);
        split_greedily(
            self.instance,
            self.sums,
            pool,
            step_limit,
            &mut self.rng,
            &mut self.work,
        )
    }

    /// Until there are no more than `goal` plots, or the work is spent.
    pub fn reduce_plots(&mut self, groups: &mut Vec<FilledGroup>, goal: usize) {
        while Score::of(&*groups).count() > (0, goal) && !self.work.is_spent() {
            self.work.spend(groups.len());
            let those = |test: fn(&FilledGroup) -> bool| -> Vec<usize> {
                (0..groups.len()).filter(|&at| test(&groups[at])).collect()
            };
            let mut faulty = those(|filled| filled.parts.is_none());
            if faulty.is_empty() {
                faulty = those(FilledGroup::has_splits);
            }
            if faulty.is_empty() {
                faulty = those(|_| true);
            }
            // Of two, the larger: it has more ways to fall apart.
            let pair = [self.rng.pick(&faulty), self.rng.pick(&faulty)];
            let mut chosen =
                vec![pair[usize::from(groups[pair[1]].size() > groups[pair[0]].size())]];
            for _ in 0..=self.rng.below(5) {
                chosen.push(match self.rng.below(3) {
                    0 => self.rng.pick(&faulty),
                    _ => self.rng.below(groups.len()),
                });
            }
            let wanders = self.rng.below(8) == 0;
            self.rebuild(groups, chosen, |old, new| {
                // Among equals, gather the spare members in one group, where they can be of use.
                let spread =
                    |groups: &[FilledGroup]| groups.iter().map(|g| g.size().pow(2)).sum::<usize>();
                let (before, after) = (Score::of(old).count(), Score::of(new).count());
                after < before || after == before && (wanders || spread(new) >= spread(old))
            });
        }
    }

    /// Pools a household's group with that of a field that it likes better. Plots never rise.
    pub fn reduce_cost(&mut self, groups: &mut Vec<FilledGroup>, costs: &Costs) {
        while !self.work.is_spent() {
            self.work.spend(costs.fields);
            let mut chosen = vec![self.rng.below(groups.len())];
            for _ in 0..=self.rng.below(3) {
                let households = &groups[chosen[chosen.len() - 1]].group[HOUSEHOLDS];
                if households.is_empty() {
                    break;
                }
                let household = self.rng.pick(households);
                let fields = (0..costs.fields.div_ceil(2)).map(|_| self.rng.below(costs.fields));
                let liked = fields
                    .min_by(|&a, &b| costs.of(household, a).total_cmp(&costs.of(household, b)));
                let holds =
                    |filled: &FilledGroup| liked.is_some_and(|f| filled.group[FIELDS].contains(&f));
                chosen.extend(groups.iter().position(holds));
            }
            self.rebuild(groups, chosen, |old, new| Score::of(new) <= Score::of(old));
        }
    }

    fn rebuild(
        &mut self,
        groups: &mut Vec<FilledGroup>,
        mut chosen: Vec<usize>,
        is_better: impl Fn(&[FilledGroup], &[FilledGroup]) -> bool,
    ) {
        chosen.sort_unstable_by(|a, b| b.cmp(a));
        chosen.dedup();
        let old: Vec<FilledGroup> = chosen.iter().map(|&at| groups.swap_remove(at)).collect();
        let pool = union(old.iter().map(|filled| &filled.group));
        let before = Score::of(&old);
        let size = pool[HOUSEHOLDS].len() + pool[FIELDS].len();
        // A pool that cannot be shared in pieces may yet be shared whole.
        let smaller_groups = if before.unfilled > 0 && self.rng.below(2) == 0 {
            vec![pool]
        } else {
            self.split_greedily(pool)
        };
        let hopeful = before.unfilled > 0 || size - smaller_groups.len() <= before.plots;
        let new = hopeful.then(|| self.fill_all(smaller_groups));
        groups.extend(new.filter(|new| is_better(&old, new)).unwrap_or(old));
    }
}

pub(super) fn union<'a>(groups: impl Iterator<Item = &'a Group> + Clone) -> Group {
    [HOUSEHOLDS, FIELDS].map(|side| {
        groups
            .clone()
            .flat_map(|group| group[side].clone())
            .collect()
    })
}
