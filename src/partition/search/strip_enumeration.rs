//! Enumerates the valid strips that a tree search can place next, by a depth-first subset-sum
//! search.
//!
//! The strips are grouped in *families*. A family fixes some plots, leaves others optional, and
//! gives an interval for the strip's area. The enumerator tries the subsets of the optional plots,
//! and backtracks as soon as the interval is out of reach.
//!
//! Plots are sorted by area, and numbered from the chosen end: plot 0 is the smallest or the
//! largest.

use std::ops::Range;

use super::item_types::ItemType;
use super::remaining::{End, RemainingPlots};
use crate::optimisation::{Budget, Interval};
use crate::partition::consistency::agrees;

/// The strips that hold all `fixed` plots and any of the `free` plots, and have an area in `sums`.
#[derive(Clone, Debug)]
pub(super) struct StripFamily {
    fixed: [Range<usize>; 2],
    free: Range<usize>,
    sums: Interval,
}

impl StripFamily {
    /// The number of plots that a strip of the family may hold or leave out.
    pub(super) fn optional_plots(&self) -> usize {
        self.free.len()
    }

    /// The strips whose first plot is 0 and whose last plot is `far`. None if those two cannot
    /// share a strip.
    fn with_first(remaining: &RemainingPlots, end: End, far: usize) -> Option<Self> {
        let (first, last) = (end.place(remaining, 0), end.place(remaining, far));
        let sums = remaining.suitable_sums(first.min(last), first.max(last));
        (!sums.is_empty()).then(|| Self {
            fixed: [0..1, far.max(1)..far + 1],
            free: 1..far,
            sums,
        })
    }

    /// The strips that hold every plot before `hole`, do not hold `hole`, and have `far` as their
    /// last plot.
    ///
    /// Among plots of equal area, a strip always takes the first ones. Returns None if `hole` and
    /// `far` contradict that.
    pub(super) fn with_hole(
        remaining: &RemainingPlots,
        end: End,
        hole: usize,
        far: usize,
        sums: Interval,
    ) -> Option<Self> {
        if far < hole {
            return Some(Self {
                fixed: [0..hole, 0..0],
                free: 0..0,
                sums,
            });
        }
        let free = end.same_area(remaining, hole).end..end.same_area(remaining, far).start;
        (free.start <= free.end).then(|| Self {
            fixed: [0..hole, free.end..far + 1],
            free,
            sums,
        })
    }

    /// Whether the strip with these item types and this area belongs to the family.
    #[cfg(test)]
    pub(super) fn holds(
        &self,
        remaining: &RemainingPlots,
        end: End,
        types: &[ItemType],
        sum: f64,
    ) -> bool {
        let mut left = types.to_vec();
        let mut take = |plot| {
            let found = left
                .iter()
                .position(|&item_type| item_type == remaining.types[end.place(remaining, plot)]);
            found.map(|index| left.swap_remove(index)).is_some()
        };
        let has_fixed = self.fixed.iter().cloned().flatten().all(&mut take);
        self.free.clone().for_each(|plot| _ = take(plot));
        has_fixed && left.is_empty() && self.sums.contains(sum)
    }
}

/// Where the families come from.
enum Source {
    /// All strips that hold plot 0. The number is the last plot of the next family.
    First(usize),
    /// A given list, which is used from its last entry to its first.
    Listed(Vec<StripFamily>),
}

/// Yields the strips of one family after another. Strips with the same areas are yielded only once,
/// and plots near the chosen end are tried first.
pub(super) struct StripEnumerator {
    end: End,
    source: Source,
    /// The family that is being enumerated.
    family: Option<StripFamily>,
    /// The area of the family's fixed plots.
    base: f64,
    /// The optional plots taken so far, each with the strip's area after it was added.
    chosen: Vec<(usize, f64)>,
    /// The next optional plot to try.
    cursor: usize,
}

impl StripEnumerator {
    /// All strips that hold the plot at this end. Strips of close neighbours come first.
    pub(super) fn with_first(end: End) -> Self {
        Self::new(end, Source::First(0))
    }

    /// The strips of these families, the last family first.
    pub(super) fn of_families(end: End, families: Vec<StripFamily>) -> Self {
        Self::new(end, Source::Listed(families))
    }

