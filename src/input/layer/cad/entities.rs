//! Collects the lines and labels of a CAD drawing, and finds the closed outlines among the lines.
//!
//! An outline can be drawn as one closed line, as several open lines that meet, or as the edge of a
//! hatch (a filled area). Entities in paper space, such as a title block, are left out.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use gdal::Dataset;
use gdal::vector::{Feature, Geometry, LayerAccess};
use gdal::vector::{OGRwkbGeometryType as Type, geometry_type_flatten};
use geo::{Coord, Distance, Euclidean, Length, LineString};

use super::polygonize::{MAX_GAP_SHARE, faces};
use crate::input::layer::gdal::features::{ColumnSource, ReadError, each_feature};
use crate::input::layer::gdal::geometry::line;
use crate::input::layer::ring_index::RingIndex;
use crate::input::layer::selection::Selection;
use crate::input::limits;
use crate::input::text::position_of;
use crate::messages::Message;

/// The `String` in each field is the name of the layer (in DGN, the level) that the item is on.
#[derive(Default)]
pub(super) struct Drawing {
    closed: Vec<(String, LineString)>,
    hatched: Vec<(String, LineString)>,
    pub open: BTreeMap<String, Vec<LineString>>,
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
        let mut line = line(geometry);
        self.vertices += line.0.len();
        line.0.dedup();
        if !line.coords().all(|at| at.x.is_finite() && at.y.is_finite()) {
            return;
        }
        match line.0[..] {
            [at] if !text.is_empty() => self.labels.push((layer.to_owned(), at, unescaped(text))),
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
            [_, _, ..] => self.open.entry(layer.to_owned()).or_default().push(line),
            _ => {}
        }
    }

    /// Keeps the lines of one layer, and all labels.
    pub fn keep_layer(&mut self, selection: Selection) -> Result<(), Message> {
        let Some(wanted) = selection.layer else {
            return Ok(());
        };
        let closed = self
            .closed
            .iter()
            .chain(&self.hatched)
            .map(|(layer, _)| layer);
        let names: BTreeSet<_> = closed.chain(self.open.keys()).cloned().collect();
        let names = Vec::from_iter(names);
        let name =
            &names[position_of(&names, wanted).ok_or_else(|| selection.not_found(&names))?];
        self.closed.retain(|(layer, _)| layer == name);
        self.hatched.retain(|(layer, _)| layer == name);
        self.open.retain(|layer, _| layer == name);
        Ok(())
    }

    /// All closed outlines with their layers. An outline that was drawn twice is returned once.
    /// Hatches usually repeat an outline, so they count only if the drawing has no other.
    pub fn outlines(&self) -> Vec<(String, LineString)> {
        let mut outlines = self.closed.clone();
        // If some layers have fields as closed lines, the open lines of the other layers are grids,
        // tracks and the like.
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

    /// The layers that have a closed line which looks like a field: it has labels, and at most one
    /// from each layer. A frame around the sheet would have several from one layer.
    fn layers_of_labelled_lines(&self) -> HashSet<&str> {
        let rings = RingIndex::new(self.closed.iter().map(|(_, ring)| ring.clone()));
        let mut label_layers = vec![Vec::new(); rings.count()];
        for (layer, at, _) in &self.labels {
            if let Some(ring) = rings.around(*at) {
                label_layers[ring].push(layer);
            }
        }
        let is_field = |label_layers: &Vec<_>| {
            !label_layers.is_empty()
                && HashSet::<_>::from_iter(label_layers).len() == label_layers.len()
        };
        let closed = self.closed.iter().zip(&label_layers);
        closed
            .filter(|(_, label_layers)| is_field(label_layers))
            .map(|((layer, _), _)| layer.as_str())
            .collect()
    }
}

/// Replaces escapes such as `\U+1ED3` by their letters. AutoCAD writes them for letters outside the
/// drawing's code page, and GDAL does not replace them in single-line text.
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
