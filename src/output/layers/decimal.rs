//! Writes numbers with a limited number of decimals, many times faster than `format!`. The text
//! formats spend much of their time on this. A number is scaled to a whole number, whose digits are
//! then copied with a point between them.

use crate::math::round_to;

/// Nine decimals of a degree are about a tenth of a millimetre.
pub(in crate::output) const DEGREE_DECIMALS: u32 = 9;
/// Above about this value, an `f64` cannot hold every whole number. A number that would be scaled
/// beyond it is written without rounding.
const EXACT: f64 = 9e15;

fn scale(decimals: u32) -> f64 {
    10_u64.pow(decimals) as f64
}

/// Rounds exactly as [`push`] does, so that binary formats hold the same number as text formats.
pub(super) fn round(number: f64, decimals: u32) -> f64 {
    if (number * scale(decimals)).abs() < EXACT {
        round_to(number, decimals as usize)
    } else {
        number
    }
}

/// Appends a finite number without trailing zeros. A whole number keeps ".0", so that readers do
/// not take its column for integers.
pub(super) fn push(out: &mut Vec<u8>, number: f64, decimals: u32) {
    let units = (number * scale(decimals)).round();
    if units.abs() >= EXACT {
        return out.extend(ryu::Buffer::new().format(number).as_bytes());
    }
    if units < 0.0 {
        out.push(b'-');
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(units.abs() as u64).as_bytes();
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals as usize));
    out.extend(if whole.is_empty() { b"0" } else { whole });
    out.push(b'.');
    match fraction.iter().rposition(|&digit| digit != b'0') {
        Some(last) => {
            out.resize(out.len() + decimals as usize - fraction.len(), b'0');
            out.extend(&fraction[..=last]);
        }
        None => out.push(b'0'),
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn text(number: f64, decimals: u32) -> String {
        let mut out = Vec::new();
        push(&mut out, number, decimals);
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn zeros_and_signs_fall_in_the_right_places() {
        assert_eq!(text(105.000_000_010_4, 9), "105.00000001");
        assert_eq!(text(-0.000_12, 6), "-0.00012");
        assert_eq!(text(-1e-12, 9), "0.0");
        assert_eq!(text(99.999_96, 4), "100.0");
        assert_eq!(text(1e300, 4), "1e300");
    }

    #[test]
    fn the_text_reads_back_as_the_rounded_number() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for _ in 0..10_000 {
            let number = random.random_range(-1.0..1.0) * 10_f64.powi(random.random_range(-9..18));
            let decimals = random.random_range(1..10);
            let read: f64 = text(number, decimals).parse().unwrap();
            assert_eq!(read, round(number, decimals));
            assert!((read - number).abs() <= 0.5 / scale(decimals) + number.abs() * 1e-15);
        }
    }
}
