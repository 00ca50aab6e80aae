//! A randomised greedy heuristic that splits a pool of households and fields into many balanced
//! groups (groups whose fields offer what their households are owed).
//!
//! It picks a few members of the pool's smaller side, usually one field, and solves a subset-sum
//! problem to find partners for them on the other side. That group leaves the pool. Small groups
//! are tried first, and whatever remains at the end is the last group.

use super::group::{FIELDS, Group, from_sides, member_count, smaller_side, without};
use super::instance::Instance;
use super::reachable_sums::ReachableSums;
use super::subset_sum::SortedItems;
use crate::optimisation::{Budget, StableRng};

/// After this many random pairs in a row have failed, no more pairs are tried. For sets of more
/// than two members the limit is lower.
const MAX_TRIES: f64 = 4_000.0;

/// The size of the groups to look for.
#[derive(Clone, Copy)]
struct Shape {
    /// The number of members from the smaller side.
    members: usize,
    /// The most members from the other side.
    max_partners: usize,
}

/// `pool` must be balanced. `step_limit` is the limit for one attempt at a subset sum.
pub(super) fn split_greedily(
    instance: &Instance,
    sums: &[ReachableSums; 2],
    mut pool: Group,
    step_limit: usize,
    rng: &mut StableRng,
    budget: &mut Budget,
) -> Vec<Group> {
    let mut groups = Vec::new();
    pool.iter_mut().for_each(|members| rng.shuffle(members));
    // A field that pinned households can fill is a group by itself, and needs no further plot.
    for field in pool[FIELDS].clone() {
        if instance.may_stay_empty(field) && pool[FIELDS].len() > 1 {
            let alone = [Vec::new(), vec![field]];
            let rest = without(&pool, &alone);
            if instance.is_balanced(&rest) {
                groups.push(alone);
                pool = rest;
            }
        }
    }
    let side = smaller_side(&pool);
    let mut items = SortedItems::new(instance, &pool, 1 - side);
    budget.spend(4 * member_count(&pool));
    for shape in shapes(pool[side].len(), pool[1 - side].len()) {
        let mut singles = pool[side].clone();
        let mut failures = 0;
        while 2 * shape.members <= pool[side].len() && !budget.is_spent() {
            let chosen = if shape.members == 1 {
                singles.pop().map(|member| vec![member])
            } else {
                (failures < max_tries(pool[side].len(), shape.members))
                    .then(|| sample(&mut pool[side], shape.members, rng))
            };
            let Some(chosen) = chosen else { break };
            failures += 1;
            budget.spend(shape.members);
            let wanted = instance.total(side, &chosen);
            if !sums[1 - side].may_reach(wanted) {
                continue;
            }
            let partners = items.find_random(wanted, shape.max_partners, step_limit, rng, budget);
            if let Some(partners) = partners.filter(|found| found.len() < pool[1 - side].len()) {
                let group = from_sides(side, chosen, partners);
                pool = without(&pool, &group);
                groups.push(group);
                items = SortedItems::new(instance, &pool, 1 - side);
                budget.spend(pool[1 - side].len());
                failures = 0;
            }
        }
    }
    groups.push(pool);
    groups
}

/// The shapes to try in a pool whose sides have these sizes. Shapes that leave the most members
/// for other groups come first.
fn shapes(smaller: usize, larger: usize) -> Vec<Shape> {
    let ratio = larger as f64 / smaller.max(1) as f64;
    let mut shapes = Vec::new();
    for members in 1..=smaller / 2 {
        // Where the larger side is short of members too, groups with few partners are worth a try.
        let small_limits = (1..4).filter(|_| members <= 3 && ratio < 4.0);
        shapes.extend(small_limits.chain([usize::MAX]).map(|max_partners| Shape {
            members,
            max_partners,
        }));
    }
    let weight = |shape: &Shape| {
        let members = shape.members as f64;
        members * ratio * ratio + (shape.max_partners as f64).min(members * ratio + 3.0)
    };
    shapes.sort_by(|a, b| weight(a).total_cmp(&weight(b)));
    shapes
}

/// How many random sets of `size` members to try: as many as there are such sets, up to a limit.
fn max_tries(members: usize, size: usize) -> usize {
    let sets = (0..size).fold(1.0, |sets, i| sets * (members - i) as f64 / (i + 1) as f64);
    sets.min(MAX_TRIES * 8.0 / size.pow(3) as f64).ceil() as usize
}

/// A random set of `size` members. It changes the order of `members`.
fn sample(members: &mut [usize], size: usize, rng: &mut StableRng) -> Vec<usize> {
    for position in 0..size {
        members.swap(position, position + rng.below(members.len() - position));
    }
    members[..size].to_vec()
}
