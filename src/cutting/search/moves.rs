//! The moves of the annealing. Each makes a small random change to a layout: it turns or mirrors
//! the strips, splits or merges a strip, or moves or swaps plots. With a drawn order, the plots
//! keep their sequence and only the ends of strips move.

use super::evaluate::{BlockProblem, Candidate};
use crate::cutting::geometry::Vector;
use crate::cutting::layout::Layout;
use crate::optimisation::CuttingRng;

/// The largest turn of the strips in one move, in degrees.
const MAX_TURN: f64 = 8.0;

/// The candidate's layout after one random move. Returns `None` if the move is not possible, or
/// would take the reserve from its place at the end.
pub(super) fn neighbour(
    problem: &BlockProblem,
    candidate: &Candidate,
    may_turn: bool,
    rng: &mut CuttingRng,
) -> Option<Layout> {
    let mut layout = candidate.layout.clone();
    let strip = pick_strip(candidate, rng);
    match rng.below(25) {
        0 if may_turn => {
            layout.normal = layout
                .normal
                .turned(MAX_TURN * (2.0 * rng.share() - 1.0))
                .unit();
            layout.skewed = true;
        }
        1 => layout.mirrored ^= true,
        2 => split(&mut layout.strips, strip, problem.spec.ordered, rng)?,
        3 => merge(&mut layout.strips, strip, rng)?,
        _ if problem.spec.ordered => shift_break(&mut layout.strips, strip, rng)?,
        _ => reorder(&mut layout.strips, strip, rng)?,
    }
    layout.strips.retain(|members| !members.is_empty());
    let last = problem.claims.len() - 1;
    let reserve_is_last =
        problem.claims[last].owner.is_some() || layout.strips.last()?.last() == Some(&last);
    reserve_is_last.then_some(layout)
}

/// Picks the worst strip two times in five, and otherwise any strip.
fn pick_strip(candidate: &Candidate, rng: &mut CuttingRng) -> usize {
    let scores = &candidate.strip_scores;
    if rng.below(5) >= 2 {
        return rng.below(scores.len());
    }
    let infeasible = scores.iter().position(|score| !score.is_feasible());
    infeasible
        .or_else(|| {
            scores
                .iter()
                .position(|score| score.worst * 1.0001 >= candidate.score.worst)
        })
        .unwrap_or(0)
}

fn split(
    strips: &mut Vec<Vec<usize>>,
    strip: usize,
    ordered: bool,
    rng: &mut CuttingRng,
) -> Option<()> {
    let members = &mut strips[strip];
    let room = members.len().checked_sub(1).filter(|&room| room > 0)?;
    let second = members.split_off(1 + rng.below(room));
    strips.insert(
        if ordered {
            strip + 1
        } else {
            strip + rng.below(2)
        },
        second,
    );
    Some(())
}

/// Picks the strip before or after `strip`, and returns the position of the first of the pair.
fn pair_with_neighbour(strips: &[Vec<usize>], strip: usize, rng: &mut CuttingRng) -> Option<usize> {
    strip
        .checked_sub(rng.below(2))
        .filter(|first| first + 1 < strips.len())
}

fn merge(strips: &mut Vec<Vec<usize>>, strip: usize, rng: &mut CuttingRng) -> Option<()> {
    let first = pair_with_neighbour(strips, strip, rng)?;
    let second = strips.remove(first + 1);
    strips[first].extend(second);
    Some(())
}

/// Moves one plot across the break between two successive strips. The drawn order is kept.
fn shift_break(strips: &mut [Vec<usize>], strip: usize, rng: &mut CuttingRng) -> Option<()> {
    let first = pair_with_neighbour(strips, strip, rng)?;
    if rng.below(2) == 0 {
        let moved = strips[first].pop()?;
        strips[first + 1].insert(0, moved);
    } else {
        let moved = strips[first + 1].remove(0);
        strips[first].push(moved);
    }
    Some(())
}

/// Swaps two plots, moves one plot, swaps two strips, or reverses a strip.
fn reorder(strips: &mut [Vec<usize>], strip: usize, rng: &mut CuttingRng) -> Option<()> {
    let other = match rng.below(10) {
        0..=1 => strip,
        2..=5 => (strip + 2 * rng.below(2))
            .checked_sub(1)
            .filter(|&other| other < strips.len())?,
        _ => rng.below(strips.len()),
    };
    let (here, there) = (
        pick_place(&strips[strip], rng),
        pick_place(&strips[other], rng),
    );
    if (strip, here) == (other, there) {
        return None;
    }
    match rng.below(20) {
        0 if strip == other => strips[strip].reverse(),
        0 => strips.swap(strip, other),
        1..=6 => {
            let ((from, taken), (to, place)) = if rng.below(2) == 0 {
                ((strip, here), (other, there))
            } else {
                ((other, there), (strip, here))
            };
            let moved = strips[from].remove(taken);
            let place = (place + rng.below(2)).min(strips[to].len());
            strips[to].insert(place, moved);
        }
        _ => {
            (strips[strip][here], strips[other][there]) =
                (strips[other][there], strips[strip][here])
        }
    }
    Some(())
}

/// Picks a position in a strip. The two ends are picked more often, because the outline shapes the
/// plots there.
fn pick_place(members: &[usize], rng: &mut CuttingRng) -> usize {
    match rng.below(6) {
        0 => 0,
        1 => members.len() - 1,
        _ => rng.below(members.len()),
    }
}
