//! A layer after reading: its text is decoded, its coordinate system is known, and each outline is
//! valid or has a problem that says why not.

use std::path::PathBuf;

use geo::{Coord, LineString, MultiPolygon};

use crate::crs::{Crs, map_points};
use crate::input::findings::Findings;
use crate::input::text;
use crate::messages::Message;
use crate::model::Problem;

/// A shapefile cuts the name of a column to this many bytes.
const SHAPEFILE_NAME_LENGTH: usize = 10;

/// A map layer. Which column means what is left to the caller.
pub(crate) struct Layer {
    pub crs: Crs,
    pub columns: Vec<String>,
    /// All of the file's features in order, the unusable ones too.
    pub features: Vec<Feature>,
    /// What was detected: the format, the encoding and the coordinate system.
    pub understood: Findings,
    /// The problems that belong to no single feature.
    pub problems: Vec<Problem>,
    /// Every file that was read, such as a shapefile's `.dbf` and `.prj`.
    pub files: Vec<PathBuf>,
    /// Whether this is a CAD drawing, whose columns hold the labels inside each outline.
    pub(super) is_drawing: bool,
}

pub(crate) struct Feature {
    /// Valid or empty. A feature without an outline, a line or a point has an error in `problems`.
    pub outline: MultiPolygon,
    /// Each has two points or more. A layer of fields or zones has none.
    pub lines: Vec<LineString>,
    /// Only a layer of objects has any.
    pub points: Vec<Coord>,
    /// One for each column, trimmed and in Unicode form NFC. A null is an empty text.
    pub values: Vec<String>,
    pub problems: Vec<Problem>,
}

impl Layer {
    pub(super) fn convert_to(&mut self, target: &Crs) -> Result<(), Message> {
        if self.crs != *target {
            let reprojection = self.crs.reprojection(target)?;
            for feature in &mut self.features {
                feature.outline = map_points(&feature.outline, |all| reprojection.apply(all))?;
                for line in &mut feature.lines {
                    reprojection.apply(&mut line.0)?;
                }
                reprojection.apply(&mut feature.points)?;
            }
        }
        self.crs = target.clone();
        Ok(())
    }

    /// The position of the column with this name. Case and accents do not matter, and a name that
    /// a shapefile has cut short is found too.
    pub fn column(&self, name: &str) -> Option<usize> {
        let cropped = &name[..name.floor_char_boundary(SHAPEFILE_NAME_LENGTH)];
        let is_cropped = |column: &String| column.to_lowercase() == cropped.to_lowercase();
        text::position_of(&self.columns, name).or_else(|| self.columns.iter().position(is_cropped))
    }
}
