//! Collects the lines, points and labels of a CAD drawing.

use std::collections::{BTreeMap, BTreeSet};

use gdal::Dataset;
use gdal::vector::{Feature, Geometry, LayerAccess};
use gdal::vector::{OGRwkbGeometryType as Type, geometry_type_flatten};
use geo::{Coord, Distance, Euclidean, Length, LineString};

use super::polygonize::MAX_GAP_SHARE;
use crate::input::layer::gdal::dxf::HIDDEN_LAYER;
use crate::input::layer::gdal::features::{ColumnSource, ReadError, each_feature};
use crate::input::layer::gdal::geometry::line;
use crate::input::layer::selection::{Content, Selection};
use crate::input::limits;
use crate::input::text::position_of;
use crate::messages::Message;

/// The `String` in each field is the name of the layer (in DGN, the level) that the item is on.
#[derive(Default)]
pub(super) struct Drawing {
    pub closed: Vec<(String, LineString)>,
    /// The edges of filled areas.
    pub hatched: Vec<(String, LineString)>,
    pub open: BTreeMap<String, Vec<LineString>>,
    pub points: Vec<(String, Coord)>,
    /// Each label's layer, position and text. The text is not decoded yet.
    pub labels: Vec<(String, Coord, Vec<u8>)>,
    /// How many have been read so far, to enforce the limit.
    vertices: usize,
}

impl Drawing {
    pub fn read(dataset: &Dataset) -> Result<Self, ReadError> {
        let mut drawing = Self::default();
        for mut layer in dataset.layers() {
            let name = layer.name();
            each_feature(&mut layer, |feature| {
                drawing.add(feature, &name);
                if drawing.vertices > limits::MAX_VERTICES_IN_DRAWING {
                    return Err(limits::too_many(
                        "vertices",
                        limits::MAX_VERTICES_IN_DRAWING,
                    ));
                }
                Ok(())
            })?;
        }
        Ok(drawing)
    }

    fn add(&mut self, feature: &Feature, dataset_layer: &str) {
        let value =
            |name: &str| Some(ColumnSource::Text(feature.field_index(name).ok()?).value(feature));
        let layer = value("Layer").or_else(|| value("Level"));
        let layer = layer.map_or(dataset_layer.into(), |name| {
            String::from_utf8_lossy(&name).into_owned()
        });
        let Some(geometry) = feature.geometry().filter(|_| layer != HIDDEN_LAYER) else {
            return;
        };
        let is_hatch = value("SubClasses").is_some_and(|classes| classes.ends_with(b"AcDbHatch"));
        self.add_geometry(
            geometry,
            &layer,
            &value("Text").unwrap_or_default(),
            is_hatch,
        );
    }

    fn add_geometry(&mut self, geometry: &Geometry, layer: &str, text: &[u8], is_hatch: bool) {
        for position in 0..geometry.geometry_count() {
            self.add_geometry(&geometry.get_geometry(position), layer, text, is_hatch);
        }
        let kind = geometry_type_flatten(geometry.geometry_type());
        if !matches!(kind, Type::wkbPoint | Type::wkbLineString) {
            return;
        }
        let mut line = line(geometry);
        self.vertices += line.0.len();
        line.0.dedup();
        if !line.coords().all(|at| at.x.is_finite() && at.y.is_finite()) {
            return;
        }
        match line.0[..] {
            [at] if !text.is_empty() => self.labels.push((layer.to_owned(), at, shown(text))),
            [at] => self.points.push((layer.to_owned(), at)),
            [first, _, _, .., last]
                if Euclidean.distance(first, last) <= MAX_GAP_SHARE * Euclidean.length(&line) =>
            {
                line.0.pop();
                line.close();
                let rings = if is_hatch {
                    &mut self.hatched
                } else {
                    &mut self.closed
                };
                rings.push((layer.to_owned(), line));
            }
            [_, _, ..] if !is_hatch => self.open.entry(layer.to_owned()).or_default().push(line),
            _ => {}
        }
    }

    /// Keeps the lines and points of the named layer, and all labels.
    pub fn keep_layer(&mut self, selection: Selection) -> Result<(), Message> {
        let closed = self
            .closed
            .iter()
            .chain(&self.hatched)
            .map(|(layer, _)| layer);
        let mut names: BTreeSet<_> = closed.chain(self.open.keys()).cloned().collect();
        if selection.content == Content::Objects {
            names.extend(self.points.iter().map(|(layer, _)| layer.clone()));
        }
        let names = Vec::from_iter(names);
        let name = match selection.layer {
            Some(wanted) => {
                &names[position_of(&names, wanted).ok_or_else(|| selection.not_found(&names))?]
            }
            // Fields are known by their labels, but nothing tells a road from any other line.
            None if selection.content == Content::Network && names.len() > 1 => {
                return Err(selection.several(&names));
            }
            None => return Ok(()),
        };
        self.closed.retain(|(layer, _)| layer == name);
        self.hatched.retain(|(layer, _)| layer == name);
        self.points.retain(|(layer, _)| layer == name);
        self.open.retain(|layer, _| layer == name);
        Ok(())
    }
}

/// The text as CAD shows it, without the codes that underline or overline it.
fn shown(text: &[u8]) -> Vec<u8> {
    let Ok(text) = str::from_utf8(text) else {
        return text.to_vec();
    };
    let mut text = unescaped(text).replace(r"\P", "\n");
    for code in ["%%u", "%%U", "%%o", "%%O", "%%k", "%%K"] {
        text = text.replace(code, "");
    }
    text.into_bytes()
}

/// Replaces escapes such as `\U+1ED3` by their letters. AutoCAD writes them for letters outside the
/// drawing's code page, and GDAL does not replace them in single-line text.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split(r"\U+");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let code = piece
            .get(..4)
            .and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match code.and_then(char::from_u32) {
            Some(letter) => plain += &format!("{letter}{}", &piece[4..]),
            None => plain += &format!(r"\U+{piece}"),
        }
    }
    plain
}
