//! Lists the strips that a line's next step can take, family by family.
//!
//! Plots are numbered from the chosen end of the line.

use std::ops::Range;

use super::budget::Budget;
use super::interval::Interval;
use super::item_types::ItemType;
use super::remaining::{End, RemainingPlots};

/// The strips that hold all of some plots and any of some others, with an area in a span.
#[derive(Clone, Debug)]
pub(super) struct StripFamily {
    fixed: [Range<usize>; 2],
    free: Range<usize>,
    sums: Interval,
}

impl StripFamily {
    /// The number of plots that a strip may hold or not.
    pub(super) fn optional_plots(&self) -> usize {
        self.free.len()
    }

    /// The strips that hold plot 0 and end with `far`, if the two can share one.
    fn with_first(remaining: &RemainingPlots, end: End, far: usize) -> Option<Self> {
        let (first, last) = (end.place(remaining, 0), end.place(remaining, far));
        let sums = remaining.suitable_sums(first.min(last), first.max(last));
        (!sums.is_empty()).then(|| Self {
            fixed: [0..1, far.max(1)..far + 1],
            free: 1..far,
            sums,
        })
    }

    /// The strips that hold every plot before `hole`, not `hole` itself, and end with `far`.
    ///
    /// Of plots with equal areas a strip takes the first ones, so some of these do not arise.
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

    /// Whether the strip of these kinds and this area is one of the family.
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
    /// All strips that hold plot 0. The number is the next plot that may end one.
    First(usize),
    /// Taken from the back.
    Listed(Vec<StripFamily>),
}

/// Yields each multiset of areas in a family once, those nearest to the end first.
pub(super) struct StripEnumerator {
    end: End,
    source: Source,
    family: Option<StripFamily>,
    /// The area of the family's fixed plots.
    base: f64,
    /// The free plots taken, each with the strip's area up to then.
    chosen: Vec<(usize, f64)>,
    /// The next free plot to try.
    cursor: usize,
}

impl StripEnumerator {
    /// All strips that hold the plot at this end of the line, those nearest to a run first.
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

    /// The next strip that suits its plots, ascending. There is none if all were listed or the
    /// budget is spent.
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
                // Farther plots only narrow the window, so an empty one ends the list.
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

    /// Takes the plot at the cursor if the span can still be hit, or else backtracks.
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

    /// Whether some number of the free plots from the cursor on is at once enough, if they are
    /// the largest, and not too much, if they are the smallest.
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
            .minus(Interval::only(self.sum()))
            .widened(remaining.slack(to));
        let starts = remaining.prefix[from..to]
            .partition_point(|&start| remaining.prefix[to] - start >= wanted.from);
        let fewest = to - from + 1 - starts;
        starts > 0 && remaining.prefix[from + fewest] - remaining.prefix[from] <= wanted.to
    }

    fn sum(&self) -> f64 {
        self.chosen.last().map_or(self.base, |&(_, sum)| sum)
    }
}
