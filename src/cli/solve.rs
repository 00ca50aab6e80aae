//! `fieldcut solve`: bare instances in, a line for each out.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use fieldcut::internal::Failure;
use fieldcut::partition::{self, Instance, Method, Objective, Options, Solution};
use serde::Serialize;

use super::Exit;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files that hold `n L1 L2`, then n areas. Strips span L1
    #[arg(required = true, value_name = "INSTANCE")]
    instances: Vec<PathBuf>,
    /// What to minimise: peri-sum, peri-max or aspect-ratio
    #[arg(long, default_value_t)]
    objective: Objective,
    /// search, or the paper's mip or mip-bisection. Peri-sum always has its own exact algorithm
    #[arg(long, default_value_t)]
    method: Method,
    /// Call a layout optimal when its value is at most 1 + G times the bound
    #[arg(long, value_name = "G", default_value_t = Options::default().gap, allow_negative_numbers = true)]
    gap: f64,
    /// Go on for up to S seconds an instance, instead of for a fixed amount of work
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Multiply the fixed amount of work by this
    #[arg(long, value_name = "FACTOR", default_value_t = Options::default().effort, conflicts_with = "time_limit")]
    effort: f64,
    /// Print a line of JSON for each instance, with its layout
    #[arg(long)]
    json: bool,
}

/// One line of `--json`.
#[derive(Serialize)]
struct Record {
    name: String,
    objective: Objective,
    #[serde(flatten)]
    solution: Solution,
    seconds: f64,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let mut options = Options::new(arguments.objective);
    options.method = arguments.method;
    options.gap = arguments.gap;
    options.time_limit = arguments.time_limit;
    options.effort = arguments.effort;
    options
        .check()
        .map_err(|error| Failure::Usage(error.to_string().into()))?;

    let (mut solved, mut failed) = (0, 0);
    for path in &arguments.instances {
        let printed = solve_file(path, &options).map(|record| print(&record, arguments.json));
        match printed {
            Ok(Ok(())) => solved += 1,
            // The reader, such as `head`, has all that it wants.
            Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Ok(Err(error)) => {
                print_stderr!("error: cannot write the results: {error}");
                return Ok(Exit::Failed);
            }
            Err(cause) => {
                print_stderr!("error: {}: {cause}", path.display());
                failed += 1;
            }
        }
    }
    Ok(match (solved, failed) {
        (_, 0) => Exit::Done,
        (0, _) => Exit::Failed,
        _ => Exit::Partial,
    })
}

fn solve_file(path: &Path, options: &Options) -> Result<Record, Box<dyn std::error::Error>> {
    let bytes = fs::read(path).map_err(|error| format!("cannot read it: {error}"))?;
    let instance: Instance = String::from_utf8_lossy(&bytes).parse()?;
    let start = Instant::now();
    let solution = partition::solve(&instance, options)?;
    Ok(Record {
        name: path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        objective: options.objective,
        solution,
        seconds: start.elapsed().as_secs_f64(),
    })
}

fn print(record: &Record, json: bool) -> io::Result<()> {
    let Record {
        name,
        objective,
        solution,
        seconds,
    } = record;
    let line = if json {
        serde_json::to_string(record)?
    } else {
        let Solution {
            value,
            lower_bound,
            status,
            strips,
            nodes,
            bisection_steps,
            ..
        } = solution;
        format!(
            "{name}: {objective} {value:.6}, {status} (bound {lower_bound:.6}); strips {}, \
             nodes {nodes}, bisection steps {bisection_steps}, {seconds:.3} s",
            strips.len()
        )
    };
    writeln!(io::stdout(), "{line}")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, zero or more")
}
