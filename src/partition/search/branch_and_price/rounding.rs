//! A rounding heuristic: from a fractional solution of the linear programme to whole strips.
//!
//! The result holds every plot once, but its strips may be slightly too large or too small. The
//! tabu search repairs that afterwards.

use std::cmp::Reverse;

use super::pattern::Pattern;
use crate::partition::search::item_types::{ItemType, ItemTypes};

/// Rounds a solution, given as patterns with their amounts, to strips of item types.
///
/// The amounts are laid end to end, and cut into pieces of about 1. Each piece becomes a strip,
/// which has a *claim* on fractions of the plots of its patterns. Then each plot, from the largest,
/// goes to the strip with the largest claim that is not yet met.
pub(super) fn round(item_types: &ItemTypes, solution: &[(&Pattern, f64)]) -> Vec<Vec<ItemType>> {
    let mut solution = solution.to_vec();
    solution.sort_by_key(|(pattern, _)| Reverse(pattern.count));
    let total: f64 = solution.iter().map(|(_, amount)| amount).sum();
    let count = (total.round() as usize).clamp(1, item_types.types.len());
    let mut claims = Vec::new();
    let mut from = 0.0;
    for (pattern, amount) in solution {
        let to = from + amount * count as f64 / total;
        for strip in from as usize..count.min(to.ceil() as usize) {
            let share = to.min(strip as f64 + 1.0) - from.max(strip as f64);
            claims.extend(
                pattern
                    .parts
                    .iter()
                    .map(|&(item_type, part)| (item_type, strip, share * part)),
            );
        }
        from = to;
    }
    claims.sort_by_key(|&(item_type, ..)| item_type);

    let (mut strips, mut unmet) = (vec![Vec::new(); count], vec![0.0; count]);
    // The solution can use an item type too often or never, if the type has no row of its own. So
    // claims are matched to plots by their rank in size, not by their type.
    let mut due = 0.0;
    for &item_type in item_types.types.iter().rev() {
        while due < 0.99
            && let Some((_, strip, claim)) = claims.pop()
        {
            unmet[strip] += claim;
            due += claim;
        }
        let strip = (0..count).fold(0, |best, strip| {
            if unmet[strip] > unmet[best] {
                strip
            } else {
                best
            }
        });
        unmet[strip] -= 1.0;
        due -= 1.0;
        strips[strip].push(item_type);
    }
    strips
}
