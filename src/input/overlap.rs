//! Land that lies in two fields, and so would be given out twice.

use geo::{Area, BooleanOps, BoundingRect, InteriorPoint, MultiPolygon};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};

use super::layer::{envelope, format_point, square_metres};
use super::text::quoted;
use crate::crs::Crs;
use crate::messages::Code;
use crate::model::Problem;

/// In m². Less than this is the rounding of a shared boundary.
const MIN_OVERLAP: f64 = 0.5;
/// Keeps the work in proportion where every field covers every other.
const MAX_PER_FIELD: usize = 5;

/// A warning for both fields of each overlapping pair, with the position of the field it is for.
pub(crate) fn overlaps(fields: &[(&str, &MultiPolygon)], crs: &Crs) -> Vec<(usize, Problem)> {
    let boxes = fields
        .iter()
        .enumerate()
        .filter_map(|(position, (_, outline))| {
            let bounds = Rectangle::from_aabb(envelope(outline.bounding_rect()?));
            Some(GeomWithData::new(bounds, position))
        });
    let boxes: Vec<_> = boxes.collect();
    let tree = RTree::bulk_load(boxes.clone());
    let warnings = |first: usize, second: usize| {
        let shared = fields[first].1.intersection(fields[second].1);
        let area = (shared.unsigned_area() > 0.0).then(|| square_metres(&shared, crs))??;
        let inside = (area >= MIN_OVERLAP).then(|| shared.interior_point())??;
        Some([(first, second), (second, first)].map(|(own, other)| {
            let message = format!(
                "it overlaps the field {} by {area:.1} m² around {}; mend the outlines, or that \
                 land is in both",
                quoted(fields[other].0),
                format_point(inside.0)
            );
            (own, Problem::warning(Code::FieldsOverlap, message))
        }))
    };
    let found = boxes.par_iter().flat_map_iter(|own| {
        let neighbours = tree.locate_in_envelope_intersecting(own.envelope());
        let later = neighbours.filter(|other| other.data > own.data);
        let pairs = later.filter_map(|other| warnings(own.data, other.data));
        pairs.take(MAX_PER_FIELD).flatten()
    });
    found.collect()
}
