//! Restores the balance of an allocation after the fields' capacities have changed a little. It
//! changes as little as it can, because each field that changes must be cut again.
//!
//! Within a group, amounts shift along the split households. Two groups exchange leaves, usually
//! two households of similar size. Only if no exchange helps are two groups joined by a new part.

use std::collections::BTreeMap;

use super::forest::{Balance, Forest, Targets};
use super::instance::Assignment;
use super::leaf_moves::{LeafMoves, is_free};

/// An exchange must lower the [`penalty`] by this much.
const MIN_GAIN: f64 = 0.2;
/// Costs on the scale of [`penalty`]: for a leaf that moves, for a leaf that takes no other's
/// place and so changes a layout, and for disturbing a group that was balanced.
const MOVE_COST: f64 = 0.2;
const NEW_PLACE_COST: f64 = 1.5;
const DISTURBANCE_COST: f64 = 0.5;
/// The most exchanges with pairs of leaves that are looked at for one group.
const MAX_PAIR_EXCHANGES: usize = 2_000_000;
/// Pairs are formed of at most this many leaves of a group.
const MAX_PAIRED_LEAVES: usize = 100;
/// How many of the best exchanges, partner groups, and places in a group are tried.
const EXCHANGES: usize = 16;
const PARTNERS: usize = 6;
const PLACES: usize = 3;
/// The most ways to join two groups that are tried, of each kind.
const JOINS: usize = 40;
/// The most parts that one join may enlarge, each at the price of another plot.
const MAX_ENLARGED_PARTS: usize = 3;

/// The changes that a repair may make, besides shifting amounts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Moves {
    ExchangesAndSplits,
    /// For when exchanges do not settle, because each one changes the capacities again.
    Splits,
}

/// `parts` must fill the capacities. Groups that could not be balanced stay as they are, so the
/// caller must check the result.
pub(crate) fn repair(targets: &Targets, parts: &[Assignment], moves: Moves) -> Vec<Assignment> {
    let step = |leaves: &LeafMoves, group| {
        let exchanged = (moves == Moves::ExchangesAndSplits).then(|| exchange(leaves, group));
        exchanged.flatten().or_else(|| join(leaves, group))
    };
    let forest = Forest::without_small_parts(targets, parts.to_vec());
    keep_settled_amounts(targets, balance(targets, forest, &[], step), parts)
}

/// Applies `step` to the unbalanced groups, the worst first, until it finds nothing more to do.
pub(super) fn balance(
    targets: &Targets,
    mut forest: Forest,
    locked: &[usize],
    step: impl Fn(&LeafMoves, usize) -> Option<Forest>,
) -> Forest {
    // A group that cannot be helped is not tried again. It is known by its first member.
    let mut given_up = Vec::new();
    for _ in 0..4 * forest.group_of.len() {
        let imbalance = |group: usize| targets.imbalance(forest.balances[group]);
        let worst = (0..forest.members.len())
            .filter(|&group| imbalance(group) > 1.0)
            .filter(|&group| !given_up.contains(&forest.members[group][0]))
            .max_by(|&a, &b| imbalance(a).total_cmp(&imbalance(b)));
        let Some(group) = worst else { break };
        match step(&LeafMoves::new(targets, &forest, locked), group) {
            Some(better) => forest = better,
            None => given_up.push(forest.members[group][0]),
        }
    }
    forest
}

/// Lowest for a group with no surplus. It jumps where the group is no longer balanced, and then
/// rises slowly, so that one group with a large error is better than two with small ones.
fn penalty(targets: &Targets, balance: Balance) -> f64 {
    match targets.imbalance(balance) {
        within @ ..=1.0 => within * within,
        beyond => 5.0 + 2.0 * beyond.ln(),
    }
}

/// Up to two leaves that leave a group together.
struct LeafSet {
    leaves: Vec<usize>,
    total: Balance,
}

