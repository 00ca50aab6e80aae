//! Groups as bins. The scarce side stays, and the members of the other, which are usually the
//! households, move between the bins so that the cost falls.

use super::instance::{Costs, Group, HOUSEHOLDS, Instance, Window, smaller_side};
use super::lns::union;
use crate::optimisation::StableRng;

/// The temperature, and the weight of a bin's squared error, at the start and at the end.
const TEMPERATURE: (f64, f64) = (0.2, 0.004);
const PENALTY_WEIGHT: (f64, f64) = (0.02, 2.0);
const MAX_SWEEPS: usize = 2_000;
const MAX_STEPS: usize = 6_000_000;
/// Most moves that are tried go to one of this many bins that a member likes best.
const FAVOURITES: usize = 6;

pub(super) struct Bins<'a> {
    instance: &'a Instance,
    /// The side whose members move.
    side: usize,
    pub groups: Vec<Group>,
    pub capacity: Vec<Window>,
    pub load: Vec<Window>,
    /// By member and bin: the cost with its best partner there.
    costs: Costs,
}

impl<'a> Bins<'a> {
    pub fn new(instance: &'a Instance, groups: Vec<Group>, costs: &Costs) -> Self {
        let side = 1 - smaller_side(&instance.everyone());
        let totals = |side: usize| {
            groups
                .iter()
                .map(|g| instance.total(side, &g[side]))
                .collect()
        };
        let cost = |member: usize, partner: usize| {
            if side == HOUSEHOLDS {
                return costs.of(member, partner);
            }
            let [due, field] = [
                instance.windows[HOUSEHOLDS][partner],
                instance.windows[side][member],
            ];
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

    pub fn members(&self, bin: usize) -> &[usize] {
        &self.groups[bin][self.side]
    }

    pub fn window(&self, member: usize) -> Window {
        self.instance.windows[self.side][member]
    }

    pub fn mean_size(&self) -> f64 {
        let members = &self.instance.windows[self.side];
        members.iter().copied().sum::<Window>().middle() / members.len() as f64
    }

    /// What the member loses by the move.
    pub fn loss(&self, member: usize, from: usize, to: usize) -> f64 {
        self.costs.of(member, to) - self.costs.of(member, from)
    }

    pub fn transfer(&mut self, member: usize, from: usize, to: usize) {
        self.groups[from][self.side].retain(|&other| other != member);
        self.groups[to][self.side].push(member);
        self.load[from] = self.load[from] - self.window(member);
        self.load[to] = self.load[to] + self.window(member);
    }

    /// Simulated annealing on the costs, which leaves the bins only roughly balanced. A price on
    /// each bin (an augmented Lagrangian) keeps popular ones from staying overfull.
    pub fn anneal(&mut self, rng: &mut StableRng) {
        let (members, bins) = (self.instance.windows[self.side].len(), self.groups.len());
        let unit = self.mean_size();
        let favourites: Vec<Vec<usize>> = (0..members)
            .map(|member| self.favourites(member, rng))
            .collect();
        let mut home = vec![0; members];
        for (bin, group) in self.groups.iter().enumerate() {
            group[self.side]
                .iter()
                .for_each(|&member| home[member] = bin);
        }
        let mut multipliers = vec![0.0; bins];
        let sweeps = (MAX_STEPS / members).clamp(100, MAX_SWEEPS);
        for sweep in 0..sweeps {
            // Not a geometric schedule, since powers may differ from machine to machine.
            let done = sweep as f64 / sweeps as f64;
            let temperature =
                TEMPERATURE.1 + TEMPERATURE.0 * (1.0 - done) * (1.0 - done) * (1.0 - done);
            let penalty_weight = PENALTY_WEIGHT.0 + PENALTY_WEIGHT.1 * done * done * done * done;
            let error = |all: &Self, bin: usize| {
                (all.load[bin].middle() - all.capacity[bin].middle()) / unit
            };
            for member in 0..members {
                let from = home[member];
                let to = match rng.below(4) {
                    0 => rng.below(bins),
                    _ => rng.pick(&favourites[member]),
                };
                let others = &self.groups[to][self.side];
                let other = others.get(rng.below(others.len() * 4 / 3 + 1)).copied();
                let back = other.map_or(0.0, |other| self.window(other).middle());
                let flow = (self.window(member).middle() - back) / unit;
                let change = self.loss(member, from, to)
                    + other.map_or(0.0, |other| self.loss(other, to, from))
                    + flow * (multipliers[to] - multipliers[from])
                    + 2.0 * penalty_weight * flow * (flow + error(self, to) - error(self, from));
                // A threshold that is usually small stands in for the exponential.
                if from != to
                    && change < 3.0 * temperature * rng.between(0.0, 1.0) * rng.between(0.0, 1.0)
                {
                    self.transfer(member, from, to);
                    home[member] = to;
                    if let Some(other) = other {
                        self.transfer(other, to, from);
                        home[other] = from;
                    }
                }
            }
            for (bin, multiplier) in multipliers.iter_mut().enumerate() {
                *multiplier += 0.1 * penalty_weight * error(self, bin);
            }
        }
    }

    fn favourites(&self, member: usize, rng: &mut StableRng) -> Vec<usize> {
        let mut bins = rng.order(self.groups.len());
        bins.sort_by(|&a, &b| {
            self.costs
                .of(member, a)
                .total_cmp(&self.costs.of(member, b))
        });
        bins[..bins.len().min(FAVOURITES)].to_vec()
    }

    /// Balanced groups: the bins that are not balanced become one, with as many others as it takes.
    pub fn into_groups(self) -> Vec<Group> {
        let instance = self.instance;
        let (mut balanced, unbalanced): (Vec<Group>, Vec<Group>) = self
            .groups
            .into_iter()
            // A field that pins have filled may have left its bin, and was all of it.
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
