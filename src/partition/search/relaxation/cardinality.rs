//! The cardinality relaxation: a dynamic programme that uses the fact that a strip holds a whole
//! number of plots.
//!
//! Sort the plots by area, and take the strips of a layout in order of their area, both from the
//! same end. After each strip, three numbers describe the plots used so far: their `count`, the
//! first plot not yet used (the `hole`), and the last plot used (the `far` plot). Together they
//! bound the area used. `far` also bounds the area of the strip before, and `hole` that of the
//! strip after.
//!
//! The programme runs backwards over `count`, and keeps the areas used from which all plots can
//! still be placed. If no first strip leads to such an area, no layout exists. `docs/algorithms.md`
//! has the proof.

use std::cmp::Reverse;

use super::oriented::{Band, OrientedPlots};
use crate::optimisation::{Budget, Interval};
use crate::partition::search::remaining::{End, RemainingPlots};
use crate::partition::search::strip_enumeration::StripFamily;

/// Intervals of the area used so far, each for a band of holes or a band of far plots.
type Banded = Vec<(Band, Interval)>;

/// Families of strips, one of which holds the first strip of every layout of the remaining plots.
/// The first strip is the lowest from the small end, and the highest from the large end.
///
/// The list is empty if no layout exists. Returns None if the budget is spent first.
pub(in crate::partition::search) fn first_strips(
    remaining: &RemainingPlots,
    end: End,
    budget: &mut Budget,
) -> Option<Vec<StripFamily>> {
    let n = remaining.len();
    budget.spend(16 * n);
    let Some(oriented) = OrientedPlots::new(remaining, end) else {
        return Some(Vec::new());
    };
    let mut families = Vec::new();
    // Adds the families in which one strip alone reaches this state, and returns the work done.
    let mut offer = |count: usize, holes: Band, fars: Band, areas: Interval| {
        let first_strip = |far| {
            areas
                .intersection(oriented.suitable(0, far))
                .intersection(oriented.strips(count, 0, fars.last))
        };
        if first_strip(fars.first).is_empty() {
            return 0;
        }
        for (hole, far) in holes
            .plots()
            .flat_map(|hole| fars.plots().map(move |far| (hole, far)))
        {
            let sums = first_strip(far).intersection(oriented.used(
                count,
                Band::only(hole),
                Band::only(far),
            ));
            if !sums.is_empty() {
                families.extend(StripFamily::with_hole(
                    remaining,
                    end,
                    hole,
                    far,
                    end.orient(sums),
                ));
            }
        }
        holes.plots().count() * fars.plots().count()
    };

    // For each count, and each band of far plots: the areas used from which the layout can be
    // finished.
    let mut arrivals = vec![Banded::new(); n + 1];
    let (no_hole, last) = (Band::only(n), Band::only(n - 1));
    let total = oriented.used(n, no_hole, last);
    arrivals[n].push((last, total));
    offer(n, no_hole, last, total);
    let mut intervals = Vec::new();
    for count in (1..n).rev() {
        let departures = departures(&oriented, count, &arrivals, budget)?;
        let Some((latest, _)) = departures.first() else {
            continue;
        };
        for fars in Band::upwards(count - 1, oriented.farthest_with(latest.last)) {
            budget.spend(departures.len());
            if budget.is_spent() {
                return None;
            }
            for &(holes, departure) in departures
                .iter()
                .take_while(|(holes, _)| !oriented.suitable(holes.last, fars.first).is_empty())
            {
                let areas = departure.intersection(oriented.used(count, holes, fars));
                if !areas.is_empty() {
                    areas.add_to_union(&mut intervals);
                    budget.spend(intervals.len() / 4 + 4 * offer(count, holes, fars, areas));
                }
            }
            arrivals[count].extend(intervals.drain(..).map(|interval| (fars, interval)));
        }
    }
    families.sort_by_key(|family| Reverse(family.optional_plots()));
    Some(families)
}

/// For each band of holes, the latest first: the areas that `count` plots may have used, so that
/// one more strip leads to one of the `arrivals`. Returns None if the budget is spent first.
fn departures(
    oriented: &OrientedPlots,
    count: usize,
    arrivals: &[Banded],
    budget: &mut Budget,
) -> Option<Banded> {
    let mut departures = Banded::new();
    let mut intervals = Vec::new();
    for holes in
        Band::downwards(count).take_while(|holes| !oriented.suitable(holes.last, count).is_empty())
    {
        budget.spend(4);
        if budget.is_spent() {
            return None;
        }
        let farthest = oriented.farthest_with(holes.last);
        let possible = oriented.used(
            count,
            holes,
            Band {
                first: count - usize::from(holes.last == count),
                last: farthest,
            },
        );
        let cuts = oriented.cuts_meeting(possible);
        if cuts.is_empty() {
            continue;
        }
        for (next, arrivals) in arrivals
            .iter()
            .enumerate()
            .take(farthest + 2)
            .skip(count + 1)
        {
            budget.spend(1);
            let sums = |far| oriented.strips(next - count, holes.first, far);
            if arrivals.is_empty()
                || sums(farthest)
                    .intersection(oriented.suitable(holes.last, next - 1))
                    .is_empty()
            {
                continue;
            }
            for &(fars, arrival) in arrivals
                .iter()
                .take_while(|(fars, _)| fars.first <= farthest)
            {
                budget.spend(1 + intervals.len() / 4);
                let strip = sums(fars.last).intersection(oriented.suitable(holes.last, fars.first));
                if !strip.is_empty() {
                    let before = arrival
                        .differences(strip)
                        .widened(oriented.slack)
                        .intersection(possible);
                    before.add_to_union(&mut intervals);
                }
            }
        }
        for interval in intervals.drain(..) {
            let pieces = cuts.iter().map(|&cut| interval.intersection(cut));
            departures.extend(
                pieces
                    .filter(|piece| !piece.is_empty())
                    .map(|piece| (holes, piece)),
            );
        }
    }
    Some(departures)
}
