//! Finds the land that some layout could join to a road or a canal. No layout can serve a plot on
//! the other land, so such a plot is no fault of the result.

use geo::{Contains, InteriorPoint, MultiPolygon, Polygon};

use super::edge_index::EdgeIndex;
use super::field_plan::FieldPlan;
use super::graph::reached;
use crate::model::Corridor;

/// The parts of fields that lie on a source, or adjoin a part that is reached, each with its field.
/// The edge must be long enough for a corridor. A field that was not cut can give no way through.
pub(super) fn land<'a>(
    cluster: &'a [FieldPlan],
    corridor: Corridor,
    sources: &EdgeIndex,
) -> Vec<(usize, &'a Polygon)> {
    let cut = (cluster.iter().enumerate()).filter(|(_, plan)| plan.outcome.division.is_some());
    let parts = Vec::from_iter(
        cut.flat_map(|(field, plan)| plan.outline.iter().map(move |part| (field, part))),
    );
    let edges = EdgeIndex::of_polygons(&parts);
    let least = |item: usize| {
        let plan = &cluster[parts[item].0];
        plan.needed(corridor)
            .max(corridor.width(&plan.outcome.rules))
    };
    let on_source = |&item: &usize| {
        let (field, part) = parts[item];
        sources.length_in_field(part, field) >= least(item)
    };
    let neighbours = |item: usize| {
        let (field, part) = parts[item];
        edges.neighbours(part, field, least(item))
    };
    let is_reached = reached(parts.len(), (0..parts.len()).filter(on_source), neighbours);
    (parts.iter().zip(is_reached))
        .filter_map(|(&part, is_reached)| is_reached.then_some(part))
        .collect()
}

/// Whether any part of the plot lies on that land.
pub(super) fn lies_on(plot: &MultiPolygon, field: usize, land: &[(usize, &Polygon)]) -> bool {
    let mut points = plot.iter().filter_map(|part| part.interior_point());
    points.any(|point| (land.iter()).any(|&(own, part)| own == field && part.contains(&point)))
}
