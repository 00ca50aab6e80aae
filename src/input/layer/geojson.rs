//! GeoJSON, of RFC 7946 and of the older kind that names a coordinate system.

use std::collections::BTreeMap;

use geo::{Coord, LineString};
use geojson::{Geometry, GeometryValue, Position};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::{DeclaredCrs, RawLayer, RawShape};
use crate::crs::Crs;
use crate::input::cell_table::CellKind;
use crate::input::{limits, text};

/// A collection, or one feature or geometry standing alone or on its line of a sequence.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Document {
    #[serde(rename = "type")]
    kind: Option<String>,
    crs: Option<Value>,
    features: Option<Vec<Feature>>,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

/// Converted as it is read, so that one bad geometry fails alone and none is held as JSON.
#[derive(Deserialize)]
#[serde(from = "Value")]
struct Feature {
    shape: RawShape,
    properties: Vec<(String, Value)>,
}

impl From<Value> for Feature {
    fn from(mut feature: Value) -> Self {
        let mut take = |key| feature.get_mut(key).map(Value::take).unwrap_or_default();
        let shape = match serde_json::from_value::<Option<Geometry>>(take("geometry")) {
            Ok(geometry) => geometry.map_or_else(RawShape::nothing, shape),
            Err(cause) => RawShape::Other(format!("no GeoJSON geometry ({cause})")),
        };
        let mut properties = match take("properties") {
            Value::Object(properties) => properties,
            _ => Map::new(),
        };
        if let id @ (Value::String(_) | Value::Number(_)) = take("id") {
            properties.entry("id").or_insert(id);
        }
        let properties = properties.into_iter().collect();
        Self { shape, properties }
    }
}

/// `None` if it is JSON of another kind.
pub(super) fn read(bytes: &[u8]) -> Result<Option<RawLayer>, String> {
    let (bytes, _) = text::from_utf16(bytes, None);
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    let json =
        str::from_utf8(&bytes).map_or_else(|_| encoding_rs::mem::decode_latin1(&bytes), Into::into);
    let mut layer = RawLayer {
        format: "GeoJSON".to_owned(),
        system: DeclaredCrs::Implied,
        ..RawLayer::default()
    };
    let mut features = Vec::new();
    let records = json.split('\u{1e}').map(serde_json::Deserializer::from_str);
    for document in records.flat_map(serde_json::Deserializer::into_iter::<Document>) {
        let mut document = document.map_err(|cause| {
            format!("it is not valid GeoJSON ({cause}); mend it there, or export it again")
        })?;
        if let Some(crs) = &document.crs {
            layer.system = DeclaredCrs::Stated(system(crs));
        }
        match document.kind.as_deref() {
            None if document.rest.contains_key("geometryType") => return Ok(None),
            Some("Topology") => return Ok(None),
            None | Some("FeatureCollection") => {
                features.extend(document.features.unwrap_or_default())
            }
            Some("Feature") => features.push(Value::Object(document.rest).into()),
            Some(kind) => {
                document.rest.insert("type".to_owned(), kind.into());
                features.push(serde_json::json!({"geometry": document.rest}).into());
            }
        }
    }
    if features.len() > limits::MAX_FEATURES {
        return Err(limits::too_many("features", limits::MAX_FEATURES).into());
    }

    let names = features.iter().flat_map(|feature| &feature.properties);
    let columns: BTreeMap<_, _> = names.map(|(name, _)| (name.as_str(), ())).collect();
    let columns: Vec<_> = columns.into_keys().map(str::to_owned).collect();
    let kind = |text: &str| {
        if is_utf8 || text.is_ascii() || text.contains(|c| c > 'ÿ') {
            CellKind::Text
        } else {
            CellKind::Bytes
        }
    };
    layer.attributes.start_row(0)?;
    columns
        .iter()
        .for_each(|name| layer.attributes.push(name, kind(name)));
    for feature in features {
        layer.shapes.push(feature.shape);
        layer.attributes.start_row(layer.shapes.len())?;
        let properties: BTreeMap<_, _> = feature.properties.into_iter().collect();
        for name in &columns {
            let text = properties.get(name).map(as_text).unwrap_or_default();
            layer.attributes.push(&text, kind(&text));
        }
    }
    Ok(Some(layer))
}

fn as_text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

fn system(crs: &Value) -> Result<Crs, String> {
    let properties = &crs["properties"];
    let names = [&properties["name"], &properties["code"], crs];
    match names
        .into_iter()
        .find(|name| name.is_string() || name.is_number())
    {
        Some(name) => Crs::parse(&as_text(name)).map_err(Into::into),
        None => Err("its \"crs\" is not a name, and links are not followed".to_owned()),
    }
}

fn shape(geometry: Geometry) -> RawShape {
    let line = |positions: Vec<Position>| -> LineString {
        let coord = |position: &Position| match *position.as_slice() {
            [x, y, ..] => Coord { x, y },
            _ => (f64::NAN, f64::NAN).into(),
        };
        positions.iter().map(coord).collect()
    };
    let lines = |lines: Vec<Vec<Position>>| lines.into_iter().map(line).collect::<Vec<_>>();
    match geometry.value {
        GeometryValue::Polygon { coordinates } => RawShape::Polygons(vec![lines(coordinates)]),
        GeometryValue::MultiPolygon { coordinates } => {
            RawShape::Polygons(coordinates.into_iter().map(lines).collect())
        }
        GeometryValue::LineString { coordinates } => RawShape::from_lines(vec![line(coordinates)]),
        GeometryValue::MultiLineString { coordinates } => RawShape::from_lines(lines(coordinates)),
        GeometryValue::GeometryCollection { geometries } => {
            RawShape::from_members(geometries.into_iter().map(shape))
        }
        GeometryValue::Point { .. } | GeometryValue::MultiPoint { .. } => {
            RawShape::Other("a point".to_owned())
        }
    }
}
