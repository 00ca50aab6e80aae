//! Finds fields that overlap. Land that lies in two fields would be given out twice.

use geo::{Area, BooleanOps, BoundingRect, InteriorPoint, MultiPolygon};
use rayon::prelude::*;

use super::layer::format_point;
use super::text::quoted;
use crate::crs::Crs;
use crate::math::BoxIndex;
use crate::messages::{Code, decimal, msg};
use crate::model::Problem;

/// In m². A smaller overlap only comes from rounding the coordinates of a shared boundary.
const MIN_OVERLAP: f64 = 0.5;
/// The search for one field stops after this many overlaps. Otherwise a layer in which all fields
/// cover each other would give a warning for every pair.
const MAX_PER_FIELD: usize = 5;

/// `fields` holds each field's identifier and outline. Both fields of an overlapping pair get a
/// warning, which is returned with the position of its field.
pub(crate) fn overlaps(fields: &[(&str, &MultiPolygon)], crs: &Crs) -> Vec<(usize, Problem)> {
    let boxes = Vec::from_iter(fields.iter().map(|(_, outline)| outline.bounding_rect()));
    let index = BoxIndex::new(boxes.iter().copied());
    let warnings = |first: usize, second: usize| {
        let shared = fields[first].1.intersection(fields[second].1);
        let area = (shared.unsigned_area() > 0.0).then(|| crs.area(&shared).ok())??;
        let inside = (area >= MIN_OVERLAP).then(|| shared.interior_point())??;
        Some([(first, second), (second, first)].map(|(own, other)| {
            let message = msg!(
                layer_fields_overlap,
                other = quoted(fields[other].0),
                area = decimal(area, 1),
                point = format_point(inside.0)
            );
            (own, Problem::warning(Code::FieldsOverlap, message))
        }))
    };
    let found = boxes.par_iter().enumerate().flat_map_iter(|(own, bounds)| {
        let neighbours = bounds
            .iter()
            .flat_map(|&bounds| index.near_unsorted(bounds, 0.0));
        let later = neighbours.filter(move |&other| other > own);
        let pairs = later.filter_map(move |other| warnings(own, other));
        pairs.take(MAX_PER_FIELD).flatten()
    });
    found.collect()
}
