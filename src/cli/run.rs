//! `fieldcut run`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use fieldcut::internal::Failure;
use fieldcut::pipeline::{self, Report, Settings};

use super::cadastre_flags::CadastreFlags;
use super::input_flags::InputFlags;
use super::output_flags::OutputFlags;
use super::progress::Progress;
use super::rule_flags::RuleFlags;
use super::{Exit, interrupt, summary};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Pipeline files, run one after another. Flags override their keys
    #[arg(value_name = "PIPELINE.toml")]
    pipelines: Vec<PathBuf>,
    /// The layer of field polygons
    #[arg(long, value_name = "FILE")]
    fields: Option<PathBuf>,
    /// The table of field_id, household and area
    #[arg(long, value_name = "FILE")]
    entitlements: Option<PathBuf>,
    /// The folder of the result
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Show how the inputs are understood and what would happen; write nothing
    #[arg(long)]
    dry_run: bool,
    /// Cut and number every field anew, instead of keeping the plots that were posted
    #[arg(long)]
    fresh: bool,
    /// Print errors only
    #[arg(long, short)]
    quiet: bool,
    /// Print the summary as one line of JSON for each pipeline
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    overrides: Overrides,
}

#[derive(clap::Args, serde::Serialize)]
struct Overrides {
    /// How many threads work [default: one a core]
    #[arg(long, value_name = "N")]
    threads: Option<u32>,
    #[command(flatten)]
    #[serde(flatten)]
    input: InputFlags,
    #[command(flatten)]
    #[serde(flatten)]
    rules: RuleFlags,
    #[command(flatten)]
    #[serde(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    #[serde(flatten)]
    cadastre: CadastreFlags,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let several = arguments.pipelines.len() > 1;
    if several && arguments.out.is_some() {
        let message = "several pipelines cannot share one --out; give each file its own `out`";
        return Err(Failure::Usage(message.to_owned().into()));
    }
    let mut files: Vec<_> = arguments.pipelines.iter().map(|f| Some(&**f)).collect();
    if files.is_empty() {
        files.push(None);
    }
    interrupt::install_handler();

    let (mut folders, mut exits) = (Vec::new(), Vec::new());
    for file in files {
        if let Some(file) = file.filter(|_| several && !arguments.quiet) {
            print_stderr!("pipeline {}", file.display());
        }
        let result = arguments.run(file, &mut folders);
        let exit = match &result {
            Ok(report) if report.is_complete() => Exit::Done,
            Ok(_) => Exit::Partial,
            Err(error) => Exit::from_error(error),
        };
        let label = file.filter(|_| several);
        match &result {
            Ok(report) => summary::print_problems(report, label, arguments.quiet),
            Err(error) => summary::print_error(error, label),
        }
        match &result {
            _ if arguments.json => summary::print_json(file, exit, &result),
            Ok(report) if !arguments.quiet => summary::print_text(report),
            _ => {}
        }
        exits.push(exit);
        if interrupt::requested() {
            break;
        }
    }
    exits.resize(arguments.pipelines.len().max(1), Exit::Failed);
    Ok(overall_exit(&exits))
}

impl Arguments {
    /// `folders` are those that this call has published in.
    fn run(&self, file: Option<&Path>, folders: &mut Vec<PathBuf>) -> Result<Report, Failure> {
        let mut settings = Settings::try_layered(file, &self.overrides)?;
        settings.fields = self.fields.clone().or(settings.fields);
        settings.entitlements = self.entitlements.clone().or(settings.entitlements);
        settings.out = self.out.clone().or(settings.out);
        settings.fresh |= self.fresh;
        settings.dry_run |= self.dry_run;

        let folder = || settings.out.as_ref()?.canonicalize().ok();
        if let Some(taken) = folder().filter(|folder| folders.contains(folder)) {
            return Err(Failure::Usage(
                format!(
                    "{} is the folder of an earlier pipeline; give each its own `out`",
                    taken.display()
                )
                .into(),
            ));
        }
        let run = AssertUnwindSafe(|| pipeline::try_run(&settings, &Progress::new(self.quiet)));
        let result = catch_unwind(run).unwrap_or_else(|_| {
            let message = "a fault in fieldcut stopped the run; please report the lines above";
            Err(Failure::Impossible(message.to_owned().into()))
        });
        folders.extend(folder());
        result
    }
}

/// Where the pipelines end differently, `Partial` says that something was written.
fn overall_exit(exits: &[Exit]) -> Exit {
    let written = |exit: &Exit| matches!(exit, Exit::Done | Exit::Partial);
    match exits {
        [first, rest @ ..] if rest.iter().all(|exit| exit == first) => *first,
        _ if exits.iter().any(written) => Exit::Partial,
        _ => Exit::Failed,
    }
}
