//! Simulated annealing with an augmented Lagrangian, to give households the fields that they
//! prefer.
//!
//! Members (usually households) move or swap between bins (groups of fields) to lower their cost.
//! A bin may be too full or too empty meanwhile: that error has a quadratic penalty which grows
//! over time, and a Lagrange multiplier which makes a popular bin dearer. The bins end only roughly
//! balanced, and `exchange.rs` balances them exactly.
//!
//! The acceptance rule is not the usual one of Metropolis. A move is made if it adds less than
//! `3·T·u·v`, where `T` is the temperature and `u` and `v` are uniform from 0 to 1. This rule and
//! the schedules avoid `exp` and `powf`, whose last digits may differ between machines.

use super::bins::Bins;
use crate::optimisation::StableRng;

/// The temperature starts at the sum of these two, and falls to the first.
const FINAL_TEMPERATURE: f64 = 0.004;
const TEMPERATURE_FALL: f64 = 0.2;
/// The weight of a bin's squared error starts at the first of these, and rises to their sum.
const FIRST_PENALTY_WEIGHT: f64 = 0.02;
const PENALTY_WEIGHT_RISE: f64 = 2.0;
/// A sweep tries one move for each member. There are enough sweeps for about `MOVES` moves.
const MOVES: usize = 6_000_000;
const MIN_SWEEPS: usize = 100;
const MAX_SWEEPS: usize = 2_000;
/// Three moves in four go to one of a member's cheapest bins. This is the number of those bins.
const FAVOURITES: usize = 6;

pub(super) fn anneal(bins: &mut Bins, rng: &mut StableRng) {
    let (member_count, bin_count) = (bins.member_count(), bins.bin_count());
    let favourites: Vec<Vec<usize>> = (0..member_count)
        .map(|member| cheapest_bins(bins, member, rng))
        .collect();
    let mut bin_of = vec![0; member_count];
    for bin in 0..bin_count {
        for &member in bins.members(bin) {
            bin_of[member] = bin;
        }
    }
    // Errors and flows are measured in members of the mean size.
    let unit = bins.mean_size();
    let error =
        |bins: &Bins, bin: usize| (bins.load[bin].middle() - bins.capacity[bin].middle()) / unit;
    let mut multipliers = vec![0.0; bin_count];
    let sweeps = (MOVES / member_count).clamp(MIN_SWEEPS, MAX_SWEEPS);
    for sweep in 0..sweeps {
        let done = sweep as f64 / sweeps as f64;
        let left = 1.0 - done;
        let temperature = FINAL_TEMPERATURE + TEMPERATURE_FALL * left * left * left;
        let weight = FIRST_PENALTY_WEIGHT + PENALTY_WEIGHT_RISE * done * done * done * done;
        for member in 0..member_count {
            let from = bin_of[member];
            let to = match rng.below(4) {
                0 => rng.below(bin_count),
                _ => rng.pick(&favourites[member]),
            };
            // About one position in four is past the end. Then the member moves without a swap.
            let others = bins.members(to);
            let other = others.get(rng.below(others.len() * 4 / 3 + 1)).copied();
            let back = other.map_or(0.0, |other| bins.window(other).middle());
            let flow = (bins.window(member).middle() - back) / unit;
            let change = bins.loss(member, from, to)
                + other.map_or(0.0, |other| bins.loss(other, to, from))
                + flow * (multipliers[to] - multipliers[from])
                + 2.0 * weight * flow * (flow + error(bins, to) - error(bins, from));
            if from != to && change < 3.0 * temperature * rng.share() * rng.share() {
                bins.transfer(member, from, to);
                bin_of[member] = to;
                if let Some(other) = other {
                    bins.transfer(other, to, from);
                    bin_of[other] = from;
                }
            }
        }
        for (bin, multiplier) in multipliers.iter_mut().enumerate() {
            debug_assert!(bins.load_is_correct(bin));
            debug_assert!(
                bins.members(bin)
                    .iter()
                    .all(|&member| bin_of[member] == bin)
            );
            *multiplier += 0.1 * weight * error(bins, bin);
        }
    }
}

/// Bins of equal cost come in random order.
fn cheapest_bins(bins: &Bins, member: usize, rng: &mut StableRng) -> Vec<usize> {
    let mut order = rng.order(bins.bin_count());
    order.sort_by(|&a, &b| bins.cost(member, a).total_cmp(&bins.cost(member, b)));
    order[..order.len().min(FAVOURITES)].to_vec()
}
