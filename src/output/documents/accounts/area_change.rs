//! Compares a household's area before and after, and flags a change beyond `--max-area-change`.

use super::line::{Tenths, in_m2};
use super::valuation::Valuation;
use crate::math::round_to;
use crate::messages::{Code, decimal, msg, shortened};
use crate::model::Problem;
use crate::output::OutputData;
use crate::output::documents::households::{HouseholdEntry, by_household, entries_by_household};

/// The warning names at most this many households.
const MAX_NAMED: usize = 10;

pub(in crate::output::documents) struct AreaChange {
    pub before: Tenths,
    pub after: Tenths,
    /// In percent of the area before, with two decimals.
    pub percent: f64,
    pub is_flagged: bool,
}

impl AreaChange {
    /// `None` if the household has no old parcel. `limit` is in percent.
    pub(super) fn new(
        entries: &[HouseholdEntry],
        valuation: &Valuation,
        limit: f64,
    ) -> Option<Self> {
        let before: Tenths = valuation
            .old_parcels(entries)
            .iter()
            .map(|(_, land)| land.area)
            .sum();
        let plots = entries.iter().filter_map(HouseholdEntry::plot);
        let after: Tenths = plots.map(|plot| valuation.plot(plot).area).sum();
        (before > 0).then(|| {
            let percent = round_to(100.0 * (after - before) as f64 / before as f64, 2);
            Self {
                before,
                after,
                percent,
                is_flagged: percent.abs() > limit,
            }
        })
    }

    pub fn in_m2(&self) -> f64 {
        in_m2(self.after - self.before)
    }
}

/// Names the flagged households, with the largest change first.
pub(in crate::output) fn area_change_warning(data: &OutputData) -> Option<Problem> {
    if data.old_parcels.is_empty() {
        return None;
    }
    let (valuation, limit) = (Valuation::new(data), data.cadastre.max_area_change);
    let entries = entries_by_household(data);
    let mut flagged = Vec::from_iter(by_household(&entries).filter_map(|entries| {
        let change = AreaChange::new(entries, &valuation, limit)?;
        change
            .is_flagged
            .then(|| (entries[0].household(), change.percent))
    }));
    flagged.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let count = flagged.len();
    let named = flagged.into_iter().map(|(household, percent)| {
        msg!(
            output_area_change_of,
            household,
            percent = decimal(percent, 2)
        )
    });
    let (limit, households) = (limit.to_string(), shortened(named, MAX_NAMED));
    let message = msg!(output_area_change, count, limit, households);
    (count > 0).then(|| Problem::warning(Code::AreaChange, message))
}
