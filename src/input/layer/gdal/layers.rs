//! Chooses the layer with the outlines in a GDAL dataset, and reads its shapes and attributes.

use gdal::Dataset;
use gdal::vector::{Geometry, Layer, LayerAccess};

use super::features::{ReadError, columns, each_feature};
use super::geometry::shape;
use crate::crs::Crs;
use crate::input::layer::raw::{DeclaredCrs, RawLayer, RawShape};
use crate::input::layer::selection::Selection;
use crate::input::text::{listed, position_of};
use crate::messages::{Message, msg};

pub(in crate::input::layer) fn read(
    dataset: &Dataset,
    selection: Selection,
) -> Result<RawLayer, ReadError> {
    let driver = dataset.driver().short_name();
    let format = match &*driver {
        "LIBKML" => "KML",
        "GPKG" => "GeoPackage",
        other => other,
    };
    // GDAL shows each folder of a KML file as a layer, but folders only group the fields.
    let takes_all = format == "KML";
    let mut raw = read_layers(choose(dataset, selection, takes_all)?, format)?;
    if format == "TopoJSON" && matches!(raw.system, DeclaredCrs::Nothing) {
        raw.system = DeclaredCrs::Implied;
    }
    Ok(raw)
}

/// The named layer, or else the only one with the wanted content. For outlines, polygons are
/// preferred to closed lines. With `takes_all`, every layer that has such content is returned.
fn choose<'a>(
    dataset: &'a Dataset,
    selection: Selection,
    takes_all: bool,
) -> Result<Vec<Layer<'a>>, Message> {
    let mut layers: Vec<_> = dataset.layers().collect();
    let names = |layers: &[Layer]| layers.iter().map(Layer::name).collect::<Vec<_>>();
    if let Some(wanted) = selection.layer {
        let position = position_of(&names(&layers), wanted);
        let position = position.ok_or_else(|| selection.not_found(&names(&layers)))?;
        return Ok(vec![layers.swap_remove(position)]);
    }
    if layers.len() > 1 {
        let has = |layer: &mut Layer, test: &dyn Fn(&RawShape) -> bool| {
            let selected = |own: &Geometry| selection.content.select(shape(own));
            layer
                .features()
                .any(|feature| feature.geometry().is_some_and(|own| test(&selected(own))))
        };
        let is_polygon = |shape: &RawShape| matches!(shape, RawShape::Polygons(_));
        let prefers_polygons = !takes_all && !selection.content.takes_lines();
        if prefers_polygons && layers.iter_mut().any(|layer| has(layer, &is_polygon)) {
            layers.retain_mut(|layer| has(layer, &is_polygon));
        } else {
            layers.retain_mut(|layer| has(layer, &|shape| selection.content.takes(shape)));
        }
    }
    if layers.len() > 1 && !takes_all {
        return Err(selection.several(&names(&layers)));
    }
    Ok(layers)
}

/// Reads the layers as one. It has the columns of all of them, matched by name.
fn read_layers(mut layers: Vec<Layer>, format: &str) -> Result<RawLayer, ReadError> {
    let names = listed(layers.iter().map(Layer::name));
    let mut raw = RawLayer::new(msg!(layer_format_named, format, names));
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
            raw.system = DeclaredCrs::Stated(Crs::from_spatial_ref(&system));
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
                raw.system = DeclaredCrs::Stated(Crs::from_spatial_ref(&system));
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
