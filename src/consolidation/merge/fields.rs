//! Takes the old parcels through the stages that make fields of them, and accounts for the land.
//!
//! The stages are: join the parcels (`dissolve`), undo the rounding of the overlay
//! (`snap_and_node`), straighten the sides (`simplify`), and divide fields at necks
//! (`necks`) and where they are too large (`split`).

use std::collections::BTreeMap;
use std::path::Path;

use geo::{Area, BooleanOps, Euclidean, Length, LineString, MultiPolygon, Polygon, unary_union};
use rayon::prelude::*;

use super::classed_polygon::{ClassedPolygon, bounds, box_index, is_valid};
use super::dissolve::{dissolve, split_at_self_touches};
use super::field_names::field_ids;
use super::file_names::{FIELDS_FILE, HOLDINGS_FILE};
use super::holdings::holdings;
use super::necks::divide_at_necks;
use super::options::MergeOptions;
use super::parcels::ValidatedParcels;
use super::simplify::simplify_fields;
use super::snap_and_node::snap_and_node;
use super::split::Splitter;
use super::summary::Merged;
use crate::Failure;
use crate::consolidation::faults::MAX_LISTED;
use crate::messages::{Code, Message, decimal, msg, shortened};
use crate::model::Problem;

/// There is a warning if more than this share of the old land lies outside the fields.
const USUAL_TRIM: f64 = 1e-3;

pub(super) struct NewField {
    pub id: String,
    pub class: usize,
    /// One polygon, in the layer's system.
    pub outline: MultiPolygon,
    /// In m².
    pub area: f64,
}

/// The fields, numbered from the north, and the summary for files that will lie in `folder`.
pub(super) fn build_fields(
    old: &ValidatedParcels,
    options: &MergeOptions,
    folder: &Path,
) -> Result<(Vec<NewField>, Merged), Failure> {
    let outlines = outlines(old, options).map_err(|cause| old.land.fault(cause))?;
    let names = outlines
        .iter()
        .map(|field| &*old.classes.all[field.class].field_name);
    let ids = field_ids(&Vec::from_iter(names));
    let fields = outlines.iter().zip(ids).map(|(field, id)| {
        let outline = old.in_layer(field)?;
        let is_too_large = |max_area| field.outline.unsigned_area() > max_area + 1.0;
        if !outline.iter().all(is_valid) || options.max_field.is_some_and(is_too_large) {
            let near = outline.0[0].exterior().0[0];
            let place = format!("{}, {}", near.x, near.y);
            return Err(msg!(merge_invalid_field, place));
        }
        Ok(NewField {
            id,
            class: field.class,
            area: old.land.crs.area(&outline)?,
            outline,
        })
    });
    let fields: Result<Vec<NewField>, Message> = fields.collect();
    let fields = fields.map_err(|cause| old.land.fault(cause))?;
    if fields.is_empty() {
        return Err(old.land.fault(msg!(merge_no_land)));
    }
    for ways in old.roads.iter().chain(&old.canals) {
        ways.check_touches(fields.iter().map(|field| &field.outline))?;
    }
    let mut merged = balance(old, &fields, left_outside(&old.polygons, &outlines), folder);
    merged
        .problems
        .extend(narrow_holes(&outlines, &fields, options.gap_width));
    Ok((fields, merged))
}

/// Warns of holes that are on average narrower than the gap width. They are probably bunds that
/// are a little too wide in some places.
fn narrow_holes(
    outlines: &[ClassedPolygon],
    fields: &[NewField],
    gap_width: f64,
) -> Option<Problem> {
    let is_narrow = |hole: &&LineString| {
        let area = Polygon::new((*hole).clone(), Vec::new()).unsigned_area();
        2.0 * area / Euclidean.length(*hole) < gap_width
    };
    let counts = outlines.iter().zip(fields).filter_map(|(polygon, field)| {
        let count = polygon.outline.interiors().iter().filter(is_narrow).count();
        (count > 0).then(|| msg!(merge_holes_in_field, count, field = &field.id))
    });
    let counts: Vec<Message> = counts.collect();
    (!counts.is_empty()).then(|| {
        let holes = shortened(counts, MAX_LISTED);
        Problem::warning(
            Code::NarrowHoles,
            msg!(merge_narrow_holes, gap_width, holes),
        )
    })
}

