//! Brings households into the field of the relative that they ask to lie beside, where that adds no
//! plot. One of the two moves, and exchanges of other households restore the balance.

use super::forest::{Forest, Targets};
use super::instance::Assignment;
use super::leaf_moves::{LeafMoves, relatives_together};
use super::repair::{balance, exchange, keep_settled_amounts};

/// `parts` must keep the targets, and so does the result.
pub(crate) fn unite_relatives(targets: &Targets, parts: &[Assignment]) -> Vec<Assignment> {
    let mut forest = Forest::new(targets, parts.to_vec(), Vec::new());
    let mut has_changed = false;
    for (household, relative) in targets.beside.iter().enumerate() {
        let Some(relative) = *relative else { continue };
        let orders = [[household, relative], [relative, household]];
        if let Some(better) = (orders.into_iter()).find_map(|pair| unite(targets, &forest, pair)) {
            (forest, has_changed) = (better, true);
        }
    }
    match has_changed {
        true => keep_settled_amounts(targets, forest, parts),
        false => parts.to_vec(),
    }
}

/// Moves the first of the pair to the second. `None` if they are together already, or if no
/// balanced allocation with more relatives together was found.
fn unite(targets: &Targets, forest: &Forest, pair: [usize; 2]) -> Option<Forest> {
    let [mover, host] = pair;
    let together = relatives_together(targets, forest);
    let moves = LeafMoves::new(targets, forest, &[]);
    let may_move = moves.leaves[forest.group_of[mover]].contains(&mover);
    if !may_move || together.contains(&pair) || together.contains(&[host, mover]) {
        return None;
    }
    let locked = [together.concat(), pair.to_vec()].concat();
    forest.fields_of(host).find_map(|field| {
        let mut parts = forest.parts.clone();
        parts[forest.parts_of[mover][0]].field = field;
        let moved = Forest::without_small_parts(targets, parts);
        let balanced = balance(targets, moved, &locked, exchange);
        let is_balanced = (balanced.balances.iter()).all(|&one| targets.imbalance(one) <= 1.0);
        (is_balanced && relatives_together(targets, &balanced).len() > together.len())
            .then_some(balanced)
    })
}
