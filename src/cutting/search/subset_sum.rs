//! Groups of claims whose areas come nearest to a target.

use crate::cutting::spec::Claim;

/// Which claims a group takes first.
#[derive(Clone, Copy)]
pub(super) enum SizeBias {
    /// Of all sizes alike.
    Mixed,
    Small,
    Large,
}

/// Whether each claim is in the group.
pub(super) struct Group {
    pub members: Vec<bool>,
    pub area: f64,
}

impl Group {
    /// The members and the others, each in their old sequence.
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

/// The nearest groups at or below the target and above it, the nearer one first.
///
/// Claims come from the smallest up, and are taken by bias. The `free` ones around the point
/// where the target is passed are combined in every way, by meeting in the middle.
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

    // Sums that differ by rounding alone are ties, and the first one found stands.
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

/// Every subset's sum, with the subset as bits.
fn all_sums(areas: impl Iterator<Item = f64>) -> Vec<(f64, u32)> {
    let mut sums = vec![(0.0, 0)];
    for (bit, area) in areas.enumerate() {
        for earlier in 0..sums.len() {
            sums.push((sums[earlier].0 + area, sums[earlier].1 | 1 << bit));
        }
    }
    sums
}
