//! Turns a feature's rings into a valid outline, or says why that is not possible.
//!
//! "Valid" is meant as in the OGC Simple Features standard: no ring crosses itself or another, and
//! each hole lies inside its shell (outer ring). GEOS checks this through GDAL. An invalid outline
//! is repaired with GEOS's MakeValid, but only if its area stays almost the same.

use std::ffi::CStr;

use gdal::cpl::CslStringList;
use gdal::vector::{Geometry, ToGdal};
use geo::{Area, Coord, Intersects, Line, LineString, MultiPolygon, Polygon};

use super::gdal::geometry;
use super::raw::RawShape;
use super::ring_index;
use super::selection::Content;
use super::wording::format_point;
use crate::input::limits;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;

/// The share of its area by which a repair may change an outline.
const MAX_AREA_CHANGE: f64 = 1e-3;
/// For a ring with at most this many sides, comparing all pairs of sides is quicker than GEOS.
const FEW_SIDES: usize = 64;

pub(super) struct Validated {
    /// Empty if the problem is an error.
    pub outline: MultiPolygon,
    pub problem: Option<Problem>,
    pub encloses_no_land: bool,
}

impl Validated {
    pub fn sound(outline: MultiPolygon) -> Self {
        Self {
            outline,
            problem: None,
            encloses_no_land: false,
        }
    }

    pub fn refused(problem: Problem) -> Self {
        Self {
            problem: Some(problem),
            ..Self::sound(MultiPolygon::empty())
        }
    }
}

/// The outline of the feature with this `number` (from 1). All coordinates must be finite.
pub(super) fn validate(mut shape: RawShape, number: usize, content: Content) -> Validated {
    let refused = |code, message: Message| Validated::refused(Problem::error(code, message));
    let (mut rings, mut vertices) = (0, 0);
    for ring in shape
        .paths_mut()
        .into_iter()
        .filter(|ring| !ring.0.is_empty())
    {
        ring.close();
        ring.0.dedup();
        (rings, vertices) = (rings + 1, vertices + ring.0.len() - 1);
    }
    let sizes = [
        ("vertices", vertices, limits::MAX_VERTICES_IN_FIELD),
        ("rings", rings, limits::MAX_RINGS_IN_FIELD),
    ];
    let exceeded = sizes.into_iter().find(|(_, count, limit)| count > limit);
    if let Some((what, count, limit)) = exceeded.filter(|_| content == Content::Fields) {
        let message = msg!(layer_feature_too_complex, number, count, what, limit);
        return refused(Code::OutlineTooComplex, message);
    }
    let start = shape
        .paths_mut()
        .into_iter()
        .find_map(|ring| ring.0.first().copied());
    let with_area = |mut rings: Vec<LineString>| {
        rings.retain(|ring| ring.0.len() > 3);
        rings
    };
    let outline = MultiPolygon(match shape {
        RawShape::Other(what) => {
            let message = if content.takes_lines() {
                msg!(layer_feature_unusable, number, what)
            } else {
                msg!(layer_feature_not_polygon, number, what)
            };
            return refused(Code::NoOutline, message);
        }
        RawShape::Lines(_) | RawShape::Points(_) | RawShape::Collection(_) => Vec::new(),
        RawShape::Rings(rings) => ring_index::polygons(with_area(rings)),
        RawShape::Polygons(polygons) => polygons
            .into_iter()
            .map(with_area)
            .filter_map(shell_first)
            .collect(),
    });
    let Some(start) = start else {
        return refused(Code::NoOutline, msg!(layer_feature_empty, number));
    };
    let flaw = match &outline.0[..] {
        [] => msg!(layer_flaw, kind = "no-corners", point = format_point(start)),
        [only] if only.interiors().is_empty() && is_small_and_simple(&only.exterior().0) => {
            return Validated::sound(outline);
        }
        _ => match flaw(&outline, start) {
            None => return Validated::sound(outline),
            Some(flaw) => flaw,
        },
    };
    if let Some(sorted) = with_holes_in_their_own_parts(&outline, start) {
        return Validated::sound(sorted);
    }
    match repair(&outline, content) {
        // Nobody receives the area of a road, and its parts often overlap at junctions.
        Some((repaired, change))
            if change <= MAX_AREA_CHANGE || content == Content::Network && change.is_finite() =>
        {
            let message = msg!(
                layer_feature_repaired,
                number,
                flaw,
                percent = decimal(change * 100.0, 4)
            );
            Validated {
                problem: Some(Problem::warning(Code::OutlineRepaired, message)),
                ..Validated::sound(repaired)
            }
        }
        repaired => Validated {
            encloses_no_land: outline.0.is_empty()
                || repaired.is_some_and(|(rest, _)| rest.unsigned_area() == 0.0),
            ..refused(
                Code::InvalidOutline,
                msg!(layer_feature_invalid, number, flaw),
            )
        },
    }
}

