//! Checks on the finished plots that the rate of a deduction holds for every household.

use std::collections::{BTreeSet, HashMap};

use crate::Shares;
use crate::messages::{Code, Message, decimal, msg, shorten};
use crate::model::{FieldStatus, Outcome, Problem};
use crate::pipeline::cut::CutResult;

/// A household may miss its due by this many m² beyond the tolerance, because of rounding.
const ROUNDING: f64 = 0.01;
/// The error names at most this many households, and counts the others.
const MAX_NAMED: usize = 20;

/// Adds the shares to the result. If a household misses its due, they state no common rate, and the
/// returned error says who is off. `last` are the shares of the last run.
pub(in crate::pipeline) fn record_shares(
    mut shares: Option<Shares>,
    last: Option<&Shares>,
    cut: &mut CutResult,
) -> Option<Problem> {
    let problem = shares
        .as_mut()
        .and_then(|shares| check(shares, &cut.state.outcomes));
    cut.state_unchanged &= shares.as_ref() == last;
    cut.state.shares = shares;
    problem
}

fn check(shares: &mut Shares, outcomes: &[Outcome]) -> Option<Problem> {
    let rate = shares.deduction?;
    let mut received: HashMap<&str, f64> = HashMap::new();
    // The error of a failed field says already that its households lack their land.
    let mut in_failed_fields = BTreeSet::new();
    for outcome in outcomes {
        for plot in outcome.plots().iter().filter(|p| p.entitlement.is_some()) {
            let land = shares.standard_land(&outcome.field.id, plot.value.unwrap_or(plot.area));
            *received.entry(outcome.household(plot)).or_default() += land;
        }
        if outcome.status == FieldStatus::Failed {
            let owed = outcome.entitlements.iter().chain(&outcome.waiting);
            in_failed_fields.extend(owed.map(|entitlement| &*entitlement.household));
        }
    }
    let errors = shares.holdings.keys().filter_map(|name| {
        let due = shares.due(name)?;
        let error = received.get(name.as_str()).unwrap_or(&0.0) - due;
        (error.abs() > shares.tolerance * due + ROUNDING).then_some((name, error, error / due))
    });
    let mut off = Vec::from_iter(errors);
    let holds = off.is_empty();
    off.retain(|(name, ..)| !in_failed_fields.contains(name.as_str()));
    off.sort_by(|a, b| b.2.abs().total_cmp(&a.2.abs()));
    let describe = |&(name, error, share): &(&String, f64, f64)| -> Message {
        let (area, percent) = (decimal(error, 1), decimal(100.0 * share, 2));
        msg!(deduction_household_off, name, area, percent)
    };
    let problem = (!off.is_empty()).then(|| {
        let message = msg!(
            deduction_unequal,
            rate = decimal(100.0 * rate, 2),
            tolerance = 100.0 * shares.tolerance,
            households = shorten(off.iter().map(describe), MAX_NAMED, "; ", "; ")
        );
        Problem::error(Code::DeductionUnequal, message)
    });
    shares.deduction = holds.then_some(rate);
    problem
}
