//! The lines and labels of a drawing.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use gdal::Dataset;
use gdal::vector::{Feature, Geometry, LayerAccess};
use gdal::vector::{OGRwkbGeometryType as Type, geometry_type_flatten};
use geo::{Coord, LineString};

use super::polygonize::{CLOSING_GAP, distance, faces, length};
use crate::input::layer::gdal::{self as ogr, ColumnSource};
use crate::input::layer::ring_index::RingIndex;
use crate::input::layer::source::no_such_layer;
use crate::input::limits;
use crate::input::text::position_of;

/// Each item is with the name of its drawing layer or level.
#[derive(Default)]
pub(super) struct Drawing {
    closed: Vec<(String, LineString)>,
    hatched: Vec<(String, LineString)>,
    open: BTreeMap<String, Vec<LineString>>,
    pub labels: Vec<(String, Coord, Vec<u8>)>,
    vertices: usize,
}

impl Drawing {
    pub fn read(dataset: &Dataset) -> Result<Self, String> {
        let mut drawing = Self::default();
        for mut layer in dataset.layers() {
            let name = layer.name();
            ogr::each_feature(&mut layer, |feature| {
                drawing.add(feature, &name);
                if drawing.vertices > limits::MAX_VERTICES_IN_DRAWING {
                    return Err(
                        limits::too_many("vertices", limits::MAX_VERTICES_IN_DRAWING).into(),
                    );
                }
                Ok(())
            })?;
        }
        Ok(drawing)
    }

    fn add(&mut self, feature: &Feature, dataset_layer: &str) {
        let value =
            |name: &str| Some(ColumnSource::Text(feature.field_index(name).ok()?).value(feature));
        let is_on_paper = value("PaperSpace").is_some_and(|flag| flag == b"1");
        let Some(geometry) = feature.geometry().filter(|_| !is_on_paper) else {
            return;
        };
        let layer = value("Layer").or_else(|| value("Level"));
        let layer = layer.map_or(dataset_layer.into(), |name| {
            String::from_utf8_lossy(&name).into_owned()
        });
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
        let mut line = ogr::line(geometry);
        self.vertices += line.0.len();
        line.0.dedup();
        if !line.coords().all(|at| at.x.is_finite() && at.y.is_finite()) {
            return;
        }
        match line.0[..] {
            [at] if !text.is_empty() => self.labels.push((layer.to_owned(), at, unescaped(text))),
            [first, _, _, .., last] if distance(first, last) <= CLOSING_GAP * length(&line) => {
                line.0.pop();
                line.close();
                let rings = if is_hatch {
                    &mut self.hatched
                } else {
                    &mut self.closed
                };
                rings.push((layer.to_owned(), line));
            }
            [_, _, ..] => self.open.entry(layer.to_owned()).or_default().push(line),
            _ => {}
        }
    }

    /// Keeps the lines of one layer, and all labels.
    pub fn keep_layer(&mut self, wanted: &str) -> Result<(), String> {
        let closed = self
            .closed
            .iter()
            .chain(&self.hatched)
            .map(|(layer, _)| layer);
        let names: BTreeSet<_> = closed.chain(self.open.keys()).cloned().collect();
        let names = Vec::from_iter(names);
        let name =
            &names[position_of(&names, wanted).ok_or_else(|| no_such_layer(wanted, &names))?];
        self.closed.retain(|(layer, _)| layer == name);
        self.hatched.retain(|(layer, _)| layer == name);
        self.open.retain(|layer, _| layer == name);
        Ok(())
    }

    /// Each once, however often it was drawn. Hatches only repeat outlines, if there are any.
    pub fn outlines(&self) -> Vec<(String, LineString)> {
        let mut outlines = self.closed.clone();
        // Where fields are closed lines, those of other layers are grids, tracks and the like.
        let field_layers = self.layers_of_labelled_lines();
        let counts = |layer: &str| field_layers.is_empty() || field_layers.contains(layer);
        for (layer, lines) in self.open.iter().filter(|(layer, _)| counts(layer)) {
            outlines.extend(faces(lines).into_iter().map(|ring| (layer.clone(), ring)));
        }
        if outlines.is_empty() {
            outlines.clone_from(&self.hatched);
        }
        let mut seen = HashSet::new();
        outlines.retain(|(_, ring)| {
            let corners = ring.coords().map(|at| (at.x.to_bits(), at.y.to_bits()));
            seen.insert(BTreeSet::from_iter(corners))
        });
        outlines
    }

    /// The layers with a closed line that has labels, but not several of a kind as a frame has.
    fn layers_of_labelled_lines(&self) -> HashSet<&str> {
        let rings = RingIndex::new(self.closed.iter().map(|(_, ring)| ring.clone()));
        let mut kinds = vec![Vec::new(); rings.count()];
        for (layer, at, _) in &self.labels {
            if let Some(ring) = rings.around(*at) {
                kinds[ring].push(layer);
            }
        }
        let is_field = |kinds: &Vec<_>| {
            !kinds.is_empty() && HashSet::<_>::from_iter(kinds).len() == kinds.len()
        };
        let closed = self.closed.iter().zip(&kinds);
        closed
            .filter(|(_, kinds)| is_field(kinds))
            .map(|((layer, _), _)| layer.as_str())
            .collect()
    }
}

/// AutoCAD writes a letter outside the code page as `\U+1ED3`, which GDAL leaves in one-line text.
fn unescaped(text: &[u8]) -> Vec<u8> {
    let Ok(text) = str::from_utf8(text) else {
        return text.to_vec();
    };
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
    plain.into_bytes()
}
