//! Moves leaves from one group of an allocation to another. A *leaf* is a household that has one
//! part, or a field that has one household. Moving it adds no plot.

use super::forest::{Balance, Forest, Targets};
use super::instance::Assignment;

/// The cost of taking a household out of the field of its relative. A random field costs about 1.
const PARTING_COST: f64 = 3.0;

/// An allocation, with what the moves need to know of it.
pub(super) struct LeafMoves<'a> {
    pub targets: &'a Targets<'a>,
    pub forest: &'a Forest,
    /// For each group, the leaves that may leave it.
    pub leaves: Vec<Vec<usize>>,
    /// For each group, its fields and the households that may get another part, the largest first.
    hosts: Vec<Vec<usize>>,
    /// For each household, whether it shares a field with a relative.
    is_with_relative: Vec<bool>,
}

impl<'a> LeafMoves<'a> {
    /// The `locked` households stay where they are.
    pub fn new(targets: &'a Targets, forest: &'a Forest, locked: &[usize]) -> Self {
        let may_move = |&member: &usize| match forest.parts_of[member][..] {
            [only] => is_free(targets, &forest.parts[only]) && !locked.contains(&member),
            _ => false,
        };
        let hosts = |members: &Vec<usize>| {
            let mut hosts = members.clone();
            hosts.retain(|&member| targets.is_pinned.get(member) != Some(&true));
            // A household that is split already can spare only as much as its largest part.
            let size = |member: usize| match targets.field_of(member) {
                Some(_) => targets.balance_of(member).surplus.abs(),
                None => (forest.parts_of[member].iter())
                    .fold(0.0, |largest, &at| forest.parts[at].amount.max(largest)),
            };
            hosts.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
            hosts
        };
        let mut is_with_relative = vec![false; targets.dues.len()];
        for pair in relatives_together(targets, forest) {
            pair.iter().for_each(|&one| is_with_relative[one] = true);
        }
        let leaves = |members: &Vec<usize>| members.iter().copied().filter(may_move).collect();
        Self {
            targets,
            forest,
            leaves: forest.members.iter().map(leaves).collect(),
            hosts: forest.members.iter().map(hosts).collect(),
            is_with_relative,
        }
    }

    pub fn total(&self, members: &[usize]) -> Balance {
        let each = members.iter().map(|&one| self.targets.balance_of(one));
        each.fold(Balance::default(), |sum, one| sum.plus(1.0, one))
    }

    /// The fields of a group, or else its households that are not pinned. The largest is first.
    pub fn hosts(&self, group: usize, fields: bool) -> impl Iterator<Item = usize> {
        let hosts = self.hosts[group].iter().copied();
        hosts.filter(move |&host| self.targets.field_of(host).is_some() == fields)
    }

    /// The new part of `member` if it goes to `group`, which the members in `leaving` leave. With
    /// `choice` 0 it takes the place of one of those if it can. Higher choices are other places.
    pub fn arrival(
        &self,
        member: usize,
        group: usize,
        leaving: &[usize],
        choice: usize,
    ) -> Option<Assignment> {
        let is_household = |member: usize| self.targets.field_of(member).is_none();
        let alike = (leaving.iter()).filter(|&&one| is_household(one) == is_household(member));
        let vacated = alike.flat_map(|&one| self.targets.ends(self.only_part(one)));
        let host = (vacated.chain(self.hosts(group, is_household(member))))
            .filter(|host| !leaving.contains(host))
            .nth(choice)?;
        Some(self.part_between(member, host, f64::INFINITY))
    }

    /// One of the two members must be a household, and the other a field.
    pub fn part_between(&self, first: usize, second: usize, amount: f64) -> Assignment {
        Assignment {
            household: first.min(second),
            field: first.max(second) - self.targets.dues.len(),
            amount,
        }
    }

    /// How much the cost of preferences rises if a leaf gets this part in place of its own.
    pub fn loss(&self, leaf: usize, new: &Assignment) -> f64 {
        if self.targets.field_of(leaf).is_some() {
            return 0.0;
        }
        let cost = |field| self.targets.costs.map_or(0.0, |all| all.of(leaf, field));
        cost(new.field) - cost(self.only_part(leaf).field)
            + PARTING_COST * f64::from(self.is_with_relative[leaf])
    }

    /// The allocation without the parts of `moved`, and with `added`. `None` if a part is then too
    /// small, or a member has none.
    pub fn apply(&self, moved: &[usize], added: &[Assignment]) -> Option<Forest> {
        let stays = |part: &&Assignment| {
            let ends = self.targets.ends(part);
            !ends.iter().any(|end| moved.contains(end))
        };
        let mut parts = Vec::from_iter(self.forest.parts.iter().filter(stays).copied());
        for new in added {
            let pair = (new.household, new.field);
            if parts.iter().any(|old| (old.household, old.field) == pair) {
                return None;
            }
            parts.push(*new);
        }
        let forest = Forest::new(self.targets, parts, self.forest.frozen.clone());
        let is_complete = forest.parts_of.iter().all(|parts| !parts.is_empty());
        (is_complete && forest.small_part(self.targets).is_none()).then_some(forest)
    }

    fn only_part(&self, leaf: usize) -> &Assignment {
        &self.forest.parts[self.forest.parts_of[leaf][0]]
    }
}

/// Whether no pin and no fixed object keeps the part where it is.
pub(super) fn is_free(targets: &Targets, part: &Assignment) -> bool {
    let pair = (part.household, part.field);
    !targets.is_pinned[part.household] && !targets.required.contains_key(&pair)
}

/// The households that share a field with the relative that they asked for, each with that relative.
pub(super) fn relatives_together(targets: &Targets, forest: &Forest) -> Vec<[usize; 2]> {
    let asked = targets.beside.iter().enumerate();
    let pairs = asked.filter_map(|(household, relative)| Some([household, (*relative)?]));
    let together = |&[a, b]: &[usize; 2]| {
        (forest.fields_of(a)).any(|field| forest.fields_of(b).any(|other| other == field))
    };
    pairs.filter(together).collect()
}