fn leaf_sets(moves: &LeafMoves, group: usize, with_pairs: bool) -> Vec<LeafSet> {
    let leaves = &moves.leaves[group];
    let mut sets = vec![Vec::new()];
    sets.extend(leaves.iter().map(|&leaf| vec![leaf]));
    // In a group of two, both leaves have the same part.
    if with_pairs && moves.forest.members[group].len() > 2 {
        for (at, &second) in leaves.iter().enumerate().take(MAX_PAIRED_LEAVES) {
            sets.extend(leaves[..at].iter().map(|&first| vec![first, second]));
        }
    }
    let with_total = |leaves: Vec<usize>| LeafSet {
        total: moves.total(&leaves),
        leaves,
    };
    sets.into_iter().map(with_total).collect()
}

/// The best exchange of leaves between `group` and another. Pairs of leaves are tried only if
/// single leaves cannot balance the group.
pub(super) fn exchange(moves: &LeafMoves, group: usize) -> Option<Forest> {
    let count = |forest: &Forest| {
        let balances = forest.balances.iter();
        (balances.filter(|&&one| moves.targets.imbalance(one) > 1.0)).count()
    };
    let single = best_exchange(moves, group, false);
    let helps = |forest: &Forest| count(forest) < count(moves.forest);
    if single.as_ref().is_some_and(helps) {
        return single;
    }
    best_exchange(moves, group, true).filter(helps).or(single)
}

fn best_exchange(moves: &LeafMoves, group: usize, with_pairs: bool) -> Option<Forest> {
    let (targets, balances) = (moves.targets, &moves.forest.balances);
    let arrivals = |other: usize, out: &[usize], back: &[usize], choices: [usize; 2]| {
        let there = (out.iter()).map(|&leaf| moves.arrival(leaf, other, back, choices[0]));
        let here = (back.iter()).map(|&leaf| moves.arrival(leaf, group, out, choices[1]));
        there.chain(here).collect::<Option<Vec<_>>>()
    };
    let own_sets = leaf_sets(moves, group, with_pairs);
    let mut best: Vec<(f64, usize, &[usize], Vec<usize>)> = Vec::new();
    let mut looked_at = 0;
    for other in (0..balances.len()).filter(|&other| other != group) {
        if with_pairs && looked_at > MAX_PAIR_EXCHANGES {
            break;
        }
        let before = penalty(targets, balances[group]) + penalty(targets, balances[other]);
        let disturbance = DISTURBANCE_COST * f64::from(targets.imbalance(balances[other]) <= 1.0);
        for back in leaf_sets(moves, other, with_pairs) {
            looked_at += own_sets.len();
            for out in &own_sets {
                let flow = out.total.plus(-1.0, back.total);
                let own = balances[group].plus(-1.0, flow);
                if own.surplus.abs() >= balances[group].surplus.abs() {
                    continue;
                }
                let theirs = balances[other].plus(1.0, flow);
                let gain = before - penalty(targets, own) - penalty(targets, theirs);
                let (going, coming) = (&out.leaves[..], &back.leaves[..]);
                let mut cost = disturbance - gain
                    + MOVE_COST * (going.len() + coming.len()) as f64
                    + NEW_PLACE_COST * going.len().abs_diff(coming.len()) as f64;
                if gain < MIN_GAIN || best.get(EXCHANGES - 1).is_some_and(|last| cost >= last.0) {
                    continue;
                }
                let Some(parts) = arrivals(other, going, coming, [0, 0]) else {
                    continue;
                };
                let moved = going.iter().chain(coming).zip(&parts);
                let loss: f64 = moved.map(|(&leaf, part)| moves.loss(leaf, part)).sum();
                cost += loss.max(0.0);
                let rank = best.partition_point(|known| known.0 <= cost);
                best.insert(rank, (cost, other, going, coming.to_vec()));
                best.truncate(EXCHANGES);
            }
        }
    }
    best.iter().find_map(|(_, other, out, back)| {
        (0..PLACES * PLACES).find_map(|choice| {
            let parts = arrivals(*other, out, back, [choice / PLACES, choice % PLACES])?;
            moves.apply(&[*out, back].concat(), &parts)
        })
    })
}

