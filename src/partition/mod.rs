//! Cuts a rectangle into strips, and the strips into plots of given areas.
//!
//! Each strip spans the rectangle's length. A *layout* says which plots share a strip, and that
//! decides the shape of every plot. [`solve`] finds the layout with the best shapes, and a lower
//! bound that shows how good it is. This module works on numbers only, with no geometry.
//!
//! It is the problem of Bui, Vidal and Hà, *On three soft rectangle packing problems with
//! guillotine constraints* (arXiv 1805.03631). `docs/algorithms.md` has the proofs.
//!
//! ```
//! use fieldcut::partition::{Instance, Objective, Options, Status, solve};
//!
//! let instance = Instance::new(4.0, 3.0, vec![4.0, 1.0, 1.0, 4.0, 1.0, 1.0])?;
//! let solution = solve(&instance, &Options::new(Objective::AspectRatio))?;
//! assert_eq!(solution.strips, [vec![1, 2, 4, 5], vec![0, 3]]);
//! assert_eq!((solution.value, solution.status), (1.0, Status::Optimal));
//! # Ok::<(), fieldcut::partition::Error>(())
//! ```

mod consistency;
mod constraints;
mod contiguous_dp;
mod error;
mod evaluation;
mod generate;
mod instance;
mod method;
mod mip;
mod named_choices;
mod objective;
mod options;
#[cfg(test)]
mod oracle;
mod peri_sum;
mod search;
mod solution;
#[cfg(test)]
mod tests;

pub use error::Error;
pub use generate::{InstanceClass, generate};
pub use instance::Instance;
pub use method::Method;
pub use objective::Objective;
pub(crate) use options::Limits;
pub use options::Options;
pub use solution::{Solution, Status};

use constraints::Constraints;
use search::Search;
use solution::Outcome;

/// Groups the areas into strips so as to minimise the objective.
///
/// The solution always has a layout and a true lower bound. Its status is [`Status::Feasible`] if
/// the effort or the time ran out before the bound proved the layout optimal. Without a time limit,
/// the same input always gives the same result.
///
/// It fails only if the options fail [`Options::check`], or if a MIP method fails.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    solve_within(instance, options, &Limits::default())
}

/// Like [`solve`], but only layouts that keep the limits are allowed. The bound and the status
/// refer to those layouts only.
pub(crate) fn solve_within(
    instance: &Instance,
    options: &Options,
    limits: &Limits,
) -> Result<Solution, Error> {
    options.check()?;
    let objective = options.objective;
    let constraints = Constraints::new(instance, limits);
    if constraints.limits_widths()
        && let item @ Some(_) = constraints.unplaceable_plot(instance)
    {
        return Err(Error::Unmet { item, proved: true });
    }
    let outcome = if limits.keep_order {
        let order: Vec<_> = (0..instance.areas().len()).collect();
        let strips = contiguous_dp::best_with_ties_broken(instance, &order, objective, constraints);
        Outcome::exact(strips.ok_or(Error::Unmet {
            item: None,
            proved: true,
        })?)
    } else if objective == Objective::PeriSum && !constraints.limits_widths() {
        Outcome::exact(peri_sum::layout(instance))
    } else {
        let search = Search::new(instance, options, constraints);
        let outcome = if options.method == Method::Search || objective == Objective::PeriSum {
            search.minimise()?
        } else {
            mip::minimise(instance, options, constraints, &search)?
        };
        Outcome {
            strips: search.break_ties(outcome.strips),
            ..outcome
        }
    };

    debug_assert!(consistency::holds_exactly(
        &outcome.strips,
        0..instance.areas().len()
    ));
    let value = objective.evaluate(instance, &outcome.strips);
    let lower_bound = outcome.lower_bound.min(value);
    let proved = value <= lower_bound * (1.0 + options.provable_gap(instance));
    Ok(Solution {
        value,
        lower_bound,
        status: if proved {
            Status::Optimal
        } else {
            Status::Feasible
        },
        strips: outcome.strips,
        nodes: outcome.nodes,
        bisection_steps: outcome.bisection_steps,
    })
}
