//! A search for cases in which the least part is so large that fields cannot be filled in turn.
//!
//! Households always have their due in parts that are large enough, and fields may be too full or
//! too empty. That fault is annealed away, while the price of a plot falls.

use super::instance::{Assignment, FIELDS, Group, HOUSEHOLDS, Instance, Window};
use super::lns::FilledGroup;
use super::mip::fairest_amounts;
use crate::optimisation::StableRng;

const STAGES: usize = 32;
/// The price of a plot, as a share of the least part, at the first stage and from each to the next.
const FIRST_PLOT_PENALTY: f64 = 0.5;
const PLOT_PENALTY_DECAY: f64 = 0.75;
/// What chance forgives a move, in prices of a plot, at the first stage and more at each next one.
/// From 1 on a plot may be added for nothing, which frees a search that is stuck.
const FIRST_TEMPERATURE: f64 = 0.35;
const TEMPERATURE_RISE: f64 = 0.03;
/// A move starts at the worst of up to this many fields.
const DRAWS: usize = 24;
/// The moves of a stage for each field, and their limit.
const MOVES_PER_FIELD: usize = 1_500;
const MAX_MOVES: usize = 60_000;
/// Rounds in which the households of a move adjust their parts to one another.
const ROUNDS: usize = 3;

/// Parts that keep every rule, starting from those that the groups have.
pub(super) fn find_feasible(
    instance: &Instance,
    groups: &[FilledGroup],
    rng: &mut StableRng,
) -> Option<Vec<Assignment>> {
    let mut state = State::new(instance, groups)?;
    let fields = instance.least.len();
    let least = instance.least.iter().copied().fold(0.0, f64::max);
    let mut plot_penalty = FIRST_PLOT_PENALTY * least;
    for stage in 0..STAGES {
        let temperature = FIRST_TEMPERATURE + TEMPERATURE_RISE * stage as f64;
        for _ in 0..MAX_MOVES.min(MOVES_PER_FIELD * fields) {
            state.try_move(plot_penalty, temperature, rng);
        }
        // What is left may be a matter of amounts alone, which a linear programme settles.
        if (0..fields).map(|field| state.violation(field)).sum::<f64>() < least {
            let parts = state.parts.iter().flatten();
            let pairs: Vec<_> = parts.map(|part| (part.household, part.field)).collect();
            if let Some(parts) = fairest_amounts(instance, &pairs) {
                return Some(parts);
            }
        }
        plot_penalty *= PLOT_PENALTY_DECAY;
    }
    None
}

/// The groups that these parts join, each with its own.
pub(super) fn connected_groups(
    instance: &Instance,
    parts: &[Assignment],
) -> Vec<(Group, Vec<Assignment>)> {
    let mut groups: Vec<(Group, Vec<Assignment>)> = (0..instance.least.len())
        .map(|field| ([Vec::new(), vec![field]], Vec::new()))
        .collect();
    for own in parts.chunk_by(|a, b| a.household == b.household) {
        let (mut group, mut parts) = ([vec![own[0].household], Vec::new()], own.to_vec());
        let touched = |(other, _): &mut (Group, _)| {
            own.iter().any(|part| other[FIELDS].contains(&part.field))
        };
        for ([households, fields], more) in groups.extract_if(.., touched) {
            group[HOUSEHOLDS].extend(households);
            group[FIELDS].extend(fields);
            parts.extend(more);
        }
        groups.push((group, parts));
    }
    groups
}

struct State<'a> {
    instance: &'a Instance,
    /// Household by household.
    parts: Vec<Vec<Assignment>>,
    /// For each field, the land that it gives and the households in it.
    loads: Vec<f64>,
    households_in: Vec<Vec<usize>>,
}

impl<'a> State<'a> {
    /// A household without parts goes whole to the emptiest field that may have it.
    fn new(instance: &'a Instance, groups: &[FilledGroup]) -> Option<Self> {
        let [households, fields] = &instance.windows;
        let mut state = Self {
            instance,
            parts: vec![Vec::new(); households.len()],
            loads: vec![0.0; fields.len()],
            households_in: vec![Vec::new(); fields.len()],
        };
        let known = groups.iter().filter_map(|filled| filled.parts.as_ref());
        known.flatten().for_each(|&part| state.place(part));
        for (household, window) in households.iter().enumerate() {
            if state.parts[household].is_empty() {
                let field = (0..fields.len())
                    .filter(|&field| instance.least(household, field) <= window.high)
                    .max_by(|&a, &b| state.room(a).total_cmp(&state.room(b)))?;
                state.place(Assignment {
                    household,
                    field,
                    amount: window.middle(),
                });
            }
        }
        Some(state)
    }

    fn place(&mut self, part: Assignment) {
        self.loads[part.field] += part.amount;
        self.households_in[part.field].push(part.household);
        self.parts[part.household].push(part);
    }

