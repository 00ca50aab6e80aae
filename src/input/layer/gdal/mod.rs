//! Every other format, through GDAL.

mod config;
pub(super) mod sandbox;
mod xml;

use std::ffi::{CStr, c_char};

use gdal::Dataset;
use gdal::vector::{Feature, Geometry, Layer, LayerAccess, OGRFieldType};
use gdal::vector::{OGRwkbGeometryType as Type, geometry_type_flatten};
use geo::{Coord, LineString};

use super::source::{no_such_layer, several_layers};
use super::{DeclaredCrs, RawLayer, RawShape, cad};
use crate::crs::Crs;
use crate::input::limits;
use crate::input::text::{listed, position_of, printable};
use sandbox::PrivateCopy;

pub(super) fn read(copy: &PrivateCopy, wanted: Option<&str>) -> Result<RawLayer, String> {
    copy.open(|dataset| {
        let driver = dataset.driver().short_name();
        match &*driver {
            "DXF" | "DGN" | "DGNv8" | "CAD" => cad::read(dataset, &driver, wanted),
            "LIBKML" | "KML" => read_layers(choose(dataset, wanted, true)?, "KML"),
            "GPKG" => read_layers(choose(dataset, wanted, false)?, "GeoPackage"),
            "TopoJSON" => {
                let mut raw = read_layers(choose(dataset, wanted, false)?, &driver)?;
                if let DeclaredCrs::Nothing = raw.system {
                    raw.system = DeclaredCrs::Implied;
                }
                Ok(raw)
            }
            _ => read_layers(choose(dataset, wanted, false)?, &driver),
        }
    })
}

/// The layer that was named, or the one with outlines. KML's folders only group, so all count.
fn choose<'a>(
    dataset: &'a Dataset,
    wanted: Option<&str>,
    takes_all: bool,
) -> Result<Vec<Layer<'a>>, String> {
    let mut layers: Vec<_> = dataset.layers().collect();
    let names = |layers: &[Layer]| layers.iter().map(Layer::name).collect::<Vec<_>>();
    if let Some(wanted) = wanted {
        let position = position_of(&names(&layers), wanted);
        let position = position.ok_or_else(|| no_such_layer(wanted, &names(&layers)))?;
        return Ok(vec![layers.swap_remove(position)]);
    }
    if layers.len() > 1 {
        let has = |layer: &mut Layer, test: fn(&RawShape) -> bool| {
            layer
                .features()
                .any(|feature| feature.geometry().is_some_and(|own| test(&shape(own))))
        };
        let is_polygon = |shape: &RawShape| matches!(shape, RawShape::Polygons(_));
        if !takes_all && layers.iter_mut().any(|layer| has(layer, is_polygon)) {
            layers.retain_mut(|layer| has(layer, is_polygon));
        } else {
            layers.retain_mut(|layer| has(layer, |shape| !matches!(shape, RawShape::Other(_))));
        }
    }
    if layers.len() > 1 && !takes_all {
        return Err(several_layers(&names(&layers)));
    }
    Ok(layers)
}

fn read_layers(mut layers: Vec<Layer>, format: &str) -> Result<RawLayer, String> {
    let mut raw = RawLayer {
        format: format!("{format}, layer {}", listed(layers.iter().map(Layer::name))),
        ..RawLayer::default()
    };
    let own_columns: Vec<_> = layers.iter().map(columns).collect();
    let mut all: Vec<&[u8]> = Vec::new();
    for (name, _) in own_columns.iter().flatten() {
        if !all.contains(&&name[..]) {
            all.push(name);
        }
    }
    raw.attributes.start_row(0)?;
    all.iter().for_each(|name| raw.attributes.push_bytes(name));
    for (layer, own) in layers.iter_mut().zip(&own_columns) {
        if let Some(system) = layer.spatial_ref() {
            raw.system = DeclaredCrs::Stated(Crs::from_spatial_ref(&system).map_err(Into::into));
        }
        let sources: Vec<_> = (all.iter())
            .map(|name| own.iter().find(|own| own.0 == *name))
            .collect();
        each_feature(layer, |feature| {
            let geometry = feature.geometry();
            // Some GML names the system on each geometry and not on the layer.
            if let (DeclaredCrs::Nothing, Some(system)) =
                (&raw.system, geometry.and_then(Geometry::spatial_ref))
            {
                raw.system =
                    DeclaredCrs::Stated(Crs::from_spatial_ref(&system).map_err(Into::into));
            }
            raw.shapes
                .push(geometry.map_or_else(RawShape::nothing, shape));
            raw.attributes.start_row(raw.shapes.len())?;
            for source in &sources {
                let value = source.map(|(_, source)| source.value(feature));
                raw.attributes.push_bytes(&value.unwrap_or_default());
            }
            Ok(())
        })?;
    }
    Ok(raw)
}

