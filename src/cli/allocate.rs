//! `fieldcut allocate`.

use std::path::PathBuf;

use fieldcut::consolidation::{self, AllocateOptions, Allocated};
use fieldcut::internal::Failure;
use fieldcut::partition::Status;
use serde_json::json;

use super::Exit;
use super::input_flags::InputFlags;
use super::merge::{input_options, print_problems};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The layer of fields; a `k` attribute gives the m² that equal one m² of standard land
    #[arg(long, value_name = "FILE")]
    fields: PathBuf,
    /// The table of household and area; it may have pin and wishes columns
    #[arg(long, value_name = "FILE")]
    holdings: PathBuf,
    /// The entitlement table to write
    #[arg(long, value_name = "FILE.csv")]
    out: PathBuf,
    /// How far a household's total may miss its due, as 0.1% or as 0.001 [default: 0.1%]
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true)]
    #[arg(value_parser = AllocateOptions::parse_tolerance)]
    tolerance: Option<f64>,
    /// The smallest plot [default: 100, but smaller holdings and fields stay whole]
    #[arg(long, value_name = "M2", allow_negative_numbers = true)]
    min_plot: Option<f64>,
    /// Let holdings and fields below --min-plot stay whole, instead of refusing
    #[arg(long)]
    keep_small: bool,
    /// The old parcels, so that households go near their old land
    #[arg(long, value_name = "FILE")]
    parcels: Option<PathBuf>,
    /// The column of the old parcels that names the holder [default: household]
    #[arg(long, value_name = "COLUMN", requires = "parcels")]
    holder: Option<String>,
    /// A table of household with wishes (fields, best first) or pin
    #[arg(long, value_name = "FILE")]
    wishes: Option<PathBuf>,
    /// Give a household all its land in one field; may be repeated
    #[arg(long, value_name = "HOUSEHOLD=FIELD")]
    pin: Vec<String>,
    /// The seed of the lot that settles ties
    #[arg(long, value_name = "N", default_value_t = AllocateOptions::default().seed)]
    seed: u64,
    /// Also draw the order in which each field's plots are measured off
    #[arg(long)]
    order: bool,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let mut options = AllocateOptions::default();
    options.fields = arguments.fields;
    options.holdings = arguments.holdings;
    options.tolerance = arguments.tolerance.unwrap_or(options.tolerance);
    options.min_plot = arguments.min_plot;
    options.keep_small = arguments.keep_small;
    options.parcels = arguments.parcels;
    options.holder = arguments.holder;
    options.wishes = arguments.wishes;
    options.pin = arguments.pin;
    options.seed = arguments.seed;
    options.order = arguments.order;
    let allocated =
        consolidation::try_allocate(&options, &input_options(&arguments.input)?, &arguments.out)?;
    print_problems(&allocated.problems);
    if arguments.json {
        print_stdout!("{}", json!(allocated));
    } else {
        print_summary(&allocated);
        print_stdout!("Wrote {}.", arguments.out.display());
    }
    Ok(Exit::Done)
}

pub(super) fn print_summary(allocated: &Allocated) {
    print_stdout!(
        "Allocated {} households to {} fields in {} plots: {:.3} a household, lower bound {} ({}).",
        allocated.households,
        allocated.fields,
        allocated.plots,
        allocated.plots_per_household(),
        allocated.lower_bound,
        if allocated.status == Status::Optimal {
            "optimal"
        } else {
            "feasible"
        }
    );
    print_stdout!(
        "Each m² held is due {:.5} m², and nobody misses that by more than {:.4}%. \
         Seed of the lot: {}.",
        allocated.scale,
        100.0 * allocated.worst_deviation,
        allocated.seed
    );
    if let Some(distance) = allocated.distance_m {
        print_stdout!(
            "Mean distance from the old land: {:.0} m ({:.0} m by lot alone).",
            distance.achieved,
            distance.by_lot_alone
        );
    }
    for (wish, effect) in [
        ("their first wish", allocated.first_wish),
        ("one of their wishes", allocated.any_wish),
    ] {
        if let Some(effect) = effect {
            print_stdout!(
                "Households that got {wish}: {:.0}% ({:.0}% by lot alone).",
                100.0 * effect.achieved,
                100.0 * effect.by_lot_alone
            );
        }
    }
}
