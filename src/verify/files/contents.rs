//! One written layer's features, sorted into their fields.

use std::path::Path;

use geo::{Coord, CoordsIter, InteriorPoint, MultiPolygon, Validation};

use super::drawing;
use super::feature_matching::FeatureMatcher;
use super::source::{self, Feature, LayerFormat, LayerKind};
use crate::crs::Crs;
use crate::verify::Fault;

pub(super) struct LayerContents {
    pub file: String,
    /// `None` if the file lacks the layer.
    pub crs: Option<Crs>,
    /// One list for each of the result's fields.
    pub pieces: Vec<Vec<Piece>>,
    /// Those that one feature shows by itself.
    pub faults: Vec<Fault>,
}

pub(super) struct Piece {
    /// A position among its field's plots and tracks, or the name that an unknown piece goes by.
    pub position: Result<usize, Box<str>>,
    pub stated_area: Option<f64>,
    pub outline: MultiPolygon,
}

/// What reading any layer of a folder needs.
pub(super) struct LayerReader<'a> {
    pub folder: &'a Path,
    pub matcher: FeatureMatcher<'a>,
    /// The system of a drawing that names none.
    pub drawing_crs: Crs,
}

impl LayerReader<'_> {
    pub fn read(
        &self,
        file: &str,
        format: &LayerFormat,
        layer: LayerKind,
    ) -> Result<LayerContents, String> {
        let mut contents = self.empty(file);
        let path = self.folder.join(file);
        let visit = |feature| contents.add(feature, layer, format, &self.matcher);
        let crs = match format.extension {
            "dxf" => drawing::read(&path, format, layer, &self.drawing_crs, visit),
            _ => source::read(&path, format, layer, visit),
        };
        contents.crs = crs?;
        Ok(contents)
    }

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
        let stated_area = (feature.value("area_m2")).map(|text| text.parse().unwrap_or(f64::NAN));
        let (field, position, name, differences);
        if let Some(found) = matcher.identify(&feature, layer, format.extension) {
            (field, position, name) = (Some(found.0), Some(found.1), matcher.name(found));
            differences = matcher.differences(&feature, found, format.extension);
        } else {
            let id = feature.value(layer.id_column()).filter(|id| !id.is_empty());
            field = feature.value("field_id").and_then(|id| matcher.field(id));
            (position, name) = (None, id.unwrap_or("(unnamed)").to_owned());
            let what = format!("is not among the {} that were posted", layer.name());
            differences = vec![("unknown-plot", what)];
        }
        let outline = MultiPolygon(feature.parts);
        let field_id = field.map(|field| matcher.outcomes[field].field.id.as_str());
        for (code, what) in differences {
            let fault = Fault::new(&self.file, code, format!("{name} {what}"));
            self.faults
                .push(fault.at(field_id, Some(&name), inside(&outline)));
        }
        if let Some(field) = field {
            self.pieces[field].push(Piece {
                stated_area: stated_area.filter(|_| position.is_some()),
                position: position.ok_or_else(|| name.into()),
                outline,
            });
        }
    }
}

/// A point in the outline, or at least near it, however broken the outline is.
pub(super) fn inside(outline: &MultiPolygon) -> Option<Coord> {
    // Validation takes quadratic time, and a corner will do.
    let is_sound = outline.coords_count() < 1_000 && outline.is_valid();
    let point = is_sound.then(|| outline.interior_point()).flatten();
    let corner = || outline.coords_iter().find(|at| (at.x + at.y).is_finite());
    point.map(|point| point.0).or_else(corner)
}
