//! Turns the rules of an allocation (the tolerance, the minimum plot and the pins) into the
//! solver's instance, and the solver's result back into parts of the commune's households.
//!
//! A pinned household must get all its land in one given field. The solver never sees it: its land
//! is taken off that field beforehand, as is land around fixed objects. Rules that clearly cannot be met are refused here, where
//! the message can still name the household or the field.

use super::commune::{Commune, Field};
use super::objects::Anchor;
use super::options::AllocateOptions;
use super::preassigned::{Preassigned, preassign};
use super::solver::{Assignment, Infeasible, Instance};
use crate::Failure;
use crate::consolidation::faults::{MAX_LISTED, name_list};
use crate::messages::{Message, decimal, msg, shortened, shortened_lines};
use crate::optimisation::{Interval, StableRng};

/// This is added to the tolerance, so that the last digits of a measured area decide nothing.
pub(super) const ROUNDING: f64 = 1e-9;
/// A field may be this many m² smaller than the minimum plot, and still count as large enough.
const SLACK: f64 = 1e-6;

pub(super) struct Constraints<'a> {
    commune: &'a Commune,
    tolerance: f64,
    /// In real m². The instance has the same limit in standard land, for each field.
    min_plot: f64,
    /// The parts that pins and fixed objects decide.
    preassigned: Vec<Preassigned>,
    /// For each field, the sum of the windows of those parts.
    taken: Vec<Interval>,
    /// The households that are owed more land, in random order. Household `i` of the instance is
    /// household `free[i]` of the commune.
    pub free: Vec<usize>,
    pub instance: Instance,
}

impl<'a> Constraints<'a> {
    pub fn new(
        commune: &'a Commune,
        options: &AllocateOptions,
        anchors: &[Anchor],
        rng: &mut StableRng,
    ) -> Result<Self, Failure> {
        let min_plot = options.smallest_plot();
        let keep_small = options.keeps_small();
        let (scale, share) = (commune.scale(), options.tolerance + ROUNDING);
        let min_parts: Vec<f64> = commune
            .fields
            .iter()
            .map(|f| f.min_part(min_plot))
            .collect();
        let lowest = min_parts.iter().copied().fold(f64::MAX, f64::min);
        let mut too_small = Vec::new();
        let mut windows = Vec::new();
        for household in &commune.households {
            let mut window = Interval::around(household.holding * scale, share);
            if !keep_small {
                window.low = window
                    .low
                    .max(household.pin.map_or(lowest, |field| min_parts[field]));
            }
            if window.low > window.high {
                let (name, area) = (&household.name, decimal(household.holding * scale, 1));
                too_small.push(msg!(allocate_household_with_area, name, area));
            }
            windows.push(window);
        }
        if !keep_small {
            let small = commune
                .fields
                .iter()
                .filter(|field| field.area + SLACK < min_plot);
            too_small.extend(small.map(|field| {
                msg!(
                    allocate_field_with_area,
                    field = &field.id,
                    area = decimal(field.area, 1)
                )
            }));
        }
        if !too_small.is_empty() {
            let message = msg!(allocate_too_small, min_plot, names = name_list(too_small));
            return Err(Failure::Impossible(message));
        }
        let mut free = rng.order(windows.len());
        let (preassigned, rests) = preassign(commune, anchors, &windows, &min_parts);
        free.retain(|&household| rests[household].is_some());
        let mut taken = vec![Interval::default(); commune.fields.len()];
        for part in &preassigned {
            taken[part.field] = taken[part.field] + part.window;
        }
        let room = |(field, taken): (&Field, &Interval)| Interval {
            low: (field.capacity - taken.high).max(0.0),
            high: field.capacity - taken.low,
        };
        let instance = Instance {
            windows: [
                free.iter()
                    .filter_map(|&household| rests[household])
                    .collect(),
                commune.fields.iter().zip(&taken).map(room).collect(),
            ],
            min_parts,
            keep_small,
            quota: common_quota(commune)
                .filter(|_| anchors.is_empty())
                .map(|quota| Interval::around(quota * scale, share + ROUNDING)),
        };
        let constraints = Self {
            commune,
            tolerance: options.tolerance,
            min_plot,
            preassigned,
            taken,
            free,
            instance,
        };
        constraints.check_pins()?;
        Ok(constraints)
    }