/// Joins `group` with another, at the price of one more part, or of two if one would be too small.
fn join(moves: &LeafMoves, group: usize) -> Option<Forest> {
    let (targets, balances) = (moves.targets, &moves.forest.balances);
    let rise = |&other: &usize| {
        let joined = balances[other].plus(1.0, balances[group]);
        penalty(targets, joined) - penalty(targets, balances[other])
    };
    let mut partners = Vec::from_iter((0..balances.len()).filter(|&other| other != group));
    partners.sort_by(|a, b| rise(a).total_cmp(&rise(b)));
    let ways = [
        by_one_split,
        by_dissolving,
        by_two_splits,
        by_enlarging_parts,
    ];
    let partners = || partners.iter().take(PARTNERS);
    (ways.iter()).find_map(|way| partners().find_map(|&other| way(moves, group, other)))
}

/// The pairs of a household in `taker` and a field in `giver` that may get a new part.
fn new_pairs(moves: &LeafMoves, taker: usize, giver: usize) -> Vec<(usize, usize)> {
    let fields = || moves.hosts(giver, true).take(PLACES);
    let households = moves.hosts(taker, false).take(PLACES);
    (households.flat_map(|household| fields().map(move |field| (household, field)))).collect()
}

/// A new part carries the group's surplus. If that is too small for a plot, a leaf moves too.
fn by_one_split(moves: &LeafMoves, group: usize, other: usize) -> Option<Forest> {
    let targets = moves.targets;
    let going = (moves.leaves[group].iter()).map(|&leaf| Some((leaf, other, -1.0)));
    let coming = (moves.leaves[other].iter()).map(|&leaf| Some((leaf, group, 1.0)));
    let options = [None].into_iter().chain(going).chain(coming);
    let candidates = options.flat_map(|option| {
        let moved = Vec::from_iter(option.map(|(leaf, ..)| leaf));
        let sign = option.map_or(0.0, |(.., sign)| sign);
        let surplus = moves.forest.balances[group].surplus + sign * moves.total(&moved).surplus;
        let pairs = match surplus > 0.0 {
            true => new_pairs(moves, other, group),
            false => new_pairs(moves, group, other),
        };
        pairs.into_iter().filter_map(move |(household, field)| {
            let split = moves.part_between(household, field, f64::INFINITY);
            let least = targets.min_parts[split.field];
            let fits = (least..=targets.dues[household] - least).contains(&surplus.abs());
            let mut added = (fits && !moved.contains(&household) && !moved.contains(&field))
                .then(|| vec![split])?;
            if let Some((leaf, to, _)) = option {
                added.push(moves.arrival(leaf, to, &[], 0)?);
            }
            Some((moved.clone(), added))
        })
    });
    (candidates.take(JOINS)).find_map(|(moved, added)| moves.apply(&moved, &added))
}

/// For a group that is too small to split: its households move to a large field of the other
/// group, and its fields go to a large household there.
fn by_dissolving(moves: &LeafMoves, group: usize, other: usize) -> Option<Forest> {
    let (forest, members) = (moves.forest, &moves.forest.members[group]);
    let mut parts = members.iter().flat_map(|&member| &forest.parts_of[member]);
    let is_small = forest.balances[group].due < forest.balances[other].due / 4.0;
    if !is_small || !parts.all(|&at| is_free(moves.targets, &forest.parts[at])) {
        return None;
    }
    (0..PLACES).find_map(|choice| {
        let arrivals = (members.iter()).map(|&member| moves.arrival(member, other, &[], choice));
        moves.apply(members, &arrivals.collect::<Option<Vec<_>>>()?)
    })
}

