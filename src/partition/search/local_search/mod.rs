//! Local search that moves and swaps plots between strips. It finds layouts, and proves nothing.

pub(super) mod state;
pub(super) mod tabu;
