//! The outlines that a drawing's loose lines make together.

use gdal::vector::ToGdal;
use geo::{Coord, LineString, MultiLineString};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::input::layer::{RawShape, gdal as ogr};

/// A gap of less than this share of a line's length was meant to be closed.
pub(super) const CLOSING_GAP: f64 = 1e-4;
/// In the drawing's units: the widest gap between two lines that is closed.
const MAX_GAP_WIDTH: f64 = 0.005;

/// The rings that open lines enclose together.
pub(super) fn faces(lines: &[LineString]) -> Vec<LineString> {
    let polygonize = || {
        let lines = MultiLineString(close_gaps(lines)).to_gdal().ok()?;
        // A union with itself splits the lines wherever they meet.
        let noded = lines.union(&lines)?;
        // SAFETY: the geometry is live, and the new one is ours.
        unsafe { ogr::owned(gdal_sys::OGR_G_Polygonize(noded.c_geometry())) }
    };
    match polygonize().as_ref().map(ogr::shape) {
        Some(RawShape::Polygons(faces)) => faces
            .into_iter()
            .filter_map(|rings| rings.into_iter().next())
            .collect(),
        _ => Vec::new(),
    }
}

/// Ends that nearly meet become one, and a free end is drawn out a little: one that was snapped
/// to a slanting side falls short of it as often as not. Lines have two distinct points or more.
fn close_gaps(lines: &[LineString]) -> Vec<LineString> {
    let mut lines = lines.to_vec();
    let reach = |line: &LineString| MAX_GAP_WIDTH.min(CLOSING_GAP * length(line));
    let mut corners = RTree::<GeomWithData<[f64; 2], usize>>::new();
    // For each corner, its only end as (line, vertex, the vertex next to it, reach).
    let mut free_ends = Vec::new();
    for (position, line) in lines.iter_mut().enumerate() {
        let (last, reach) = (line.0.len() - 1, reach(line));
        for (end, next) in [(0, 1), (last, last - 1)] {
            let at = line.0[end];
            let nearest = corners.nearest_neighbor(at.into());
            match nearest.filter(|corner| distance(at, (*corner.geom()).into()) <= reach) {
                Some(corner) => {
                    line.0[end] = (*corner.geom()).into();
                    free_ends[corner.data] = None;
                }
                None => {
                    corners.insert(GeomWithData::new(at.into(), free_ends.len()));
                    free_ends.push(Some((position, end, next, reach)));
                }
            }
        }
    }
    for (position, end, next, reach) in free_ends.into_iter().flatten() {
        let points = &mut lines[position].0;
        let (at, from) = (points[end], points[next]);
        points[end] = at + (at - from) * (reach / distance(at, from).max(reach));
    }
    lines
}

pub(super) fn distance(a: Coord, b: Coord) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

pub(super) fn length(line: &LineString) -> f64 {
    line.lines()
        .map(|side| distance(side.start, side.end))
        .sum()
}
