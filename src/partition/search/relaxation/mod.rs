//! Two relaxations of the question whether the plots can be grouped into valid strips.
//!
//! Each allows more than a real layout does, and is fast to solve. If a relaxation has no solution,
//! no layout exists. `continuous` is the cheaper one, and `cardinality` is the stronger.

pub(super) mod cardinality;
pub(super) mod continuous;
mod oriented;
