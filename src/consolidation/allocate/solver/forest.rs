//! Works out the amounts of an allocation in which it is known who has a part in which field.
//!
//! The parts join households and fields into groups. Where a group's parts form a tree, its
//! amounts follow from the leaves inwards. A part that would close a cycle keeps its amount.
//! Households and fields are both called *members*, and the fields are numbered after the households.

use std::collections::BTreeMap;

use super::instance::{Assignment, Costs, EPSILON};

/// What a finished allocation must keep while it is changed. Amounts are in standard land.
pub(crate) struct Targets<'a> {
    /// For each household. They add up to the capacities.
    pub dues: Vec<f64>,
    /// What each field gives.
    pub capacities: Vec<f64>,
    /// For each field, the smallest part that it may give.
    pub min_parts: Vec<f64>,
    /// How far a household may miss its due, as a share of it.
    pub tolerance: f64,
    /// For each household, whether it must stay whole where it is.
    pub is_pinned: Vec<bool>,
    /// The parts that must remain, by household and field, each with its least amount.
    pub required: BTreeMap<(usize, usize), f64>,
    /// For each household, the one that it asks to share a field with.
    pub beside: Vec<Option<usize>>,
    pub costs: Option<&'a Costs>,
}

impl Targets<'_> {
    /// The two members that a part joins.
    pub(super) fn ends(&self, part: &Assignment) -> [usize; 2] {
        [part.household, self.dues.len() + part.field]
    }

    /// `None` if the member is a household.
    pub(super) fn field_of(&self, member: usize) -> Option<usize> {
        member.checked_sub(self.dues.len())
    }

    pub(super) fn balance_of(&self, member: usize) -> Balance {
        let (surplus, due) = match self.field_of(member) {
            Some(field) => (self.capacities[field], 0.0),
            None => (-self.dues[member], self.dues[member]),
        };
        Balance { surplus, due }
    }

    /// The surplus as a multiple of what the tolerance allows. A balanced group has at most 1.
    pub(super) fn imbalance(&self, balance: Balance) -> f64 {
        balance.surplus.abs() / (self.tolerance * balance.due).max(10.0 * EPSILON)
    }
}

/// The totals of some members.
#[derive(Clone, Copy, Default)]
pub(super) struct Balance {
    /// What the fields give beyond the households' dues.
    pub surplus: f64,
    pub due: f64,
}

impl Balance {
    /// With `times` 1 it adds the other, and with -1 it takes it away.
    pub fn plus(self, times: f64, other: Self) -> Self {
        Self {
            surplus: self.surplus + times * other.surplus,
            due: self.due + times * other.due,
        }
    }
}

#[derive(Clone)]
pub(super) struct Forest {
    /// They fill every field. All households of a group miss their dues by the same share.
    pub parts: Vec<Assignment>,
    /// The required parts that were set to their least amount, by household and field. They do not
    /// join their two members into one group.
    pub frozen: Vec<(usize, usize)>,
    pub group_of: Vec<usize>,
    pub members: Vec<Vec<usize>>,
    pub balances: Vec<Balance>,
    /// For each member, the positions of its parts.
    pub parts_of: Vec<Vec<usize>>,
}

