//! Measures how the time to minimise the perimeter sum grows with the number of areas.
//!
//! A plain quadratic dynamic programme runs beside the O(n log n) solver, to compare times and to
//! check the value.

use std::time::Instant;

use fieldcut::partition::{Instance, InstanceClass, Objective, Options, generate};

use crate::table;
use crate::timed::{Fallible, Timed};

#[derive(clap::Args)]
pub struct Arguments {
    /// The most areas. Sizes grow tenfold from 100
    #[arg(long, default_value_t = 10_000_000)]
    largest: usize,
    /// The most areas for the quadratic programme
    #[arg(long, default_value_t = 100_000)]
    largest_quadratic: usize,
}

pub fn run(arguments: &Arguments) -> Fallible {
    let options = Options::new(Objective::PeriSum);
    let mut rows = Vec::new();
    let sizes = std::iter::successors(Some(100_usize), |n| n.checked_mul(10));
    for n in sizes.take_while(|&n| n <= arguments.largest) {
        let instance = generate(InstanceClass::LogNormal, n, 0)?;
        let Timed {
            solution,
            mut seconds,
        } = Timed::solve(&instance, &options)?;
        for _ in 0..2 {
            seconds = seconds.min(Timed::solve(&instance, &options)?.seconds);
        }
        let mut row = format!("{n}|{:.3}|{:.0}", 1e3 * seconds, 1e9 * seconds / n as f64);
        if n <= arguments.largest_quadratic {
            let start = Instant::now();
            let value = quadratic(&instance);
            let quadratic_seconds = start.elapsed().as_secs_f64();
            if (value / solution.value - 1.0).abs() > 1e-9 {
                return Err(format!(
                    "at {n} areas the values differ: {} and {value}",
                    solution.value
                )
                .into());
            }
            row += &format!(
                "|{:.3}|{:.1}",
                1e3 * quadratic_seconds,
                quadratic_seconds / seconds
            );
        }
        rows.push(row);
    }
    table::print(
        "Peri-sum, sorting included",
        "areas|ms|ns an area|quadratic ms|ratio",
        &rows,
    );
    Ok(())
}

/// The smallest perimeter sum, found by trying every start for every strip of the sorted areas.
fn quadratic(instance: &Instance) -> f64 {
    let length = instance.length();
    let mut areas = instance.areas().to_vec();
    areas.sort_by(f64::total_cmp);
    // For each prefix: the height of its plots as one strip, and half its least perimeter sum.
    let mut prefixes = vec![(0.0, 0.0)];
    for (last, area) in areas.iter().enumerate() {
        let height = prefixes[last].0 + area / length;
        let costs = prefixes
            .iter()
            .enumerate()
            .map(|(start, (before, best))| best + (last + 1 - start) as f64 * (height - before));
        prefixes.push((height, length + costs.fold(f64::INFINITY, f64::min)));
    }
    2.0 * prefixes[areas.len()].1
}