    fn new(end: End, source: Source) -> Self {
        Self {
            end,
            source,
            family: None,
            base: 0.0,
            chosen: Vec::new(),
            cursor: 0,
        }
    }

    /// The next valid strip, as ascending item types. None if all were listed or the budget is
    /// spent.
    pub(super) fn next(
        &mut self,
        remaining: &RemainingPlots,
        budget: &mut Budget,
    ) -> Option<Vec<ItemType>> {
        while !budget.is_spent() {
            budget.spend(4);
            if self.family.is_none() {
                self.open_family(remaining)?;
            } else if !self.step(remaining) {
                continue;
            }
            let family = self.family.as_ref()?;
            if family.sums.contains(self.sum()) {
                let chosen = self.chosen.iter().map(|&(plot, _)| plot);
                let plots = family.fixed[0]
                    .clone()
                    .chain(chosen)
                    .chain(family.fixed[1].clone());
                let mut places: Vec<_> =
                    plots.map(|plot| self.end.place(remaining, plot)).collect();
                if self.end == End::Large {
                    places.reverse();
                }
                debug_assert!(agrees(
                    self.sum(),
                    places.iter().map(|&place| remaining.area(place)).sum(),
                    self.sum()
                ));
                if remaining
                    .suitable_sums(places[0], places[places.len() - 1])
                    .contains(self.sum())
                {
                    return Some(
                        places
                            .into_iter()
                            .map(|place| remaining.types[place])
                            .collect(),
                    );
                }
            }
        }
        None
    }

    /// Starts on the next family. None if there is no other.
    fn open_family(&mut self, remaining: &RemainingPlots) -> Option<()> {
        let family = match &mut self.source {
            Source::Listed(families) => families.pop()?,
            Source::First(next) if *next == remaining.len() => return None,
            Source::First(next) => {
                let far = if *next == 0 {
                    0
                } else {
                    self.end.same_area(remaining, *next).end - 1
                };
                *next = far + 1;
                // A later last plot only narrows the interval of areas. So the first empty interval
                // ends the list.
                StripFamily::with_first(remaining, self.end, far)?
            }
        };
        let fixed = family.fixed.iter().cloned().flatten();
        self.base = fixed
            .map(|plot| remaining.area(self.end.place(remaining, plot)))
            .sum();
        self.cursor = family.free.start;
        self.family = Some(family);
        Some(())
    }

    /// Takes the plot at the cursor, and returns true, if the family's interval can still be
    /// reached. Otherwise it backtracks.
    fn step(&mut self, remaining: &RemainingPlots) -> bool {
        let takes = self
            .family
            .as_ref()
            .is_some_and(|family| self.can_fill(remaining, family));
        if takes {
            self.chosen.push((
                self.cursor,
                self.sum() + remaining.area(self.end.place(remaining, self.cursor)),
            ));
            self.cursor += 1;
        } else if let Some((plot, _)) = self.chosen.pop() {
            self.cursor = self.end.same_area(remaining, plot).end;
        } else {
            self.family = None;
        }
        takes
    }

    /// Whether the optional plots from the cursor on might bring the area into the family's
    /// interval.
    ///
    /// It finds the fewest plots that reach the interval when the largest are taken. If that many
    /// of the smallest plots already exceed the interval, no subset fits.
    fn can_fill(&self, remaining: &RemainingPlots, family: &StripFamily) -> bool {
        if self.cursor >= family.free.end {
            return false;
        }
        let (one, other) = (
            self.end.place(remaining, self.cursor),
            self.end.place(remaining, family.free.end - 1),
        );
        let (from, to) = (one.min(other), one.max(other) + 1);
        let wanted = family
            .sums
            .differences(Interval::only(self.sum()))
            .widened(remaining.slack(to));
        let starts = remaining.prefix[from..to]
            .partition_point(|&start| remaining.prefix[to] - start >= wanted.low);
        let fewest = to - from + 1 - starts;
        starts > 0 && remaining.prefix[from + fewest] - remaining.prefix[from] <= wanted.high
    }

    /// The area of the strip so far.
    fn sum(&self) -> f64 {
        self.chosen.last().map_or(self.base, |&(_, sum)| sum)
    }
}