    /// Refuses pins that overfill a field, or that leave a rest which is too small for a plot.
    fn check_pins(&self) -> Result<(), Failure> {
        let [households, rooms] = &self.instance.windows;
        let smallest = households
            .iter()
            .map(|one| one.low)
            .fold(f64::MAX, f64::min);
        let fault = |(at, field): (usize, &Field)| {
            let room = rooms[at];
            let pinned = || {
                let pinned = (self.commune.households.iter()).filter(|one| one.pin == Some(at));
                shortened(pinned.map(|one| &one.name), MAX_LISTED)
            };
            let fits_small_holding = self.instance.keep_small && smallest <= room.high;
            if room.high < 0.0 {
                Some(msg!(
                    allocate_pins_overfill,
                    field = &field.id,
                    households = pinned(),
                    excess = decimal((self.taken[at].middle() - field.capacity) * field.k, 1),
                    area = decimal(field.capacity * field.k, 1)
                ))
            } else if room.low > 0.0
                && room.high < self.instance.min_parts[at]
                && !fits_small_holding
            {
                Some(msg!(
                    allocate_pins_leave_too_little,
                    field = &field.id,
                    households = pinned(),
                    left = decimal(room.middle() * field.k, 1),
                    min_plot = self.min_plot
                ))
            } else {
                None
            }
        };
        let faults: Vec<Message> = self
            .commune
            .fields
            .iter()
            .enumerate()
            .filter_map(fault)
            .collect();
        if faults.is_empty() {
            return Ok(());
        }
        Err(Failure::Impossible(shortened_lines(faults, MAX_LISTED)))
    }

    /// Gives the solver's parts the commune's household numbers, and adds the preassigned parts.
    /// Those of a field share what the solver left of it.
    pub fn with_preassigned(&self, parts: &[Assignment]) -> Vec<Assignment> {
        let mut left = Vec::from_iter(self.commune.fields.iter().map(|field| field.capacity));
        let mut all = Vec::with_capacity(parts.len() + self.preassigned.len());
        for part in parts {
            left[part.field] -= part.amount;
            let household = self.free[part.household];
            all.push(Assignment { household, ..*part });
        }
        for part in &self.preassigned {
            let (household, field, taken) = (part.household, part.field, self.taken[part.field]);
            let place = (left[field] - taken.low) / taken.width().max(f64::MIN_POSITIVE);
            let amount = part.window.low + place.clamp(0.0, 1.0) * part.window.width();
            match (all.iter_mut()).find(|one| (one.household, one.field) == (household, field)) {
                Some(same) => same.amount += amount,
                None => all.push(Assignment {
                    household,
                    field,
                    amount,
                }),
            }
        }
        all
    }

    /// The error for an instance that the solver could not solve, with the rules to relax.
    pub fn explain(&self, failure: &Infeasible) -> Failure {
        let (min_plot, percent) = (self.min_plot, self.tolerance * 100.0);
        let advice = if !self.preassigned.is_empty() {
            msg!(allocate_relax_rules_or_pins)
        } else {
            msg!(allocate_relax_rules)
        };
        Failure::Impossible(match failure {
            Infeasible::Proved => msg!(allocate_none_exists, min_plot, percent, advice),
            Infeasible::NotFound => msg!(allocate_none_found, min_plot, percent, advice),
        })
    }
}

/// The greatest common divisor of the holdings, by Euclid's algorithm. `None` if a holding has more
/// than four decimals.
fn common_quota(commune: &Commune) -> Option<f64> {
    let mut quota = 0;
    for household in &commune.households {
        let units = household.holding * 1e4;
        if (units - units.round()).abs() > units * 1e-14 {
            return None;
        }
        let mut rest = units.round() as u64;
        while rest > 0 {
            (quota, rest) = (rest, quota % rest);
        }
    }
    Some(quota as f64 / 1e4)
}
