//! Reads GeoJSON: RFC 7946, the older kind that names a coordinate system in `crs`, and sequences
//! with one feature on each line.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use geo::{Coord, LineString};
use geojson::{Geometry, GeometryValue, Position};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::raw::{DeclaredCrs, RawLayer, RawShape};
use super::wording::library_detail;
use crate::crs::Crs;
use crate::input::cell_table::CellKind;
use crate::input::{limits, text};
use crate::messages::{Message, msg};

/// Begins each record of a GeoJSON text sequence (RFC 8142).
const RECORD_SEPARATOR: char = '\u{1e}';

/// A top-level JSON object: a feature collection, a single feature or a single geometry.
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

/// Each feature is converted as soon as it is parsed. So a bad geometry fails only its own feature,
/// and the whole file is never in memory as JSON values.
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
            Err(cause) => RawShape::Other(msg!(
                layer_shape_not_geojson,
                detail = library_detail(cause)
            )),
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

/// Returns `None` for Esri JSON and TopoJSON, which GDAL reads.
pub(super) fn read(bytes: &[u8]) -> Result<Option<RawLayer>, Message> {
    let (bytes, _) = text::from_utf16(bytes, None);
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    let json =
        str::from_utf8(&bytes).map_or_else(|_| encoding_rs::mem::decode_latin1(&bytes), Into::into);
    let json = with_null_for_nan(json);
    let mut layer = RawLayer::new(Message::verbatim("GeoJSON"));
    layer.system = DeclaredCrs::Implied;
    let mut features = Vec::new();
    let records = json
        .split(RECORD_SEPARATOR)
        .map(serde_json::Deserializer::from_str);
    for document in records.flat_map(serde_json::Deserializer::into_iter::<Document>) {
        let mut document = document.map_err(|error| syntax_error(&error))?;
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
        return Err(limits::too_many("features", limits::MAX_FEATURES));
    }

    let names = features.iter().flat_map(|feature| &feature.properties);
    let columns: BTreeSet<_> = names.map(|(name, _)| name.as_str()).collect();
    let columns: Vec<_> = columns.into_iter().map(str::to_owned).collect();
    // A file that is not UTF-8 was read as Latin-1, and its text is decoded later. A letter beyond
    // Latin-1 can only come from a `\u` escape, so such a text is Unicode already.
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

/// Python and GDAL write `NaN` or `Infinity` for a missing number, although JSON has no such words.
fn with_null_for_nan(json: Cow<str>) -> Cow<str> {
    const WORDS: [&str; 3] = ["NaN", "-Infinity", "Infinity"];
    if !WORDS.iter().any(|word| json.contains(word)) {
        return json;
    }
    let (mut mended, mut is_in_text) = (String::with_capacity(json.len()), false);
    for piece in json.split_inclusive('"') {
        if is_in_text {
            mended += piece;
            let backslashes = piece
                .bytes()
                .rev()
                .skip(1)
                .take_while(|&byte| byte == b'\\');
            is_in_text = backslashes.count() % 2 == 1;
        } else {
            mended += &WORDS
                .iter()
                .fold(piece.to_owned(), |piece, word| piece.replace(word, "null"));
            is_in_text = true;
        }
    }
    mended.into()
}

fn syntax_error(error: &serde_json::Error) -> Message {
    let (line, column) = (error.line(), error.column());
    // The parser's text ends with the position, which the catalogue words in each language.
    let original = error
        .to_string()
        .replace(&format!(" at line {line} column {column}"), "");
    msg!(layer_geojson_invalid, original, line, column)
}

fn as_text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        other => other.to_string(),
    }
}

/// The system that a `crs` member names.
fn system(crs: &Value) -> Result<Crs, Message> {
    let properties = &crs["properties"];
    let names = [&properties["name"], &properties["code"], crs];
    match names
        .into_iter()
        .find(|name| name.is_string() || name.is_number())
    {
        Some(name) => Crs::parse(&as_text(name)),
        None => Err(msg!(layer_geojson_linked_crs)),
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
        GeometryValue::LineString { coordinates } => RawShape::Lines(vec![line(coordinates)]),
        GeometryValue::MultiLineString { coordinates } => RawShape::Lines(lines(coordinates)),
        GeometryValue::GeometryCollection { geometries } => {
            RawShape::Collection(geometries.into_iter().map(shape).collect())
        }
        GeometryValue::Point { coordinates } => RawShape::Points(line(vec![coordinates])),
        GeometryValue::MultiPoint { coordinates } => RawShape::Points(line(coordinates)),
    }
}
