//! A layer after reading: its text is decoded, its coordinate system is known, and each outline is
//! valid or has a problem that says why not.

use std::path::PathBuf;

use geo::{Coord, LineString, MultiPolygon};

use super::linework::{LABEL_SEPARATOR, Linework};
use crate::crs::{Crs, map_points};
use crate::input::findings::Findings;
use crate::input::text;
use crate::messages::{Message, shortened_lines};
use crate::model::Problem;

/// A shapefile cuts the name of a column to this many bytes.
const SHAPEFILE_NAME_LENGTH: usize = 10;

const MAX_LISTED_OUTLINES: usize = 20;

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
    /// Only a CAD drawing has it. Its columns hold the labels inside each outline.
    pub(super) drawing: Option<Linework>,
}

pub(crate) struct Feature {
    /// Valid or empty. A feature without an outline, a line or a point has an error in `problems`.
    pub outline: MultiPolygon,
    /// Whether the outline was refused because it has no area, such as corners that lie on a line.
    pub encloses_no_land: bool,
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

    /// Refuses a drawing in which an outline has several labels in one of these `columns`, such as
    /// the names of two holders. Only the features whose position is `counted` are checked.
    pub fn check_single_labels(
        &self,
        columns: &[usize],
        counted: impl Fn(usize) -> bool,
    ) -> Result<(), Message> {
        let labels = |(position, feature): (usize, &'_ Feature)| {
            let mut values = columns.iter().map(|&column| &feature.values[column]);
            let joined = values.find(|value| value.contains(LABEL_SEPARATOR))?;
            counted(position).then(|| (position, text::listed(joined.split(LABEL_SEPARATOR))))
        };
        self.refuse_shared_outlines(self.features.iter().enumerate().filter_map(labels))
    }

    /// `shared` has the position of each feature with too many labels, and these labels.
    pub(super) fn refuse_shared_outlines(
        &self,
        shared: impl Iterator<Item = (usize, Message)>,
    ) -> Result<(), Message> {
        let Some(drawing) = &self.drawing else {
            return Ok(());
        };
        let faults = Vec::from_iter(
            shared.map(|(position, labels)| drawing.shared_outline(position, labels)),
        );
        if faults.is_empty() {
            Ok(())
        } else {
            Err(shortened_lines(faults, MAX_LISTED_OUTLINES))
        }
    }

    /// The position of the column with this name. Case and accents do not matter, and a name that
    /// a shapefile has cut short is found too.
    pub fn column(&self, name: &str) -> Option<usize> {
        let cropped = &name[..name.floor_char_boundary(SHAPEFILE_NAME_LENGTH)];
        let is_cropped = |column: &String| column.to_lowercase() == cropped.to_lowercase();
        text::position_of(&self.columns, name).or_else(|| self.columns.iter().position(is_cropped))
    }
}
