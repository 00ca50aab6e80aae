//! Reads one written layer of plots, tracks or ditches, and groups its features by field.
//!
//! Attributes are checked here, while each feature is read. The geometry is checked later, one
//! field at a time.

use std::path::Path;

use geo::{Coord, CoordsIter, InteriorPoint, MultiPolygon, Validation};

use super::drawing;
use super::feature_matching::FeatureMatcher;
use super::layer_format::LayerFormat;
use super::source::{self, Feature, LayerKind};
use crate::crs::Crs;
use crate::messages::{Code, Message, msg};
use crate::output::Format;
use crate::verify::verdict::Fault;

/// The `plot_id` that is reported for a feature that has none. Programs read it, so it is the same
/// in every language.
const UNNAMED: &str = "(unnamed)";

/// The plots, the tracks or the ditches of one file.
pub(super) struct LayerContents {
    pub file: String,
    /// `None` if the file lacks the layer.
    pub crs: Option<Crs>,
    /// One list for each of the result's fields.
    pub pieces: Vec<Vec<Piece>>,
    /// The faults of single features: wrong attributes, and features that the run did not make.
    pub faults: Vec<Fault>,
}

/// A feature as the file has it.
pub(super) struct Piece {
    /// Its position among its field's saved pieces. If it is none of them, its name.
    pub position: Result<usize, Box<str>>,
    pub stated_area: Option<f64>,
    pub stated_value: Option<f64>,
    pub outline: MultiPolygon,
}

/// Reads the layers of one output folder.
pub(super) struct LayerReader<'a> {
    pub folder: &'a Path,
    pub matcher: FeatureMatcher<'a>,
    /// The coordinate system to assume for a DXF drawing that names none.
    pub drawing_crs: Crs,
    /// Whether any field was cut by value.
    pub has_values: bool,
}

impl LayerReader<'_> {
    pub fn read(
        &self,
        file: &str,
        format: &LayerFormat,
        layer: LayerKind,
    ) -> Result<LayerContents, Message> {
        let mut contents = self.empty(file);
        let path = self.folder.join(file);
        let visit = |feature| contents.add(feature, layer, format, &self.matcher);
        let crs = match format.format {
            Format::Dxf => drawing::read(&path, format, layer, &self.drawing_crs, visit),
            _ => source::read(&path, format, layer, self.has_values, visit),
        };
        contents.crs = crs?;
        Ok(contents)
    }

    /// A layer with no features.
    pub fn empty(&self, file: &str) -> LayerContents {
        LayerContents {
            file: file.to_owned(),
            crs: None,
            pieces: self.matcher.outcomes.iter().map(|_| Vec::new()).collect(),
            faults: Vec::new(),
        }
    }
}

impl LayerContents {
    fn add(
        &mut self,
        feature: Feature,
        layer: LayerKind,
        format: &LayerFormat,
        matcher: &FeatureMatcher,
    ) {
        let [stated_area, stated_value] = ["area_m2", "value"]
            .map(|column| (feature.value(column)).map(|text| text.parse().unwrap_or(f64::NAN)));
        let (field, position, name, differences);
        if let Some(found) = matcher.identify(&feature, layer, format.format) {
            (field, position, name) = (Some(found.0), Some(found.1), matcher.name(found));
            differences = matcher.differences(&feature, found, format.format);
        } else {
            let id = feature.value(layer.id_column()).filter(|id| !id.is_empty());
            field = feature.value("field_id").and_then(|id| matcher.field(id));
            (position, name) = (None, id.unwrap_or(UNNAMED).to_owned());
            let message = msg!(verify_unknown_piece, name = &name, layer = layer.name());
            differences = vec![(Code::UnknownPlot, message)];
        }
        let outline = MultiPolygon(feature.parts);
        let field_id = field.map(|field| matcher.outcomes[field].field.id.as_str());
        for (code, message) in differences {
            let fault = Fault::new(&self.file, code, message);
            self.faults
                .push(fault.at(field_id, Some(&name), inside(&outline)));
        }
        if let Some(field) = field {
            self.pieces[field].push(Piece {
                stated_area: stated_area.filter(|_| position.is_some()),
                stated_value,
                position: position.ok_or_else(|| name.into()),
                outline,
            });
        }
    }
}

/// A point in the outline, or at least near it, however broken the outline is.
pub(super) fn inside(outline: &MultiPolygon) -> Option<Coord> {
    // Validation takes quadratic time, so a corner is used for a very long outline.
    let is_sound = outline.coords_count() < 1_000 && outline.is_valid();
    let point = is_sound.then(|| outline.interior_point()).flatten();
    let corner = || outline.coords_iter().find(|at| (at.x + at.y).is_finite());
    point.map(|point| point.0).or_else(corner)
}
