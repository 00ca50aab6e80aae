//! Finds the field of a layer that a name in a table refers to.
//!
//! An exact match always wins. Otherwise names are compared in a loose form, in which `01` equals `1`
//! and case is ignored. A loose match counts only if exactly one field has it.

use std::cell::{Cell, OnceCell};
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::text::{TONES, fold, listed, quoted};
use crate::messages::{Message, msg};

/// Suggesting a name compares it with every field. Suggestions stop after this many comparisons,
/// so that a large table with many unknown names is still refused quickly.
const MAX_COMPARISONS: usize = 2_000_000;

/// An index of a layer's field identifiers. A position is an index into `ids`.
pub(crate) struct Identifiers<'a> {
    ids: &'a [String],
    /// The position of the first field with each identifier.
    exact: FxHashMap<&'a str, usize>,
    /// The positions for each [`loose_form`]. Built on first use.
    loose: OnceCell<FxHashMap<String, Vec<usize>>>,
    /// Each identifier without case and accents, for suggestions. Built on first use.
    folded: OnceCell<Vec<String>>,
    comparisons: Cell<usize>,
}

impl<'a> Identifiers<'a> {
    pub fn new(ids: &'a [String]) -> Self {
        let mut exact = FxHashMap::default();
        for (position, id) in ids.iter().enumerate().filter(|(_, id)| !id.is_empty()) {
            if let Entry::Vacant(place) = exact.entry(id.as_str()) {
                place.insert(position);
            }
        }
        Self {
            ids,
            exact,
            loose: OnceCell::new(),
            folded: OnceCell::new(),
            comparisons: Cell::new(0),
        }
    }

    /// The first field with exactly this name, or else the only field that matches it loosely.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.exact
            .get(name)
            .copied()
            .or_else(|| match self.alike(name) {
                [only] => Some(*only),
                _ => None,
            })
    }

    /// Whether at least one field matches `name`, exactly or loosely.
    pub fn knows(&self, name: &str) -> bool {
        self.exact.contains_key(name) || !self.alike(name).is_empty()
    }

    /// Like [`Self::position`], but says why there is no match.
    ///
    /// `is_number` means that the cell was stored as a number, which loses leading and trailing
    /// zeros. Then even an exact match is refused if another field could be meant: the number 1.1
    /// may have been typed as `1.1` or as `1.10`.
    pub fn find(&self, name: &str, is_number: bool) -> Result<usize, Message> {
        let padded = ["0", "00"]
            .into_iter()
            .filter(|_| is_number && name.contains('.'));
        let padded = padded.filter_map(|zeros| self.exact.get(&*format!("{name}{zeros}")));
        let meant = || self.alike(name).iter().chain(padded.clone());
        match self.position(name) {
            Some(position) if !is_number || meant().all(|&other| other == position) => Ok(position),
            _ if self.knows(name) => Err(msg!(
                table_ambiguous_field,
                name = quoted(name),
                fields = listed(meant().map(|&position| &self.ids[position]))
            )),
            _ => Err(match self.nearest(name) {
                Some(id) => msg!(
                    table_misspelt_field,
                    name = quoted(name),
                    nearest = quoted(id)
                ),
                None => msg!(table_unknown_field, name = quoted(name)),
            }),
        }
    }

    /// The positions of the fields that match `name` loosely.
    fn alike(&self, name: &str) -> &[usize] {
        let loose = self.loose.get_or_init(|| {
            let mut loose = FxHashMap::<_, Vec<_>>::default();
            for (id, &position) in &self.exact {
                loose.entry(loose_form(id)).or_default().push(position);
            }
            loose.values_mut().for_each(|alike| alike.sort_unstable());
            loose
        });
        loose.get(&loose_form(name)).map_or(&[], Vec::as_slice)
    }

    /// The identifier with the smallest edit distance to `name`.
    fn nearest(&self, name: &str) -> Option<&str> {
        self.comparisons
            .set(self.comparisons.get() + self.ids.len());
        if self.comparisons.get() > MAX_COMPARISONS {
            return None;
        }
        let start = |text: &str| fold(&text[..text.floor_char_boundary(100)]);
        let folded = self
            .folded
            .get_or_init(|| self.ids.iter().map(|id| start(id)).collect());
        let name = start(name);
        let named = self.ids.iter().zip(folded).filter(|(id, _)| !id.is_empty());
        let nearest = named.min_by_key(|(_, folded)| strsim::osa_distance(&name, folded));
        nearest.map(|(id, _)| id.as_str())
    }
}

/// A form that is the same for `01`, `1` and `1.0`, for any case and spacing, and for both places
/// of a Vietnamese tone mark (`Hoà` and `Hòa`).
pub(super) fn loose_form(name: &str) -> String {
    let name = name.trim_start_matches('\'');
    let (whole, fraction) = name.split_once(['.', ',']).unwrap_or((name, ""));
    let is_whole_number = !whole.is_empty()
        && whole.bytes().all(|digit| digit.is_ascii_digit())
        && fraction.bytes().all(|digit| digit == b'0')
        // `1.000` may mean one thousand.
        && fraction.len() != 3;
    if is_whole_number {
        return format!("{:0>1}", whole.trim_start_matches('0'));
    }
    let mut form = String::new();
    for word in name.split_whitespace().map(str::to_lowercase) {
        let is_tone = |c: &char| TONES.contains(c);
        form.extend(word.nfd().filter(|c| !is_tone(c)));
        form.extend(word.nfd().filter(is_tone).chain([' ']));
    }
    form
}
