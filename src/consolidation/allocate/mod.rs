//! `allocate`: fields and holdings to an entitlement table.

mod commune;
mod constraints;
mod options;
mod preferences;
mod solver;
mod summary;
mod table;
mod wishes;

use std::fs;
use std::path::{Path, PathBuf};

use super::OldLand;
use crate::failure::Action;
use crate::optimisation::StableRng;
use crate::partition::Status;
use crate::{Failure, InputOptions, store};
use commune::Commune;
use constraints::Constraints;
pub use options::AllocateOptions;
use preferences::Preferences;
use solver::solve;
pub use summary::{Allocated, Effect};
use table::EntitlementTable;

/// The streams of the seed. The `order` column has its own, so that no search can change it.
const ORDER_STREAM: u64 = 0;
const TIE_STREAM: u64 = 1;
const SEARCH_STREAM: u64 = 2;

/// Decides which household goes to which field, and writes the entitlement table to `out`.
///
/// It looks for the fewest plots first, then for what households prefer, and leaves the rest to the
/// lot. Every field is filled, and every household gets its due within the tolerance. The same
/// inputs and seed give the same table, in whatever order the rows and fields come.
///
/// # Errors
/// [`Error::Impossible`](crate::Error::Impossible) if the rules cannot be met, or no way to meet them was found; the text
/// says which. Nothing is written then, nor if an input is faulty.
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

/// As [`allocate`], with old parcels that are already read. Those of `options` are ignored.
pub(crate) fn allocate_near(
    options: &AllocateOptions,
    input: &InputOptions,
    old_land: Option<&OldLand>,
    out: &Path,
) -> Result<Allocated, Failure> {
    options.check()?;
    let mut commune = Commune::read(options, input)?;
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
    let by_lot_alone = constraints.with_pins(&solution.without_preferences);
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
    let [distance_m, first_wish, any_wish] = preferences.effects(&parts, &by_lot_alone);
    let problems = [
        commune.problems.clone(),
        preferences.problems,
        table.problems(),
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

fn check_target(out: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let real = out.canonicalize().ok();
    let fault = if real.is_some() && inputs.iter().any(|input| input.canonicalize().ok() == real) {
        "this is an input, and inputs are never overwritten; choose another --out"
    } else if real.is_some_and(|real| !real.is_file()) {
        "this is not a file; give --out a name such as entitlements.csv"
    } else if !out
        .extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("csv"))
    {
        "the table is written as CSV; give --out a name that ends in .csv"
    } else {
        return Ok(());
    };
    Err(Failure::output(out, fault))
}
