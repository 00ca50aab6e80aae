//! `fieldcut verify`.

use std::path::PathBuf;

use fieldcut::internal::Failure;
use fieldcut::verify::{self, Verdict};
use serde_json::json;

use super::Exit;
use super::summary::counted;

/// How many faults of one file are printed. `--json` gives them all.
const MAX_SHOWN_PER_FILE: usize = 50;

#[derive(clap::Args)]
#[command(after_help = "Exit codes: 0 no fault; 1 a fault, or no result to check; 2 wrong usage.")]
pub(super) struct Arguments {
    /// The folder that `fieldcut run` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Print one line of JSON with every fault
    #[arg(long)]
    json: bool,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let verdict = verify::try_folder(&arguments.folder)?;
    if arguments.json {
        print_stdout!("{}", json!(verdict));
    } else {
        print(&verdict);
    }
    Ok(if verdict.is_clean() {
        Exit::Done
    } else {
        Exit::Failed
    })
}

fn print(verdict: &Verdict) {
    for faults in verdict.faults.chunk_by(|a, b| a.file == b.file) {
        for fault in faults.iter().take(MAX_SHOWN_PER_FILE) {
            print_stdout!("{fault}");
        }
        if faults.len() > MAX_SHOWN_PER_FILE {
            let (file, more) = (&faults[0].file, faults.len() - MAX_SHOWN_PER_FILE);
            print_stdout!("{file}: and {more} more, which --json lists");
        }
    }
    print_stdout!(
        "Checked {} in {}, in {}: {}",
        counted(verdict.plots, "plot"),
        counted(verdict.fields, "field"),
        Some(verdict.files.join(", "))
            .filter(|files| !files.is_empty())
            .as_deref()
            .unwrap_or("no file"),
        counted(verdict.faults.len(), "fault")
    );
}
