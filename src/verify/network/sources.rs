//! Finds where each field's outline lies on a road, or on a canal. These are the *sources*, which
//! tracks and ditches must lead to.

use geo::{Line, LinesIter};

use super::edge_index::{EdgeIndex, Owner, without};
use super::field_plan::FieldPlan;
use crate::model::{Corridor, Stretches};
use crate::verify::field_pieces::Role;

/// The sources of all fields. Each edge has the road or the canal to its left, and the field to its
/// right.
pub(super) fn find(cluster: &[FieldPlan], corridor: Corridor) -> EdgeIndex {
    let plans = || cluster.iter().enumerate();
    let owned = |field: usize| move |edge: Line| (edge, Owner { field, item: 0 });
    let outlines = EdgeIndex::from_iter(
        plans().flat_map(|(field, plan)| plan.outline.lines_iter().map(owned(field))),
    );
    let saved_corridors = EdgeIndex::from_iter(plans().flat_map(|(field, plan)| {
        let saved = plan.saved_corridors.iter();
        saved
            .filter(|(role, _)| *role == Role::Corridor(corridor))
            .flat_map(move |(_, shape)| shape.lines_iter().map(owned(field)))
    }));
    let mut sources = Vec::new();
    for (field, plan) in plans() {
        // The site's lines may run either way, so each is tried in both directions.
        let site_lines = plan.site_lines[corridor as usize].iter();
        let site_lines = site_lines.flat_map(|&line| [line, reversed(line)]);
        let lines = match plan.outcome.field.site.sources(corridor) {
            // The site also lists where a neighbour's corridor arrives. That is no source: whether
            // it leads anywhere is measured again.
            Stretches::Only(_) => Vec::from_iter(site_lines.filter(|&line| {
                outlines.in_field(reversed(line), field).next().is_some()
                    && !without(line, saved_corridors.in_other_fields(line, field)).is_empty()
            })),
            Stretches::OuterEdgeExcept(_) => {
                let excepted = EdgeIndex::from_iter(site_lines.map(owned(field)));
                let outer_edges = plan.outline.iter().flat_map(|part| part.exterior().lines());
                Vec::from_iter(outer_edges.flat_map(|edge| {
                    let adjoining = outlines.in_other_fields(edge, field);
                    without(edge, adjoining.chain(excepted.beside(edge, field)))
                }))
            }
        };
        sources.extend(lines.into_iter().map(reversed).map(owned(field)));
    }
    sources.into_iter().collect()
}

fn reversed(line: Line) -> Line {
    Line::new(line.end, line.start)
}
