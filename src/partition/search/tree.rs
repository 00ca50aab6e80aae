//! Depth-first tree search for a layout in which every strip's area suits all its plots.
//!
//! Each level of the tree places one whole strip. A node is pruned if a relaxation shows that the
//! remaining plots have no layout, or if the same plots failed before (a *nogood*). The search ends
//! with a layout as soon as the remaining plots, in sorted order, can simply be cut into valid
//! strips.

use rustc_hash::FxHashMap;

use super::item_types::ItemType;
use super::relaxation::{cardinality, continuous};
use super::remaining::{End, RemainingPlots};
use super::strip_enumeration::StripEnumerator;
use crate::optimisation::Budget;

/// The table of nogoods is emptied when it takes more than this many 64-bit words.
const MAX_NOGOOD_WORDS: usize = 1 << 23;
/// Limits the memory of the path: the search stops when its depth times the number of plots reaches
/// this.
const MAX_PATH_PLOTS: usize = 1 << 24;

/// The rule that chooses which strip is placed next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Branching {
    /// The strip of the smallest or the largest plot, whichever is nearer to the place where
    /// cutting the sorted plots into strips failed.
    NearestEnd,
    /// The strip of the largest plot.
    Largest,
    /// The lowest or the highest strip, whichever has fewer candidates in the cardinality
    /// relaxation.
    Cardinality,
}

/// How a search for a layout ended. Strips are given as item types.
pub(super) enum SearchResult {
    Found(Vec<Vec<ItemType>>),
    /// No layout exists.
    Infeasible,
    /// The search gave up, with these strips placed. Nothing is proved.
    Stopped(Vec<Vec<ItemType>>),
}

/// Sets of plots that are known to have no layout. A set that fails at one target also fails at
/// every lower target, so all searches on one objective share this table.
#[derive(Default)]
pub(super) struct Nogoods {
    /// For each set of plots, the highest target at which it is known to have no layout.
    failed: FxHashMap<Box<[u64]>, f64>,
    /// The nodes visited by all searches that used this table.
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
    /// The objective value from which the plots' windows were computed.
    pub(super) target: f64,
    /// Whether the perimeter is limited. If so, one more relaxation applies.
    pub(super) limits_perimeter: bool,
}

impl Tree {
    /// Searches for a layout of the plots in `root`. The root is examined even if the budget is
    /// zero.
    pub(super) fn search(
        &self,
        root: RemainingPlots,
        nogoods: &mut Nogoods,
        budget: &mut Budget,
    ) -> SearchResult {
        let plots = root.len();
        let most_levels = MAX_PATH_PLOTS / plots;
        let mut path: Vec<(RemainingPlots, StripEnumerator)> = Vec::new();
        let mut placed: Vec<Vec<ItemType>> = Vec::new();
        let mut remaining = root;
        loop {
            debug_assert_eq!(
                placed.iter().map(Vec::len).sum::<usize>() + remaining.len(),
                plots
            );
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
            // Go to the next child of the deepest node that has one left.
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

    /// The strips to try at a node. `stuck` is the place where cutting the sorted plots into strips
    /// failed. None if the budget is spent.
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
