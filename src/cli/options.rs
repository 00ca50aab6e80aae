//! Turns a struct of flags into the library's struct of options, through serde.
//!
//! A flag and its option have the same name, so no code copies one to the other, and the library
//! does not depend on clap. A flag that was not given leaves the library's default.

use fieldcut::internal::{Failure, msg};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The flags pass through a TOML table, as the keys of a pipeline file do. JSON would lose a `nan`,
/// which the library must see to refuse it. TOML cannot hold a path that is not UTF-8 or a seed
/// above 2⁶³, so the caller skips paths and seeds, and sets them on the result.
pub(super) fn from_flags<Options: DeserializeOwned>(
    flags: &impl Serialize,
) -> Result<Options, Failure> {
    let refuse = |original: String| Failure::Usage(msg!(usage_other, original));
    let table = toml::Table::try_from(flags).map_err(|error| refuse(error.to_string()))?;
    table.try_into().map_err(|error| refuse(error.to_string()))
}
