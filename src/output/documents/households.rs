//! Collects the land of each household over all fields, for the household statements: its new
//! plots, what it is still owed, and the parcels that it held before.

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::parcel::{Holder, Parcel, without_plot};
use crate::model::{Entitlement, OldParcel, Outcome};
use crate::output::OutputData;

/// One piece of land that a household has, is owed or had.
pub(super) enum HouseholdEntry<'a> {
    /// A new plot, with the entitlement that it was cut for.
    Plot(&'a Entitlement, Parcel<'a>),
    /// An entitlement that got no plot in this field.
    Owed(&'a Entitlement, &'a Outcome),
    /// A parcel from before the consolidation.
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

/// The entries of every household that any input names, sorted by the household's name.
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

/// A key that ignores case and accents, and puts Đ after D as the Vietnamese alphabet does.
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
