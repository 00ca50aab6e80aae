//! Subset sum by meeting in the middle: finds a group of claims whose total area is close to a
//! target.
//!
//! Claims are taken greedily until the target is near. The few claims around that point are split
//! into two halves, all subset sums of each half are listed, and the best pair of sums is found by
//! binary search.

use crate::cutting::spec::Claim;

/// Which sizes of claims the greedy step takes first.
#[derive(Clone, Copy)]
pub(super) enum SizeBias {
    /// Small and large ones in turn.
    Mixed,
    Small,
    Large,
}

/// A subset of the claims. `members` has one flag for each claim.
pub(super) struct Group {
    pub members: Vec<bool>,
    pub area: f64,
}

impl Group {
    /// Returns the members and the other claims, each in their original order.
    pub fn separate(&self, claims: &[Claim]) -> [Vec<Claim>; 2] {
        [true, false].map(|wanted| {
            claims
                .iter()
                .zip(&self.members)
                .filter(|(_, member)| **member == wanted)
                .map(|(claim, _)| *claim)
                .collect()
        })
    }
}

/// Returns the best group at or below the target and the best one above it, the closer one first.
///
/// `claims` must be sorted by ascending area. All combinations of `free` claims are tried.
pub(super) fn nearest(claims: &[Claim], target: f64, bias: SizeBias, free: usize) -> Vec<Group> {
    let mut queue: Vec<usize> = (0..claims.len()).collect();
    match bias {
        SizeBias::Mixed => queue.sort_by_key(|&position| (position as u32).reverse_bits()),
        SizeBias::Small => {}
        SizeBias::Large => queue.reverse(),
    }
    let area = |positions: &[usize]| {
        positions
            .iter()
            .map(|&position| claims[position].area)
            .sum::<f64>()
    };
    let mut passed = 0.0;
    let fitting = queue.iter().take_while(|&&position| {
        passed += claims[position].area;
        passed <= target
    });
    let free = free.min(queue.len());
    let (taken, open) = queue.split_at(
        fitting
            .count()
            .saturating_sub(free / 2)
            .min(queue.len() - free),
    );
    let halves = [&open[..free / 2], &open[free / 2..free]];
    let [first, mut second] =
        halves.map(|half| all_sums(half.iter().map(|&position| claims[position].area)));
    second.sort_by(|a, b| a.0.total_cmp(&b.0));

    // Sums that differ only by rounding count as equal, and the first one found is kept.
    let (wanted, tie) = (target - area(taken), 1e-9 * target);
    let mut best: [Option<(f64, [u32; 2])>; 2] = [None; 2];
    for (sum, choice) in first {
        let above = second.partition_point(|(other, _)| sum + other <= wanted + tie);
        for (best, partner) in best.iter_mut().zip([above.wrapping_sub(1), above]) {
            if let Some(&(other, other_choice)) = second.get(partner)
                && best.is_none_or(|(miss, _)| (sum + other - wanted).abs() < miss - tie)
            {
                *best = Some(((sum + other - wanted).abs(), [choice, other_choice]));
            }
        }
    }
    let mut found: Vec<_> = best.into_iter().flatten().collect();
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let to_group = |(_, choices): (f64, [u32; 2])| {
        let mut chosen = taken.to_vec();
        for (half, choice) in halves.iter().zip(choices) {
            chosen.extend(
                half.iter()
                    .enumerate()
                    .filter(|(bit, _)| choice >> bit & 1 == 1)
                    .map(|(_, position)| position),
            );
        }
        let mut members = vec![false; claims.len()];
        chosen.iter().for_each(|&position| members[position] = true);
        Group {
            members,
            area: area(&chosen),
        }
    };
    found.into_iter().map(to_group).collect()
}

/// The sum of every subset, with the subset as a bit mask.
fn all_sums(areas: impl Iterator<Item = f64>) -> Vec<(f64, u32)> {
    let mut sums = vec![(0.0, 0)];
    for (bit, area) in areas.enumerate() {
        for earlier in 0..sums.len() {
            sums.push((sums[earlier].0 + area, sums[earlier].1 | 1 << bit));
        }
    }
    sums
}
