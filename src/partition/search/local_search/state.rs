//! The layout that a local search works on, and its neighbourhood: moving one plot to another
//! strip, or swapping two plots.
//!
//! Plots are given as item types, which number the distinct areas from the smallest. A type's
//! *window* is the range of strip areas that it accepts.

use crate::optimisation::Budget;
use crate::partition::consistency::agrees;
use crate::partition::constraints::Window;
use crate::partition::search::item_types::{ItemType, ItemTypes};

/// The item types of a strip in ascending order, and their total area.
#[derive(Clone, Default)]
struct Strip {
    types: Vec<ItemType>,
    sum: f64,
}

/// What is needed to judge a strip, as it is or as it would be after an exchange.
#[derive(Clone, Copy)]
pub(in crate::partition::search) struct StripSummary {
    pub count: usize,
    pub sum: f64,
    smallest: ItemType,
    largest: ItemType,
}

impl StripSummary {
    /// The strip with one more plot, if one is given.
    fn with(self, item_type: Option<ItemType>, areas: &[f64]) -> Self {
        item_type.map_or(self, |item_type| Self {
            count: self.count + 1,
            sum: self.sum + areas[item_type as usize],
            smallest: self.smallest.min(item_type),
            largest: self.largest.max(item_type),
        })
    }

    /// How far the strip's area lies outside the windows of its plots. It is 0 for a valid strip.
    pub fn violation(self, windows: &[Window]) -> f64 {
        if self.count == 0 {
            return 0.0;
        }
        Window::of_strip(
            windows[self.smallest as usize],
            windows[self.largest as usize],
        )
        .distance(self.sum)
    }
}

/// A move of one plot between two strips, or a swap of two plots.
#[derive(Clone, Copy)]
pub(in crate::partition::search) struct Exchange {
    strips: [usize; 2],
    /// The plot that each of the two strips gives to the other, if any.
    given: [Option<ItemType>; 2],
    /// The two strips as they would be after the exchange.
    pub after: [StripSummary; 2],
}

impl Exchange {
    /// Each plot that moves, with the strip that it leaves and the one that it joins.
    pub fn moves(self) -> impl Iterator<Item = (ItemType, usize, usize)> {
        (0..2).filter_map(move |side| {
            Some((self.given[side]?, self.strips[side], self.strips[1 - side]))
        })
    }
}

/// A layout of all plots. Its strips may be invalid or empty.
pub(in crate::partition::search) struct State<'a> {
    areas: &'a [f64],
    strips: Vec<Strip>,
}

impl<'a> State<'a> {
    pub fn new(item_types: &'a ItemTypes, strips: Vec<Vec<ItemType>>) -> Self {
        let strips = strips
            .into_iter()
            .map(|types| Strip { types, sum: 0.0 })
            .collect();
        let mut state = Self {
            areas: &item_types.areas,
            strips,
        };
        (0..state.len()).for_each(|strip| state.refresh(strip));
        state
    }

    pub fn len(&self) -> usize {
        self.strips.len()
    }

    pub fn into_strips(self) -> Vec<Vec<ItemType>> {
        self.strips
            .into_iter()
            .map(|strip| strip.types)
            .filter(|types| !types.is_empty())
            .collect()
    }

    pub fn summary(&self, strip: usize) -> StripSummary {
        self.summary_without(strip, None)
    }

    /// The strip as it would be without one plot of this type, if one is given.
    fn summary_without(&self, strip: usize, item_type: Option<ItemType>) -> StripSummary {
        let Strip { types, sum } = &self.strips[strip];
        let (rest, less) = match (item_type, types.as_slice()) {
            (None, all) => (all, 0.0),
            (Some(item_type), [first, rest @ ..]) if item_type == *first => {
                (rest, self.areas[item_type as usize])
            }
            (Some(item_type), [rest @ .., last]) if item_type == *last => {
                (rest, self.areas[item_type as usize])
            }
            (Some(item_type), all) => (all, self.areas[item_type as usize]),
        };
        StripSummary {
            count: types.len() - usize::from(item_type.is_some()),
            sum: sum - less,
            smallest: rest.first().copied().unwrap_or(ItemType::MAX),
            largest: rest.last().copied().unwrap_or(0),
        }
    }

    /// What a strip can give away: nothing, or one plot of each of its types.
    fn candidates(&self, strip: usize) -> impl Iterator<Item = Option<ItemType>> {
        let same_area = self.strips[strip].types.chunk_by(PartialEq::eq);
        [None]
            .into_iter()
            .chain(same_area.map(|types| Some(types[0])))
    }

    /// Calls `visit` with every exchange between two strips, until the budget is spent.
    pub fn exchanges(
        &self,
        strips: [usize; 2],
        budget: &mut Budget,
        mut visit: impl FnMut(Exchange),
    ) {
        for one in self.candidates(strips[0]) {
            if budget.is_spent() {
                return;
            }
            budget.spend(2 * self.strips[strips[1]].types.len());
            let rest = self.summary_without(strips[0], one);
            for other in self.candidates(strips[1]).filter(|&other| other != one) {
                let after = [
                    rest.with(other, self.areas),
                    self.summary_without(strips[1], other).with(one, self.areas),
                ];
                visit(Exchange {
                    strips,
                    given: [one, other],
                    after,
                });
            }
        }
    }

    /// The other strips that have a plot which can share a strip with a plot of this one.
    pub fn neighbours(&self, strip: usize, windows: &[Window]) -> impl Iterator<Item = usize> {
        let own = self.summary(strip);
        (0..self.len()).filter(move |&other| {
            let others = self.summary(other);
            let (lower, upper) = (
                own.largest.min(others.largest),
                own.smallest.max(others.smallest),
            );
            other != strip
                && own.count * others.count > 0
                && (upper <= lower
                    || windows[upper as usize].lower <= windows[lower as usize].rising_upper)
        })
    }

    pub fn apply(&mut self, exchange: Exchange) {
        for (item_type, from, to) in exchange.moves() {
            let types = &mut self.strips[from].types;
            types.remove(types.partition_point(|&other| other < item_type));
            self.strips[to].types.push(item_type);
            self.refresh(from);
            self.refresh(to);
        }
        debug_assert!(self.is_as_predicted(exchange));
    }

    /// Whether the two strips of an exchange that was just applied are what its `after` said.
    fn is_as_predicted(&self, exchange: Exchange) -> bool {
        let actual = exchange.strips.map(|strip| self.summary(strip));
        let total = actual[0].sum + actual[1].sum;
        actual
            .iter()
            .zip(exchange.after)
            .all(|(actual, predicted)| {
                actual.count == predicted.count
                    && (actual.smallest, actual.largest) == (predicted.smallest, predicted.largest)
                    && agrees(predicted.sum, actual.sum, total)
            })
    }

    /// Sorts a strip and adds up its areas again, so that rounding errors do not accumulate.
    fn refresh(&mut self, strip: usize) {
        let strip = &mut self.strips[strip];
        strip.types.sort();
        strip.sum = strip
            .types
            .iter()
            .map(|&item_type| self.areas[item_type as usize])
            .sum();
    }
}
