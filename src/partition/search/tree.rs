//! Depth-first search that places one whole strip at each level.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::item_types::ItemType;
use super::relaxation::{cardinality, continuous};
use super::remaining::{End, RemainingPlots};
use super::strip_enumeration::StripEnumerator;

/// The memory is emptied when its keys and entries fill this many words.
const MAX_NOGOOD_WORDS: usize = 1 << 23;
/// A walk stops when the lines on its path hold this many plots.
const MAX_PATH_PLOTS: usize = 1 << 24;

/// Which strip is placed next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Branching {
    /// That of the plot at the end nearer to where strips get stuck.
    NearestEnd,
    /// That of the largest plot.
    Largest,
    /// The lowest or the highest, whichever the counting relaxation leaves less choice for.
    Cardinality,
}

pub(super) enum SearchResult {
    Found(Vec<Vec<ItemType>>),
    /// No layout exists.
    Infeasible,
    /// The budget was spent with these strips placed.
    Stopped(Vec<Vec<ItemType>>),
}

/// What walks at different targets of one objective learn from each other.
#[derive(Default)]
pub(super) struct Nogoods {
    /// For sets of plots, the highest target at which they have no layout.
    failed: FxHashMap<Box<[u64]>, f64>,
    pub(super) nodes: u64,
}

impl Nogoods {
    fn rules_out(&self, remaining: &RemainingPlots, target: f64) -> bool {
        !self.failed.is_empty()
            && self
                .failed
                .get(&remaining.key())
                .is_some_and(|&failed| target <= failed)
    }

    fn record(&mut self, remaining: &RemainingPlots, target: f64) {
        let key = remaining.key();
        if self.failed.len() * (key.len() + 8) > MAX_NOGOOD_WORDS {
            self.failed.clear();
        }
        self.failed.insert(key, target);
    }
}

pub(super) struct Tree {
    pub(super) branching: Branching,
    /// The value that the line's windows stand for.
    pub(super) target: f64,
    pub(super) limits_perimeter: bool,
}

impl Tree {
    /// The root is always examined, even with no budget.
    pub(super) fn search(
        &self,
        root: RemainingPlots,
        nogoods: &mut Nogoods,
        budget: &mut Budget,
    ) -> SearchResult {
        let most_levels = MAX_PATH_PLOTS / root.len();
        let mut path: Vec<(RemainingPlots, StripEnumerator)> = Vec::new();
        let mut placed = Vec::new();
        let mut remaining = root;
        loop {
            nogoods.nodes += 1;
            budget.spend(3 * remaining.len() + 64);
            if continuous::allows(&remaining, self.limits_perimeter)
                && !nogoods.rules_out(&remaining, self.target)
            {
                match remaining.split_contiguously() {
                    Ok(strips) => {
                        placed.extend(strips);
                        return SearchResult::Found(placed);
                    }
                    Err(stuck) => match self.branches(&remaining, stuck, budget) {
                        Some(strips) if path.len() < most_levels => path.push((remaining, strips)),
                        _ => return SearchResult::Stopped(placed),
                    },
                }
            }
            remaining = loop {
                placed.truncate(path.len().saturating_sub(1));
                let Some((parent, strips)) = path.last_mut() else {
                    return SearchResult::Infeasible;
                };
                if let Some(strip) = strips.next(parent, budget) {
                    let rest = parent.without(&strip);
                    placed.push(strip);
                    break rest;
                }
                if budget.is_spent() {
                    return SearchResult::Stopped(placed);
                }
                nogoods.record(parent, self.target);
                path.pop();
            };
        }
    }

    fn branches(
        &self,
        remaining: &RemainingPlots,
        stuck: usize,
        budget: &mut Budget,
    ) -> Option<StripEnumerator> {
        Some(match self.branching {
            Branching::NearestEnd => StripEnumerator::with_first(End::nearest(remaining, stuck)),
            Branching::Largest => StripEnumerator::with_first(End::Large),
            Branching::Cardinality => {
                let highest = cardinality::first_strips(remaining, End::Large, budget)?;
                let lowest = if highest.is_empty() {
                    Vec::new()
                } else {
                    cardinality::first_strips(remaining, End::Small, budget)?
                };
                if lowest.len() < highest.len() {
                    StripEnumerator::of_families(End::Small, lowest)
                } else {
                    StripEnumerator::of_families(End::Large, highest)
                }
            }
        })
    }
}
