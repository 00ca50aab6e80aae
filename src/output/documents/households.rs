//! What each household was owed, got and held before, over all fields.

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::parcel::{Holder, Parcel, waiting};
use crate::model::{Entitlement, OldParcel, Outcome};
use crate::output::OutputData;

/// One line of a household's account.
pub(super) enum Entry<'a> {
    Plot(&'a Entitlement, Parcel<'a>),
    Owed(&'a Entitlement, &'a Outcome),
    Old(&'a OldParcel),
}

impl<'a> Entry<'a> {
    pub fn household(&self) -> &'a str {
        match self {
            Self::Plot(entitlement, _) | Self::Owed(entitlement, _) => &entitlement.household,
            Self::Old(parcel) => &parcel.holder,
        }
    }
}

/// The entries of everyone named in any input, each household's together, in alphabetical order.
pub(super) fn accounts<'a>(data: &OutputData<'a>) -> Vec<Entry<'a>> {
    let mut entries: Vec<Entry> = data.old_parcels.iter().map(Entry::Old).collect();
    for outcome in data.outcomes {
        for parcel in Parcel::plots_in(outcome) {
            if let Holder::Household(entitlement) = parcel.holder {
                entries.push(Entry::Plot(entitlement, parcel));
            }
        }
        let owed = waiting(outcome).iter();
        entries.extend(owed.map(|entitlement| Entry::Owed(entitlement, outcome)));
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
