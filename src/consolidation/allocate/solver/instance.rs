//! The problem of allocation as numbers: what each household may get, what each field may give,
//! and how small a plot may be. All amounts are in m² of standard land, so that fields of good and
//! of poor soil can be compared.

use super::group::{FIELDS, Group, HOUSEHOLDS};
use crate::optimisation::Interval;

/// Amounts that differ by less than this count as equal.
pub(super) const EPSILON: f64 = 1e-7;

/// The land that one household gets in one field. It is also called a *part*, and becomes a plot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub household: usize,
    pub field: usize,
    pub amount: f64,
}

pub(crate) struct Instance {
    /// The totals that each household may get, and then those that each field may give.
    /// A field's window is a single number, unless pinned households take a part of the field.
    /// They have a tolerance too, so what they leave is a range, which may start at 0.
    pub windows: [Vec<Interval>; 2],
    /// For each field, the smallest part that it may give.
    pub min_parts: Vec<f64>,
    /// Whether a household that is owed less than the minimum part may get its land in one part.
    pub keep_small: bool,
    /// If this is set, every household's window lies within a whole multiple of it. That is common
    /// where land was given for each person, and it lets the bounds rule out many totals.
    pub quota: Option<Interval>,
}

impl Instance {
    /// The smallest part that this household may have in this field.
    pub(super) fn min_part(&self, household: usize, field: usize) -> f64 {
        if self.keep_small {
            self.min_parts[field].min(self.windows[HOUSEHOLDS][household].low)
        } else {
            self.min_parts[field]
        }
    }

    /// The group of all households and all fields.
    pub(super) fn everyone(&self) -> Group {
        [HOUSEHOLDS, FIELDS].map(|side| (0..self.windows[side].len()).collect())
    }

    /// The number of households plus the number of fields.
    pub(super) fn size(&self) -> usize {
        self.windows[HOUSEHOLDS].len() + self.windows[FIELDS].len()
    }

    /// The number of households times the number of fields.
    pub(super) fn pair_count(&self) -> usize {
        self.windows[HOUSEHOLDS].len() * self.windows[FIELDS].len()
    }

    /// The sum of the windows of some households, or of some fields.
    pub(super) fn total(&self, side: usize, members: &[usize]) -> Interval {
        let windows = members.iter().map(|&member| self.windows[side][member]);
        windows.sum()
    }

    /// Whether the group's fields can give a total that its households may get.
    pub(super) fn is_balanced(&self, group: &Group) -> bool {
        self.total(HOUSEHOLDS, &group[HOUSEHOLDS])
            .overlaps(self.total(FIELDS, &group[FIELDS]))
    }

    /// Whether pinned households can fill this field, so that it needs no other household.
    pub(super) fn may_stay_empty(&self, field: usize) -> bool {
        self.windows[FIELDS][field].low <= 0.0
    }
}

/// The cost of giving each household its land in each field. A lower cost means that the household
/// likes the field better. A field that is chosen at random costs about 1.
pub(crate) struct Costs {
    /// The number of fields.
    pub fields: usize,
    /// One row for each household, with one value for each field.
    pub table: Vec<f32>,
}

impl Costs {
    pub(super) fn of(&self, household: usize, field: usize) -> f64 {
        f64::from(self.table[household * self.fields + field])
    }

    /// A part is weighted by its share of the household's land, so all households count equally.
    pub(super) fn of_parts(&self, instance: &Instance, parts: &[Assignment]) -> f64 {
        let cost = |part: &Assignment| {
            let due = instance.windows[HOUSEHOLDS][part.household].middle();
            self.of(part.household, part.field) * part.amount / due
        };
        parts.iter().map(cost).sum()
    }
}

/// For debug assertions: whether a running total differs from the recomputed one by no more than
/// the rounding errors of millions of updates.
pub(super) fn totals_agree(running: f64, recomputed: f64) -> bool {
    (running - recomputed).abs() <= 1e-3 + 1e-9 * recomputed.abs()
}
