//! The areas of an instance, sorted and grouped into kinds of equal area.

use crate::partition::Instance;
use crate::partition::constraints::{Constraints, Window};
use crate::partition::solution::Layout;

/// An index into the distinct areas, from the smallest. Plots of one kind are interchangeable.
pub(super) type ItemType = u32;

/// A common divisor finer than this share of the largest area narrows nothing.
const FINEST_UNIT: f64 = 1e-7;

pub(super) struct ItemTypes<'a> {
    pub(super) instance: &'a Instance,
    /// The positions of the areas, from the smallest.
    pub(super) order: Vec<usize>,
    /// The kind of each entry of `order`.
    pub(super) types: Vec<ItemType>,
    /// The area of each kind.
    pub(super) areas: Vec<f64>,
    /// Where each kind starts in `order`.
    pub(super) starts: Vec<usize>,
    /// What every area is a whole multiple of, within the rounding.
    unit: Option<f64>,
}

impl<'a> ItemTypes<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let order = instance.ascending();
        let (mut areas, mut starts) = (Vec::new(), Vec::new());
        let mut types = Vec::with_capacity(order.len());
        for (rank, &item) in order.iter().enumerate() {
            let area = instance.areas()[item];
            if areas.last() != Some(&area) {
                areas.push(area);
                starts.push(rank);
            }
            types.push(areas.len() as ItemType - 1);
        }
        let unit = common_divisor(&areas, instance.rounding() / 4.0);
        Self {
            instance,
            order,
            types,
            areas,
            starts,
            unit,
        }
    }

    /// The window of each kind, narrowed to sums that the areas can make.
    pub(super) fn windows(&self, constraints: &Constraints) -> Vec<Window> {
        let rounding = self.instance.rounding();
        let (down, up) = (1.0 - rounding, 1.0 + rounding);
        let narrow = |window: Window, unit: f64| Window {
            lower: (window.lower * down / unit).ceil() * unit * down,
            rising_upper: (window.rising_upper * up / unit).floor() * unit * up,
            falling_upper: (window.falling_upper * up / unit).floor() * unit * up,
        };
        self.areas
            .iter()
            .map(|&area| constraints.window(area))
            .map(|window| self.unit.map_or(window, |unit| narrow(window, unit)))
            .collect()
    }

    pub(super) fn sum(&self, types: &[ItemType]) -> f64 {
        types
            .iter()
            .map(|&item_type| self.areas[item_type as usize])
            .sum()
    }

    /// The kinds in each strip of a layout.
    pub(super) fn types_of(&self, layout: &Layout) -> Vec<Vec<ItemType>> {
        let item_type = |&item: &usize| {
            self.areas
                .partition_point(|&area| area < self.instance.areas()[item]) as ItemType
        };
        layout
            .iter()
            .map(|items| items.iter().map(item_type).collect())
            .collect()
    }

    /// Hands out the plots to strips that are given as kinds.
    pub(super) fn layout(&self, strips: &[Vec<ItemType>]) -> Layout {
        let mut next = self.starts.clone();
        let mut take = |&item_type: &ItemType| {
            next[item_type as usize] += 1;
            self.order[next[item_type as usize] - 1]
        };
        strips
            .iter()
            .map(|types| types.iter().map(&mut take).collect())
            .collect()
    }
}

/// Euclid's algorithm proposes a divisor of the ascending areas, and each area is checked
/// against it, so that scaled whole numbers are recognised and nothing else is.
fn common_divisor(areas: &[f64], tolerance: f64) -> Option<f64> {
    let finest = FINEST_UNIT * areas[areas.len() - 1];
    let divides =
        |unit: f64, area: f64| (area - (area / unit).round() * unit).abs() <= tolerance * area;
    let mut unit = areas[0];
    for &area in areas {
        let mut rest = area;
        while rest > finest {
            (unit, rest) = (rest, (unit - (unit / rest).round() * rest).abs());
        }
        // Drops the error that the remainders have gathered.
        unit = areas[0] / (areas[0] / unit).round();
    }
    (unit > finest && areas.iter().all(|&area| divides(unit, area))).then_some(unit)
}