    fn room(&self, field: usize) -> f64 {
        self.instance.windows[FIELDS][field].middle() - self.loads[field]
    }

    fn violation(&self, field: usize) -> f64 {
        self.instance.windows[FIELDS][field].gap_to(Window::around(self.loads[field], 0.0))
    }

    /// Changes the fields of a few households, unless that costs more than chance allows.
    fn try_move(&mut self, plot_penalty: f64, temperature: f64, rng: &mut StableRng) {
        let mut new = self.propose(rng);
        let old: Vec<Assignment> = (new.iter())
            .flat_map(|parts| self.parts[parts[0].household].iter().copied())
            .collect();
        let mut before: Vec<(usize, f64)> = (old.iter().chain(new.iter().flatten()))
            .map(|part| (part.field, self.loads[part.field]))
            .collect();
        before.sort_unstable_by_key(|&(field, _)| field);
        before.dedup();
        let violation =
            |state: &Self| -> f64 { before.iter().map(|&(at, _)| state.violation(at)).sum() };
        let added = new.iter().flatten().count() as f64 - old.len() as f64;
        let allowed = violation(self) - plot_penalty * added
            + plot_penalty * temperature * rng.between(0.0, 1.0).powi(3);
        for part in &old {
            self.loads[part.field] -= part.amount;
        }
        for part in new.iter().flatten() {
            self.loads[part.field] += part.amount;
        }
        for _ in 0..ROUNDS {
            new.iter_mut().for_each(|parts| self.level(parts));
        }
        if violation(self) > allowed {
            (before.into_iter()).for_each(|(field, load)| self.loads[field] = load);
            return;
        }
        for part in old {
            self.households_in[part.field].retain(|&other| other != part.household);
        }
        for parts in new {
            let household = parts[0].household;
            (parts.iter()).for_each(|part| self.households_in[part.field].push(household));
            self.parts[household] = parts;
        }
    }

    /// New parts for up to three households in two or three fields, the first of them a faulty one.
    fn propose(&self, rng: &mut StableRng) -> Vec<Vec<Assignment>> {
        let mut fields = [(); 3].map(|()| rng.below(self.loads.len()));
        for _ in 0..rng.below(DRAWS) {
            let rival = rng.below(self.loads.len());
            if self.violation(rival) > self.violation(fields[0]) {
                fields[0] = rival;
            }
        }
        let fields = &fields[..rng.pick(&[2, 2, 3])];
        let mut new: Vec<Vec<Assignment>> = Vec::new();
        for turn in 0..=rng.below(3) {
            let home = fields[turn % fields.len()];
            if self.households_in[home].is_empty() {
                continue;
            }
            let household = rng.pick(&self.households_in[home]);
            let other = fields[(turn + 1 + rng.below(fields.len() - 1)) % fields.len()];
            let mut parts = self.parts[household].clone();
            let [leaves, enters] = rng.pick(&[[true, true], [false, true], [false, false]]);
            let left = if rng.below(2) == 0 {
                home
            } else {
                rng.pick(&parts).field
            };
            let enters = enters && (!leaves || rng.below(4) > 0);
            parts.retain(|part| !leaves || part.field != left);
            if (enters || parts.is_empty()) && parts.iter().all(|part| part.field != other) {
                parts.push(Assignment {
                    household,
                    field: other,
                    amount: 0.0,
                });
            }
            let least = |part: &Assignment| self.instance.least(household, part.field);
            if parts.iter().map(least).sum::<f64>()
                <= self.instance.windows[HOUSEHOLDS][household].high
                && new.iter().all(|parts| parts[0].household != household)
            {
                new.push(parts);
            }
        }
        new
    }

    /// Sets one household's parts so that its fields are as evenly full as the rules allow.
    fn level(&mut self, parts: &mut [Assignment]) {
        let (instance, household) = (self.instance, parts[0].household);
        let least = |part: &Assignment| instance.least(household, part.field);
        for part in parts.iter_mut() {
            self.loads[part.field] -= part.amount;
            part.amount = self.room(part.field);
        }
        let window = instance.windows[HOUSEHOLDS][household];
        let wanted: f64 = parts.iter().map(|part| part.amount.max(least(part))).sum();
        let total = wanted.clamp(window.low, window.high);
        // Each round holds at their least the parts that fell below it, and lowers the others.
        let mut shift = f64::MAX;
        for _ in 0..parts.len() {
            let (mut free, mut sum) = (0.0, 0.0);
            for part in parts.iter() {
                let is_free = part.amount + shift > least(part);
                free += f64::from(is_free);
                sum += if is_free { part.amount } else { least(part) };
            }
            let next = (total - sum) / free;
            if free == 0.0 || next == shift {
                break;
            }
            shift = next;
        }
        for part in parts {
            part.amount = (part.amount + shift).max(least(part));
            self.loads[part.field] += part.amount;
        }
    }
}
