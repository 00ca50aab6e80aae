//! The made-up land as GeoJSON in VN-2000, a feature on each line.

use std::iter;

use geo::orient::{Direction, Orient};
use geo::{LineString, Polygon};
use serde_json::{Value, json};

use super::landscape::GeneratedField;
use super::parcels::GeneratedParcel;

/// Paddy land in Thái Bình, in EPSG:9209.
const ORIGIN: (f64, f64) = (590_000.0, 2_270_000.0);

pub(super) fn fields_geojson(fields: &[GeneratedField]) -> String {
    collection(fields.iter().map(|field| {
        let properties = json!({"field_id": field.id, "name": field.name, "hamlet": field.hamlet});
        (properties, &field.outline)
    }))
}

pub(super) fn parcels_geojson(parcels: &[GeneratedParcel]) -> String {
    collection(parcels.iter().map(|parcel| {
        let properties = json!({"household": parcel.holder, "hamlet": parcel.hamlet});
        (properties, &parcel.outline)
    }))
}

fn collection<'a>(features: impl Iterator<Item = (Value, &'a Polygon)>) -> String {
    let lines: Vec<String> = features
        .map(|(properties, outline)| {
            let outline = outline.orient(Direction::Default);
            let rings = iter::once(outline.exterior()).chain(outline.interiors());
            let rings = rings.map(ring).collect::<Vec<_>>().join(",");
            let geometry = format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#);
            format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
        })
        .collect();
    let system = r#"{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::9209"}}"#;
    format!(
        "{{\"type\":\"FeatureCollection\",\"crs\":{system},\"features\":[\n{}\n]}}\n",
        lines.join(",\n")
    )
}

fn ring(ring: &LineString) -> String {
    let mut points: Vec<String> = ring
        .coords()
        .map(|point| format!("[{:.2},{:.2}]", ORIGIN.0 + point.x, ORIGIN.1 + point.y))
        .collect();
    points.dedup();
    format!("[{}]", points.join(","))
}
