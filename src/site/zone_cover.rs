//! Makes zones of value cover some land exactly once, or finds where they are far from doing so.

use geo::{
    Area, BooleanOps, BoundingRect, Buffer, Coord, Distance, Euclidean, InteriorPoint, Intersects,
    LineString, MultiPolygon, Polygon, Rect,
};

use crate::model::Zone;

/// In metres. A gap or an overlap that is nowhere wider than this comes from digitising.
const SLIVER_WIDTH: f64 = 0.5;
/// In m². An overlay's own rounding leaves pieces up to this size.
const ROUNDING_AREA: f64 = 1e-3;

/// Land that no zone covers, or that two claim.
pub(super) struct Fault {
    /// The positions of the two zones.
    pub claimed_by: Option<[usize; 2]>,
    pub area: f64,
    pub place: Coord,
}

/// Clips the zones to `margin` around the box of `land`, and drops those that do not reach the land.
/// A sliver under two zones stays with the first, and one under none goes to the nearest.
/// All coordinates are in metres.
pub(super) fn cover(
    land: &MultiPolygon,
    zones: Vec<Zone>,
    margin: f64,
) -> Result<Vec<Zone>, Fault> {
    let Some(bounds) = land.bounding_rect() else {
        return Ok(Vec::new());
    };
    let window = grown(bounds, margin).to_polygon();
    let mut uncovered = land.clone();
    // Each zone with its position, and its part of the land.
    let mut kept: Vec<(usize, Zone, MultiPolygon)> = Vec::new();
    for (position, mut zone) in zones.into_iter().enumerate() {
        zone.outline = zone.outline.intersection(&window);
        let part = zone.outline.intersection(land);
        let left = uncovered.difference(&zone.outline);
        let newly_covered = uncovered.unsigned_area() - left.unsigned_area();
        if part.unsigned_area() - newly_covered > ROUNDING_AREA {
            for (earlier, other, its_part) in &kept {
                let shared = part.intersection(its_part);
                check_slivers(&shared, Some([*earlier, position]))?;
                zone.outline = zone.outline.difference(&other.outline);
            }
        }
        uncovered = left;
        kept.extend((!zone.outline.0.is_empty()).then_some((position, zone, part)));
    }
    check_slivers(&uncovered, None)?;
    let mut slivers = Vec::new();
    for gap in uncovered
        .into_iter()
        .filter(|gap| gap.unsigned_area() > ROUNDING_AREA)
    {
        let distance = |zone: &&Zone| {
            gap.interior_point()
                .map_or(0.0, |inside| Euclidean.distance(&inside, &zone.outline))
        };
        let nearest = kept
            .iter()
            .map(|(_, zone, _)| zone)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let k = nearest.ok_or_else(|| fault(&gap, None))?.k;
        slivers.push(Zone {
            outline: gap.into(),
            k,
        });
    }
    let on_land = kept
        .into_iter()
        .filter(|(_, zone, part)| !part.0.is_empty() && zone.outline.intersects(land));
    Ok(on_land.map(|(_, zone, _)| zone).chain(slivers).collect())
}

/// Fails with the largest of the pieces that are no slivers.
fn check_slivers(pieces: &MultiPolygon, claimed_by: Option<[usize; 2]>) -> Result<(), Fault> {
    let wide = pieces.iter().filter(|piece| !is_sliver(piece));
    let largest = wide.max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
    largest.map_or(Ok(()), |piece| Err(fault(piece, claimed_by)))
}

fn is_sliver(piece: &Polygon) -> bool {
    // Where slivers meet, there is a spot that is a little wider than they are.
    piece.unsigned_area() < 1.0 || piece.buffer(-SLIVER_WIDTH / 2.0).unsigned_area() < 0.1
}

fn fault(piece: &Polygon, claimed_by: Option<[usize; 2]>) -> Fault {
    let core = piece.buffer(-SLIVER_WIDTH / 2.0);
    let inside = core.interior_point().or_else(|| piece.interior_point());
    Fault {
        claimed_by,
        area: piece.unsigned_area(),
        place: inside.unwrap_or_default().0,
    }
}

pub(super) fn grown(bounds: Rect, margin: f64) -> Rect {
    let margin = Coord {
        x: margin,
        y: margin,
    };
    Rect::new(bounds.min() - margin, bounds.max() + margin)
}

/// Clips each ring to the window by the Sutherland-Hodgman algorithm. The result may have edges of
/// no width along the window. Unlike an overlay, it is quick and loses no digits on a large zone.
pub(super) fn rough_clip(outline: &MultiPolygon, window: Rect) -> MultiPolygon {
    let (min, max) = (window.min(), window.max());
    let depths: [&dyn Fn(Coord) -> f64; 4] = [
        &|at| at.x - min.x,
        &|at| max.x - at.x,
        &|at| at.y - min.y,
        &|at| max.y - at.y,
    ];
    let clip_side = |ring: &LineString, depth: &dyn Fn(Coord) -> f64| {
        let mut clipped = LineString(Vec::new());
        for edge in ring.lines() {
            let (from, to) = (depth(edge.start), depth(edge.end));
            clipped.0.extend((from >= 0.0).then_some(edge.start));
            if (from < 0.0) != (to < 0.0) {
                clipped
                    .0
                    .push(edge.start + edge.delta() * (from / (from - to)));
            }
        }
        clipped.close();
        clipped
    };
    let clip = |ring: &LineString| {
        let clipped = depths[1..]
            .iter()
            .fold(clip_side(ring, depths[0]), |ring, depth| {
                clip_side(&ring, depth)
            });
        (clipped.0.len() > 3).then_some(clipped)
    };
    let parts = outline.iter().filter_map(|part| {
        Some(Polygon::new(
            clip(part.exterior())?,
            part.interiors().iter().filter_map(clip).collect(),
        ))
    });
    parts.collect()
}
