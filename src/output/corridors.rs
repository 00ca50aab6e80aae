//! Lets the writers treat tracks and ditches alike. Both are corridors: narrow common land that
//! serves the plots.

use crate::model::{Corridor, Outcome, Track};

/// A field's tracks, or its ditches. Empty if the field was not cut.
pub(super) fn corridors(outcome: &Outcome, corridor: Corridor) -> &[Track] {
    match (&outcome.division, corridor) {
        (Some(division), Corridor::Track) => &division.tracks,
        (Some(division), Corridor::Ditch) => &division.ditches,
        (None, _) => &[],
    }
}

/// Whether any field has a corridor of this kind.
pub(super) fn any_has(outcomes: &[Outcome], corridor: Corridor) -> bool {
    (outcomes.iter()).any(|outcome| !corridors(outcome, corridor).is_empty())
}

/// The `track_id` or `ditch_id` of the one at this position of [`corridors`].
pub(super) fn corridor_id(outcome: &Outcome, corridor: Corridor, position: usize) -> String {
    match corridor {
        Corridor::Track => outcome.track_id(position),
        Corridor::Ditch => outcome.ditch_id(position),
    }
}
