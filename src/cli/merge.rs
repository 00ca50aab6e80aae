//! `fieldcut merge`.

use std::path::PathBuf;

use fieldcut::consolidation::{self, MergeOptions, Merged};
use fieldcut::internal::Failure;
use fieldcut::{InputOptions, Problem, Severity};
use serde_json::json;

use super::Exit;
use super::input_flags::InputFlags;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The layer of old parcels
    #[arg(long, value_name = "FILE")]
    parcels: PathBuf,
    /// The column that names a parcel's holder; several, with commas, tell namesakes apart
    #[arg(long, value_name = "COLUMN")]
    holder: String,
    /// The folder for fields.gpkg, fields.geojson, holdings.csv and merge.json
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Close bunds and slivers up to this wide; wider roads and canals stay
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(default_value_t = MergeOptions::default().gap_width)]
    gap_width: f64,
    /// Drop vertices that lie within this distance of a straight side
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    #[arg(default_value_t = MergeOptions::default().straighten)]
    straighten: f64,
    /// Merge only parcels that agree in these columns, such as a land class or hamlet
    #[arg(long, value_name = "COLUMNS")]
    within: Option<String>,
    /// Split fields that are larger than this
    #[arg(long, value_name = "M2", allow_negative_numbers = true)]
    max_field: Option<f64>,
    /// Who gets the parcels that name no holder [default: refuse them]
    #[arg(long, value_name = "NAME")]
    vacant_holder: Option<String>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let mut options = MergeOptions::default();
    options.parcels = arguments.parcels;
    options.holder = arguments.holder;
    options.gap_width = arguments.gap_width;
    options.straighten = arguments.straighten;
    options.within = arguments.within;
    options.max_field = arguments.max_field;
    options.vacant_holder = arguments.vacant_holder;
    let merged =
        consolidation::try_merge(&options, &input_options(&arguments.input)?, &arguments.out)?;
    print_problems(&merged.problems);
    if arguments.json {
        print_stdout!("{}", json!(merged));
    } else {
        print_summary(&merged);
        print_stdout!(
            "Wrote {} and {}.",
            merged.fields_file.display(),
            merged.holdings_file.display()
        );
    }
    Ok(Exit::Done)
}

pub(super) fn input_options(flags: &InputFlags) -> Result<InputOptions, Failure> {
    serde_json::from_value(json!(flags)).map_err(|cause| Failure::Usage(cause.to_string().into()))
}

pub(super) fn print_summary(merged: &Merged) {
    print_stdout!(
        "Merged {} parcels of {} households into {} fields of {:.1} m² in all.",
        merged.parcels,
        merged.households,
        merged.fields,
        merged.fields_m2
    );
    // Adding 0 turns a rounded -0 into 0.
    let won = (merged.won_m2 * 10.0).round() / 10.0 + 0.0;
    print_stdout!(
        "Won {won:.1} m² from bunds: {:.2}% on the parcels' {:.1} m².",
        100.0 * won / merged.parcels_m2,
        merged.parcels_m2
    );
}

pub(super) fn print_problems(problems: &[Problem]) {
    for problem in problems {
        let label = if problem.severity == Severity::Note {
            "note"
        } else {
            "warning"
        };
        print_stderr!("{label}: {problem}");
    }
}
