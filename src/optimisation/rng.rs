//! Random numbers that stay the same for a seed, in every version and on every machine.
//!
//! Only the raw ChaCha streams come from a library, because `rand` may change how it turns a stream
//! into numbers. There are three samplers behind one interface. They cannot be replaced by one,
//! since that would change allocations and plots that users already have. New code should use the
//! default, [`StableRng::new`].

use rand_chacha::rand_core::{Rng, SeedableRng};
use rand_chacha::{ChaCha8Rng, ChaCha20Rng};

pub(crate) struct StableRng<S = Rejection>(S);

/// The generator of the cutter's search. It always starts from the same seed.
pub(crate) type CuttingRng = StableRng<Scaling>;
/// The generator of the partition's search. It always starts from the same seed.
pub(crate) type PartitionRng = StableRng<Canon>;

impl StableRng {
    /// The ChaCha20 key is the seed's eight bytes, lowest first, and then zeros. `stream` is the
    /// 64-bit nonce. `docs/consolidation.md` tells users how to repeat a drawn order from these.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha20Rng::from_seed(key);
        generator.set_stream(stream);
        Self(Rejection(generator))
    }
}

impl Default for CuttingRng {
    fn default() -> Self {
        Self(Scaling(ChaCha8Rng::seed_from_u64(0)))
    }
}

impl Default for PartitionRng {
    fn default() -> Self {
        Self(Canon(ChaCha8Rng::seed_from_u64(0)))
    }
}

impl<S: Sampler> StableRng<S> {
    /// One of `0..count`, all equally likely. `count` must be positive and below 2³².
    pub fn below(&mut self, count: usize) -> usize {
        self.0.below(count)
    }

    /// A number from 0 to below 1.
    pub fn share(&mut self) -> f64 {
        self.0.share()
    }

    /// A number from `low` to below `high`.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + self.share() * (high - low)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// The Fisher-Yates shuffle, from the last position down.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The numbers `0..count`, shuffled.
    pub fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        self.shuffle(&mut order);
        order
    }
}

/// A way to turn a stream of random bits into the numbers of [`StableRng`].
pub(crate) trait Sampler {
    fn below(&mut self, count: usize) -> usize;
    fn share(&mut self) -> f64;
}

/// Rejection sampling: takes the remainder of a 64-bit word, and skips the few words that would
/// favour small numbers. It has no bias at all, as a lottery requires.
pub(crate) struct Rejection(ChaCha20Rng);

impl Sampler for Rejection {
    fn below(&mut self, count: usize) -> usize {
        let count = count as u64;
        let largest_multiple = u64::MAX - u64::MAX % count;
        loop {
            let word = self.0.next_u64();
            if word < largest_multiple {
                return (word % count) as usize;
            }
        }
    }

    fn share(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// Scales one 32-bit word to the range. The bias is too small to matter in a search.
pub(crate) struct Scaling(ChaCha8Rng);

impl Sampler for Scaling {
    fn below(&mut self, count: usize) -> usize {
        (self.share() * count as f64) as usize
    }

    fn share(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (1u64 << 32) as f64
    }
}

/// Canon's method: multiplies a 32-bit word by the count and keeps the upper half of the product.
/// A second word refines the product where it could carry into that half.
pub(crate) struct Canon(ChaCha8Rng);

impl Sampler for Canon {
    fn below(&mut self, count: usize) -> usize {
        let count = count as u64;
        let mut product = u64::from(self.0.next_u32()) * count;
        if (product & 0xffff_ffff) + count > 1 << 32 {
            product += (u64::from(self.0.next_u32()) * count) >> 32;
        }
        (product >> 32) as usize
    }

    fn share(&mut self) -> f64 {
        (self.0.next_u64() >> 12) as f64 / (1u64 << 52) as f64
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    /// Users' drawn orders depend on these. They were worked out with OpenSSL's ChaCha20.
    #[test]
    fn a_seed_gives_the_same_draw_for_ever() {
        assert_eq!(
            StableRng::new(1, 0).order(10),
            [1, 6, 9, 4, 5, 3, 0, 2, 8, 7]
        );
        assert_eq!(
            StableRng::new(20_261_220, 1).order(10),
            [1, 5, 4, 3, 2, 9, 0, 7, 8, 6]
        );
    }

    #[test]
    fn the_cutter_uses_one_word_for_each_number() {
        let (mut rng, mut words) = (CuttingRng::default(), ChaCha8Rng::seed_from_u64(0));
        for count in 1..1_000 {
            let expected = (u64::from(words.next_u32()) * count) >> 32;
            assert_eq!(rng.below(count as usize) as u64, expected);
        }
    }

    /// If a later `rand` fails this test, keep the sampler and test it against recorded numbers.
    #[test]
    fn the_partition_draws_what_rand_0_10_draws() {
        let (mut rng, mut library) = (PartitionRng::default(), ChaCha8Rng::seed_from_u64(0));
        // Large counts often need the second word.
        for count in [1, 2, 25, 1_000, 3_000_000_000].repeat(500) {
            assert_eq!(rng.below(count), library.random_range(0..count));
            assert_eq!(rng.between(0.2, 0.8), library.random_range(0.2..0.8));
        }
    }
}
