//! `fieldcut verify`: checks the files of a written result again, and prints the faults in them.

use std::path::PathBuf;

use fieldcut::internal::{Failure, list, msg};
use fieldcut::verify::{self, Verdict};
use serde_json::json;

use super::console;
use super::exit::Exit;

/// How many faults of one file are printed. `--json` gives them all.
const MAX_SHOWN_PER_FILE: usize = 50;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[arg(long)]
    json: bool,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let verdict = verify::try_folder(&arguments.folder)?;
    if arguments.json {
        console::print_line(json!(verdict));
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
            console::print_line(fault.text(console::language()));
        }
        if faults.len() > MAX_SHOWN_PER_FILE {
            let (file, count) = (&faults[0].file, faults.len() - MAX_SHOWN_PER_FILE);
            console::print(&msg!(cli_more_faults, file, count));
        }
    }
    let files = if verdict.files.is_empty() {
        msg!(cli_no_file)
    } else {
        list(&verdict.files)
    };
    console::print(&msg!(
        cli_checked,
        plots = msg!(count_plots, count = verdict.plots),
        fields = msg!(count_fields, count = verdict.fields),
        files,
        faults = verdict.faults.len(),
    ));
}
