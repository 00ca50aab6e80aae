//! Plots, bounds and times of `allocate` and `merge` on seeded communes, as Markdown tables.
//!
//! `cargo bench --bench allocation [-- counts|small|chain]`

mod communes;
mod model;

use std::fs;
use std::path::Path;
use std::time::Instant;

use communes::{Commune, Holdings};
use fieldcut::InputOptions;
use fieldcut::consolidation::{self, AllocateOptions, Allocated, Effect, MergeOptions};
use fieldcut::generate::{self, CommuneOptions};
use fieldcut::partition::Status;

const SEEDS: u64 = 5;

/// The kind of holdings, the households, the fields and the tolerance.
const CASES: [(Holdings, usize, usize, f64); 15] = [
    (Holdings::Village, 200, 20, 0.001),
    (Holdings::Village, 800, 80, 0.001),
    (Holdings::Village, 3_000, 20, 0.001),
    (Holdings::Village, 3_000, 80, 0.001),
    (Holdings::Village, 100, 20, 0.001),
    (Holdings::Village, 240, 80, 0.001),
    (Holdings::Village, 160, 80, 0.001),
    (Holdings::Village, 40, 20, 0.001),
    (Holdings::Village, 100, 80, 0.001),
    (Holdings::Village, 30, 80, 0.001),
    (Holdings::Giants, 400, 40, 0.001),
    (Holdings::Quota, 800, 80, 0.001),
    (Holdings::Quota, 3_000, 80, 0.001),
    (Holdings::Equal, 400, 40, 0.001),
    (Holdings::Village, 800, 80, 0.0),
];

fn main() {
    let asked: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let folder = tempfile::tempdir().unwrap();
    for (name, part) in ["counts", "small", "chain"]
        .into_iter()
        .zip([counts, small, chain])
    {
        if asked.is_empty() || asked.iter().any(|word| word == name) {
            part(folder.path());
            println!();
        }
    }
}

/// Runs `work`, and also returns the CPU seconds of all threads. Other programs hardly change that
/// figure. Where the system does not report it, the elapsed time is used.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (clock, before) = (Instant::now(), cpu_seconds());
    let result = work();
    let spent = cpu_seconds()
        .zip(before)
        .map(|(after, before)| after - before);
    (result, spent.unwrap_or(clock.elapsed().as_secs_f64()))
}

fn cpu_seconds() -> Option<f64> {
    let threads = fs::read_dir("/proc/self/task").ok()?;
    let nanoseconds = threads.map(|thread| {
        let figures = fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?;
        figures.split(' ').next()?.parse::<f64>().ok()
    });
    Some(nanoseconds.sum::<Option<f64>>()? / 1e9)
}

fn allocate(options: &AllocateOptions, folder: &Path) -> (Allocated, f64) {
    let table = folder.join("entitlements.csv");
    timed(|| consolidation::allocate(options, &InputOptions::default(), &table).unwrap())
}

/// Plots, bounds and met wishes for each of [`CASES`].
fn counts(folder: &Path) {
    println!(
        "| Holdings | Households | Fields | Tolerance | Plots a household | Bound | Proved \
         | First wish (by lottery) | Slowest, s |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (kind, households, fields, tolerance) in CASES {
        let runs = (1..=SEEDS).map(|seed| {
            let mut options = Commune::new(kind, households, fields, seed).write(folder, true);
            options.tolerance = tolerance;
            allocate(&options, folder)
        });
        let (runs, seconds): (Vec<Allocated>, Vec<f64>) = runs.unzip();
        let mean = |figure: &dyn Fn(&Allocated) -> f64| {
            runs.iter().map(figure).sum::<f64>() / SEEDS as f64
        };
        let wish =
            |figure: fn(Effect) -> f64| 100.0 * mean(&|run| run.first_wish.map_or(0.0, figure));
        println!(
            "| {kind:?} | {households} | {fields} | {}% | {:.3} | {:.3} | {} of {SEEDS} \
             | {:.0}% ({:.0}%) | {:.1} |",
            100.0 * tolerance,
            mean(&Allocated::plots_per_household),
            mean(&|run| run.lower_bound as f64 / households as f64),
            runs.iter()
                .filter(|run| run.status == Status::Optimal)
                .count(),
            wish(|effect| effect.achieved),
            wish(|effect| effect.by_lot_alone),
            seconds.into_iter().fold(0.0, f64::max),
        );
    }
}

/// Small communes, whose optimum HiGHS can find for comparison.
fn small(folder: &Path) {
    println!(
        "| Households | Fields | Cases | With splits | Equal to HiGHS | Proved \
         | HiGHS's time over ours |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    for (households, fields) in [(4, 6), (8, 3), (10, 4)] {
        let cases = 2 * SEEDS;
        let (mut split, mut equal, mut proved, mut ours, mut theirs) = (0, 0, 0, 0.0, 0.0);
        for seed in 1..=cases {
            let mut commune = Commune::new(Holdings::Village, households, fields, seed);
            let mut options = commune.write(folder, false);
            options.min_plot = Some(200.0);
            let (found, seconds) = allocate(&options, folder);
            let (optimum, highs_seconds) =
                timed(|| model::fewest_plots(&commune, options.tolerance, 200.0));
            assert!(
                found.lower_bound <= optimum && optimum <= found.plots,
                "seed {seed}"
            );
            split += u32::from(optimum > households);
            equal += u32::from(found.plots == optimum);
            proved += u32::from(found.status == Status::Optimal);
            ours += seconds;
            theirs += highs_seconds;
        }
        println!(
            "| {households} | {fields} | {cases} | {split} | {equal} | {proved} | {:.0} |",
            theirs / ours
        );
    }
}

/// Generated old parcels, which are merged and then allocated.
fn chain(folder: &Path) {
    println!(
        "| Households | Parcels | Fields | Won | Merge, s | Plots a household \
         | Distance (by lottery), m | Allocate, s |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|--:|");
    for (households, fields) in [(120, 10), (800, 80), (3_000, 80)] {
        let folder = &folder.join(households.to_string());
        let mut size = CommuneOptions::default();
        (size.households, size.fields) = (Some(households), Some(fields));
        generate::fragmented(folder, &size).unwrap();
        let mut merging = MergeOptions::default();
        (merging.parcels, merging.holder) = (folder.join("parcels.geojson"), "household".into());
        let (merged, merge_seconds) =
            timed(|| consolidation::merge(&merging, &InputOptions::default(), folder).unwrap());
        let mut options = AllocateOptions::default();
        (options.fields, options.holdings) = (merged.fields_file, merged.holdings_file);
        options.parcels = Some(merging.parcels);
        let (allocated, seconds) = allocate(&options, folder);
        let distance = allocated.distance_m.unwrap();
        println!(
            "| {households} | {} | {} | {:.1}% | {merge_seconds:.1} | {:.3} \
             | {:.0} ({:.0}) | {seconds:.1} |",
            merged.parcels,
            merged.fields,
            100.0 * merged.won_m2 / merged.parcels_m2,
            allocated.plots_per_household(),
            distance.achieved,
            distance.by_lot_alone,
        );
    }
}
