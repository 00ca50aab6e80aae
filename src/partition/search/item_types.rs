//! The plots of an instance, sorted by area and grouped into *item types*: plots of equal area.
//!
//! Plots of one type are interchangeable. The search therefore describes a strip by its types, and
//! never tries two layouts that differ only by swapping equal plots.

use crate::partition::Instance;
use crate::partition::consistency::holds_exactly;
use crate::partition::constraints::{Constraints, Window};
use crate::partition::solution::Layout;

/// An index into the distinct areas of the instance. 0 is the smallest area.
pub(super) type ItemType = u32;

/// A common divisor of the areas is ignored if it is below this share of the largest area. It would
/// hardly narrow the windows.
const FINEST_UNIT: f64 = 1e-7;

pub(super) struct ItemTypes<'a> {
    pub(super) instance: &'a Instance,
    /// The position of each plot in the instance, from the smallest plot to the largest.
    pub(super) order: Vec<usize>,
    /// The type of each entry of `order`.
    pub(super) types: Vec<ItemType>,
    /// The area of each type.
    pub(super) areas: Vec<f64>,
    /// The index in `order` of each type's first plot.
    pub(super) starts: Vec<usize>,
    /// A number of which every area is a whole multiple, apart from rounding.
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

    /// For each type, the strip areas that it accepts. If all areas are multiples of one unit, so
    /// is the area of every strip, and the windows are narrowed to such multiples.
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

    /// The total area of these plots.
    pub(super) fn sum(&self, types: &[ItemType]) -> f64 {
        types
            .iter()
            .map(|&item_type| self.areas[item_type as usize])
            .sum()
    }

    /// Converts a layout from the positions of its plots to their types.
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

    /// Converts strips of types back to a layout, by giving each entry the next unused plot of its
    /// type.
    pub(super) fn layout(&self, strips: &[Vec<ItemType>]) -> Layout {
        debug_assert!(holds_exactly(strips, self.types.iter().copied()));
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

/// A number of which all the ascending `areas` are whole multiples, within a relative `tolerance`.
///
/// Euclid's algorithm on floats only proposes the divisor. Each area is then checked against it.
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
        // Removes the rounding error that the remainders have accumulated.
        unit = areas[0] / (areas[0] / unit).round();
    }
    (unit > finest && areas.iter().all(|&area| divides(unit, area))).then_some(unit)
}
