//! Allocation as a mixed-integer programme: a transportation problem with a fixed charge for each
//! plot.
//!
//! Each pair of a household and a field has an amount, and a binary variable that says whether the
//! pair is a plot. The amount is 0 if it is not, and at least the minimum part if it is. The
//! programme is slow, but it is the only exact method here that takes the minimum part into
//! account.

use super::group::{FIELDS, HOUSEHOLDS};
use super::instance::{Assignment, Instance};
use crate::optimisation::mip::{Outcome, Programme, Settings, Termination, Variable};

/// The programme is not tried on instances with more pairs of a household and a field.
pub(super) const MAX_PAIRS: usize = 160;
/// The limit on branch-and-bound nodes is this number over the square of the number of variables.
const EFFORT: usize = 20_000_000;

#[derive(Default)]
pub(super) struct Answer {
    pub parts: Option<Vec<Assignment>>,
    /// No allocation has fewer plots than this.
    pub lower_bound: usize,
}

/// Looks for the allocation with the fewest plots, among those with at most `max_plots`.
/// `min_plots` must be a valid lower bound.
pub(super) fn solve(instance: &Instance, min_plots: usize, max_plots: usize) -> Answer {
    let [households, fields] = &instance.windows;
    let pairs: Vec<(usize, usize)> = (0..households.len())
        .flat_map(|household| (0..fields.len()).map(move |field| (household, field)))
        .collect();
    let mut programme = Programme::default();
    let amounts = Vec::from_iter(pairs.iter().map(|_| programme.add_continuous(0.0, 0.0..)));
    let used = Vec::from_iter(pairs.iter().map(|_| programme.add_binary(1.0)));
    for (at, &(household, field)) in pairs.iter().enumerate() {
        let largest = households[household].high.min(fields[field].high);
        let smallest = instance.min_part(household, field);
        programme.add_row(..=0.0, [(amounts[at], 1.0), (used[at], -largest)]);
        programme.add_row(0.0.., [(amounts[at], 1.0), (used[at], -smallest)]);
    }
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            let total = total_of(&pairs, &amounts, side, member);
            programme.add_row(window.low..=window.high, total);
        }
    }
    let plots = used.iter().map(|&variable| (variable, 1.0));
    programme.add_row(min_plots as f64..=max_plots as f64, plots);

    let Some(outcome) = minimise(programme) else {
        return Answer::default();
    };
    let found: Option<Vec<(usize, usize)>> = outcome.values.map(|values| {
        let chosen = (pairs.iter().zip(&used)).filter(|(_, used)| values[used.index()] > 0.5);
        chosen.map(|(&pair, _)| pair).collect()
    });
    Answer {
        lower_bound: match (outcome.termination, &found) {
            (Termination::Infeasible, _) => max_plots + 1,
            (Termination::Optimal, Some(pairs)) => pairs.len(),
            _ => min_plots,
        },
        // HiGHS accepts a binary variable that is nearly 0, so an unused pair may have a small
        // amount. Solving for the amounts again removes it.
        parts: found.and_then(|pairs| fairest_amounts(instance, &pairs)),
    }
}

/// Solves a linear programme for the amounts of these pairs of a household and a field. It keeps
/// all totals as near to the middle of their windows as it can. `None` if no amounts are valid.
pub(super) fn fairest_amounts(
    instance: &Instance,
    pairs: &[(usize, usize)],
) -> Option<Vec<Assignment>> {
    let mut programme = Programme::default();
    let amounts: Vec<Variable> = (pairs.iter())
        .map(|&(household, field)| instance.min_part(household, field))
        .map(|min_part| programme.add_continuous(0.0, min_part..))
        .collect();
    // 0 if every total is in the middle of its window, and 1 if some total is at an end.
    let tolerance_used = programme.add_continuous(1.0, 0.0..=1.0);
    for side in [HOUSEHOLDS, FIELDS] {
        for (member, window) in instance.windows[side].iter().enumerate() {
            let total_with = |factor: f64| {
                total_of(pairs, &amounts, side, member).chain([(tolerance_used, factor)])
            };
            programme.add_row(window.middle().., total_with(window.width() / 2.0));
            programme.add_row(..=window.middle(), total_with(-window.width() / 2.0));
        }
    }
    let outcome = minimise(programme).filter(|end| end.termination == Termination::Optimal)?;
    let values = outcome.values?;
    let parts = (pairs.iter().zip(&amounts)).map(|(&(household, field), amount)| Assignment {
        household,
        field,
        amount: values[amount.index()],
    });
    Some(parts.filter(|part| part.amount > 0.0).collect())
}

/// The terms that add up to the land of one household or field.
fn total_of(
    pairs: &[(usize, usize)],
    amounts: &[Variable],
    side: usize,
    member: usize,
) -> impl Iterator<Item = (Variable, f64)> {
    let is_own = move |&(household, field): &(usize, usize)| [household, field][side] == member;
    (pairs.iter().zip(amounts))
        .filter_map(move |(pair, &amount)| is_own(pair).then_some((amount, 1.0)))
}

/// `None` if HiGHS fails. The other searches' allocation and bound then stay as they are.
fn minimise(programme: Programme) -> Option<Outcome> {
    let settings = Settings {
        max_nodes: (EFFORT / programme.variable_count().max(1).pow(2)) as u64,
        plain_branching: true,
        ..Settings::default()
    };
    programme.minimise(settings).ok()
}
