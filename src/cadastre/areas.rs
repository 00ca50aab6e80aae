//! Areas to 0.1 m² that add up to the field's, by the largest remainder.

use std::cmp::Reverse;

use crate::model::{AreaRule, Division, Entitlement};

/// Remainders are compared in steps of 10⁻⁵ m², so that equal plots tie despite rounding noise.
const STEPS_IN_A_TENTH: u64 = 10_000;

/// A parcel's claim on its field's total.
#[derive(Clone, Copy)]
struct AreaShare {
    steps: u64,
    /// It was promised exactly this, so others take up the rounding.
    is_exact: bool,
}

impl AreaShare {
    fn measured(area: f64) -> Self {
        Self {
            steps: (area * 10.0 * STEPS_IN_A_TENTH as f64).round() as u64,
            is_exact: false,
        }
    }

    /// Only a whole number of tenths can be registered exactly.
    fn owed(entitled: f64) -> Self {
        let steps = Self::measured(entitled).steps;
        Self {
            steps,
            is_exact: steps.is_multiple_of(STEPS_IN_A_TENTH),
        }
    }
}

pub(super) fn round(division: &mut Division, entitlements: &[Entitlement], rule: AreaRule) {
    let plots = division.plots.iter().map(|plot| match plot.entitlement {
        Some(position) if rule == AreaRule::Exact => {
            AreaShare::owed(entitlements[position as usize].area)
        }
        _ => AreaShare::measured(plot.area),
    });
    let tracks = division.tracks.iter().map(|t| AreaShare::measured(t.area));
    let shares: Vec<AreaShare> = plots.chain(tracks).collect();
    let total = (division.figures.area_m2 * 10.0).round() as u64;

    let plots = division.plots.iter_mut().map(|p| &mut p.registered_tenths);
    let tracks = division.tracks.iter_mut().map(|t| &mut t.registered_tenths);
    for (registered, tenths) in plots.chain(tracks).zip(apportion(&shares, total)) {
        *registered = tenths;
    }
}

/// Whole tenths that add up to `total`, even where the shares miss it slightly.
fn apportion(shares: &[AreaShare], total: u64) -> Vec<u64> {
    let mut tenths: Vec<u64> = shares.iter().map(|s| s.steps / STEPS_IN_A_TENTH).collect();
    let mut queue: Vec<usize> = (0..shares.len()).collect();
    queue.sort_by_key(|&i| {
        let AreaShare { steps, is_exact } = shares[i];
        (is_exact, Reverse(steps % STEPS_IN_A_TENTH), Reverse(steps))
    });
    let free = queue.partition_point(|&i| !shares[i].is_exact);
    let given: u64 = tenths.iter().sum();

    let takers = if free > 0 { &queue[..free] } else { &queue[..] };
    let missing = total.saturating_sub(given) as usize;
    for &i in takers.iter().cycle().take(missing) {
        tenths[i] += 1;
    }
    let mut surplus = given.saturating_sub(total);
    for givers in [&queue[..free], &queue[free..]] {
        while surplus > 0 && givers.iter().any(|&i| tenths[i] > 0) {
            for &i in givers.iter().rev() {
                let taken = surplus.min(tenths[i]).min(1);
                tenths[i] -= taken;
                surplus -= taken;
            }
        }
    }
    tenths
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn the_parts_add_up_and_none_moves_by_a_whole_tenth() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for count in 1..200 {
            let areas: Vec<f64> = (0..count).map(|_| random.random_range(0.01..3e3)).collect();
            let shares: Vec<_> = areas
                .iter()
                .map(|&area| AreaShare::measured(area))
                .collect();
            let total = (areas.iter().sum::<f64>() * 10.0).round() as u64;
            let tenths = apportion(&shares, total);
            assert_eq!(tenths.iter().sum::<u64>(), total);
            for (area, tenths) in areas.iter().zip(tenths) {
                assert!((area * 10.0 - tenths as f64).abs() < 1.0);
            }
        }
    }

    #[test]
    fn the_largest_remainder_is_rounded_up() {
        let shares = [10.04, 10.02, 10.03].map(AreaShare::measured);
        assert_eq!(apportion(&shares, 301), [101, 100, 100]);
    }

    #[test]
    fn a_promised_area_is_the_last_to_move() {
        let shares = [AreaShare::owed(360.1), AreaShare::measured(0.2)];
        assert_eq!(apportion(&shares, 3605), [3601, 4]);
        assert_eq!(apportion(&shares, 3601), [3601, 0]);
        assert_eq!(apportion(&shares, 3600), [3600, 0]);
        assert_eq!(apportion(&shares[..1], 3602), [3602]);
    }
}
