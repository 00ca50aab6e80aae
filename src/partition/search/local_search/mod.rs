//! Local search that moves and swaps plots between strips. It finds layouts, and proves nothing.
//!
//! `state` holds a layout and lists the changes that can be made to it. `tabu` chooses among them
//! until every strip has a valid area.

pub(super) mod state;
pub(super) mod tabu;
