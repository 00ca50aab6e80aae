//! Depth-first search.

/// For each of `count` nodes, whether it can be reached from one of the `starts`.
pub(super) fn reached(
    count: usize,
    starts: impl Iterator<Item = usize>,
    neighbours: impl Fn(usize) -> Vec<usize>,
) -> Vec<bool> {
    let (mut is_reached, mut waiting) = (vec![false; count], Vec::from_iter(starts));
    while let Some(node) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            waiting.extend(neighbours(node));
        }
    }
    is_reached
}
