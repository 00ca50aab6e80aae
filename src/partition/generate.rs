//! Seeded random instances, for tests and benchmarks.
//!
//! Three classes are those of the paper by Bui, Vidal and Hà (arXiv 1805.03631). The other two
//! resemble the entitlements of a village.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::named_choices::named_choices;
use super::{Error, Instance};

const MAX_AREAS: usize = 100_000_000;
/// One northern sào, in square metres.
const QUOTA: f64 = 360.0;

/// A distribution of areas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstanceClass {
    /// Whole numbers, uniform from 1 to 200.
    U,
    /// Whole numbers, an even mixture of the uniform ranges 1-10, 11-50 and 51-150.
    Mu,
    /// Whole numbers from 1 to 200, an even mixture of N(5, 2), N(25, 10) and N(125, 50).
    Mn,
    /// One to eight quotas of 360 m², one for each member of a household.
    Quota,
    /// Log-normal around 1,000 m² with σ = 0.6, to 0.1 m².
    LogNormal,
}

named_choices!(InstanceClass {
    U => "u",
    Mu => "mu",
    Mn => "mn",
    Quota => "quota",
    LogNormal => "log-normal",
});

/// Draws `n` areas and a rectangle for them, with sides in a ratio of up to about 3.
///
/// The same arguments give the same instance.
pub fn generate(class: InstanceClass, n: usize, seed: u64) -> Result<Instance, Error> {
    if n == 0 {
        return Err(Error::Empty);
    }
    if n > MAX_AREAS {
        return Err(Error::TooManyAreas {
            plots: n,
            limit: MAX_AREAS,
        });
    }
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    loop {
        let mut areas: Vec<f64> = (0..n).map(|_| class.draw(&mut random)).collect();
        let total: f64 = areas.iter().sum();
        let lengths = (total / 3.0).sqrt().ceil() as u64..=(3.0 * total).sqrt() as u64;
        let length = random.random_range(lengths) as f64;
        if matches!(class, InstanceClass::Quota | InstanceClass::LogNormal) {
            return Instance::new(length, total / length, areas);
        }
        // The paper's rectangles have whole sides. So the height is rounded down, and the surplus
        // is taken from random areas, one unit at a time.
        let height = (total / length).floor();
        if length * height < n as f64 {
            continue;
        }
        let mut surplus = total - length * height;
        while surplus > 0.0 {
            let area = &mut areas[random.random_range(0..n)];
            if *area > 1.0 {
                *area -= 1.0;
                surplus -= 1.0;
            }
        }
        return Instance::new(length, height, areas);
    }
}

impl InstanceClass {
    /// Draws one area.
    fn draw(self, random: &mut ChaCha8Rng) -> f64 {
        match self {
            Self::U => f64::from(random.random_range(1..=200)),
            Self::Mu => {
                let (least, most) = [(1, 10), (11, 50), (51, 150)][random.random_range(0..3)];
                f64::from(random.random_range(least..=most))
            }
            Self::Mn => loop {
                let (mean, deviation) =
                    [(5.0, 2.0), (25.0, 10.0), (125.0, 50.0)][random.random_range(0..3)];
                let area = normal(random, mean, deviation).round();
                if (1.0..=200.0).contains(&area) {
                    break area;
                }
            },
            Self::Quota => QUOTA * f64::from(random.random_range(1..=8)),
            Self::LogNormal => (10_000.0 * normal(random, 0.0, 0.6).exp()).ceil() / 10.0,
        }
    }
}

fn normal(random: &mut ChaCha8Rng, mean: f64, deviation: f64) -> f64 {
    mean + deviation * random.sample::<f64, _>(StandardNormal)
}
