//! Benchmarks of the solvers in `fieldcut::partition`, which cut a rectangle into strips of plots.
//!
//! "The paper" is that of Bui, Vidal and Hà (arXiv 1805.03631). `docs/solver-benchmarks.md` has the
//! commands and the results.

mod case;
mod cross;
mod instances;
mod paper;
mod peri_sum;
mod published;
mod scale;
mod table;
mod timed;
mod villages;

use std::process::ExitCode;

use clap::Parser;

use timed::Fallible;

/// With no subcommand, runs a short form of each on generated instances.
#[derive(Parser)]
#[command(name = "solvers")]
struct Arguments {
    #[command(subcommand)]
    benchmark: Option<Benchmark>,
    /// Ignored. `cargo bench` passes it to every benchmark
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(clap::Subcommand)]
enum Benchmark {
    /// The paper's Tables 1 to 4, for the search and the MIP methods
    Paper(paper::Arguments),
    /// How many seeded instances the search proves, and how fast, far beyond the paper's sizes
    Scale(scale::Arguments),
    /// The growth of peri-sum's time, beside the quadratic dynamic programme
    PeriSum(peri_sum::Arguments),
}

fn run(arguments: Arguments) -> Fallible {
    match arguments.benchmark {
        Some(Benchmark::Paper(arguments)) => paper::run(&arguments),
        Some(Benchmark::Scale(arguments)) => scale::run(&arguments),
        Some(Benchmark::PeriSum(arguments)) => peri_sum::run(&arguments),
        None => [
            "paper --mip-up-to 0",
            "scale --seeds 4",
            "peri-sum --largest 1000000",
        ]
        .into_iter()
        .try_for_each(|words| {
            run(Arguments::parse_from(
                ["solvers"].into_iter().chain(words.split(' ')),
            ))
        }),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
