//! Turns the rules of an allocation (the tolerance, the minimum plot and the pins) into the
//! solver's instance, and the solver's result back into parts of the commune's households.
//!
//! A pinned household must get all its land in one given field. The solver never sees it: its land
//! is taken off that field beforehand. Rules that clearly cannot be met are refused here, where
//! the message can still name the household or the field.

use super::commune::{Commune, Field};
use super::options::{AllocateOptions, DEFAULT_MIN_PLOT};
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
    pub tolerance: f64,
    /// In real m². The instance has the same limit in standard land, for each field.
    pub min_plot: f64,
    /// For each household of the commune, the totals that it may get, in standard land.
    windows: Vec<Interval>,
    /// For each field, the sum of the windows of the households that are pinned to it.
    taken: Vec<Interval>,
    /// The households that are not pinned, in random order. Household `i` of the instance is
    /// household `free[i]` of the commune.
    pub free: Vec<usize>,
    pub instance: Instance,
}

impl<'a> Constraints<'a> {
    pub fn new(
        commune: &'a Commune,
        options: &AllocateOptions,
        rng: &mut StableRng,
    ) -> Result<Self, Failure> {
        let min_plot = options.min_plot.unwrap_or(DEFAULT_MIN_PLOT);
        let keep_small = options.keep_small || options.min_plot.is_none();
        let (scale, share) = (commune.scale(), options.tolerance + ROUNDING);
        let min_parts: Vec<f64> = commune
            .fields
            .iter()
            .map(|f| min_plot.min(f.area) / f.k)
            .collect();
        let lowest = min_parts.iter().copied().fold(f64::MAX, f64::min);
        let mut too_small = Vec::new();
        let mut taken = vec![Interval::default(); commune.fields.len()];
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
            if let Some(field) = household.pin {
                taken[field] = taken[field] + window;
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
        free.retain(|&household| commune.households[household].pin.is_none());
        let room = |(field, taken): (&Field, &Interval)| Interval {
            low: (field.value() - taken.high).max(0.0),
            high: field.value() - taken.low,
        };
        let instance = Instance {
            windows: [
                free.iter().map(|&household| windows[household]).collect(),
                commune.fields.iter().zip(&taken).map(room).collect(),
            ],
            min_parts,
            keep_small,
            quota: common_quota(commune)
                .map(|quota| Interval::around(quota * scale, share + ROUNDING)),
        };
        let constraints = Self {
            commune,
            tolerance: options.tolerance,
            min_plot,
            windows,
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
                    excess = decimal(self.taken[at].middle() * field.k - field.area, 1),
                    area = decimal(field.area, 1)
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

    /// Gives the solver's parts the commune's household numbers, and adds a part for each pinned
    /// household. The pinned households of a field share what the solver left of it.
    pub fn with_pins(&self, parts: &[Assignment]) -> Vec<Assignment> {
        let mut left: Vec<f64> = self.commune.fields.iter().map(Field::value).collect();
        parts
            .iter()
            .for_each(|part| left[part.field] -= part.amount);
        let free = parts.iter().map(|part| Assignment {
            household: self.free[part.household],
            ..*part
        });
        let households = self
            .commune
            .households
            .iter()
            .zip(&self.windows)
            .enumerate();
        let pinned = households.filter_map(|(household, (pinned, window))| {
            let field = pinned.pin?;
            let taken = self.taken[field];
            let place = (left[field] - taken.low) / taken.width().max(f64::MIN_POSITIVE);
            Some(Assignment {
                household,
                field,
                amount: window.low + place.clamp(0.0, 1.0) * window.width(),
            })
        });
        free.chain(pinned).collect()
    }

    /// The error for an instance that the solver could not solve, with the rules to relax.
    pub fn explain(&self, failure: &Infeasible) -> Failure {
        let (min_plot, percent) = (self.min_plot, self.tolerance * 100.0);
        let advice = if self.free.len() < self.windows.len() {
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
