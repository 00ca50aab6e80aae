//! Measures whole consolidations of made-up communes, from old parcels to plots, and prints Markdown
//! tables. For its flags, see `cargo bench --bench consolidation -- --help`.

#[path = "../batch/measure.rs"]
mod measure;
mod quality;

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use measure::ResourceUsage;
use quality::Quality;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times runs with roads, canals, zones of value, graves and a common deduction. For comparison, it
/// also times the same communes without any of those.
#[derive(Parser)]
struct Arguments {
    /// The sizes of the communes. Each has a zone of value for every six households
    #[arg(long, value_delimiter = ',', default_value = "300,3000")]
    households: Vec<usize>,
    /// Another seed gives other communes
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// `cargo bench` passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// One commune's measurements.
struct Row {
    households: usize,
    folder: PathBuf,
    /// With `with-roads.toml`.
    full: ResourceUsage,
    /// With `pipeline.toml`.
    plain: ResourceUsage,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    // The system's temporary folder may be in memory, which would make writing look too fast.
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    // All runs come first. A child's peak memory is never below that of this process at its start.
    let rows = (arguments.households.iter()).map(|&size| run(size, arguments.seed, scratch.path()));
    let rows = rows.collect::<Result<Vec<_>>>()?;

    println!("\n| Households | Seconds | CPU seconds | Peak MB | Time / plain | Memory / plain |");
    println!("{}|", "|--:".repeat(6));
    for Row {
        households,
        full,
        plain,
        ..
    } in &rows
    {
        let ResourceUsage { wall, cpu, peak_mb } = full;
        let (time, memory) = (wall / plain.wall, peak_mb / plain.peak_mb);
        println!(
            "| {households} | {wall:.1} | {cpu:.1} | {peak_mb:.0} | {time:.1} | {memory:.1} |"
        );
    }
    println!("\n| Households | {} |", Quality::COLUMNS.join(" | "));
    println!("{}|", "|--:".repeat(1 + Quality::COLUMNS.len()));
    for row in &rows {
        println!(
            "| {} | {} |",
            row.households,
            Quality::measure(&row.folder)?
        );
    }
    Ok(())
}

/// Makes up a commune in `scratch`, and consolidates it both ways. The full result is in its `out`.
fn run(households: usize, seed: u64, scratch: &Path) -> Result<Row> {
    eprintln!("measuring {households} households");
    let folder = scratch.join(households.to_string());
    std::fs::create_dir(&folder)?;
    let fieldcut = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fieldcut"));
        command.args(arguments.split(' ')).current_dir(&folder);
        measure::run(&mut command).map(|(usage, _)| usage)
    };
    fieldcut(&format!(
        "generate fragmented --out . --households {households} --seed {seed}"
    ))?;
    Ok(Row {
        households,
        plain: fieldcut("run pipeline.toml --quiet --out plain")?,
        full: fieldcut("run with-roads.toml --quiet --out out")?,
        folder,
    })
}
