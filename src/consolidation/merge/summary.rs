//! The summary of a merge, which is printed and is written to `merge.json`.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::Problem;

/// The balance of a merge, in m²: `fields_m2 = parcels_m2 + won_m2`. Also the form of `merge.json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Merged {
    /// Rises when a key changes its meaning.
    pub format_version: u32,
    /// The number of old parcels.
    pub parcels: usize,
    /// The number of holders.
    pub households: usize,
    /// The number of fields.
    pub fields: usize,
    /// The land that the old parcels cover, with overlaps counted once.
    pub parcels_m2: f64,
    /// The sum of the parcels' own areas, minus `parcels_m2`.
    pub overlap_m2: f64,
    /// The fields' area.
    pub fields_m2: f64,
    /// The land won from bunds and slivers, less `trimmed_m2`.
    pub won_m2: f64,
    /// Old land that lies in no field. It is lost when sides are straightened, or when a field is
    /// split where two of its parts meet in a point.
    pub trimmed_m2: f64,
    /// Notes and warnings.
    pub problems: Vec<Problem>,
    /// The fields, in the parcels' own system.
    #[serde(skip)]
    pub fields_file: PathBuf,
    /// The table of `household` and `area`.
    #[serde(skip)]
    pub holdings_file: PathBuf,
}
