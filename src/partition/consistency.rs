//! Checks for `debug_assert!`, with which the solvers compare what they update step by step with
//! the same thing computed from scratch.

/// Far above the rounding error of a sum, and far below the error that a wrong update makes.
const TOLERANCE: f64 = 1e-9;

/// Whether two ways of computing a sum agree. `scale` is the size of the terms that went into it.
pub(super) fn agrees(kept: f64, recomputed: f64, scale: f64) -> bool {
    (kept - recomputed).abs() <= TOLERANCE * scale
}

/// Whether the strips together hold exactly the `expected` plots, which must be ascending.
pub(super) fn holds_exactly<T: Copy + Ord>(
    strips: &[Vec<T>],
    expected: impl IntoIterator<Item = T>,
) -> bool {
    let mut held = strips.concat();
    held.sort_unstable();
    held.into_iter().eq(expected)
}
