//! Works out which household holds each old parcel, and the name that is shown for it.
//!
//! An identity or phone number only tells households apart, and never enters a name.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::columns::{find_column, find_columns};
use crate::Failure;
use crate::input::{Feature, Households, Layer, co_holders, fold};
use crate::model::{is_personal_column, without_personal_numbers};

/// The name of a household that has only an identity number. It means "household".
const NAMELESS: &str = "Hộ";

/// What the layer says about a parcel's holder.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Holder {
    /// Empty if the parcel has no holder.
    pub name: String,
    /// It may be empty.
    pub id: String,
}

/// The columns that `--holder` and `--holder-id` name.
pub(super) struct HolderColumns {
    pub names: Vec<usize>,
    pub id: Option<usize>,
}

impl HolderColumns {
    pub fn find(
        layer: &Layer,
        path: &Path,
        holder: &str,
        id: Option<&str>,
    ) -> Result<Self, Failure> {
        let find_id = |name| find_column(layer, path, "--holder-id", name);
        Ok(Self {
            names: find_columns(layer, path, "--holder", holder)?,
            id: id.map(find_id).transpose()?,
        })
    }

    /// The holder of a parcel that has these rows: its own, and one for each further co-holder.
    pub fn holder(&self, layer: &Layer, rows: &[usize]) -> Holder {
        let holders = Vec::from_iter(
            rows.iter()
                .map(|&row| self.holder_in_row(layer, &layer.features[row])),
        );
        let joined = |part: fn(&Holder) -> &str, separator: &str| {
            let parts =
                BTreeSet::from_iter(holders.iter().map(part).filter(|part| !part.is_empty()));
            Vec::from_iter(parts).join(separator)
        };
        Holder {
            name: joined(|holder| &holder.name, " và "),
            id: joined(|holder| &holder.id, "+"),
        }
    }

    fn holder_in_row(&self, layer: &Layer, row: &Feature) -> Holder {
        let cell = |column: usize| Some(row.values[column].as_str()).filter(|text| !is_blank(text));
        let (mut names, mut numbers) = (Vec::new(), Vec::new());
        for (column, text) in self.names.iter().filter_map(|&at| Some((at, cell(at)?))) {
            let is_id = Some(column) == self.id && self.names.len() > 1;
            if is_id || is_personal_column(&layer.columns[column]) {
                numbers.push(text.to_owned());
            } else {
                let (name, number) = split_off_number(text);
                names.extend(Some(name).filter(|name| !is_blank(name)));
                numbers.extend(number);
            }
        }
        let id = (self.id.and_then(cell)).map_or_else(|| numbers.join(", "), str::to_owned);
        if names.is_empty() && id.chars().any(|c| c.is_ascii_digit() && c != '0') {
            names.push(NAMELESS.to_owned());
        }
        Holder {
            name: names.join(", "),
            id,
        }
    }

    /// Gives each household one name that no other has. Namesakes are numbered, and co-holders are
    /// the same in any order. An identifier is kept only if it belongs to one household.
    pub fn households(&self, layer: &Layer, written: &[Holder]) -> Vec<Holder> {
        let holders = with_co_holders_in_one_order(written);
        let mut names_of: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
        for Holder { name, id } in holders.iter().filter(|holder| !holder.id.is_empty()) {
            names_of.entry(id).or_default().insert(fold(name));
        }
        // Several households may give one phone number. And a person's own land is not the land that
        // this person holds with others.
        let is_shared = |holder: &Holder| {
            let is_personal = |column: usize| is_personal_column(&layer.columns[column]);
            names_of
                .get(&*holder.id)
                .is_some_and(|names| names.len() > 1)
                && self
                    .id
                    .is_none_or(|column| is_personal(column) && people(&holder.name).len() > 1)
        };
        let key = |holder: &Holder| match is_shared(holder) {
            true => format!("{} {}", holder.id, holder.name),
            false => holder.id.clone(),
        };
        let keys = Vec::from_iter(holders.iter().map(key));
        let rows = || holders.iter().zip(&keys);
        let named = rows().filter(|(holder, _)| !holder.name.is_empty());
        let households = Households::new(named.map(|(holder, key)| (&*holder.name, &**key)));
        let shown = rows().map(|(holder, key)| {
            // A namesake without an identifier is not found, and keeps the name without a number.
            let found = households.find(&holder.name, key).ok();
            let name = found
                .filter(|_| !holder.name.is_empty())
                .unwrap_or(&holder.name);
            let is_own = households
                .find("", &holder.id)
                .is_ok_and(|other| other == name);
            Holder {
                name: name.to_owned(),
                id: if is_own {
                    holder.id.clone()
                } else {
                    String::new()
                },
            }
        });
        shown.collect()
    }
}

/// Whether a cell holds nothing: only a dash or the like, or a program's word for a null.
pub(super) fn is_blank(text: &str) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphanumeric());
    ["", "None", "NaN", "nan"].contains(&word) || ["null", "n/a"].contains(&&*word.to_lowercase())
}

/// The people in a name such as `A và B` or `A; B`.
pub(super) fn people(name: &str) -> BTreeSet<&str> {
    let parts = co_holders(name).flat_map(|part| part.split(';'));
    // In `A, B và C`, the comma separates people too. Without "và" it may stand before an address.
    let has_several = co_holders(name).count() > 1;
    let parts = parts.flat_map(|part| part.split(move |c| has_several && c == ','));
    parts.map(str::trim).collect()
}

/// The text without its identity or phone numbers and their labels, and its digits if it had any.
fn split_off_number(text: &str) -> (String, Option<String>) {
    let masked = without_personal_numbers(text);
    if masked == text {
        return (text.to_owned(), None);
    }
    let words = masked.split(['*', '(', ')', '[', ']', ':', ' ']);
    let words = words.filter(|word| !word.is_empty() && !is_personal_column(word));
    let name = Vec::from_iter(words).join(" ");
    let name = name.trim_matches(|c: char| !c.is_alphanumeric());
    let digits = text.chars().filter(char::is_ascii_digit).collect();
    (name.to_owned(), Some(digits))
}

/// Writes `B và A` as `A và B` if the layer has both. Each order may have its first person's identifier.
fn with_co_holders_in_one_order(written: &[Holder]) -> Vec<Holder> {
    let mut forms: BTreeMap<BTreeSet<&str>, BTreeSet<&Holder>> = BTreeMap::new();
    for holder in written {
        forms
            .entry(people(&holder.name))
            .or_default()
            .insert(holder);
    }
    let usual = |holder: &Holder| {
        let forms = &forms[&people(&holder.name)];
        let first = forms.first().copied().unwrap_or(holder);
        let orders = BTreeSet::from_iter(forms.iter().map(|form| &form.name));
        let has_namesakes = orders.len() < forms.len();
        Holder {
            name: first.name.clone(),
            id: if has_namesakes { &holder.id } else { &first.id }.clone(),
        }
    };
    written.iter().map(usual).collect()
}
