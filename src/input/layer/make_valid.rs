//! From a file's rings to a valid outline, or to the reason why there is none.

use std::ffi::CStr;

use ::gdal::cpl::CslStringList;
use ::gdal::vector::{Geometry, ToGdal};
use geo::{Area, Coord, Intersects, Line, LineString, MultiPolygon, Polygon};

use super::{NO_OUTLINE, RawShape, format_point, gdal, ring_index};
use crate::input::limits;
use crate::messages::Code;
use crate::model::Problem;

/// The share of its area by which a repair may change an outline.
const MAX_AREA_CHANGE: f64 = 1e-3;
/// Up to here, comparing all pairs of sides is quicker than a call to GEOS.
const FEW_SIDES: usize = 64;

/// The outline is empty if the problem is an error. Coordinates must be finite.
pub(super) fn validate(mut shape: RawShape, number: usize) -> (MultiPolygon, Option<Problem>) {
    let refused = |code: &str, cause: String| {
        let problem = Problem::error(
            crate::Code::from_name(code).unwrap(),
            format!("feature {number} {cause}"),
        );
        (MultiPolygon::empty(), Some(problem))
    };
    let (mut rings, mut vertices) = (0, 0);
    for ring in shape.rings_mut().filter(|ring| !ring.0.is_empty()) {
        ring.close();
        ring.0.dedup();
        (rings, vertices) = (rings + 1, vertices + ring.0.len() - 1);
    }
    let sizes = [
        ("vertices", vertices, limits::MAX_VERTICES_IN_FIELD),
        ("rings", rings, limits::MAX_RINGS_IN_FIELD),
    ];
    if let Some((what, count, limit)) = sizes.into_iter().find(|(_, count, limit)| count > limit) {
        let cause =
            format!("has {count} {what}, more than the limit of {limit}; simplify or split it");
        return refused("outline-too-complex", cause);
    }
    let start = shape.rings_mut().find_map(|ring| ring.0.first().copied());
    let with_area = |mut rings: Vec<LineString>| {
        rings.retain(|ring| ring.0.len() > 3);
        rings
    };
    let outline = MultiPolygon(match shape {
        RawShape::Other(what) => {
            return refused(NO_OUTLINE, format!("is {what}; draw it as a polygon"));
        }
        RawShape::Rings(rings) => ring_index::polygons(with_area(rings)),
        RawShape::Polygons(polygons) => polygons
            .into_iter()
            .map(with_area)
            .filter_map(shell_first)
            .collect(),
    });
    let Some(start) = start else {
        return refused(NO_OUTLINE, "is empty; draw it as a polygon".to_owned());
    };
    let flaw = match &outline.0[..] {
        [] => format!("fewer than three corners at {}", format_point(start)),
        [only] if only.interiors().is_empty() && is_small_and_simple(&only.exterior().0) => {
            return (outline, None);
        }
        _ => match flaw(&outline, start) {
            None => return (outline, None),
            Some(flaw) => flaw,
        },
    };
    if let Some(sorted) = with_holes_in_their_own_parts(&outline, start) {
        return (sorted, None);
    }
    match repair(&outline) {
        Some((repaired, change)) if change <= MAX_AREA_CHANGE => {
            let message = format!(
                "feature {number} had an invalid outline ({flaw}) and was repaired, which changed \
                 its area by {:.4}%",
                change * 100.0
            );
            (
                repaired,
                Some(Problem::warning(Code::OutlineRepaired, message)),
            )
        }
        _ => {
            let cause = format!(
                "has an invalid outline ({flaw}) that cannot be repaired without changing its \
                 area; mend it there"
            );
            refused("invalid-outline", cause)
        }
    }
}

/// The largest ring is the shell, wherever it was stored.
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

/// Converters that pair a shapefile's rings by their order give a hole to the wrong part.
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

/// False also for some simple rings, which GEOS then looks at.
fn is_small_and_simple(points: &[Coord]) -> bool {
    let count = points.len() - 1;
    let side = |at: usize| Line::new(points[at], points[at + 1]);
    let is_apart = |a: Line, b: Line| {
        a.start.x.max(a.end.x) < b.start.x.min(b.end.x)
            || b.start.x.max(b.end.x) < a.start.x.min(a.end.x)
            || !a.intersects(&b)
    };
    // A side that doubles back meets the next but one, which a triangle lacks.
    (4..=FEW_SIDES).contains(&count)
        && (0..count).all(|first| {
            let end = if first == 0 { count - 1 } else { count };
            (first + 2..end).all(|second| is_apart(side(first), side(second)))
        })
}

/// What GEOS finds wrong, and where.
fn flaw(outline: &MultiPolygon, start: Coord) -> Option<String> {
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
    let (what, at) = reason
        .split_once(" at or near point ")
        .unwrap_or(("a flaw", ""));
    let mut numbers = at.split(' ').filter_map(|number| number.parse().ok());
    let at = numbers
        .next()
        .zip(numbers.next())
        .map_or(start, Coord::from);
    Some(format!("{what} at {}", format_point(at)))
}

/// The valid outline, and the share by which its area differs from what the rings enclose.
fn repair(outline: &MultiPolygon) -> Option<(MultiPolygon, f64)> {
    let mut options = CslStringList::new();
    options.set_name_value("METHOD", "STRUCTURE").ok()?;
    let valid: Geometry = outline.to_gdal().ok()?.make_valid(&options).ok()?;
    let RawShape::Polygons(parts) = gdal::shape(&valid) else {
        return None;
    };
    let mut repaired = MultiPolygon(parts.into_iter().filter_map(shell_first).collect());
    let whole = repaired.unsigned_area();
    // A loop that the repair has cut off would become a second piece of somebody's plot.
    if repaired.0.len() > outline.0.len() {
        repaired.0.retain(|part| {
            part.unsigned_area() > MAX_AREA_CHANGE * whole || outline.0.contains(part)
        });
    }
    let (before, after) = (outline.unsigned_area(), repaired.unsigned_area());
    let change = (after - before).abs().max(whole - after) / after;
    (after > 0.0).then_some((repaired, change))
}