/// A polygon whose shell is the largest ring, even if the file did not store that ring first.
fn shell_first(mut rings: Vec<LineString>) -> Option<Polygon> {
    let area = |ring: &LineString| Polygon::new(ring.clone(), Vec::new()).unsigned_area();
    let largest = match rings.len() {
        1 => 0,
        count => {
            (0..count)
                .map(|at| (at, area(&rings[at])))
                .max_by(|a, b| a.1.total_cmp(&b.1))?
                .0
        }
    };
    let shell = rings.remove(largest);
    Some(Polygon::new(shell, rings))
}

/// Moves each hole to the part that lies around it. Returns `None` unless that makes the outline
/// valid. Some programs that convert shapefiles give a hole to the part that was stored before it.
fn with_holes_in_their_own_parts(outline: &MultiPolygon, start: Coord) -> Option<MultiPolygon> {
    if outline.0.len() < 2 {
        return None;
    }
    let rings = (outline.iter()).flat_map(|part| part.interiors().iter().chain([part.exterior()]));
    let sorted = MultiPolygon(ring_index::polygons(rings.cloned().collect()));
    let keeps_shell = |(old, new): (&Polygon, &Polygon)| old.exterior() == new.exterior();
    let keeps_shells =
        sorted.0.len() == outline.0.len() && outline.iter().zip(&sorted).all(keeps_shell);
    (keeps_shells && flaw(&sorted, start).is_none()).then_some(sorted)
}

/// A quick test that a closed ring does not cross or touch itself. It returns false for triangles
/// and for rings with many sides, which are then left to GEOS.
fn is_small_and_simple(points: &[Coord]) -> bool {
    let count = points.len() - 1;
    let side = |at: usize| Line::new(points[at], points[at + 1]);
    let is_apart = |a: Line, b: Line| {
        a.start.x.max(a.end.x) < b.start.x.min(b.end.x)
            || b.start.x.max(b.end.x) < a.start.x.min(a.end.x)
            || !a.intersects(&b)
    };
    // Neighbouring sides are not compared. If a side runs back over its neighbour, two other sides
    // also meet, but only in a ring of four sides or more.
    (4..=FEW_SIDES).contains(&count)
        && (0..count).all(|first| {
            let end = if first == 0 { count - 1 } else { count };
            (first + 2..end).all(|second| is_apart(side(first), side(second)))
        })
}

/// What GEOS finds wrong, and where. `start` is the place to report if GEOS names none.
fn flaw(outline: &MultiPolygon, start: Coord) -> Option<Message> {
    // SAFETY: GDAL keeps the last message for each thread, and it is copied at once.
    let reason = unsafe {
        gdal_sys::CPLErrorReset();
        if outline.to_gdal().is_ok_and(|geometry| geometry.is_valid()) {
            return None;
        }
        CStr::from_ptr(gdal_sys::CPLGetLastErrorMsg())
            .to_string_lossy()
            .to_lowercase()
    };
    let (what, at) = reason.split_once(" at or near point ").unwrap_or_default();
    let mut numbers = at.split(' ').filter_map(|number| number.parse().ok());
    let at = numbers
        .next()
        .zip(numbers.next())
        .map_or(start, Coord::from);
    let kind = what.replace(' ', "-");
    Some(msg!(layer_flaw, kind, point = format_point(at)))
}

/// The repaired outline, and the share by which the repair has changed its area.
fn repair(outline: &MultiPolygon, content: Content) -> Option<(MultiPolygon, f64)> {
    let mut options = CslStringList::new();
    options.set_name_value("METHOD", "STRUCTURE").ok()?;
    let valid: Geometry = outline.to_gdal().ok()?.make_valid(&options).ok()?;
    let parts = geometry::polygons(&valid);
    let mut repaired = MultiPolygon(parts.into_iter().filter_map(shell_first).collect());
    let whole = repaired.unsigned_area();
    // The repair turns a tiny loop into a part of its own. Drop it, or it would become a second
    // piece of somebody's plot.
    if content == Content::Fields && repaired.0.len() > outline.0.len() {
        repaired.0.retain(|part| {
            part.unsigned_area() > MAX_AREA_CHANGE * whole || outline.0.contains(part)
        });
    }
    let (before, after) = (outline.unsigned_area(), repaired.unsigned_area());
    let change = (after - before).abs().max(whole - after) / after;
    Some((repaired, if after > 0.0 { change } else { f64::INFINITY }))
}
