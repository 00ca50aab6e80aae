//! Checks plots against fields and entitlements, sharing no code with `cutting`.
//!
//! A run checks each field before writing it. [`folder`] makes the same checks on the written
//! layers as they are now, also after someone has edited them.

mod checks;
mod division;
mod files;
mod outline;
mod overlay_report;
#[cfg(test)]
pub(crate) mod tests;
mod tiling;
mod topology;
mod validity;
mod verdict;
mod width;

pub(crate) use division::check;
pub use files::folder;
#[doc(hidden)]
pub use files::try_folder;
pub use verdict::{Fault, Verdict};
