//! Groups of households and fields, seen as the bins of a packing problem. The searches for
//! preferences work on this view.
//!
//! Usually there are fewer fields than households. Then a group's fields are the bin's capacity,
//! and the households are the *members* that move between bins. If there are fewer households,
//! the two roles are exchanged. A bin is *balanced* if its load and its capacity overlap.

use super::group::{Group, HOUSEHOLDS, smaller_side, union};
use super::instance::{Costs, Instance, totals_agree};
use crate::optimisation::Interval;

pub(super) struct Bins<'a> {
    instance: &'a Instance,
    /// The side whose members move.
    side: usize,
    groups: Vec<Group>,
    /// For each bin, the total of the side that stays.
    pub capacity: Vec<Interval>,
    /// For each bin, the total of the members that are in it now.
    pub load: Vec<Interval>,
    /// The cost of each member (a row) in each bin (a column). For a household, that is the cost
    /// of the field that it likes best in the bin.
    costs: Costs,
}

impl<'a> Bins<'a> {
    pub fn new(instance: &'a Instance, groups: Vec<Group>, costs: &Costs) -> Self {
        let side = 1 - smaller_side(&instance.everyone());
        let totals = |side: usize| {
            let total = |group: &Group| instance.total(side, &group[side]);
            groups.iter().map(total).collect()
        };
        let cost = |member: usize, partner: usize| {
            if side == HOUSEHOLDS {
                return costs.of(member, partner);
            }
            // A field counts by the share of the household's land that it would be.
            let due = instance.windows[HOUSEHOLDS][partner];
            let field = instance.windows[side][member];
            costs.of(partner, member) * (field.middle() / due.middle()).min(1.0)
        };
        let table = (0..instance.windows[side].len()).flat_map(|member| {
            groups.iter().map(move |group| {
                let each = group[1 - side].iter().map(|&partner| cost(member, partner));
                each.reduce(f64::min).unwrap_or_default() as f32
            })
        });
        Self {
            instance,
            side,
            capacity: totals(1 - side),
            load: totals(side),
            costs: Costs {
                fields: groups.len(),
                table: table.collect(),
            },
            groups,
        }
    }

    pub fn bin_count(&self) -> usize {
        self.groups.len()
    }

    pub fn member_count(&self) -> usize {
        self.instance.windows[self.side].len()
    }

    pub fn members(&self, bin: usize) -> &[usize] {
        &self.groups[bin][self.side]
    }

    /// The amounts that the member may add to a bin's load.
    pub fn window(&self, member: usize) -> Interval {
        self.instance.windows[self.side][member]
    }

    /// The mean amount of a member.
    pub fn mean_size(&self) -> f64 {
        let members = &self.instance.windows[self.side];
        members.iter().copied().sum::<Interval>().middle() / members.len() as f64
    }

    pub fn is_balanced(&self, bin: usize) -> bool {
        self.load[bin].overlaps(self.capacity[bin])
    }

    pub fn cost(&self, member: usize, bin: usize) -> f64 {
        self.costs.of(member, bin)
    }

    /// How much the member's cost rises if it moves. A negative loss is a gain.
    pub fn loss(&self, member: usize, from: usize, to: usize) -> f64 {
        self.cost(member, to) - self.cost(member, from)
    }

    pub fn transfer(&mut self, member: usize, from: usize, to: usize) {
        self.groups[from][self.side].retain(|&other| other != member);
        self.groups[to][self.side].push(member);
        self.load[from] = self.load[from] - self.window(member);
        self.load[to] = self.load[to] + self.window(member);
    }

    /// For debug assertions: whether the bin's running load is the total of its members.
    pub fn load_is_correct(&self, bin: usize) -> bool {
        let total = self.instance.total(self.side, self.members(bin));
        totals_agree(self.load[bin].low, total.low) && totals_agree(self.load[bin].high, total.high)
    }

    /// Turns the bins into balanced groups. All unbalanced bins become one group, and balanced
    /// bins are added to that group until it is balanced too.
    pub fn into_groups(self) -> Vec<Group> {
        let instance = self.instance;
        let (mut balanced, unbalanced): (Vec<Group>, Vec<Group>) = (self.groups.into_iter())
            // A bin is empty if it held only a field that pinned households fill, and that moved.
            .filter(|group| group.iter().any(|side| !side.is_empty()))
            .partition(|group| instance.is_balanced(group));
        if !unbalanced.is_empty() {
            let mut rest = union(unbalanced.iter());
            while !instance.is_balanced(&rest)
                && let Some(group) = balanced.pop()
            {
                rest = union([&rest, &group].into_iter());
            }
            balanced.push(rest);
        }
        balanced
    }
}
