//! Checks that plots fill their field exactly, and that each household gets its area.
//!
//! A run checks each field before writing it. [`folder`] makes the same checks on the written
//! layers as they are now, also after someone has edited them. It also checks access, water, fixed
//! objects and the common deduction.
//!
//! This module has its own geometry, on purpose. If it used that of `cutting` or `math`, a mistake
//! there could make a wrong plot and then also approve it.

mod checks;
mod division;
mod field_pieces;
mod files;
mod network;
mod objects;
mod outline;
mod overlay_report;
#[cfg(test)]
pub(crate) mod tests;
mod tiling;
mod topology;
mod validity;
mod valuation;
mod verdict;
mod width;

pub(crate) use division::check;
pub use files::folder;
#[doc(hidden)]
pub use files::try_folder;
pub use verdict::{Fault, Verdict};
