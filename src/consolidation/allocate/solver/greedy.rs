//! Splits a balanced pool into many balanced groups, by taking off small ones while it can.

use super::instance::{FIELDS, Group, Instance, Work, smaller_side};
use super::reachable_sums::ReachableSums;
use super::subset_sum::SortedItems;
use crate::optimisation::StableRng;

/// The most sets of two scarce members that are tried in a row. Larger sets get fewer tries.
const MAX_TRIES: f64 = 4_000.0;

/// Groups of `scarce` members of the scarce side, and at most `plentiful` of the other.
#[derive(Clone, Copy)]
struct Shape {
    scarce: usize,
    plentiful: usize,
}

/// `step_limit` is the number of steps that one subset sum may take.
pub(super) fn split_greedily(
    instance: &Instance,
    sums: &[ReachableSums; 2],
    mut pool: Group,
    step_limit: usize,
    rng: &mut StableRng,
    work: &mut Work,
) -> Vec<Group> {
    let mut groups = Vec::new();
    pool.iter_mut().for_each(|members| rng.shuffle(members));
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
    work.spend(4 * (pool[0].len() + pool[1].len()));
    for shape in shapes(pool[side].len(), pool[1 - side].len()) {
        let mut singles = pool[side].clone();
        let mut failures = 0;
        while 2 * shape.scarce <= pool[side].len() && !work.is_spent() {
            let chosen = if shape.scarce == 1 {
                singles.pop().map(|member| vec![member])
            } else {
                (failures < tries(pool[side].len(), shape.scarce))
                    .then(|| sample(&mut pool[side], shape.scarce, rng))
            };
            let Some(chosen) = chosen else { break };
            failures += 1;
            work.spend(shape.scarce);
            let wanted = instance.total(side, &chosen);
            if !sums[1 - side].may_reach(wanted) {
                continue;
            }
            let partners = items.draw(wanted, shape.plentiful, step_limit, rng, work);
            if let Some(partners) = partners.filter(|found| found.len() < pool[1 - side].len()) {
                let mut group = [partners, chosen];
                group.swap(FIELDS, side);
                pool = without(&pool, &group);
                groups.push(group);
                items = SortedItems::new(instance, &pool, 1 - side);
                work.spend(pool[1 - side].len());
                failures = 0;
            }
        }
    }
    groups.push(pool);
    groups
}

/// Those first that use up the least of what other groups need.
fn shapes(scarce: usize, plentiful: usize) -> Vec<Shape> {
    let ratio = plentiful as f64 / scarce.max(1) as f64;
    let mut shapes = Vec::new();
    for scarce in 1..=scarce / 2 {
        let limits = if scarce <= 3 && ratio < 4.0 {
            1..4
        } else {
            0..0
        };
        shapes.extend(
            limits
                .chain([usize::MAX])
                .map(|plentiful| Shape { scarce, plentiful }),
        );
    }
    let weight = |shape: &Shape| {
        let scarce = shape.scarce as f64;
        scarce * ratio * ratio + (shape.plentiful as f64).min(scarce * ratio + 3.0)
    };
    shapes.sort_by(|a, b| weight(a).total_cmp(&weight(b)));
    shapes
}

/// About as many as there are sets of this size.
fn tries(members: usize, size: usize) -> usize {
    let sets = (0..size).fold(1.0, |sets, i| sets * (members - i) as f64 / (i + 1) as f64);
    sets.min(MAX_TRIES * 8.0 / size.pow(3) as f64).ceil() as usize
}

fn sample(members: &mut [usize], size: usize, rng: &mut StableRng) -> Vec<usize> {
    for position in 0..size {
        members.swap(position, position + rng.below(members.len() - position));
    }
    members[..size].to_vec()
}

pub(super) fn without(pool: &Group, group: &Group) -> Group {
    [0, 1].map(|side| {
        let mut gone = group[side].clone();
        gone.sort_unstable();
        let stays = |member: &usize| gone.binary_search(member).is_err();
        pool[side].iter().copied().filter(stays).collect()
    })
}
