//! Compares how scattered the households' land is before and after consolidation, for the report.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::model::{OldParcel, Outcome};

/// What consolidation changed. Tracks, ditches and the commune's reserve are left out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The old parcels.
    pub before: Fragmentation,
    /// The new plots.
    pub after: Fragmentation,
}

/// How scattered the households' land is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fragmentation {
    /// The number of households that have a plot.
    pub households: usize,
    /// The number of their plots.
    pub plots: usize,
    /// The mean number of plots that a household has; 0 if there is no plot.
    pub plots_per_household: f64,
    /// The area of all plots.
    pub area_m2: f64,
    /// The mean area of a plot; 0 where there is none.
    pub mean_plot_m2: f64,
    /// The sum of the plots' perimeters, in which a shared boundary counts for both sides.
    pub boundary_m: f64,
}

impl Comparison {
    /// `None` where the run did not begin from old parcels.
    pub(crate) fn new(old_parcels: &[OldParcel], outcomes: &[Outcome]) -> Option<Self> {
        let before = old_parcels
            .iter()
            .map(|parcel| (&*parcel.holder, parcel.area, parcel.perimeter));
        let after = outcomes.iter().flat_map(|outcome| {
            outcome.plots().iter().filter_map(|plot| {
                let household = &*outcome.entitlement(plot)?.household;
                Some((household, plot.area, plot.perimeter))
            })
        });
        (!old_parcels.is_empty()).then(|| Self {
            before: Fragmentation::new(before),
            after: Fragmentation::new(after),
        })
    }
}

impl Fragmentation {
    /// `land` gives each plot's holder, area and perimeter.
    fn new<'a>(land: impl Iterator<Item = (&'a str, f64, f64)>) -> Self {
        let mut holders = FxHashSet::default();
        let (mut plots, mut area_m2, mut boundary_m) = (0, 0.0, 0.0);
        for (holder, area, perimeter) in land {
            holders.insert(holder);
            plots += 1;
            area_m2 += area;
            boundary_m += perimeter;
        }
        Self {
            households: holders.len(),
            plots,
            plots_per_household: plots as f64 / holders.len().max(1) as f64,
            area_m2,
            mean_plot_m2: area_m2 / plots.max(1) as f64,
            boundary_m,
        }
    }
}
