//! Small pieces of arithmetic and plane geometry that several modules need.
//!
//! `verify` uses only the index, and none of the geometry. It must not share a mistake with the code that it checks.

mod box_index;
mod rounding;
mod shoelace;

pub(crate) use box_index::BoxIndex;
pub use rounding::round_to;
pub(crate) use shoelace::signed_area;
