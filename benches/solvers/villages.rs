//! More distributions of plot areas that resemble a village, beyond the two that
//! `partition::generate` has.

use std::fmt;

use fieldcut::partition::Instance;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::weighted::WeightedIndex;
use rand_distr::{Distribution, LogNormal};

use crate::timed::Fallible;

#[derive(Clone, Copy)]
pub enum Village {
    /// Log-normal around 1,000 m² with this σ, to 0.1 m².
    LogNormal(f64),
    /// Between these two numbers of quotas of 360 m². Each instance draws its own probability for
    /// each number.
    Quotas(u32, u32),
}

pub const VILLAGES: [Village; 8] = [
    Village::LogNormal(0.25),
    Village::LogNormal(0.35),
    Village::LogNormal(0.5),
    Village::LogNormal(0.8),
    Village::Quotas(1, 3),
    Village::Quotas(1, 4),
    Village::Quotas(1, 6),
    Village::Quotas(2, 7),
];

impl Village {
    /// An instance of `n` plots. The field's length over its height is within a factor of 3 of
    /// `shape`.
    pub fn draw(self, n: usize, shape: f64, seed: u64) -> Fallible<Instance> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let ratio = shape * 3_f64.powf(random.random_range(-1.0..1.0));
        let areas: Vec<_> = match self {
            Self::LogNormal(sigma) => {
                let factors = LogNormal::new(0.0, sigma)?.sample_iter(random).take(n);
                factors.map(|factor| (1e4 * factor).ceil() / 10.0).collect()
            }
            Self::Quotas(fewest, most) => {
                let weights = (fewest..=most).map(|_| random.random_range(1..=10));
                let extras = WeightedIndex::<u32>::new(weights)?
                    .sample_iter(random)
                    .take(n);
                extras
                    .map(|extra| 360.0 * (f64::from(fewest) + extra as f64))
                    .collect()
            }
        };
        crate::instances::in_field(areas, ratio)
    }
}

impl fmt::Display for Village {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LogNormal(sigma) => write!(formatter, "sigma-{sigma}"),
            Self::Quotas(fewest, most) => write!(formatter, "quotas-{fewest}-{most}"),
        }
    }
}
