//! A large-neighbourhood search: pool a few groups, peel the pool again, and keep what is no worse.

use super::peel::peel;
use super::share::share;
use super::sums::Sums;
use super::task::{Assignment, Costs, FIELDS, Group, HOUSEHOLDS, Instance, Work};
use crate::optimisation::StableRng;

/// A group with its parts, if a way to share it was found.
#[derive(Clone)]
pub(super) struct Shared {
    pub group: Group,
    pub parts: Option<Vec<Assignment>>,
    cost: f64,
}

impl Shared {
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
    pub unshared: usize,
    pub plots: usize,
    pub cost: f64,
}

impl Score {
    pub fn of<'a>(groups: impl IntoIterator<Item = &'a Shared>) -> Self {
        groups
            .into_iter()
            .fold(Self::default(), |score, shared| Self {
                unshared: score.unshared + usize::from(shared.parts.is_none()),
                plots: score.plots + shared.parts.as_ref().map_or(shared.size() - 1, Vec::len),
                cost: score.cost + shared.cost,
            })
    }

    pub fn count(self) -> (usize, usize) {
        (self.unshared, self.plots)
    }
}

pub(super) struct Search<'a> {
    pub task: &'a Instance,
    pub sums: &'a [Sums; 2],
    pub costs: Option<&'a Costs>,
    pub rng: StableRng,
    pub work: Work,
}

impl Search<'_> {
    pub fn share_all(&mut self, groups: Vec<Group>) -> Vec<Shared> {
        let shared = groups.into_iter().map(|group| {
            let parts = share(self.task, &group, self.costs, &mut self.rng, &mut self.work);
            self.priced(group, parts)
        });
        shared.collect()
    }

    pub fn priced(&self, group: Group, parts: Option<Vec<Assignment>>) -> Shared {
        let cost = (self.costs.zip(parts.as_ref()))
            .map_or(0.0, |(costs, parts)| costs.of_parts(self.task, parts));
        Shared { group, parts, cost }
    }

    pub fn peel(&mut self, pool: Group) -> Vec<Group> {
        let patience = self.rng.pick(&[60, 60, 60, 250, 250, 1_000, 4_000]);
        peel(
            self.task,
            self.sums,
            pool,
            patience,
            &mut self.rng,
            &mut self.work,
        )
    }

    /// Until there are no more than `goal` plots, or the work is spent.
    pub fn reduce_plots(&mut self, groups: &mut Vec<Shared>, goal: usize) {
        while Score::of(&*groups).count() > (0, goal) && !self.work.is_spent() {
            self.work.spend(groups.len());
            let those = |test: fn(&Shared) -> bool| -> Vec<usize> {
                (0..groups.len()).filter(|&at| test(&groups[at])).collect()
            };
            let mut faulty = those(|shared| shared.parts.is_none());
            if faulty.is_empty() {
                faulty = those(Shared::has_splits);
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
                    |groups: &[Shared]| groups.iter().map(|g| g.size().pow(2)).sum::<usize>();
                let (before, after) = (Score::of(old).count(), Score::of(new).count());
                after < before || after == before && (wanders || spread(new) >= spread(old))
            });
        }
    }

    /// Pools a household's group with that of a field that it likes better. Plots never rise.
    pub fn reduce_cost(&mut self, groups: &mut Vec<Shared>, costs: &Costs) {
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
                    |shared: &Shared| liked.is_some_and(|f| shared.group[FIELDS].contains(&f));
                chosen.extend(groups.iter().position(holds));
            }
            self.rebuild(groups, chosen, |old, new| Score::of(new) <= Score::of(old));
        }
    }

    fn rebuild(
        &mut self,
        groups: &mut Vec<Shared>,
        mut chosen: Vec<usize>,
        is_better: impl Fn(&[Shared], &[Shared]) -> bool,
    ) {
        chosen.sort_unstable_by(|a, b| b.cmp(a));
        chosen.dedup();
        let old: Vec<Shared> = chosen.iter().map(|&at| groups.swap_remove(at)).collect();
        let pool = pooled(old.iter().map(|shared| &shared.group));
        let before = Score::of(&old);
        let size = pool[HOUSEHOLDS].len() + pool[FIELDS].len();
        // A pool that cannot be shared in pieces may yet be shared whole.
        let peeled = if before.unshared > 0 && self.rng.below(2) == 0 {
            vec![pool]
        } else {
            self.peel(pool)
        };
        let hopeful = before.unshared > 0 || size - peeled.len() <= before.plots;
        let new = hopeful.then(|| self.share_all(peeled));
        groups.extend(new.filter(|new| is_better(&old, new)).unwrap_or(old));
    }
}

pub(super) fn pooled<'a>(groups: impl Iterator<Item = &'a Group> + Clone) -> Group {
    [HOUSEHOLDS, FIELDS].map(|side| {
        groups
            .clone()
            .flat_map(|group| group[side].clone())
            .collect()
    })
}
