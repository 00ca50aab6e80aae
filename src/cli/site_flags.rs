//! The flags of `fieldcut run` that name what lies around and inside the fields. Each one sets the
//! member of [`SiteOptions`] with its name. Their help is in `messages/*/help.ftl`.

use std::path::PathBuf;

use fieldcut::{Deduction, SiteOptions};

use super::{flag_values, numbers};

#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "site")]
pub(super) struct SiteFlags {
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    roads: Option<PathBuf>,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::metres)]
    road_reach: Option<f64>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    canals: Option<PathBuf>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    values: Option<PathBuf>,
    #[arg(long, value_name = "COLUMN")]
    value_column: Option<String>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    fixed: Option<PathBuf>,
    #[arg(long, value_name = "RULE", allow_negative_numbers = true)]
    #[arg(value_parser = flag_values::parsed_by(Deduction::try_parse))]
    deduction: Option<Deduction>,
}

impl SiteFlags {
    /// Sets the paths that were given, which serde skips.
    pub fn set_paths(&self, options: &mut SiteOptions) {
        for (flag, option) in [
            (&self.roads, &mut options.roads),
            (&self.canals, &mut options.canals),
            (&self.values, &mut options.values),
            (&self.fixed, &mut options.fixed),
        ] {
            *option = flag.clone().or(option.take());
        }
    }
}
