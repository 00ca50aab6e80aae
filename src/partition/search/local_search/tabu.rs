//! Tabu search with adaptive weights, for a layout in which every strip's area suits its plots.
//!
//! It starts from a layout with some invalid strips. Each step picks one of them, and makes the
//! move or swap of plots that most reduces the weighted violation. A strip that does not improve
//! gets a higher weight, and a short tabu list stops plots from moving straight back. The search
//! can find a layout, but cannot prove that there is none.

use std::collections::VecDeque;

use super::state::{Exchange, State};
use crate::optimisation::{Budget, PartitionRng};
use crate::partition::constraints::Window;
use crate::partition::contiguous_dp;
use crate::partition::search::item_types::{ItemType, ItemTypes};
use crate::partition::search::remaining::RemainingPlots;

/// The search restarts after this many steps without a new lowest total violation.
const MAX_IDLE_STEPS: usize = 200;
/// The number of recent moves that may not be undone, unless undoing one is an improvement.
const TABU_LENGTH: usize = 6;

/// Picks one of the partial layouts in `starts` at random, completes it, and tries to repair it.
/// This is repeated until a layout is valid or the budget is spent.
pub(in crate::partition::search) fn search(
    item_types: &ItemTypes,
    windows: &[Window],
    starts: &[Vec<Vec<ItemType>>],
    random: &mut PartitionRng,
    budget: &mut Budget,
) -> Option<Vec<Vec<ItemType>>> {
    let remaining = RemainingPlots::all(item_types, windows);
    while !budget.is_spent() {
        let mut strips = starts[random.below(starts.len())].clone();
        let mut placed = strips.concat();
        placed.sort_unstable();
        budget.spend(8 * remaining.len());
        strips.extend(nearly_feasible_strips(
            &remaining.without(&placed),
            random,
            budget,
        )?);
        let mut state = State::new(item_types, strips);
        if repair(&mut state, windows, MAX_IDLE_STEPS, random, budget) {
            return Some(state.into_strips());
        }
    }
    None
}

/// Cuts the sorted plots into strips with a small violation, by dynamic programming with random
/// weights. None if the budget is spent.
fn nearly_feasible_strips(
    remaining: &RemainingPlots,
    random: &mut PartitionRng,
    budget: &mut Budget,
) -> Option<Vec<Vec<ItemType>>> {
    // A random cost for each strip, which may be negative, varies the number of strips between
    // restarts. The repair itself seldom changes that number.
    let strip_cost = random.between(-1.5, 1.5) * remaining.prefix[remaining.len()]
        / remaining.len().max(1) as f64;
    // For each prefix of the plots: its cost, and where its last strip starts.
    let mut best = vec![(0.0, 0); remaining.len() + 1];
    for end in 1..=remaining.len() {
        let weight = random.between(1.0, 2.0);
        best[end] = (f64::INFINITY, end - 1);
        for start in (0..end).rev() {
            budget.spend(1);
            let sum = remaining.prefix[end] - remaining.prefix[start];
            let suitable = remaining.suitable_sums(start, end - 1);
            let cost = best[start].0 + strip_cost + weight * suitable.distance(sum);
            if cost < best[end].0 {
                best[end] = (cost, start);
            }
            if sum > suitable.high + remaining.area(end - 1) {
                break;
            }
        }
        if budget.is_spent() {
            return None;
        }
    }
    Some(contiguous_dp::split(&remaining.types, |end| best[end].1))
}

/// Changes `state` until all strips are valid, and returns whether that succeeded.
///
/// Each step makes the best exchange for a random invalid strip, even if it is no improvement. In
/// that case the strip's weight is doubled. It gives up after `max_idle_steps` steps without a new
/// lowest total violation.
pub(in crate::partition::search) fn repair(
    state: &mut State,
    windows: &[Window],
    max_idle_steps: usize,
    random: &mut PartitionRng,
    budget: &mut Budget,
) -> bool {
    let strips = 0..state.len();
    let mut weights = vec![1.0; strips.len()];
    let mut tabu = VecDeque::new();
    let (mut record, mut idle) = (f64::INFINITY, 0);
    while idle < max_idle_steps && !budget.is_spent() {
        budget.spend(4 * strips.len() + 32);
        let violations: Vec<_> = strips
            .clone()
            .map(|strip| state.summary(strip).violation(windows))
            .collect();
        let violated: Vec<_> = strips
            .clone()
            .filter(|&strip| violations[strip] > 0.0)
            .collect();
        if violated.is_empty() {
            return true;
        }
        let total: f64 = violations.iter().sum();
        (record, idle) = if total < record {
            (total, 0)
        } else {
            (record, idle + 1)
        };

        let strip = violated[random.below(violated.len())];
        let mut best: Option<(f64, Exchange)> = None;
        for other in state.neighbours(strip, windows) {
            let weighed = |own: f64, others: f64| weights[strip] * own + weights[other] * others;
            let before = weighed(violations[strip], violations[other]);
            state.exchanges([strip, other], budget, |exchange| {
                let [own, others] = exchange.after.map(|summary| summary.violation(windows));
                let change = weighed(own, others) - before;
                let is_tabu = || {
                    exchange
                        .moves()
                        .any(|(item_type, _, to)| tabu.contains(&(item_type, to)))
                };
                if best.is_none_or(|(least, _)| change < least) && (change < 0.0 || !is_tabu()) {
                    best = Some((change, exchange));
                }
            });
        }
        if let Some((change, exchange)) = best {
            if change >= 0.0 {
                weights[strip] *= 2.0;
            }
            state.apply(exchange);
            exchange
                .moves()
                .for_each(|(item_type, from, _)| tabu.push_front((item_type, from)));
            tabu.truncate(TABU_LENGTH);
        }
    }
    false
}
