//! The `allocate` command: decides in which fields each household gets its land, and writes the
//! entitlement table that `run` cuts into plots.
//!
//! `read` loads the fields and the holdings. `objects`, `constraints` and `preferences` turn them
//! into numbers for the `solver`. `table` rounds the solver's result, checks it again and formats
//! it. `allocation` holds these steps together.

mod allocation;
mod commune;
mod constraints;
mod household_table;
mod objects;
mod options;
mod preassigned;
mod preferences;
mod read;
mod solver;
mod summary;
mod table;
mod wishes;

use std::fs;
use std::path::{Path, PathBuf};

use crate::failure::Action;
use crate::messages::msg;
use crate::{Failure, InputOptions, store};
pub(crate) use allocation::Allocation;
pub use options::AllocateOptions;
pub use summary::{Allocated, Effect};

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
    let old_land = options.old_land(input)?;
    let mut allocation = Allocation::read(options, input, None, old_land.as_ref())?;
    let old_files = old_land.map(|land| land.files).unwrap_or_default();
    check_target(out, &[allocation.files(), &old_files].concat())?;
    allocation.solve()?;
    let (table, mut allocated) = allocation.result()?;
    allocated
        .problems
        .extend_from_slice(allocation.stray_objects());
    if let Some(folder) = out.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        fs::create_dir_all(folder).map_err(Failure::io(Action::Create, folder))?;
    }
    store::write_file(out, &table)?;
    Ok(allocated)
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
