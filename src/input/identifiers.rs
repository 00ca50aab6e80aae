//! Joining a table's names of fields to a layer's.

use std::cell::{Cell, OnceCell};
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::text::{fold, listed, quoted};
use crate::messages::Message;

/// Finding the nearest name looks at every field, so it is done for the first few only.
const MAX_COMPARISONS: usize = 2_000_000;

/// A layer's identifiers, indexed for finding the one that a name means.
pub(crate) struct Identifiers<'a> {
    ids: &'a [String],
    /// The first field of each name.
    exact: FxHashMap<&'a str, usize>,
    loose: OnceCell<FxHashMap<String, Vec<usize>>>,
    folded: OnceCell<Vec<String>>,
    comparisons: Cell<usize>,
    /// What to say where a name is unknown.
    pub advice: String,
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
            advice: String::new(),
        }
    }

    /// The first field that is called just this, or else the only one that can be meant.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.exact
            .get(name)
            .copied()
            .or_else(|| match self.alike(name) {
                [only] => Some(*only),
                _ => None,
            })
    }

    pub fn knows(&self, name: &str) -> bool {
        self.exact.contains_key(name) || !self.alike(name).is_empty()
    }

    /// As [`Self::position`], or what is wrong. A cell stored as a number has lost any leading
    /// or trailing zero, so its spelling settles nothing.
    pub fn find(&self, name: &str, is_number: bool) -> Result<usize, Message> {
        let padded = ["0", "00"]
            .into_iter()
            .filter(|_| is_number && name.contains('.'));
        let padded = padded.filter_map(|zeros| self.exact.get(&*format!("{name}{zeros}")));
        let meant = || self.alike(name).iter().chain(padded.clone());
        match self.position(name) {
            Some(position) if !is_number || meant().all(|&other| other == position) => Ok(position),
            _ if self.knows(name) => Err(format!(
                "the field {} could be any of {}; write it as text, exactly as the layer does",
                quoted(name),
                listed(meant().map(|&position| &self.ids[position]))
            )
            .into()),
            _ => {
                let nearest = self
                    .nearest(name)
                    .map(|id| format!("; did you mean {}?", quoted(id)));
                Err(format!(
                    "no field is called {}{}",
                    quoted(name),
                    nearest.unwrap_or_default()
                )
                .into())
            }
        }
    }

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

/// The same for `01`, `1` and `1.0`, for any case and spacing, and for `Hoà` and `Hòa`.
fn loose_form(name: &str) -> String {
    let name = name.trim_start_matches('\'');
    let (whole, fraction) = name.split_once(['.', ',']).unwrap_or((name, ""));
    let is_whole_number = !whole.is_empty()
        && whole.bytes().all(|digit| digit.is_ascii_digit())
        && fraction.bytes().all(|digit| digit == b'0')
        // That may be a thousand.
        && fraction.len() != 3;
    if is_whole_number {
        return format!("{:0>1}", whole.trim_start_matches('0'));
    }
    let mut form = String::new();
    for word in name.split_whitespace().map(str::to_lowercase) {
        let is_tone = |c: &char| super::text::TONES.contains(c);
        form.extend(word.nfd().filter(|c| !is_tone(c)));
        form.extend(word.nfd().filter(is_tone).chain([' ']));
    }
    form
}
