//! Chooses through which neighbour each field without a road, or without a canal, is served.

use std::collections::BTreeMap;

use geo::{Distance, Euclidean, Length, Line, MultiLineString};

use crate::crs::Crs;
use crate::model::{Corridor, FieldStatus, Outcome, Stretches, TrackRule};
use crate::site::{Adjoining, without};

/// How one field gets its track or its ditch.
pub(super) struct Route {
    pub corridor: Corridor,
    pub field: usize,
    /// The neighbour that must bring the corridor to it.
    pub through: usize,
    /// Their common edge, on the outline of `through`.
    pub edge: Vec<Line>,
    /// All its neighbours that are fewer fields away from a source. Their corridors serve it too.
    pub suppliers: Vec<usize>,
}

/// A breadth-first search from the fields that lie on a source. Of the neighbours that are equally
/// few fields away, a field is served by the one with the shortest way. A field that no search
/// reaches has no route.
pub(super) fn routes(corridor: Corridor, fields: &[Outcome], crs: &Crs) -> Vec<Route> {
    let takes_part = |outcome: &Outcome| {
        let (site, rules) = (&outcome.field.site, &outcome.rules);
        let is_planned = corridor == Corridor::Ditch
            || matches!(site.roads, Stretches::Only(_))
            || site.track_rule(rules) == TrackRule::Needed;
        outcome.status == FieldStatus::Cut && is_planned && corridor.width(rules) > 0.0
    };
    let has_room = |outcome: &Outcome, length: f64| {
        length
            >= corridor
                .width(&outcome.rules)
                .max(corridor.least_frontage(&outcome.rules))
    };
    let taking_part = (0..fields.len()).filter(|&field| takes_part(&fields[field]));
    let (on_source, mut waiting): (Vec<_>, Vec<_>) = taking_part
        .partition(|&field| has_room(&fields[field], source_length(corridor, &fields[field], crs)));
    if waiting.is_empty() {
        return Vec::new();
    }
    let adjoining = Adjoining::new(fields.iter().map(|outcome| &outcome.field.outline), crs);
    // For each field of the last step: where the corridor enters it, and the length of its way so far.
    let mut reached = BTreeMap::from_iter(on_source.into_iter().map(|field| {
        let entrance = match fields[field].field.site.sources(corridor) {
            Stretches::Only(lines) => lines.clone(),
            Stretches::OuterEdgeExcept(_) => Vec::new(),
        };
        (field, (entrance, 0.0))
    }));
    let mut routes = Vec::new();
    while !reached.is_empty() {
        let mut next = BTreeMap::new();
        waiting.retain(|&field| {
            let ways = adjoining.candidates(field).into_iter().filter_map(|other| {
                let ((entrance, so_far), edge) =
                    (reached.get(&other)?, adjoining.crossing(other, field));
                let way = so_far + distance(entrance, &edge);
                has_room(&fields[other], metres(&edge, &fields[other], crs))
                    .then_some((other, way, edge))
            });
            let ways = Vec::from_iter(ways);
            let suppliers = Vec::from_iter(ways.iter().map(|(other, ..)| *other));
            let Some((through, way, edge)) = ways.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))
            else {
                return true;
            };
            next.insert(field, (edge.clone(), way));
            routes.push(Route {
                corridor,
                field,
                through,
                edge,
                suppliers,
            });
            false
        });
        reached = next;
    }
    routes
}

/// The metres of the field's outline that lie on a road, or on a canal.
fn source_length(corridor: Corridor, outcome: &Outcome, crs: &Crs) -> f64 {
    match outcome.field.site.sources(corridor) {
        Stretches::Only(lines) => metres(lines, outcome, crs),
        Stretches::OuterEdgeExcept(lines) if lines.is_empty() => f64::INFINITY,
        Stretches::OuterEdgeExcept(lines) => {
            let outer = Vec::from_iter(
                outcome
                    .field
                    .outline
                    .iter()
                    .flat_map(|part| part.exterior().lines()),
            );
            metres(&without(&outer, lines, crs), outcome, crs)
        }
    }
}

/// The length of lines on the field's outline. It is 0 if the field cannot be measured.
fn metres(lines: &[Line], outcome: &Outcome, crs: &Crs) -> f64 {
    let mut ends = Vec::from_iter(lines.iter().flat_map(|line| [line.start, line.end]));
    let measured = crs
        .plane(&outcome.field.outline)
        .and_then(|plane| plane.to_metres(&mut ends));
    let lengths = ends
        .chunks(2)
        .map(|pair| Euclidean.length(&Line::new(pair[0], pair[1])));
    measured.map_or(0.0, |()| lengths.sum())
}

/// In the layer's units. It is 0 if `one` is empty.
fn distance(one: &[Line], other: &[Line]) -> f64 {
    let [one, other] = [one, other].map(|lines| MultiLineString::from_iter(lines.iter().copied()));
    if one.0.is_empty() || other.0.is_empty() {
        0.0
    } else {
        Euclidean.distance(&one, &other)
    }
}
