//! What counts as a neck: a place where a plot or a field is too narrow to be farmed as one.

/// A plot that is narrower than this between two large parts, in metres, is two plots to its farmer.
pub(crate) const MIN_NECK: f64 = 4.0;

/// Whether this is a large part of a plot of area `whole`. Both are in m².
pub(crate) fn is_large_part(area: f64, whole: f64) -> bool {
    area > (0.05 * whole).max(100.0)
}
