//! Finds the plots that reach no road or no water, through the tracks and ditches of all fields.
//!
//! It works on a *cluster*: fields that lie so near each other that one may serve the next. The
//! pieces need not tile their fields, so an edited layer can be judged too.

mod corridors;
mod edge_index;
mod field_plan;
mod graph;
mod reachable;
mod sources;
#[cfg(test)]
mod tests;

use std::cell::LazyCell;

use geo::LinesIter;

pub(super) use self::edge_index::MAX_BUND;
use self::edge_index::Owner;
pub(super) use self::field_plan::FieldPlan;
use super::field_pieces::Role;
use crate::model::Corridor;

/// A length may miss its limit by this much, in metres. It allows for the rounding of any format.
const ROUNDING: f64 = 2e-3;

/// A household's plot with too little boundary on the roads and tracks, or on the water.
pub(super) struct Unserved {
    /// The field's position in the cluster, and the plot's among its pieces.
    pub plot: Owner,
    pub corridor: Corridor,
    /// The length that it has and the length that it needs, in metres.
    pub length: f64,
    pub needed: f64,
    /// Whether the user asked that every plot is served.
    pub is_planned: bool,
    /// Whether its land touches a road or a canal, itself or through adjoining fields.
    pub is_reachable: bool,
}

/// Access is always measured. Water is measured only where it was asked for.
pub(super) fn unserved(cluster: &[FieldPlan]) -> Vec<Unserved> {
    let mut all = Vec::new();
    for corridor in Corridor::BOTH {
        let is_planned = |plan: &FieldPlan| {
            let outcome = plan.outcome;
            outcome.field.site.is_planned(corridor, &outcome.rules)
        };
        if corridor == Corridor::Ditch && !cluster.iter().any(is_planned) {
            continue;
        }
        let sources = sources::find(cluster, corridor);
        let joined = corridors::joined_edges(cluster, corridor, &sources);
        let reachable = LazyCell::new(|| reachable::land(cluster, corridor, &sources));
        for (field, plan) in cluster.iter().enumerate() {
            if corridor == Corridor::Ditch && !is_planned(plan) {
                continue;
            }
            let needed = plan.needed(corridor);
            for (item, (role, outline)) in plan.pieces.iter().enumerate() {
                if !matches!(role, Role::Household(_)) || outline.0.is_empty() {
                    continue;
                }
                let served = |edge| {
                    let on_sources = sources.in_field(edge, field);
                    edge_index::total_length(on_sources.chain(joined.beside(edge, field)))
                };
                let length = outline.lines_iter().map(served).fold(0.0, |a, b| a + b);
                if length < needed - ROUNDING {
                    all.push(Unserved {
                        plot: Owner { field, item },
                        corridor,
                        length,
                        needed,
                        is_planned: is_planned(plan),
                        is_reachable: reachable::lies_on(outline, field, &reachable),
                    });
                }
            }
        }
    }
    all
}
