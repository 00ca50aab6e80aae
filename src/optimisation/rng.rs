//! Drawing lots so that a seed gives the same draw in every version and on every machine.
//!
//! Only the raw ChaCha20 stream is borrowed, since `rand` may change how it samples and shuffles.
//! `docs/consolidation.md` states the procedure, and a test holds it fixed.

use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(crate) struct StableRng(ChaCha20Rng);

impl StableRng {
    /// The key is the seed's eight bytes, lowest first, then zeros. `stream` is the 64-bit nonce.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut generator = ChaCha20Rng::from_seed(key);
        generator.set_stream(stream);
        Self(generator)
    }

    /// One of `0..count`, each as likely. `count` must be positive.
    pub fn below(&mut self, count: usize) -> usize {
        let count = count as u64;
        let fair = u64::MAX - u64::MAX % count;
        loop {
            let word = self.0.next_u64();
            if word < fair {
                return (word % count) as usize;
            }
        }
    }

    /// A number from `low` to below `high`.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        let share = (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
        low + share * (high - low)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Fisher-Yates, from the last position down.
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

#[cfg(test)]
mod tests {
    use super::StableRng;

    /// Posted draws depend on these. They were worked out with OpenSSL's ChaCha20.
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
}
