//! Simulated annealing with successive halving, on the layout of one block.
//!
//! A random move changes the layout, and the Metropolis rule accepts a worse one with a probability
//! that falls over time. Several starting layouts are annealed briefly, and after each round only
//! the better half continues.

use super::effort::Effort;
use super::evaluate::{BlockProblem, Candidate};
use super::moves::neighbour;
use crate::cutting::score::{penalty_scale, sort_key};
use crate::optimisation::CuttingRng;
use crate::partition::Objective;

/// The temperature falls geometrically from the first to the last value. It is in units of cost.
const FIRST_TEMPERATURE: f64 = 0.04;
const LAST_TEMPERATURE: f64 = 0.004;
/// A smaller gain could be rounding noise, which differs between coordinate systems.
const MIN_GAIN: f64 = 2e-5;

/// Anneals the best of `starts`, which must be sorted by cost. Returns them improved, the best
/// first.
pub(super) fn improve(
    problem: &BlockProblem,
    mut starts: Vec<Candidate>,
    effort: Effort,
) -> Vec<Candidate> {
    starts.truncate(effort.starts);
    if problem.claims.len() == 1 || starts.is_empty() {
        return starts;
    }
    let mut rng = CuttingRng::default();
    let rounds = starts.len().ilog2() + 1;
    for round in 0..rounds {
        let running = starts.len() >> round;
        let work = effort.work / u64::from(rounds) / running as u64;
        for start in &mut starts[..running] {
            anneal(problem, start, Effort { work, ..effort }, &mut rng);
        }
        starts.sort_by_key(|candidate| sort_key(candidate.cost));
    }
    starts
}

/// One run from `best`, which is replaced whenever a better layout is found.
fn anneal(problem: &BlockProblem, best: &mut Candidate, effort: Effort, rng: &mut CuttingRng) {
    let spec = problem.spec;
    // A move changes few plots. That changes a sum over all plots much less than it changes a
    // maximum, so a sum needs a lower temperature.
    let is_sum = spec.rules.objective == Objective::PeriSum;
    let temperature_scale = penalty_scale(spec.rules.objective)
        / if is_sum {
            problem.claims.len() as f64
        } else {
            1.0
        };
    let may_turn = effort.directions > 0 && spec.bearing.is_none();
    let begun = problem.work();
    let (mut current, mut energy) = (best.clone(), best.score.energy(spec));
    while problem.work() - begun < effort.work {
        problem.splitter.borrow_mut().work += 1;
        let moved = neighbour(problem, &current, may_turn, rng);
        let Some(candidate) =
            moved.and_then(|layout| problem.evaluate_after(layout, Some(&current)))
        else {
            continue;
        };
        if candidate.cost < best.cost - MIN_GAIN {
            if cfg!(debug_assertions) {
                problem.assert_consistent(&candidate);
            }
            *best = candidate.clone();
        }
        let progress = (problem.work() - begun) as f64 / effort.work as f64;
        let temperature = temperature_scale
            * FIRST_TEMPERATURE
            * (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(progress);
        let candidate_energy = candidate.score.energy(spec);
        if candidate_energy < energy - temperature * (1.0 - rng.share()).ln() {
            (current, energy) = (candidate, candidate_energy);
        }
    }
}