/// A household of each group gets a part in the other. The two parts differ by the surplus.
fn by_two_splits(moves: &LeafMoves, group: usize, other: usize) -> Option<Forest> {
    let (rich, poor) = match moves.forest.balances[group].surplus > 0.0 {
        true => (group, other),
        false => (other, group),
    };
    let larger_parts = new_pairs(moves, poor, rich);
    let smaller_parts = new_pairs(moves, rich, poor).into_iter();
    let both =
        smaller_parts.flat_map(|small| larger_parts.iter().map(move |&large| (small, large)));
    both.take(JOINS).find_map(|(small, large)| {
        let mut small = moves.part_between(small.0, small.1, 0.0);
        // A little more than the minimum leaves room for later repairs.
        small.amount = 1.2 * moves.targets.min_parts[small.field].max(1.0);
        let large = moves.part_between(large.0, large.1, f64::INFINITY);
        moves.apply(&[], &[small, large])
    })
}

/// The last resort. Joining two groups shifts the amounts of all their split households, and a part
/// may then fall below the minimum. Each such part is enlarged by a new part in the other direction.
fn by_enlarging_parts(moves: &LeafMoves, group: usize, other: usize) -> Option<Forest> {
    let targets = moves.targets;
    let enlarged = |(household, field): (usize, usize)| {
        let mut parts = moves.forest.parts.clone();
        parts.push(moves.part_between(household, field, f64::INFINITY));
        for _ in 0..=MAX_ENLARGED_PARTS {
            let forest = Forest::new(targets, parts, moves.forest.frozen.clone());
            let Some(at) = forest.small_part(targets) else {
                return Some(forest);
            };
            // A household that lies whole in the small part's field gets a part in another field
            // of the small part's household.
            let small = forest.parts[at];
            let [owner, field] = targets.ends(&small);
            let parts_of =
                |member: usize| forest.parts_of[member].iter().map(|&at| forest.parts[at]);
            let by_amount = |a: &Assignment, b: &Assignment| a.amount.total_cmp(&b.amount);
            let may_split = |part: &Assignment| {
                forest.parts_of[part.household].len() == 1 && is_free(targets, part)
            };
            let household = parts_of(field)
                .filter(may_split)
                .max_by(by_amount)?
                .household;
            let field = parts_of(owner)
                .filter(|part| part.field != small.field)
                .max_by(by_amount)?
                .field;
            let amount = 1.2 * targets.min_parts[field].max(1.0);
            parts = forest.parts;
            parts[at].amount = f64::INFINITY;
            parts.push(Assignment {
                household,
                field,
                amount,
            });
        }
        None
    };
    let pairs = [
        new_pairs(moves, other, group),
        new_pairs(moves, group, other),
    ]
    .concat();
    pairs
        .into_iter()
        .filter_map(enlarged)
        .min_by_key(|forest| forest.parts.len())
}

/// The forest's parts. A group that was within the tolerance keeps the amounts that it had `before`.
pub(super) fn keep_settled_amounts(
    targets: &Targets,
    forest: Forest,
    before: &[Assignment],
) -> Vec<Assignment> {
    let pair = |part: &Assignment| (part.household, part.field);
    let before = BTreeMap::from_iter(before.iter().map(|part| (pair(part), part.amount)));
    let old_amount = |part: &Assignment| before.get(&pair(part)).copied().unwrap_or(f64::NAN);
    let is_settled = |&member: &usize| {
        let parts = || forest.parts_of[member].iter().map(|&at| &forest.parts[at]);
        let size = targets.balance_of(member).surplus.abs();
        let share = targets.field_of(member).map_or(targets.tolerance, |_| 1e-9);
        (parts().map(old_amount).sum::<f64>() - size).abs() <= share * size
            && parts().all(|part| !forest.frozen.contains(&pair(part)))
    };
    let settled = Vec::from_iter((forest.members.iter()).map(|all| all.iter().all(is_settled)));
    let mut parts = forest.parts.clone();
    for part in &mut parts {
        if settled[forest.group_of[part.household]] {
            part.amount = old_amount(part);
        }
    }
    parts
}
