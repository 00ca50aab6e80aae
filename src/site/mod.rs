//! Reads what lies around and inside the fields: roads, canals, zones of land value and fixed objects.

mod options;

pub use options::{Deduction, SiteOptions};
