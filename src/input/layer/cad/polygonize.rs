//! Polygonization: finds the closed rings that a drawing's open lines form together.
//!
//! Lines that were drawn by hand often miss each other by a tiny gap, so these gaps are closed
//! first. GEOS then splits the lines where they cross, and collects the faces between them.

use gdal::vector::ToGdal;
use geo::{Coord, Distance, Euclidean, Length, LineString, MultiLineString};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::input::layer::gdal::geometry::{owned, polygons};

/// A gap of less than this share of a line's length was meant to be closed.
pub(super) const MAX_GAP_SHARE: f64 = 1e-4;
/// A wider gap between two lines is never closed. It is in the drawing's units, usually metres.
pub(super) const MAX_GAP_WIDTH: f64 = 0.005;

/// The rings that open lines enclose together.
pub(super) fn faces(lines: &[LineString]) -> Vec<LineString> {
    let polygonize = || {
        let lines = MultiLineString(close_gaps(lines)).to_gdal().ok()?;
        // A union with itself splits the lines wherever they meet.
        let noded = lines.union(&lines)?;
        // SAFETY: the geometry is live, and the new one is ours.
        unsafe { owned(gdal_sys::OGR_G_Polygonize(noded.c_geometry())) }
    };
    let faces = polygonize().as_ref().map(polygons).unwrap_or_default();
    let shells = faces.into_iter().map(|rings| rings.into_iter().next());
    shells.flatten().collect()
}

/// Moves ends that nearly meet onto one point, and extends each other end a little. An end that was
/// snapped to the middle of a slanting line often stops just short of it, because of rounding.
/// Each line must have at least two distinct points.
fn close_gaps(lines: &[LineString]) -> Vec<LineString> {
    let mut lines = lines.to_vec();
    let reach = |line: &LineString| MAX_GAP_WIDTH.min(MAX_GAP_SHARE * Euclidean.length(line));
    let mut corners = RTree::<GeomWithData<[f64; 2], usize>>::new();
    // One entry for each of `corners`. It is `None` once a second end meets there. Until then it is
    // (the line, its end vertex, the vertex next to that, how far the end may move).
    let mut free_ends = Vec::new();
    for (position, line) in lines.iter_mut().enumerate() {
        let (last, reach) = (line.0.len() - 1, reach(line));
        for (end, next) in [(0, 1), (last, last - 1)] {
            let at = line.0[end];
            let nearest = corners.nearest_neighbor(at.into());
            match nearest
                .filter(|corner| Euclidean.distance(at, Coord::from(*corner.geom())) <= reach)
            {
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
        points[end] = at + (at - from) * (reach / Euclidean.distance(at, from).max(reach));
    }
    lines
}
