//! Tells namesakes apart by an identifier, and finds the household that another file means.
//!
//! After reading, a household is known only by its *shown name*. The identifier may be an identity
//! number, so it never enters that name. Namesakes are numbered instead, in the order of their
//! identifiers: `Lê Văn An (1)` and `Lê Văn An (2)`.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::identifiers::loose_form;
use super::text::{fold, listed, quoted};
use crate::messages::{Message, msg};
use crate::model::without_personal_numbers;

/// The households of one table or layer.
#[derive(Clone, Default)]
pub(crate) struct Households {
    /// The shown name for each identifier, in the form of [`id_key`].
    by_id: FxHashMap<String, String>,
    shown: FxHashSet<String>,
    /// The shown names that each [`loose_form`] of a name may stand for.
    by_name: FxHashMap<String, BTreeSet<String>>,
    /// Likewise for a name without its number, and for each of several co-holders.
    by_part: FxHashMap<String, BTreeSet<String>>,
}

impl Households {
    /// Takes the name and the identifier of each row. Rows may repeat, their order does not matter,
    /// and an identifier may be empty. An identifier with several names gets the most frequent one.
    pub fn new<'a>(rows: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut names_of = BTreeMap::<String, BTreeMap<&str, usize>>::new();
        let mut without_id = FxHashSet::default();
        for (name, id) in rows {
            match id_key(id) {
                Some(key) => *names_of.entry(key).or_default().entry(name).or_default() += 1,
                None => drop(without_id.insert(name)),
            }
        }
        let mut keys_of = BTreeMap::<&str, Vec<&String>>::new();
        for (key, names) in &names_of {
            // Of equally frequent spellings, the longest has the most accents.
            let usual = (names.iter()).max_by_key(|(name, count)| (**count, name.len()));
            let usual = usual.map_or("", |(name, _)| name);
            keys_of.entry(usual).or_default().push(key);
        }
        let mut households = Self::default();
        for (&name, keys) in &keys_of {
            let is_free = |shown: &String| {
                !keys_of.contains_key(shown.as_str()) && !without_id.contains(shown.as_str())
            };
            let mut numbered = (1..).map(|n| format!("{name} ({n})")).filter(is_free);
            for &key in keys {
                let shown = numbered.next().filter(|_| keys.len() > 1);
                let shown = shown.unwrap_or_else(|| name.to_owned());
                households.add(&shown);
                households.by_id.insert(key.clone(), shown);
            }
        }
        for name in without_id {
            if !keys_of.contains_key(name) {
                households.add(name);
            }
        }
        households
    }

    /// The shown name of the household with this identifier, or else with this name. Either may be
    /// empty. `name` may also be an identifier, or the name of one of several co-holders.
    pub fn find(&self, name: &str, id: &str) -> Result<&str, Message> {
        let by_id = |id: &str| self.by_id.get(&id_key(id)?);
        let named = || quoted(&without_personal_numbers(name));
        if let Some(shown) = by_id(id) {
            return Ok(shown);
        }
        let shown = match self.shown.get(name).or_else(|| by_id(name)) {
            Some(shown) => shown,
            None => {
                let form = loose_form(name);
                let alike = (self.by_name.get(&form)).or_else(|| self.by_part.get(&form));
                match Vec::from_iter(alike.into_iter().flatten())[..] {
                    [only] => only,
                    [] => return Err(msg!(table_unknown_household, name = named())),
                    ref several => {
                        let (name, households) = (named(), listed(several));
                        return Err(msg!(table_ambiguous_household, name, households));
                    }
                }
            }
        };
        // The name fits, but another identifier means another person.
        if id_key(id).is_some() && self.by_id.values().any(|other| other == shown) {
            return Err(msg!(table_other_identifier, name = named()));
        }
        Ok(shown)
    }

    fn add(&mut self, shown: &str) {
        let index = |index: &mut FxHashMap<_, BTreeSet<_>>, name: &str| {
            let names = index.entry(loose_form(name)).or_default();
            names.insert(shown.to_owned());
        };
        index(&mut self.by_name, shown);
        let bare = without_number(shown);
        for part in co_holders(bare).chain([bare]).filter(|part| *part != shown) {
            index(&mut self.by_part, part);
        }
        self.shown.insert(shown.to_owned());
    }
}

/// The people in a name such as `A và B`.
pub(crate) fn co_holders(name: &str) -> impl Iterator<Item = &str> {
    let parts = name.split(" và ").flat_map(|part| part.split(" VÀ "));
    let parts = parts.flat_map(|part| part.split(" and "));
    parts.flat_map(|part| part.split(" & "))
}

/// Whether `name` is the shown name, but for its spelling and the number of a namesake.
pub(super) fn is_spelling_of(name: &str, shown: &str) -> bool {
    fold(without_number(name)) == fold(without_number(shown))
}

fn without_number(shown: &str) -> &str {
    let numbered = (shown.strip_suffix(')')).and_then(|rest| rest.rsplit_once(" ("));
    let numbered = numbered.filter(|(_, number)| number.parse::<u32>().is_ok());
    numbered.map_or(shown, |(name, _)| name)
}

/// An identifier without case, spaces and leading zeros, which a spreadsheet may have dropped.
/// `None` if the text stands for no identifier.
fn id_key(id: &str) -> Option<String> {
    const NONE: [&str; 7] = ["", "0", "null", "na", "khong", "khongco", "chuaco"];
    if id.is_empty() {
        return None;
    }
    let key = loose_form(&id.replace(' ', ""));
    (!NONE.contains(&&*fold(&key))).then_some(key)
}
