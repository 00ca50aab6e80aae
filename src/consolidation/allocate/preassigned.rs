//! Decides the parts that the solver has no say in: those of pinned households, and those around
//! fixed objects.
//!
//! A household with fixed objects gets all its land in their fields if there is room. Otherwise it
//! gets what is possible there, and the solver places the rest.

use super::commune::Commune;
use super::objects::Anchor;
use crate::optimisation::Interval;

/// A household is given more than it must have in a field only if that leaves this many of the
/// smallest plots, or nothing. A smaller rest is hard to give to anybody.
const PLOTS_LEFT: f64 = 2.0;

pub(super) struct Preassigned {
    pub household: usize,
    pub field: usize,
    /// The amounts that the part may have.
    pub window: Interval,
}

/// `windows` are the totals that the households may get. Returns the parts, and for each household
/// the window of what it is still owed, if it is owed anything.
pub(super) fn preassign(
    commune: &Commune,
    anchors: &[Anchor],
    windows: &[Interval],
    min_parts: &[f64],
) -> (Vec<Preassigned>, Vec<Option<Interval>>) {
    let mut rests = Vec::from_iter(windows.iter().copied().map(Some));
    let mut spare = Vec::from_iter(commune.fields.iter().map(|field| field.capacity));
    let mut parts = Vec::new();
    let mut assign = |household, field, window| {
        parts.push(Preassigned {
            household,
            field,
            window,
        });
    };
    for (household, pinned) in commune.households.iter().enumerate() {
        if let Some(field) = pinned.pin {
            assign(household, field, windows[household]);
            spare[field] -= windows[household].middle();
            rests[household] = None;
        }
    }
    let mut claims = Vec::from_iter(anchors.chunk_by(|a, b| a.household == b.household));
    claims.retain(|own| rests[own[0].household].is_some());
    for anchor in claims.iter().copied().flatten() {
        spare[anchor.field] -= anchor.least;
    }
    // The small households come first, so that as many as possible stay whole.
    let size = |own: &[Anchor]| windows[own[0].household].low;
    claims.sort_by(|a, b| size(a).total_cmp(&size(b)));
    for own in claims {
        let household = own[0].household;
        let mut own = Vec::from_iter(own);
        own.sort_by(|a, b| spare[a.field].total_cmp(&spare[b.field]));
        let mut rest = windows[household] - Interval::only(own.iter().map(|a| a.least).sum());
        rests[household] = None;
        for (done, anchor) in own.iter().enumerate() {
            let (room, margin) = (spare[anchor.field], PLOTS_LEFT * min_parts[anchor.field]);
            let share = rest.middle().max(0.0) / (own.len() - done) as f64;
            let is_last = done + 1 == own.len();
            let fits = share + margin <= room || (rest.middle() < margin && share <= room);
            if is_last && (fits || rest.widened(1e-6).contains(room)) {
                assign(household, anchor.field, rest + Interval::only(anchor.least));
                spare[anchor.field] -= share;
                break;
            }
            let more = match () {
                () if fits => share,
                () if room + margin <= rest.low => room.max(0.0),
                // The two are nearly equal. A plot of the least size might not reach the object, so the
                // household gets all that leaves a usable rest to both.
                () => (room.min(rest.low) - margin).min(share).max(0.0),
            };
            assign(household, anchor.field, Interval::only(anchor.least + more));
            spare[anchor.field] -= more;
            rest = rest - Interval::only(more);
            rests[household] = is_last.then_some(rest);
        }
    }
    (parts, rests)
}
