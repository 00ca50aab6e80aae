//! The whole problem as a mixed-integer programme, for small cases in which the least part binds.

use highs::{Col, HighsModelStatus, HighsSolutionStatus, RowProblem, Sense, SolvedModel};

use super::instance::{Assignment, FIELDS, HOUSEHOLDS, Instance};

/// The most pairs of a household and a field that it is tried on.
pub(super) const MAX_PAIRS: usize = 160;
/// The nodes that HiGHS may search, times the square of the model's columns.
const EFFORT: usize = 20_000_000;

#[derive(Default)]
pub(super) struct Answer {
    pub parts: Option<Vec<Assignment>>,
    /// No allocation has fewer plots. One more than `most` if there is none in the range.
    pub lower_bound: usize,
}

/// Looks for the fewest plots, from the known bound `least` up to `most`.
pub(super) fn solve(instance: &Instance, least: usize, most: usize) -> Answer {
    let [households, fields] = &instance.windows;
    let pairs: Vec<(usize, usize)> = (0..households.len())
        .flat_map(|household| (0..fields.len()).map(move |field| (household, field)))
        .collect();
    let mut model = RowProblem::new();
    let amounts: Vec<Col> = pairs.iter().map(|_| model.add_column(0.0, 0.0..)).collect();
    let used: Vec<Col> = pairs
        .iter()
        .map(|_| model.add_integer_column(1.0, 0..=1))
        .collect();
    for (at, &(household, field)) in pairs.iter().enumerate() {
        let largest = households[household].high.min(fields[field].high);
        model.add_row(..=0.0, [(amounts[at], 1.0), (used[at], -largest)]);
        model.add_row(
            0.0..,
            [
                (amounts[at], 1.0),
                (used[at], -instance.least(household, field)),
            ],
        );
    }
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            model.add_row(
                window.low..=window.high,
                terms(&pairs, &amounts, side, member),
            );
        }
    }
    model.add_row(
        least as f64..=most as f64,
        used.iter().map(|&column| (column, 1.0)),
    );
    let Some(solved) = run(model) else {
        return Answer::default();
    };
    let found = (solved.primal_solution_status() == HighsSolutionStatus::Feasible).then(|| {
        let solution = solved.get_solution();
        let chosen = pairs
            .iter()
            .zip(&used)
            .filter(|(_, used)| solution[**used] > 0.5);
        chosen.map(|(&pair, _)| pair).collect::<Vec<_>>()
    });
    Answer {
        lower_bound: match (solved.status(), &found) {
            (HighsModelStatus::Infeasible, _) => most + 1,
            (HighsModelStatus::Optimal, Some(pairs)) => pairs.len(),
            _ => least,
        },
        parts: found.and_then(|pairs| fairest_amounts(instance, &pairs)),
    }
}

/// The amounts on these pairs that use the least of the tolerance. Solving again also removes
/// what the integrality tolerance let leak through unused pairs.
pub(super) fn fairest_amounts(
    instance: &Instance,
    pairs: &[(usize, usize)],
) -> Option<Vec<Assignment>> {
    let mut model = RowProblem::new();
    let amounts: Vec<Col> = (pairs.iter())
        .map(|&(household, field)| model.add_column(0.0, instance.least(household, field)..))
        .collect();
    let tolerance_used = model.add_column(1.0, 0.0..=1.0);
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            let with = |factor: f64| {
                terms(pairs, &amounts, side, member).chain([(tolerance_used, factor)])
            };
            model.add_row(window.middle().., with(window.width() / 2.0));
            model.add_row(..=window.middle(), with(-window.width() / 2.0));
        }
    }
    let solved = run(model).filter(|solved| solved.status() == HighsModelStatus::Optimal)?;
    let solution = solved.get_solution();
    let parts = pairs
        .iter()
        .zip(&amounts)
        .map(|(&(household, field), &amount)| Assignment {
            household,
            field,
            amount: solution[amount],
        });
    Some(parts.filter(|part| part.amount > 0.0).collect())
}

/// The amounts of one household or field.
fn terms(
    pairs: &[(usize, usize)],
    amounts: &[Col],
    side: usize,
    member: usize,
) -> impl Iterator<Item = (Col, f64)> {
    let own = move |&(household, field): &(usize, usize)| [household, field][side] == member;
    (pairs.iter().zip(amounts))
        .filter_map(move |(pair, &amount)| own(pair).then_some((amount, 1.0)))
}

fn run(problem: RowProblem) -> Option<SolvedModel> {
    let nodes = EFFORT / problem.num_cols().max(1).pow(2);
    let mut model = problem.try_optimise(Sense::Minimise).ok()?;
    model.make_quiet();
    model.set_option("threads", 1);
    model.set_option("mip_max_nodes", nodes as i32);
    // The node limit counts neither strong branching nor restarts, and they would take most of the time.
    model.set_option("mip_pscost_minreliable", 0);
    model.set_option("mip_allow_restart", false);
    model.try_solve().ok()
}
