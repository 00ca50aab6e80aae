//! The `allocate` command: decides in which fields each household gets its land, and writes the
//! entitlement table that `run` cuts into plots.
//!
//! `read` loads the fields and the holdings. `constraints` and `preferences` turn them into numbers
//! for the `solver`. `table` rounds the solver's result, checks it again and formats it.

mod commune;
mod constraints;
mod household_table;
mod options;
mod preferences;
mod read;
mod solver;
mod summary;
mod table;
mod wishes;

use std::fs;
use std::path::{Path, PathBuf};

use super::old_land::OldLand;
use crate::failure::Action;
use crate::messages::msg;
use crate::optimisation::StableRng;
use crate::partition::Status;
use crate::{Failure, InputOptions, store};
use constraints::Constraints;
pub use options::AllocateOptions;
use preferences::Preferences;
use solver::solve;
pub use summary::{Allocated, Effect};
use table::EntitlementTable;

/// The seed gives three independent streams of random numbers. This one draws the `order` column,
/// so a change to the search never changes that order.
const ORDER_STREAM: u64 = 0;
/// Shuffles the households before the search, so that no name has an advantage.
const TIE_STREAM: u64 = 1;
/// Makes the search's own random choices.
const SEARCH_STREAM: u64 = 2;

/// Decides which household goes to which field, and writes the entitlement table to `out`.
///
/// It looks for the fewest plots first, and then for what households prefer. A lottery decides
/// between equal choices. Every field is filled, and every household gets its share of the land
/// within the tolerance. The same inputs and seed give the same table, in any order of the rows.
///
/// # Errors
/// [`Error::Impossible`](crate::Error::Impossible) if the rules cannot be met, or if no way to meet
/// them was found. Its text says which of the two. After any error, nothing has been written.
pub fn allocate(
    options: &AllocateOptions,
    input: &InputOptions,
    out: &Path,
) -> Result<Allocated, crate::Error> {
    Ok(try_allocate(options, input, out)?)
}

/// As [`allocate`], with an error that can be told in any language.
#[doc(hidden)]
pub fn try_allocate(
    options: &AllocateOptions,
    input: &InputOptions,
    out: &Path,
) -> Result<Allocated, Failure> {
    options.check()?;
    allocate_near(options, input, options.old_land(input)?.as_ref(), out)
}

/// As [`allocate`], with old parcels that were read before. `options.parcels` is ignored.
pub(crate) fn allocate_near(
    options: &AllocateOptions,
    input: &InputOptions,
    old_land: Option<&OldLand>,
    out: &Path,
) -> Result<Allocated, Failure> {
    options.check()?;
    let mut commune = read::read_commune(options, input)?;
    if let Some(land) = old_land {
        commune.files.extend_from_slice(&land.files);
        commune.problems.extend_from_slice(&land.problems);
    }
    check_target(out, &commune.files)?;
    let preferences = Preferences::new(&commune, old_land)?;
    let constraints = Constraints::new(
        &commune,
        options,
        &mut StableRng::new(options.seed, TIE_STREAM),
    )?;
    let costs = preferences.costs(&constraints.free);
    let solution = solve(
        &constraints.instance,
        costs.as_ref(),
        StableRng::new(options.seed, SEARCH_STREAM),
    )
    .map_err(|failure| constraints.explain(&failure))?;
    let parts = constraints.with_pins(&solution.parts);
    let without_preferences = constraints.with_pins(&solution.without_preferences);
    let table = EntitlementTable::new(&commune, &constraints, &parts)?;

    let draw = options
        .order
        .then(|| StableRng::new(options.seed, ORDER_STREAM));
    if let Some(folder) = out.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        fs::create_dir_all(folder).map_err(Failure::io(Action::Create, folder))?;
    }
    store::write_file(out, &table.to_csv(draw))?;

    let pinned = commune.households.len() - constraints.free.len();
    let lower_bound = solution.lower_bound + pinned;
    let [distance_m, first_wish, any_wish] = preferences.effects(&parts, &without_preferences);
    let problems = [
        commune.problems.clone(),
        preferences.problems,
        Vec::from_iter(table.small_plot_warning()),
    ]
    .concat();
    Ok(Allocated {
        format_version: 1,
        households: commune.households.len(),
        fields: commune.fields.len(),
        plots: parts.len(),
        lower_bound,
        status: if parts.len() == lower_bound {
            Status::Optimal
        } else {
            Status::Feasible
        },
        split_households: table.split_households(),
        scale: commune.scale(),
        worst_deviation: table.worst_deviation(),
        smallest_plot_m2: table.smallest_plot(),
        seed: options.seed,
        pinned,
        distance_m,
        first_wish,
        any_wish,
        problems,
    })
}

/// Refuses an `out` that is one of the inputs, or that cannot be a CSV file.
fn check_target(out: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let real = out.canonicalize().ok();
    let fault = if real.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == real) {
        msg!(allocate_out_is_input)
    } else if real.is_some_and(|real| !real.is_file()) {
        msg!(allocate_out_is_no_file)
    } else if !out
        .extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("csv"))
    {
        msg!(allocate_out_is_no_csv)
    } else {
        return Ok(());
    };
    Err(Failure::output(out, fault))
}
