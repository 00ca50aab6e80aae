//! Runs every method on the instances of Bui, Vidal and Hà (arXiv 1805.03631), and prints the
//! results beside those of the paper's Tables 1 to 3.
//!
//! It fails if a value lies outside the published bounds, or if two methods contradict each other.
//! In the tables, LB is the lower bound and UB is the value of the best layout.

use std::path::PathBuf;
use std::time::Duration;

use fieldcut::partition::{Method, Objective, Options};

use crate::case::Case;
use crate::published::{PRECISION, Published};
use crate::timed::{Fallible, Timed};
use crate::{cross, instances, table};

const HARD_OBJECTIVES: [Objective; 2] = [Objective::PeriMax, Objective::AspectRatio];
const MIP_METHODS: [(Objective, Method); 3] = [
    (Objective::PeriMax, Method::Mip),
    (Objective::AspectRatio, Method::Mip),
    (Objective::AspectRatio, Method::MipBisection),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of .txt instances. Without it, 63 are drawn as the paper's were
    folder: Option<PathBuf>,
    /// The paper's figures, as a CSV file
    #[arg(long)]
    published: Option<PathBuf>,
    /// The gap of the search
    #[arg(long, default_value_t = 1e-6)]
    gap: f64,
    /// Run the MIP methods on instances of up to this many plots
    #[arg(long, default_value_t = 10)]
    mip_up_to: usize,
    /// Seconds for each MIP run
    #[arg(long, default_value_t = 60)]
    mip_time_limit: u64,
}

pub fn run(arguments: &Arguments) -> Fallible {
    let named = arguments
        .folder
        .as_deref()
        .map_or_else(instances::like_the_papers, instances::read_folder)?;
    let mut published = arguments
        .published
        .as_deref()
        .map(Published::read)
        .transpose()?
        .unwrap_or_default();
    let mut cases = Vec::new();
    for (name, instance) in named {
        let mut solutions = Vec::new();
        for &objective in Objective::ALL {
            let mut options = Options::new(objective);
            options.gap = arguments.gap;
            solutions.push((objective, Timed::solve(&instance, &options)?));
        }
        cases.push(Case {
            published: published.remove(&name),
            name,
            instance,
            solutions,
        });
    }
    cases
        .chunk_by(|one, other| one.class() == other.class())
        .for_each(print_class);
    cross::print(&cases);
    print_totals(&cases);
    compare_with_published(&cases)?;
    compare_with_mip(&cases, arguments)
}

/// The table cells for one result: nodes, seconds, lower bound and value.
fn cells(Timed { solution, seconds }: &Timed) -> String {
    format!(
        "{}|{seconds:.4}|{:.4}|{:.4}",
        solution.nodes, solution.lower_bound, solution.value
    )
}

/// Prints the table for the instances of one class.
fn print_class(cases: &[Case]) {
    let row = |case: &Case| {
        let columns = HARD_OBJECTIVES.map(|objective| {
            let paper = case.published.as_ref().map_or("||".into(), |published| {
                published.figures(objective).cells()
            });
            format!("{}|{paper}", cells(case.search(objective)))
        });
        format!(
            "{}|{}|{}",
            case.name,
            case.instance.areas().len(),
            columns.join("|")
        )
    };
    let columns = "nodes|s|LB|UB|paper s|paper LB|paper UB";
    table::print(
        &format!(
            "Class {}: the search, for peri-max (Φ2) and the aspect ratio (Φ3)",
            cases[0].class()
        ),
        &format!("instance|n|Φ2 {columns}|Φ3 {columns}"),
        &cases.iter().map(row).collect::<Vec<_>>(),
    );
}

fn print_totals(cases: &[Case]) {
    let rows = HARD_OBJECTIVES.map(|objective| {
        let runs = cases.iter().map(|case| case.search(objective));
        let proved = runs.clone().filter(|run| run.is_proved()).count();
        format!(
            "{objective}|{proved} of {}|{:.3}",
            cases.len(),
            runs.map(|run| run.seconds).sum::<f64>()
        )
    });
    table::print("The search in all", "objective|proved|seconds", &rows);
}

/// Lists the improved values, and fails on one outside the published bounds.
fn compare_with_published(cases: &[Case]) -> Fallible {
    let mut rows = Vec::new();
    for objective in HARD_OBJECTIVES {
        for case in cases {
            let Some(paper) = case
                .published
                .as_ref()
                .map(|published| published.figures(objective))
            else {
                continue;
            };
            let (name, value) = (&case.name, case.search(objective).solution.value);
            if !(paper.lower - PRECISION..=paper.upper + PRECISION).contains(&value) {
                return Err(
                    format!("{name}: {objective} {value} is outside the published bounds").into(),
                );
            }
            if value < paper.upper - PRECISION {
                rows.push(format!("{name}|{objective}|{:.2}|{value:.4}", paper.upper));
            }
        }
    }
    table::print(
        "Published values that are improved",
        "instance|objective|paper|search",
        &rows,
    );
    Ok(())
}

/// Prints each MIP method's table, and fails if one contradicts the search.
fn compare_with_mip(cases: &[Case], arguments: &Arguments) -> Fallible {
    let mut totals = Vec::new();
    for (index, (objective, method)) in MIP_METHODS.into_iter().enumerate() {
        let mut options = Options::new(objective);
        options.method = method;
        options.time_limit = Some(Duration::from_secs(arguments.mip_time_limit));
        let mut rows = Vec::new();
        let (mut finished, mut mip_seconds, mut search_seconds) = (0, 0.0, 0.0);
        for case in cases
            .iter()
            .filter(|case| case.instance.areas().len() <= arguments.mip_up_to)
        {
            let (mip, search) = (
                Timed::solve(&case.instance, &options)?,
                case.search(objective),
            );
            let (lower, upper) = (mip.solution.lower_bound, mip.solution.value);
            if lower > search.solution.value * (1.0 + 1e-6)
                || search.solution.lower_bound > upper * (1.0 + 1e-9)
            {
                return Err(format!(
                    "{}: {method} and the search disagree on {objective}",
                    case.name
                )
                .into());
            }
            if mip.is_proved() || (method == Method::MipBisection && upper - lower < 0.01) {
                finished += 1;
                mip_seconds += mip.seconds;
                search_seconds += search.seconds;
            }
            let own = match (objective, method) {
                (_, Method::MipBisection) => mip.solution.bisection_steps.to_string(),
                (Objective::AspectRatio, _) => [lower, upper]
                    .map(|ratio| format!("{:.4}", ratio.sqrt() - 1.0 / ratio.sqrt()))
                    .join(" to "),
                _ => String::new(),
            };
            let paper = case
                .published
                .as_ref()
                .map_or("", |published| published.mip_seconds()[index]);
            rows.push(format!(
                "{}|{}|{:.4}|{paper}|{own}",
                case.name,
                cells(&mip),
                search.solution.value
            ));
        }
        let header = format!(
            "instance|nodes|s|LB|UB|search|paper s{}",
            ["", "|Φ4", "|steps"][index]
        );
        table::print(&format!("{objective} by {method}"), &header, &rows);
        if finished > 0 {
            let ratio = mip_seconds / search_seconds;
            totals.push(format!("{objective}|{method}|{finished} of {}|{mip_seconds:.1}|{search_seconds:.4}|{ratio:.0}", rows.len()));
        }
    }
    table::print(
        "HiGHS beside the search, where it finished",
        "objective|method|finished|HiGHS s|search s|ratio",
        &totals,
    );
    Ok(())
}
