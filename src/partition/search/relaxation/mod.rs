//! Two relaxations of the decision problem. If either has no solution, no layout exists.

pub(super) mod cardinality;
pub(super) mod continuous;
mod oriented;
