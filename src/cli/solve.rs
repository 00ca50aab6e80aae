//! `fieldcut solve`: divides a rectangle into given areas, and prints one line for each instance.
//! An instance is a text file of numbers, with no map and no households.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use fieldcut::Message;
use fieldcut::internal::{Failure, msg};
use fieldcut::partition::{self, Instance, Method, Objective, Options, Solution};
use serde::Serialize;

use super::exit::Exit;
use super::{console, flag_values, numbers};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(required = true, value_name = "INSTANCE")]
    instances: Vec<PathBuf>,
    #[arg(long, default_value_t)]
    #[arg(value_parser = flag_values::parsed_by(Objective::parse))]
    objective: Objective,
    #[arg(long, default_value_t)]
    #[arg(value_parser = flag_values::parsed_by(Method::parse))]
    method: Method,
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    #[arg(default_value_t = Options::default().gap)]
    #[arg(value_parser = numbers::number)]
    gap: f64,
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    #[arg(value_parser = flag_values::seconds)]
    time_limit: Option<Duration>,
    #[arg(long, value_name = "FACTOR", conflicts_with = "time_limit")]
    #[arg(default_value_t = Options::default().effort)]
    #[arg(value_parser = numbers::number)]
    effort: f64,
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
        .map_err(|error| Failure::Usage(explain(error)))?;

    let (mut solved, mut failed) = (0, 0);
    for path in &arguments.instances {
        let printed = solve_file(path, &options).map(|record| print(&record, arguments.json));
        match printed {
            Ok(Ok(())) => solved += 1,
            // The reader, such as `head`, has all that it wants.
            Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Ok(Err(error)) => {
                console::error(&msg!(cli_cannot_write_results, cause = &error));
                return Ok(Exit::Failed);
            }
            Err(cause) => {
                console::error(&msg!(in_file, path, cause));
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

fn solve_file(path: &Path, options: &Options) -> Result<Record, Message> {
    let bytes = fs::read(path).map_err(|error| msg!(cli_cannot_read_instance, cause = &error))?;
    let instance: Instance = String::from_utf8_lossy(&bytes).parse().map_err(explain)?;
    let start = Instant::now();
    let solution = partition::solve(&instance, options).map_err(explain)?;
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

fn explain(error: partition::Error) -> Message {
    Failure::from(error).message()
}

/// Both forms of the line are data, and are the same in every language.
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
