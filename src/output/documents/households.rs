//! What each household was owed, got and held before, over all fields.

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::parcel::{Holder, Parcel, without_plot};
use crate::model::{Entitlement, OldParcel, Outcome};
use crate::output::OutputData;

/// One line of a household's account.
pub(super) enum HouseholdEntry<'a> {
    Plot(&'a Entitlement, Parcel<'a>),
    Owed(&'a Entitlement, &'a Outcome),
    Old(&'a OldParcel),
}

impl<'a> HouseholdEntry<'a> {
    pub fn household(&self) -> &'a str {
        match self {
            Self::Plot(entitlement, _) | Self::Owed(entitlement, _) => &entitlement.household,
            Self::Old(parcel) => &parcel.holder,
        }
    }
}

/// The entries of everyone named in any input, each household's together, in alphabetical order.
pub(super) fn entries_by_household<'a>(data: &OutputData<'a>) -> Vec<HouseholdEntry<'a>> {
    let mut entries: Vec<HouseholdEntry> =
        data.old_parcels.iter().map(HouseholdEntry::Old).collect();
    for outcome in data.outcomes {
        for parcel in Parcel::plots_in(outcome) {
            if let Holder::Household(entitlement) = parcel.holder {
                entries.push(HouseholdEntry::Plot(entitlement, parcel));
            }
        }
        let owed = without_plot(outcome).iter();
        entries.extend(owed.map(|entitlement| HouseholdEntry::Owed(entitlement, outcome)));
    }
    entries.par_sort_by_cached_key(|entry| (sort_key(entry.household()), entry.household()));
    entries
}

/// Case and accents do not count, and Đ follows D.
fn sort_key(name: &str) -> String {
    let letters: String = name.nfd().filter(|&c| !is_combining_mark(c)).collect();
    letters.to_lowercase().replace('đ', "d~")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vietnamese_names_sort_by_their_letters() {
        let mut names = ["Vũ", "Đặng", "Ân", "Dương", "bùi", "Giang"];
        names.sort_by_key(|name| sort_key(name));
        assert_eq!(names, ["Ân", "bùi", "Dương", "Đặng", "Giang", "Vũ"]);
    }
}
