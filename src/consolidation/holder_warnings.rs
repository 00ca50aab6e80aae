//! Warns when one name may stand for two households, or two names for one.

use std::collections::{BTreeMap, BTreeSet};

use super::faults::name_list;
use super::holders::{Holder, HolderColumns, is_blank, people};
use crate::input::{Layer, fold};
use crate::messages::{Code, Message, joined, msg};
use crate::model::Problem;

/// Columns that tell apart two holders of one name.
const IDENTITIES: [&str; 11] = [
    "household_id",
    "holder_id",
    "address",
    "birth_year",
    "ma_ho",
    "dia_chi",
    "nam_sinh",
    "cmnd",
    "cccd",
    "so_cmnd",
    "so_cccd",
];

/// For each parcel, `features` has its position in the layer, `written` its holder as the layer
/// has it, and `shown` its household.
pub(super) fn holder_warnings(
    layer: &Layer,
    columns: &HolderColumns,
    features: &[usize],
    written: &[Holder],
    shown: &[Holder],
) -> Vec<Problem> {
    let names = || shown.iter().map(|holder| holder.name.as_str());
    let mut problems = Vec::new();
    // With `--holder-id`, the user has said what tells households apart.
    let identities = IDENTITIES.iter().filter_map(|name| layer.column(name));
    for column in
        identities.filter(|column| columns.id.is_none() && !columns.names.contains(column))
    {
        let cells = features
            .iter()
            .map(|&at| layer.features[at].values[column].as_str());
        // Co-holders have a number each.
        let pairs = names()
            .zip(cells)
            .filter(|(name, _)| people(name).len() == 1);
        let doubtful = with_several(pairs.map(|(name, cell)| (name.to_owned(), cell)));
        if !doubtful.is_empty() {
            let (column, names) = (&layer.columns[column], name_list(doubtful.into_keys()));
            problems.push(Problem::warning(
                Code::HolderNamesakes,
                msg!(merge_namesakes, column, names),
            ));
        }
    }

    let pairs = || {
        written
            .iter()
            .map(|holder| holder.name.as_str())
            .zip(names())
    };
    let numbered = with_several(pairs().map(|(written, shown)| (written.to_owned(), shown)));
    let unidentified = numbered
        .iter()
        .filter(|(name, shown)| shown.contains(name.as_str()));
    let unidentified = Vec::from_iter(unidentified.map(|(name, _)| name));
    if !unidentified.is_empty() {
        let message = msg!(merge_namesake_without_id, names = name_list(unidentified));
        problems.push(Problem::warning(Code::HolderNamesakes, message));
    }

    let mut joined_by_id =
        with_several(pairs().map(|(written, shown)| (shown.to_owned(), written)));
    let folded = |name: &str| BTreeSet::from_iter(people(name).into_iter().map(fold));
    joined_by_id
        .retain(|_, names| BTreeSet::from_iter(names.iter().map(|name| folded(name))).len() > 1);
    if let Some(names) = sets(joined_by_id) {
        problems.push(Problem::warning(
            Code::HolderSpellings,
            msg!(merge_one_id, names),
        ));
    }

    // Names that differ in their identifiers too are not in doubt.
    let identified =
        BTreeSet::from_iter(shown.iter().filter(|h| !h.id.is_empty()).map(|h| &*h.name));
    let mut alike = with_several(names().map(|name| (fold(name), name)));
    alike.retain(|_, names| !names.is_subset(&identified));
    if let Some(names) = sets(alike) {
        problems.push(Problem::warning(
            Code::HolderSpellings,
            msg!(merge_spellings, names),
        ));
    }

    let together = BTreeSet::from_iter(names().filter(|name| people(name).len() > 1));
    if !together.is_empty() {
        let message = msg!(merge_co_holders, names = name_list(together));
        problems.push(Problem::note(Code::CoHolders, message));
    }
    problems
}

/// Lists sets of names, or returns `None` if there are none.
fn sets(sets: BTreeMap<String, BTreeSet<&str>>) -> Option<Message> {
    let sets = Vec::from_iter(sets.into_values().map(|names| joined(names, " / ")));
    (!sets.is_empty()).then(|| name_list(sets))
}

/// The keys that come with more than one value. Empty keys and values do not count.
fn with_several<'a>(
    pairs: impl Iterator<Item = (String, &'a str)>,
) -> BTreeMap<String, BTreeSet<&'a str>> {
    let mut values: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
    for (key, value) in pairs.filter(|(key, value)| !key.is_empty() && !is_blank(value)) {
        values.entry(key).or_default().insert(value);
    }
    values.retain(|_, values| values.len() > 1);
    values
}
