//! Made-up households, each with a name and a number of members.

use super::names;
use crate::optimisation::StableRng;

/// A household's size is drawn from this list, so the common sizes are in it more than once.
const SIZES: [usize; 16] = [1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 6, 6, 7];

pub(super) struct Household {
    pub name: String,
    /// Land was once shared out per person, so a household's land is in proportion to this.
    pub members: usize,
}

pub(super) fn draw(count: usize, rng: &mut StableRng) -> Vec<Household> {
    let names = names::households(count, rng).into_iter();
    names
        .map(|name| Household {
            name,
            members: rng.pick(&SIZES),
        })
        .collect()
}