impl Forest {
    /// The present amounts only decide which parts close a cycle: the smallest ones.
    pub fn new(targets: &Targets, mut parts: Vec<Assignment>, frozen: Vec<(usize, usize)>) -> Self {
        let size = targets.dues.len() + targets.capacities.len();
        parts.sort_by(|a, b| b.amount.total_cmp(&a.amount));
        let is_in_tree = spanning_forest(targets, &parts, &frozen, size);
        let mut parts_of = vec![Vec::new(); size];
        let mut own = Vec::from_iter((0..size).map(|member| targets.balance_of(member)));
        for (at, part) in parts.iter().enumerate() {
            let [household, field] = targets.ends(part);
            parts_of[household].push(at);
            parts_of[field].push(at);
            if !is_in_tree[at] {
                own[household].surplus += part.amount;
                own[field].surplus -= part.amount;
            }
        }

        let (mut group_of, mut members, mut balances) =
            (vec![usize::MAX; size], Vec::new(), Vec::new());
        for root in 0..size {
            if group_of[root] != usize::MAX {
                continue;
            }
            // Breadth first. Each member comes with its parent and the part that leads there.
            group_of[root] = members.len();
            let (mut order, mut next) = (vec![(root, None)], 0);
            while let Some(&(member, _)) = order.get(next) {
                for &at in parts_of[member].iter().filter(|&&at| is_in_tree[at]) {
                    for other in targets.ends(&parts[at]) {
                        if group_of[other] == usize::MAX {
                            group_of[other] = members.len();
                            order.push((other, Some((member, at))));
                        }
                    }
                }
                next += 1;
            }
            let each = order.iter().map(|&(member, _)| own[member]);
            let total = each.fold(Balance::default(), |sum, one| sum.plus(1.0, one));
            let gain = total.surplus / total.due.max(EPSILON);
            for &(member, parent) in order.iter().rev() {
                let Some((parent, at)) = parent else { continue };
                let subtree = own[member];
                let spare = subtree.surplus - gain * subtree.due;
                let is_field = targets.field_of(member).is_some();
                parts[at].amount = if is_field { spare } else { -spare };
                own[parent] = own[parent].plus(1.0, subtree);
            }
            members.push(order.into_iter().map(|(member, _)| member).collect());
            balances.push(total);
        }
        Self {
            parts,
            frozen,
            group_of,
            members,
            balances,
            parts_of,
        }
    }

    /// As [`Self::new`], but a part that gets too small is removed, or frozen if it is required.
    /// That divides its group in two, and these may not be balanced.
    pub fn without_small_parts(targets: &Targets, parts: Vec<Assignment>) -> Self {
        let mut forest = Self::new(targets, parts, Vec::new());
        while let Some(at) = forest.small_part(targets) {
            let (mut parts, mut frozen) = (forest.parts, forest.frozen);
            let pair = (parts[at].household, parts[at].field);
            if let Some(&least) = targets.required.get(&pair) {
                parts[at].amount = least;
                frozen.push(pair);
            } else {
                parts.remove(at);
            }
            forest = Self::new(targets, parts, frozen);
        }
        forest
    }

    /// The position of the part that is furthest below its minimum, if there is one. A whole
    /// holding or a whole field may be of any size.
    pub fn small_part(&self, targets: &Targets) -> Option<usize> {
        let lacking = |(at, part): (usize, &Assignment)| {
            let is_whole = (targets.ends(part).iter()).any(|&end| self.parts_of[end].len() == 1);
            let required = targets.required.get(&(part.household, part.field));
            let lacking = required.unwrap_or(&targets.min_parts[part.field]) - part.amount;
            (!is_whole && lacking > EPSILON).then_some((at, lacking))
        };
        let small = self.parts.iter().enumerate().filter_map(lacking);
        small.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }

    /// The fields in which the household has a part.
    pub fn fields_of(&self, household: usize) -> impl Iterator<Item = usize> {
        (self.parts_of[household].iter()).map(|&at| self.parts[at].field)
    }
}

/// Kruskal's algorithm: for each part, whether it joins two members that were not yet connected.
fn spanning_forest(
    targets: &Targets,
    parts: &[Assignment],
    frozen: &[(usize, usize)],
    size: usize,
) -> Vec<bool> {
    let mut leaders = Vec::from_iter(0..size);
    let joins = |part: &Assignment| {
        if frozen.contains(&(part.household, part.field)) {
            return false;
        }
        let [first, second] = targets.ends(part).map(|mut member| {
            while leaders[member] != member {
                leaders[member] = leaders[leaders[member]];
                member = leaders[member];
            }
            member
        });
        leaders[first] = second;
        first != second
    };
    parts.iter().map(joins).collect()
}