/// Fails if the layer ends in an error, since GDAL then just stops.
pub(super) fn each_feature(
    layer: &mut Layer,
    mut visit: impl FnMut(&Feature) -> Result<(), String>,
) -> Result<(), String> {
    let mut features = layer.features();
    for _ in 0..=limits::MAX_FEATURES {
        // SAFETY: it only clears this thread's last message.
        unsafe { gdal_sys::CPLErrorReset() };
        let Some(feature) = features.next() else {
            let damaged = |cause| Err(format!("it is damaged ({cause}); copy or export it again"));
            return last_failure().map_or(Ok(()), damaged);
        };
        visit(&feature)?;
    }
    Err(limits::too_many("features", limits::MAX_FEATURES).into())
}

pub(super) fn last_failure() -> Option<String> {
    // SAFETY: GDAL keeps the last message for each thread, and it is copied at once.
    unsafe {
        let has_failed = gdal_sys::CPLGetLastErrorType() >= gdal_sys::CPLErr::CE_Failure;
        let message = bytes(gdal_sys::CPLGetLastErrorMsg());
        has_failed.then(|| printable(String::from_utf8_lossy(&message).trim()))
    }
}

/// Where a column's values come from.
#[derive(Clone, Copy)]
pub(super) enum ColumnSource {
    Text(usize),
    Real(usize),
    /// A database's key, which GDAL does not list among the columns.
    Key,
}

impl ColumnSource {
    /// As bytes, since old formats hand over whatever they hold.
    pub fn value(self, feature: &Feature) -> Vec<u8> {
        let number = match self {
            Self::Key => feature.fid().map(|key| key.to_string()),
            Self::Real(at) => {
                (feature.field_as_double(at).ok().flatten()).map(|real| real.to_string())
            }
            // SAFETY: GDAL checks the position, and the text is copied before the next call.
            Self::Text(at) => {
                return unsafe {
                    bytes(gdal_sys::OGR_F_GetFieldAsString(
                        feature.c_feature(),
                        at as i32,
                    ))
                };
            }
        };
        number.unwrap_or_default().into_bytes()
    }
}

fn columns(layer: &Layer) -> Vec<(Vec<u8>, ColumnSource)> {
    let fields = layer.defn().fields().enumerate();
    let mut columns: Vec<_> = fields
        .map(|(position, field)| match field.field_type() {
            OGRFieldType::OFTReal => (field.name().into_bytes(), ColumnSource::Real(position)),
            _ => (field.name().into_bytes(), ColumnSource::Text(position)),
        })
        .collect();
    // SAFETY: the layer is live, and the name is copied.
    let key = unsafe { bytes(gdal_sys::OGR_L_GetFIDColumn(layer.c_layer())) };
    columns.extend((!key.is_empty()).then_some((key, ColumnSource::Key)));
    columns
}

/// # Safety
/// `text` is null or a C string.
unsafe fn bytes(text: *const c_char) -> Vec<u8> {
    if text.is_null() {
        return Vec::new();
    }
    // SAFETY: as the caller promises.
    unsafe { CStr::from_ptr(text) }.to_bytes().to_vec()
}

pub(super) fn shape(geometry: &Geometry) -> RawShape {
    let members = || (0..geometry.geometry_count()).map(|position| geometry.get_geometry(position));
    match geometry_type_flatten(geometry.geometry_type()) {
        Type::wkbPolygon | Type::wkbTriangle => {
            RawShape::Polygons(vec![members().map(|ring| line(&ring)).collect()])
        }
        Type::wkbLineString => RawShape::from_lines(vec![line(geometry)]),
        Type::wkbPoint | Type::wkbMultiPoint => RawShape::Other("a point".to_owned()),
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
        _ => RawShape::from_members(members().map(|member| shape(&member))),
    }
}

pub(super) fn line(geometry: &Geometry) -> LineString {
    let points = (0..geometry.point_count()).map(|position| geometry.get_point(position as i32));
    points.map(|(x, y, _)| Coord { x, y }).collect()
}

/// Takes over a geometry that GDAL has just made.
///
/// # Safety
/// `handle` is null, or a geometry that nothing else will destroy.
pub(super) unsafe fn owned(handle: gdal_sys::OGRGeometryH) -> Option<Geometry> {
    // SAFETY: the borrowed wrapper never destroys the handle, and the clone is independent of it.
    (!handle.is_null()).then(|| unsafe {
        let borrowed = Geometry::lazy_feature_geometry();
        borrowed.set_c_geometry(handle);
        let copy = borrowed.clone();
        gdal_sys::OGR_G_DestroyGeometry(handle);
        copy
    })
}
