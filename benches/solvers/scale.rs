//! Measures how many seeded instances the default search proves optimal, and how fast, at hundreds
//! or thousands of plots.

use fieldcut::partition::{Instance, InstanceClass, Objective, Options, generate};

use crate::instances::{STRESSES, stressed};
use crate::table;
use crate::timed::{Fallible, Timed};
use crate::villages::VILLAGES;

#[derive(clap::Args)]
pub struct Arguments {
    /// The numbers of plots
    #[arg(long, value_delimiter = ',', default_value = "100,200,1000")]
    sizes: Vec<usize>,
    /// Instances for each class and size
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// Equal areas, very long fields and the like, instead of the five classes
    #[arg(long)]
    stress: bool,
    /// Eight kinds of village, instead of the five classes. A field's length over its height is
    /// within a factor of 3 of SHAPE
    #[arg(long, value_name = "SHAPE", conflicts_with = "stress")]
    villages: Option<f64>,
    /// Multiplies the search's work budget
    #[arg(long, default_value_t = 1.0)]
    effort: f64,
}

pub fn run(arguments: &Arguments) -> Fallible {
    for objective in [Objective::AspectRatio, Objective::PeriMax] {
        let mut options = Options::new(objective);
        options.effort = arguments.effort;
        let mut rows = Vec::new();
        for &n in &arguments.sizes {
            let mut measure = |name: &str, make: &dyn Fn(u64) -> Fallible<Instance>| -> Fallible {
                let runs = (0..arguments.seeds).map(|seed| Timed::solve(&make(seed)?, &options));
                rows.push(format!(
                    "{n}|{name}|{}",
                    summary(runs.collect::<Fallible<_>>()?)
                ));
                Ok(())
            };
            if arguments.stress {
                for (name, distort) in STRESSES {
                    measure(name, &|seed| stressed(distort, n, seed))?;
                }
            } else if let Some(shape) = arguments.villages {
                for village in VILLAGES {
                    measure(&village.to_string(), &|seed| village.draw(n, shape, seed))?;
                }
            } else {
                for &class in InstanceClass::ALL {
                    measure(class.name(), &|seed| Ok(generate(class, n, seed)?))?;
                }
            }
        }
        table::print(
            objective.name(),
            "n|class|proved|within 1 s|median ms|slowest ms|widest gap",
            &rows,
        );
    }
    Ok(())
}

/// The table cells for the results of one class and size.
fn summary(mut runs: Vec<Timed>) -> String {
    runs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
    let proved = runs.iter().filter(|run| run.is_proved());
    format!(
        "{} of {}|{}|{:.2}|{:.1}|{:.2}%",
        proved.clone().count(),
        runs.len(),
        proved.filter(|run| run.seconds <= 1.0).count(),
        1e3 * runs[runs.len() / 2].seconds,
        1e3 * runs[runs.len() - 1].seconds,
        100.0
            * runs
                .iter()
                .map(|run| run.solution.gap())
                .fold(0.0, f64::max),
    )
}
