//! Writes a plain list of polygons with attributes, as GeoJSON or as a GeoPackage.
//!
//! This is for the layers that `merge` and `generate` make, which are held whole in memory. A run's
//! plots can be far more numerous, and go through the streaming writers in `layers`.

use std::iter;
use std::path::Path;

use gdal::DriverManager;
use gdal::config::{clear_thread_local_config_option, set_thread_local_config_option};
use gdal::errors::GdalError;
use gdal::vector::{Feature, LayerAccess, LayerOptions, OGRFieldType, OGRwkbGeometryType, ToGdal};
use geo::orient::{Direction, Orient};
use geo::{Coord, LineString, Polygon};
use serde_json::{Map, Value, json};

use super::layers::{DEGREE_DECIMALS, GEOPACKAGE_DATE};
use super::library_failure::library_failure;
use crate::Failure;
use crate::crs::Crs;
use crate::math::round_to;
use crate::messages::Message;

/// One polygon with its attributes. All features of a list must have the same columns.
pub(crate) struct PlainFeature<'a> {
    /// Each column's name and value. A value is a JSON number or a JSON string.
    pub attributes: Vec<(String, Value)>,
    pub outline: &'a Polygon,
}

impl PlainFeature<'_> {
    fn properties(&self) -> Value {
        Map::from_iter(self.attributes.iter().cloned()).into()
    }
}

/// GeoJSON as RFC 7946 asks for it: reprojected from `crs` to WGS 84, and rounded to nine decimals.
pub(crate) fn geojson_in_degrees(
    layer_name: &str,
    crs: &Crs,
    features: &[PlainFeature],
) -> Result<String, Message> {
    let to_degrees = crs.reprojection(&Crs::wgs84())?;
    let in_degrees = |ring: &LineString| {
        let mut points = ring.0.clone();
        to_degrees.apply(&mut points)?;
        let round = |degrees| round_to(degrees, DEGREE_DECIMALS as usize);
        let rounded = points.iter().map(|point| (round(point.x), round(point.y)));
        Ok::<LineString, Message>(rounded.collect())
    };
    let mut lines = Vec::new();
    for feature in features {
        let holes = feature.outline.interiors().iter().map(in_degrees);
        let outline = Polygon::new(
            in_degrees(feature.outline.exterior())?,
            holes.collect::<Result<_, _>>()?,
        );
        let geometry = geojson::Geometry::from(&outline.orient(Direction::Default));
        let line =
            json!({"type": "Feature", "properties": feature.properties(), "geometry": geometry});
        lines.push(line.to_string());
    }
    Ok(collection("name", &json!(layer_name).to_string(), &lines))
}

/// GeoJSON in metres with two decimals, in the projected system that has the code `epsg`. The
/// outlines are given in metres from the point `origin` of that system.
pub(crate) fn geojson_in_grid(epsg: u32, origin: Coord, features: &[PlainFeature]) -> String {
    let ring_text = |ring: &LineString| {
        let mut points: Vec<String> = ring
            .coords()
            .map(|point| format!("[{:.2},{:.2}]", origin.x + point.x, origin.y + point.y))
            .collect();
        points.dedup();
        format!("[{}]", points.join(","))
    };
    let lines = features.iter().map(|feature| {
        let outline = feature.outline.orient(Direction::Default);
        let rings = iter::once(outline.exterior()).chain(outline.interiors());
        let rings = Vec::from_iter(rings.map(ring_text)).join(",");
        let geometry = format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#);
        let properties = feature.properties();
        format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
    });
    let system =
        format!(r#"{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::{epsg}"}}}}"#);
    collection("crs", &system, &Vec::from_iter(lines))
}

/// A feature collection with one feature on each line, and one extra member whose `value` is JSON.
fn collection(key: &str, value: &str, lines: &[String]) -> String {
    let lines = lines.join(",\n");
    format!("{{\"type\":\"FeatureCollection\",\"{key}\":{value},\"features\":[\n{lines}\n]}}\n")
}

/// Writes a new GeoPackage with one layer, through GDAL. The same features give the same bytes.
pub(crate) fn write_geopackage(
    path: &Path,
    layer_name: &str,
    crs: &Crs,
    features: &[PlainFeature],
) -> Result<(), Failure> {
    set_thread_local_config_option("OGR_CURRENT_DATE", GEOPACKAGE_DATE)
        .and_then(|()| create_geopackage(path, layer_name, crs, features))
        .and(clear_thread_local_config_option("OGR_CURRENT_DATE"))
        .map_err(|error| library_failure(path, "GDAL", error))
}

fn create_geopackage(
    path: &Path,
    layer_name: &str,
    crs: &Crs,
    features: &[PlainFeature],
) -> Result<(), GdalError> {
    let mut dataset = DriverManager::get_driver_by_name("GPKG")?.create_vector_only(path)?;
    let mut transaction = dataset.start_transaction()?;
    let layer = transaction.create_layer(LayerOptions {
        name: layer_name,
        srs: Some(&crs.spatial_ref()),
        ty: OGRwkbGeometryType::wkbPolygon,
        options: None,
    })?;
    for (name, value) in features.iter().take(1).flat_map(|first| &first.attributes) {
        let kind = match value {
            Value::Number(_) => OGRFieldType::OFTReal,
            _ => OGRFieldType::OFTString,
        };
        layer.create_defn_fields(&[(name, kind)])?;
    }
    for plain in features {
        let mut feature = Feature::new(layer.defn())?;
        feature.set_geometry(plain.outline.to_gdal()?)?;
        for (column, (_, value)) in plain.attributes.iter().enumerate() {
            match value.as_f64() {
                Some(number) => feature.set_field_double(column, number)?,
                None => feature.set_field_string(column, value.as_str().unwrap_or_default())?,
            }
        }
        feature.create(&layer)?;
    }
    transaction.commit()?;
    dataset.close()
}
