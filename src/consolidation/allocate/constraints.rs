//! From the commune and its rules to the bare task, and back. What is plainly impossible is
//! refused here, by name.

use super::AllocateOptions;
use super::commune::{Commune, Field};
use super::options::DEFAULT_MIN_PLOT;
use crate::Failure;
use crate::consolidation::allocate::solver::{Assignment, Infeasible, Instance, Window};
use crate::consolidation::text::listed;
use crate::optimisation::StableRng;

/// Added to the tolerance, so that the last digits of a measured area decide nothing.
pub(super) const ROUNDING: f64 = 1e-9;
/// A field this little below the least plot, in m², is not below it.
const SLACK: f64 = 1e-6;

pub(super) struct Constraints<'a> {
    commune: &'a Commune,
    pub tolerance: f64,
    pub min_plot: f64,
    /// What each of the commune's households may get.
    windows: Vec<Window>,
    /// What the pinned households may get, in each field.
    taken: Vec<Window>,
    /// The households that are not pinned, in the drawn order: those of the task.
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
        let least: Vec<f64> = commune
            .fields
            .iter()
            .map(|f| min_plot.min(f.area) / f.k)
            .collect();
        let lowest = least.iter().copied().fold(f64::MAX, f64::min);
        let mut too_small = Vec::new();
        let mut taken = vec![Window::default(); commune.fields.len()];
        let mut windows = Vec::new();
        for household in &commune.households {
            let mut window = Window::around(household.holding * scale, share);
            if !keep_small {
                window.low = window
                    .low
                    .max(household.pin.map_or(lowest, |field| least[field]));
            }
            if window.low > window.high {
                too_small.push(format!(
                    "{} ({:.1} m²)",
                    household.name,
                    household.holding * scale
                ));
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
            too_small
                .extend(small.map(|field| format!("field {} ({:.1} m²)", field.id, field.area)));
        }
        if !too_small.is_empty() {
            return Err(Failure::Impossible(
                format!(
                    "these are too small for one plot of --min-plot {min_plot} m²: {}. Lower \
                 --min-plot, or let them stay whole with --keep-small",
                    listed(&too_small, "; ")
                )
                .into(),
            ));
        }
        let mut free = rng.order(windows.len());
        free.retain(|&household| commune.households[household].pin.is_none());
        let room = |(field, taken): (&Field, &Window)| Window {
            low: (field.value() - taken.high).max(0.0),
            high: field.value() - taken.low,
        };
        let instance = Instance {
            windows: [
                free.iter().map(|&household| windows[household]).collect(),
                commune.fields.iter().zip(&taken).map(room).collect(),
            ],
            least,
            keep_small,
            quota: common_quota(commune)
                .map(|quota| Window::around(quota * scale, share + ROUNDING)),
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

    fn check_pins(&self) -> Result<(), Failure> {
        let [households, rooms] = &self.instance.windows;
        let smallest = households
            .iter()
            .map(|window| window.low)
            .fold(f64::MAX, f64::min);
        let faults = self
            .commune
            .fields
            .iter()
            .enumerate()
            .filter_map(|(position, field)| {
                let room = rooms[position];
                let takes_small = self.instance.keep_small && smallest <= room.high;
                let fault = if room.high < 0.0 {
                    let excess = self.taken[position].middle() * field.k - field.area;
                    format!("need {excess:.1} m² more than its {:.1} m²", field.area)
                } else if room.low > 0.0
                    && room.high < self.instance.least[position]
                    && !takes_small
                {
                    let left = room.middle() * field.k;
                    format!(
                        "leave {left:.1} m² of it, less than --min-plot {} m²",
                        self.min_plot
                    )
                } else {
                    return None;
                };
                let pinned = self
                    .commune
                    .households
                    .iter()
                    .filter(|h| h.pin == Some(position));
                let names = listed(&pinned.map(|h| h.name.clone()).collect::<Vec<_>>(), ", ");
                Some(format!(
                    "the households pinned to field {} ({names}) {fault}; remove a pin",
                    field.id
                ))
            });
        match &faults.collect::<Vec<_>>()[..] {
            [] => Ok(()),
            faults => Err(Failure::Impossible(listed(faults, "\n").into())),
        }
    }

    /// The task's parts for the commune's households, and one for each pinned household.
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

    pub fn explain(&self, failure: &Infeasible) -> Failure {
        let verdict = match failure {
            Infeasible::Proved => "no allocation exists",
            Infeasible::NotFound => "no allocation was found, though one may exist,",
        };
        let has_pins = self.free.len() < self.windows.len();
        Failure::Impossible(
            format!(
                "{verdict} that fills every field with plots of at least {} m² and gives every \
             household its due within {}%; lower --min-plot{} or raise --tolerance",
                self.min_plot,
                self.tolerance * 100.0,
                if has_pins { ", remove a pin" } else { "" }
            )
            .into(),
        )
    }
}

/// The largest area, to four decimals, of which every holding is a whole multiple.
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
