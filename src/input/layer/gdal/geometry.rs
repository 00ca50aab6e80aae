//! Converts GDAL's geometries to our own shapes. Z and M values are dropped, and curves become
//! short straight lines.

use gdal::vector::{Geometry, OGRwkbGeometryType as Type, geometry_type_flatten};
use geo::{Coord, LineString};

use crate::input::layer::raw::RawShape;
use crate::input::layer::selection::Content;

pub(in crate::input::layer) fn shape(geometry: &Geometry) -> RawShape {
    let members = || (0..geometry.geometry_count()).map(|position| geometry.get_geometry(position));
    match geometry_type_flatten(geometry.geometry_type()) {
        Type::wkbPolygon | Type::wkbTriangle => {
            RawShape::Polygons(vec![members().map(|ring| line(&ring)).collect()])
        }
        Type::wkbLineString => RawShape::Lines(vec![line(geometry)]),
        Type::wkbPoint => RawShape::Points(line(geometry)),
        Type::wkbCurvePolygon | Type::wkbCircularString | Type::wkbCompoundCurve => {
            // SAFETY: the geometry is live, and the new one is ours.
            let straight = unsafe {
                owned(gdal_sys::OGR_G_GetLinearGeometry(
                    geometry.c_geometry(),
                    0.0,
                    std::ptr::null_mut(),
                ))
            };
            straight.map_or_else(RawShape::nothing, |straight| shape(&straight))
        }
        _ => RawShape::Collection(members().map(|member| shape(&member)).collect()),
    }
}

/// The rings of each polygon in a geometry.
pub(in crate::input::layer) fn polygons(geometry: &Geometry) -> Vec<Vec<LineString>> {
    match Content::Zones.select(shape(geometry)) {
        RawShape::Polygons(polygons) => polygons,
        _ => Vec::new(),
    }
}

/// The points of a point, a line or a ring.
pub(in crate::input::layer) fn line(geometry: &Geometry) -> LineString {
    let points = (0..geometry.point_count()).map(|position| geometry.get_point(position as i32));
    points.map(|(x, y, _)| Coord { x, y }).collect()
}

/// Takes over a geometry that GDAL has just made.
///
/// # Safety
/// `handle` is null, or a geometry that nothing else will destroy.
pub(in crate::input::layer) unsafe fn owned(handle: gdal_sys::OGRGeometryH) -> Option<Geometry> {
    // SAFETY: the borrowed wrapper never destroys the handle, and the clone is independent of it.
    (!handle.is_null()).then(|| unsafe {
        let borrowed = Geometry::lazy_feature_geometry();
        borrowed.set_c_geometry(handle);
        let copy = borrowed.clone();
        gdal_sys::OGR_G_DestroyGeometry(handle);
        copy
    })
}
