//! The settings of `merge`, from flags or from the `[merge]` table of a pipeline file.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::Failure;
use crate::messages::msg;

/// The settings of [`super::merge`]. Keys are the flags' names, and lengths are in metres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct MergeOptions {
    /// The layer of old parcels. Required.
    pub parcels: PathBuf,
    /// The column that names a parcel's holder, or several with commas between them. Required.
    pub holder: String,
    /// Who gets the parcels that name no holder. Without it they are refused.
    pub vacant_holder: Option<String>,
    /// Gaps up to this wide are bunds, and are closed. By default 1.
    pub gap_width: f64,
    /// Vertices within this distance of a straight edge are dropped. By default 0.02.
    pub straighten: f64,
    /// Parcels are merged only where they agree in these columns, with commas between them.
    pub within: Option<String>,
    /// A field larger than this many m² is split.
    pub max_field: Option<f64>,
}

impl Default for MergeOptions {
    fn default() -> Self {
        Self {
            parcels: PathBuf::new(),
            holder: String::new(),
            vacant_holder: None,
            gap_width: 1.0,
            straighten: 0.02,
            within: None,
            max_field: None,
        }
    }
}

impl MergeOptions {
    /// Refuses a setting that is missing or out of range.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        let fault = if self.parcels.as_os_str().is_empty() {
            msg!(merge_parcels_missing)
        } else if self.holder.trim().is_empty() {
            msg!(merge_holder_missing)
        } else if !(0.0..=50.0).contains(&self.gap_width) {
            msg!(merge_bad_gap_width, given = self.gap_width)
        } else if !(0.0..=1.0).contains(&self.straighten) {
            msg!(merge_bad_straighten, given = self.straighten)
        } else if let Some(max_area) = self
            .max_field
            .filter(|max_area| !(100.0..1e12).contains(max_area))
        {
            msg!(merge_bad_max_field, given = max_area)
        } else {
            return Ok(());
        };
        Err(Failure::Usage(fault))
    }
}
