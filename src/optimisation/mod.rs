//! Tools that the searches of allocating, partitioning and cutting share. They know nothing about
//! land, and use no other module of the crate.

mod budget;
mod interval;
pub(crate) mod mip;
mod rng;

pub(crate) use budget::Budget;
pub(crate) use interval::Interval;
pub(crate) use rng::{CuttingRng, PartitionRng, StableRng};