/// Runs the geometric stages, and sorts the fields from north to south.
fn outlines(
    old: &ValidatedParcels,
    options: &MergeOptions,
) -> Result<Vec<ClassedPolygon>, Message> {
    let (parcels, excluded) = (&old.polygons, &old.excluded);
    let dissolved = dissolve(parcels, excluded, &old.open_gaps, options.gap_width);
    let straight = simplify_fields(
        &snap_and_node(dissolved, parcels),
        parcels,
        excluded,
        options,
    );
    let mut holdings = Vec::from_iter(holdings(&old.land.parcels).into_values());
    holdings.sort_by(f64::total_cmp);
    let usual_plot = holdings[holdings.len() / 2];
    let mut pieces = Vec::new();
    for field in &straight {
        let frontage = &old.frontage(field)?;
        let mut parts = vec![field.outline.clone()];
        if old.roads.is_some() {
            parts = divide_at_necks(&field.outline, frontage, usual_plot);
        }
        if let Some(max_area) = options.max_field {
            let splitter = Splitter { max_area, frontage };
            parts = parts.iter().flat_map(|part| splitter.split(part)).collect();
        }
        if parts.len() == 1 {
            pieces.push(field.clone());
        } else {
            let class = field.class;
            let parts = parts
                .into_iter()
                .map(|outline| ClassedPolygon { outline, class });
            pieces.extend(parts.flat_map(split_at_self_touches));
        }
    }
    let mut fields = snap_and_node(pieces, &straight);
    fields.sort_by_cached_key(|field| {
        let [east, north] = field.sort_key();
        [-north, east]
    });
    Ok(fields)
}

/// Compares the area of the fields with that of the parcels.
fn balance(old: &ValidatedParcels, fields: &[NewField], trimmed_m2: f64, folder: &Path) -> Merged {
    let mut areas: Vec<f64> = old.land.parcels.iter().map(|parcel| parcel.area).collect();
    // The sum must not depend on the order of the layer.
    areas.sort_by(f64::total_cmp);
    let parcels_m2: f64 = areas.iter().sum();
    let fields_m2: f64 = fields.iter().map(|field| field.area).sum();
    let mut problems = old.land.problems.clone();
    if trimmed_m2 > USUAL_TRIM * parcels_m2 {
        let message = msg!(merge_land_trimmed, area = decimal(trimmed_m2, 1));
        problems.push(Problem::warning(Code::LandTrimmed, message));
    }
    Merged {
        format_version: 1,
        parcels: areas.len(),
        households: holdings(&old.land.parcels).len(),
        fields: fields.len(),
        parcels_m2,
        overlap_m2: old.overlap,
        fields_m2,
        won_m2: fields_m2 - parcels_m2,
        trimmed_m2,
        problems,
        fields_file: folder.join(FIELDS_FILE),
        holdings_file: folder.join(HOLDINGS_FILE),
    }
}

/// The area of the parcels that no field covers.
fn left_outside(parcels: &[ClassedPolygon], fields: &[ClassedPolygon]) -> f64 {
    let index = box_index(fields);
    // Parcels near the same fields share one overlay, because a field's outline may be very long.
    let mut batches: BTreeMap<Vec<usize>, Vec<&Polygon>> = BTreeMap::new();
    for ClassedPolygon { outline, .. } in parcels {
        let cover = index.near(bounds(outline), 0.0);
        batches.entry(cover).or_default().push(outline);
    }
    let outside = batches.par_iter().map(|(cover, parcels)| {
        let land = unary_union(parcels.iter().copied());
        let left = cover
            .iter()
            .fold(land, |left, &at| left.difference(&fields[at].outline));
        left.unsigned_area()
    });
    outside.collect::<Vec<f64>>().iter().sum()
}
