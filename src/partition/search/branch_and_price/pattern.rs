//! A pattern: one possible strip, as a column of the linear programme in branch and price.

use crate::partition::search::item_types::ItemType;

/// The plots of one strip. A *fractional* pattern holds parts of plots. It is used where no strip
/// of whole plots was found in time.
pub(super) struct Pattern {
    /// The index of the area class, which is the interval that holds the strip's area.
    pub(super) class: usize,
    /// The number of plots. The amounts in `parts` add up to it.
    pub(super) count: usize,
    /// How many plots of each item type (each distinct area) the strip holds.
    pub(super) parts: Vec<(ItemType, f64)>,
}

/// Adds up the amounts that have the same key. The result is sorted by key.
pub(super) fn sum_by_key<K: Ord + Copy>(mut amounts: Vec<(K, f64)>) -> Vec<(K, f64)> {
    amounts.sort_unstable_by_key(|&(key, _)| key);
    amounts.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 += next.1;
        }
        same
    });
    amounts
}
