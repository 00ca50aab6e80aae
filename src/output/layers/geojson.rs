//! Writes the plots and the tracks as GeoJSON (RFC 7946), with one feature on each line. This file
//! has only the syntax. `text_layer` reprojects the features and writes the files.

use std::path::Path;

use super::attributes::{AttributeTable, Value};
use super::columns::ColumnType;
use super::rings::Parts;
use super::text_layer::{self, Positions, TextFormat, joined};
use crate::Failure;
use crate::model::Problem;
use crate::output::OutputData;

pub(in crate::output) fn write(data: &OutputData, folder: &Path) -> Result<Vec<Problem>, Failure> {
    text_layer::write::<GeoJson>(data, folder)
}

struct GeoJson {
    /// For each column, the bytes before its value (such as `,"area_m2":`) and its type.
    keys: Vec<(Vec<u8>, ColumnType)>,
}

impl TextFormat for GeoJson {
    const EXTENSION: &str = "geojson";
    const SEPARATOR: &str = ",\n";
    const TAIL: &str = "\n]}\n";

    fn new(table: &AttributeTable) -> Self {
        let keys = table.columns.iter().enumerate().map(|(position, column)| {
            let mut key = vec![if position == 0 { b'{' } else { b',' }];
            push_string(&mut key, &column.name);
            key.push(b':');
            (key, column.kind)
        });
        Self {
            keys: keys.collect(),
        }
    }

    fn head(&self, table: &AttributeTable) -> Vec<u8> {
        let name = table.layer.name();
        format!("{{\"type\":\"FeatureCollection\",\"name\":\"{name}\",\"features\":[\n").into()
    }

    fn feature(&self, out: &mut Vec<u8>, row: &[Value], parts: &Parts, positions: &Positions) {
        out.extend(br#"{"type":"Feature","properties":"#);
        for ((key, kind), value) in self.keys.iter().zip(row) {
            out.extend(key);
            match value {
                Value::Null => out.extend(b"null"),
                Value::Text(text) => push_string(out, text),
                number => number.push(out, *kind),
            }
        }
        out.extend(br#"},"geometry":"#);
        let push_polygon = |out: &mut Vec<u8>, rings: &Vec<Vec<u32>>| {
            out.extend(b"[[[");
            joined(out, rings, b"]],[[", |out, ring| {
                positions.push_ring(out, ring, b"],[");
            });
            out.extend(b"]]]");
        };
        match &parts[..] {
            [] => out.extend(b"null}"),
            [only] => {
                out.extend(br#"{"type":"Polygon","coordinates":"#);
                push_polygon(out, only);
                out.extend(b"}}");
            }
            several => {
                out.extend(br#"{"type":"MultiPolygon","coordinates":["#);
                joined(out, several, b",", push_polygon);
                out.extend(b"]}}");
            }
        }
    }
}

fn push_string(out: &mut Vec<u8>, text: &str) {
    serde_json::to_writer(out, text).expect("writing to memory cannot fail");
}
