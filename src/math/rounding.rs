//! Rounding to a number of decimals.

/// Halves are rounded away from zero. The result is never a negative zero, which would print as "-0".
pub fn round_to(value: f64, decimals: usize) -> f64 {
    let unit = 10_f64.powi(decimals as i32);
    (value * unit).round() / unit + 0.0
}
