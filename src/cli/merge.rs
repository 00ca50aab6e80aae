//! `fieldcut merge`: dissolves old parcels into fields, and prints how much land that gained.

use std::path::PathBuf;

use fieldcut::consolidation::{self, MergeOptions, Merged};
use fieldcut::internal::{Failure, decimal, msg, round_to};
use serde_json::json;

use super::exit::Exit;
use super::input_flags::InputFlags;
use super::{console, numbers, options};

/// The flags. Those that serde does not skip set the [`MergeOptions`] of the same names.
#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Arguments {
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    parcels: PathBuf,
    #[arg(long, value_name = "COLUMN")]
    holder: String,
    #[arg(long, value_name = "COLUMN")]
    holder_id: Option<String>,
    #[arg(long, value_name = "DIR")]
    #[serde(skip)]
    out: PathBuf,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(default_value_t = MergeOptions::default().gap_width)]
    #[arg(value_parser = numbers::metres)]
    gap_width: f64,
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(default_value_t = MergeOptions::default().straighten)]
    #[arg(value_parser = numbers::metres)]
    straighten: f64,
    #[arg(long, value_name = "COLUMNS")]
    within: Option<String>,
    #[arg(long, value_name = "M2", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::square_metres)]
    max_field: Option<f64>,
    #[arg(long, value_name = "NAME")]
    vacant_holder: Option<String>,
    #[arg(long, value_name = "COLUMN=VALUES")]
    #[serde(skip)]
    exclude: Vec<String>,
    #[arg(long, value_name = "COLUMN")]
    registered: Option<String>,
    #[arg(long, value_name = "COLUMN")]
    field_name: Option<String>,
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
    #[arg(long)]
    #[serde(skip)]
    json: bool,
    #[command(flatten)]
    #[serde(skip)]
    input: InputFlags,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let mut options: MergeOptions = options::from_flags(&arguments)?;
    options.parcels = arguments.parcels;
    options.exclude = (!arguments.exclude.is_empty()).then(|| arguments.exclude.join(","));
    options.roads = arguments.roads;
    options.canals = arguments.canals;
    options.values = arguments.values;
    let input = options::from_flags(&arguments.input)?;
    let merged = consolidation::try_merge(&options, &input, &arguments.out)?;
    console::log_warnings(&merged.problems);
    if arguments.json {
        console::print_line(json!(merged));
    } else {
        print_summary(&merged);
        let (first, second) = (&merged.fields_file, &merged.holdings_file);
        console::print(&msg!(cli_wrote_files, first, second));
    }
    Ok(Exit::Done)
}

pub(super) fn print_summary(merged: &Merged) {
    console::print(&msg!(
        cli_merged,
        parcels = merged.parcels,
        households = msg!(count_households, count = merged.households),
        fields = msg!(count_fields, count = merged.fields),
        area = decimal(merged.fields_m2, 1),
    ));
    let gained = round_to(merged.won_m2, 1);
    console::print(&msg!(
        cli_merged_gain,
        gained = decimal(gained, 1),
        percent = decimal(100.0 * gained / merged.parcels_m2, 2),
        area = decimal(merged.parcels_m2, 1),
    ));
}
