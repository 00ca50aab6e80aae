//! Writes the inputs of these tests. Coordinates are in metres from [`ORIGIN`].

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::{ORIGIN, Scratch, field};

/// West, south, east and north.
pub type Bounds = [f64; 4];

pub fn block(id: &str, [west, south, east, north]: Bounds) -> Value {
    field(
        id,
        &[&[(west, south), (east, south), (east, north), (west, north)]],
    )
}

pub fn with(properties: Value, mut feature: Value) -> Value {
    feature["properties"] = properties;
    feature
}

pub fn zone(k: f64, bounds: Bounds) -> Value {
    with(json!({"k": k}), block("", bounds))
}

pub fn line(points: &[(f64, f64)]) -> Value {
    let coordinates = Vec::from_iter(points.iter().map(|(x, y)| [ORIGIN.0 + x, ORIGIN.1 + y]));
    json!({"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": coordinates}})
}

pub fn grave(household: &str, x: f64, y: f64) -> Value {
    let geometry = json!({"type": "Point", "coordinates": [ORIGIN.0 + x, ORIGIN.1 + y]});
    json!({"type": "Feature", "properties": {"household": household, "name": "grave"}, "geometry": geometry})
}

/// Writes `NAME.geojson` in EPSG:9209.
pub fn write_layer(scratch: &Scratch, name: &str, features: &[Value]) {
    let crs = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::9209"}});
    let layer = json!({"type": "FeatureCollection", "crs": crs, "features": features});
    scratch.write(&format!("{name}.geojson"), layer.to_string());
}

/// Rectangular fields, each shared equally by some households. Those of field `A` are `A1`, `A2` and so on.
pub fn commune(fields: &[(&str, Bounds, usize)]) -> Scratch {
    let mut table = String::from("field_id,household,area\n");
    for &(id, [west, south, east, north], count) in fields {
        let area = (east - west) * (north - south) / count as f64;
        table.extend((1..=count).map(|number| format!("{id},{id}{number},{area:.2}\n")));
    }
    Scratch::with_inputs(
        &Vec::from_iter(fields.iter().map(|(id, bounds, _)| block(id, *bounds))),
        &table,
    )
}

/// Copies a layer and a table of `tests/fixtures/access` to where [`Scratch::cut`] looks for them.
pub fn fixture(folder: &str, layer: &str, table: Option<&str>) -> Scratch {
    let (scratch, folder) = (
        Scratch::new(),
        Path::new("tests/fixtures/access").join(folder),
    );
    scratch.write("fields.geojson", fs::read(folder.join(layer)).unwrap());
    if let Some(table) = table {
        scratch.write("table.csv", fs::read(folder.join(table)).unwrap());
    }
    scratch
}

/// Splits flags at their spaces.
pub fn flags(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}
