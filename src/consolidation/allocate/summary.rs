//! The summary that the `allocate` command returns, and prints as JSON with `--json`.

use serde::{Deserialize, Serialize};

use crate::Problem;
use crate::partition::Status;

/// The figures of an entitlement table that [`super::allocate`] wrote.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Allocated {
    /// The version of this summary's JSON form. It rises when a key changes its meaning.
    pub format_version: u32,
    /// The number of households.
    pub households: usize,
    /// The number of fields.
    pub fields: usize,
    /// The number of rows in the table.
    pub plots: usize,
    /// No allocation under the same rules has fewer plots.
    pub lower_bound: usize,
    /// `Optimal` only if `plots` equals `lower_bound`.
    pub status: Status,
    /// The number of households with more than one plot.
    pub split_households: usize,
    /// The m² of standard land that a household is owed for each m² that it holds now.
    pub scale: f64,
    /// The largest difference between what a household gets and what it is owed, as a share of
    /// the latter. It is measured after `run` has scaled the rows of each field to fill that field.
    pub worst_deviation: f64,
    /// The area of the smallest plot.
    pub smallest_plot_m2: f64,
    /// The seed of the lottery.
    pub seed: u64,
    /// The number of households that were pinned to a field.
    pub pinned: usize,
    /// The mean distance from a household's old land to its new fields, where parcels were given.
    pub distance_m: Option<Effect>,
    /// Of the households that have wishes, the share that got their first choice. A household
    /// with several plots counts by the share of its land that is in that field.
    pub first_wish: Option<Effect>,
    /// The same share for any field that the household wished for.
    pub any_wish: Option<Effect>,
    /// Notes and warnings.
    pub problems: Vec<Problem>,
}

/// One figure of an allocation, with and without regard to the households' preferences.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Effect {
    /// The figure for the table that was written.
    pub achieved: f64,
    /// The figure for the allocation that was found before preferences were looked at.
    pub by_lot_alone: f64,
}

impl Allocated {
    /// The plots that a household has on average.
    pub fn plots_per_household(&self) -> f64 {
        self.plots as f64 / self.households as f64
    }
}
