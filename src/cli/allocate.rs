//! `fieldcut allocate`: decides which household gets land in which field, and prints a summary.

use std::path::PathBuf;

use fieldcut::consolidation::{self, AllocateOptions, Allocated};
use fieldcut::internal::{Failure, decimal, msg};
use fieldcut::partition::Status;
use serde_json::json;

use super::exit::Exit;
use super::input_flags::InputFlags;
use super::{console, numbers, options};

/// The flags. Those that serde does not skip set the [`AllocateOptions`] of the same names.
#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Arguments {
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    fields: PathBuf,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    holdings: PathBuf,
    #[arg(long, value_name = "FILE.csv")]
    #[serde(skip)]
    out: PathBuf,
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true)]
    #[arg(value_parser = numbers::parsed_by(AllocateOptions::try_parse_tolerance))]
    tolerance: Option<f64>,
    #[arg(long, value_name = "M2", allow_negative_numbers = true)]
    #[arg(value_parser = numbers::square_metres)]
    min_plot: Option<f64>,
    #[arg(long)]
    keep_small: bool,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    parcels: Option<PathBuf>,
    #[arg(long, value_name = "COLUMN", requires = "parcels")]
    holder: Option<String>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    wishes: Option<PathBuf>,
    #[arg(long, value_name = "HOUSEHOLD=FIELD")]
    pin: Vec<String>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    values: Option<PathBuf>,
    #[arg(long, value_name = "COLUMN")]
    value_column: Option<String>,
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    fixed: Option<PathBuf>,
    #[arg(long, value_name = "N", default_value_t = AllocateOptions::default().seed)]
    #[serde(skip)]
    seed: u64,
    #[arg(long)]
    order: bool,
    #[arg(long)]
    #[serde(skip)]
    json: bool,
    #[command(flatten)]
    #[serde(skip)]
    input: InputFlags,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let mut options: AllocateOptions = options::from_flags(&arguments)?;
    options.fields = arguments.fields;
    options.holdings = arguments.holdings;
    options.parcels = arguments.parcels;
    options.wishes = arguments.wishes;
    options.values = arguments.values;
    options.fixed = arguments.fixed;
    options.seed = arguments.seed;
    let input = options::from_flags(&arguments.input)?;
    let allocated = consolidation::try_allocate(&options, &input, &arguments.out)?;
    console::log_warnings(&allocated.problems);
    if arguments.json {
        console::print_line(json!(allocated));
    } else {
        print_summary(&allocated);
        console::print(&msg!(cli_wrote_file, path = &arguments.out));
    }
    Ok(Exit::Done)
}

pub(super) fn print_summary(allocated: &Allocated) {
    console::print(&msg!(
        cli_allocated,
        households = msg!(count_households, count = allocated.households),
        fields = msg!(count_fields, count = allocated.fields),
        plots = msg!(count_plots, count = allocated.plots),
        mean = decimal(allocated.plots_per_household(), 3),
        bound = allocated.lower_bound,
        optimal = allocated.status == Status::Optimal,
    ));
    console::print(&msg!(
        cli_allocated_shares,
        scale = decimal(allocated.scale, 5),
        percent = decimal(100.0 * allocated.worst_deviation, 4),
        seed = allocated.seed,
    ));
    if let Some(distance) = allocated.distance_m {
        console::print(&msg!(
            cli_allocated_distance,
            achieved = decimal(distance.achieved, 0),
            by_lottery = decimal(distance.by_lot_alone, 0),
        ));
    }
    for (wish, effect) in [("first", allocated.first_wish), ("any", allocated.any_wish)] {
        if let Some(effect) = effect {
            console::print(&msg!(
                cli_allocated_wishes,
                wish,
                achieved = decimal(100.0 * effect.achieved, 0),
                by_lottery = decimal(100.0 * effect.by_lot_alone, 0),
            ));
        }
    }
}
