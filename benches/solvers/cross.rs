//! How good the optimal layout of one objective is by the other two objectives.
//!
//! This repeats Table 4 of Bui, Vidal and Hà (arXiv 1805.03631). Each figure is a layout's value
//! divided by the best value for that objective, so 1.00 means that nothing is lost.

use fieldcut::partition::Objective::{self, AspectRatio, PeriMax, PeriSum};

use crate::case::Case;
use crate::published::Published;
use crate::table;

/// For each column: the objective that is measured, the objective that was minimised, and the
/// paper's average.
const COLUMNS: [(Objective, Objective, f64); 6] = [
    (PeriSum, PeriMax, 1.18),
    (PeriSum, AspectRatio, 1.04),
    (PeriMax, PeriSum, 1.05),
    (PeriMax, AspectRatio, 1.11),
    (AspectRatio, PeriSum, 1.50),
    (AspectRatio, PeriMax, 14.01),
];

fn ratios(case: &Case) -> [f64; 6] {
    COLUMNS.map(|(evaluated, solved, _)| {
        evaluated.evaluate(&case.instance, &case.search(solved).solution.strips)
            / case.search(evaluated).solution.value
    })
}

fn row(name: &str, ratios: [f64; 6]) -> String {
    format!(
        "{name}|{}",
        ratios.map(|ratio| format!("{ratio:.2}")).join("|")
    )
}

fn average(name: &str, cases: &[&Case]) -> String {
    let mean = |column: usize| {
        cases.iter().map(|case| ratios(case)[column]).sum::<f64>() / cases.len() as f64
    };
    row(
        &format!("average of {name} {}", cases.len()),
        std::array::from_fn(mean),
    )
}

pub fn print(cases: &[Case]) {
    let all: Vec<_> = cases.iter().collect();
    let mut rows: Vec<_> = cases
        .iter()
        .map(|case| row(&case.name, ratios(case)))
        .collect();
    rows.push(average("all", &all));
    let papers: Vec<_> = cases
        .iter()
        .filter(|case| {
            case.published
                .as_ref()
                .is_some_and(Published::is_in_table_4)
        })
        .collect();
    if !papers.is_empty() {
        rows.push(average("the paper's", &papers));
        rows.push(row(
            "published average",
            COLUMNS.map(|(_, _, average)| average),
        ));
    }
    let header = COLUMNS
        .map(|(evaluated, solved, _)| format!("{evaluated} of {solved}"))
        .join("|");
    table::print(
        "One objective's optimum over another's best value",
        &format!("instance|{header}"),
        &rows,
    );
}
