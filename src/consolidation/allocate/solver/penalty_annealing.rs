//! Annealing with a penalty function, to find any valid allocation when the minimum plot size is so
//! large that the fields cannot be filled one after another.
//!
//! In every state each household has its due, in parts that are large enough, but a field may be
//! too full or too empty. The search minimises that violation plus a penalty for each plot. The
//! penalty falls from stage to stage, so plots are added only when nothing else helps.
//!
//! The acceptance rule is not the usual one of Metropolis. A move is made if it adds at most
//! `P·T·u³`, where `P` is the plot penalty, `T` the temperature and `u` uniform from 0 to 1.
//! `T` rises slowly, but `P` falls faster.

use super::filled_group::FilledGroup;
use super::group::{FIELDS, HOUSEHOLDS};
use super::instance::{Assignment, Instance, totals_agree};
use super::mip::fairest_amounts;
use crate::optimisation::{Interval, StableRng};

const STAGES: usize = 32;
/// The penalty for a plot in the first stage, as a share of the minimum part, and the factor by
/// which it changes from each stage to the next.
const FIRST_PLOT_PENALTY: f64 = 0.5;
const PLOT_PENALTY_DECAY: f64 = 0.75;
/// The temperature in the first stage, and what each further stage adds to it. Above 1, a move can
/// add a plot without any gain, which frees a search that is stuck.
const FIRST_TEMPERATURE: f64 = 0.35;
const TEMPERATURE_RISE: f64 = 0.03;
/// A move starts at the field with the worst violation among up to this many random fields.
const TOURNAMENT_SIZE: usize = 24;
/// The moves of one stage: so many for each field, up to a limit.
const MOVES_PER_FIELD: usize = 1_500;
const MAX_MOVES: usize = 60_000;
/// How often the households of a move take turns to adjust their amounts.
const ROUNDS: usize = 3;

/// Looks for parts that keep every rule. It starts from the parts that the groups have already.
pub(super) fn find_feasible(
    instance: &Instance,
    groups: &[FilledGroup],
    rng: &mut StableRng,
) -> Option<Vec<Assignment>> {
    let mut state = State::new(instance, groups)?;
    let fields = instance.min_parts.len();
    let min_part = instance.min_parts.iter().copied().fold(0.0, f64::max);
    let mut plot_penalty = FIRST_PLOT_PENALTY * min_part;
    for stage in 0..STAGES {
        let temperature = FIRST_TEMPERATURE + TEMPERATURE_RISE * stage as f64;
        for _ in 0..MAX_MOVES.min(MOVES_PER_FIELD * fields) {
            state.try_move(plot_penalty, temperature, rng);
        }
        debug_assert!(state.is_consistent());
        // A small violation may need only other amounts, which a linear programme can find.
        if (0..fields).map(|field| state.violation(field)).sum::<f64>() < min_part {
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

struct State<'a> {
    instance: &'a Instance,
    /// The parts of each household.
    parts: Vec<Vec<Assignment>>,
    /// For each field, the sum of the parts in it.
    loads: Vec<f64>,
    /// For each field, the households that have a part in it.
    households_in: Vec<Vec<usize>>,
}

impl<'a> State<'a> {
    /// A household without parts gets all its land in the emptiest field whose minimum part it
    /// reaches. Returns `None` if there is no such field.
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
                    .filter(|&field| instance.min_part(household, field) <= window.high)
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

    /// For debug assertions: whether `loads` and `households_in` agree with `parts`.
    fn is_consistent(&self) -> bool {
        let mut recomputed = vec![(0.0, Vec::new()); self.loads.len()];
        for part in self.parts.iter().flatten() {
            recomputed[part.field].0 += part.amount;
            recomputed[part.field].1.push(part.household);
        }
        (recomputed.into_iter().enumerate()).all(|(field, (load, households))| {
            let mut kept = self.households_in[field].clone();
            kept.sort_unstable();
            totals_agree(self.loads[field], load) && kept == households
        })
    }

    /// The land that the field still has to give. It is negative if the field is too full.
    fn room(&self, field: usize) -> f64 {
        self.instance.windows[FIELDS][field].middle() - self.loads[field]
    }

    /// The amount by which the field is too full or too empty.
    fn violation(&self, field: usize) -> f64 {
        self.instance.windows[FIELDS][field].gap_to(Interval::only(self.loads[field]))
    }

    /// Changes the fields of a few households, and undoes the change if it is not accepted.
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
            + plot_penalty * temperature * rng.share().powi(3);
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

    /// Proposes new parts for up to three households among two or three fields. Each household may
    /// leave a field, enter one, do both, or stay as it is. [`Self::level`] then sets the amounts.
    fn propose(&self, rng: &mut StableRng) -> Vec<Vec<Assignment>> {
        let mut fields = [(); 3].map(|()| rng.below(self.loads.len()));
        for _ in 0..rng.below(TOURNAMENT_SIZE) {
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
            let min_part = |part: &Assignment| self.instance.min_part(household, part.field);
            if parts.iter().map(min_part).sum::<f64>()
                <= self.instance.windows[HOUSEHOLDS][household].high
                && new.iter().all(|parts| parts[0].household != household)
            {
                new.push(parts);
            }
        }
        new
    }

    /// Sets the amounts of one household's parts, so that its fields have equal room left as far as
    /// the minimum part allows. Each part gets its field's room plus a common shift.
    fn level(&mut self, parts: &mut [Assignment]) {
        let (instance, household) = (self.instance, parts[0].household);
        let min_part = |part: &Assignment| instance.min_part(household, part.field);
        for part in parts.iter_mut() {
            self.loads[part.field] -= part.amount;
            part.amount = self.room(part.field);
        }
        let window = instance.windows[HOUSEHOLDS][household];
        let wanted: f64 = parts
            .iter()
            .map(|part| part.amount.max(min_part(part)))
            .sum();
        let total = wanted.clamp(window.low, window.high);
        // Each round fixes the parts that fell below the minimum at that minimum, and works out the
        // shift for the others again.
        let mut shift = f64::MAX;
        for _ in 0..parts.len() {
            let (mut free, mut sum) = (0.0, 0.0);
            for part in parts.iter() {
                let is_free = part.amount + shift > min_part(part);
                free += f64::from(is_free);
                sum += if is_free { part.amount } else { min_part(part) };
            }
            let next = (total - sum) / free;
            if free == 0.0 || next == shift {
                break;
            }
            shift = next;
        }
        for part in parts {
            part.amount = (part.amount + shift).max(min_part(part));
            self.loads[part.field] += part.amount;
        }
    }
}
