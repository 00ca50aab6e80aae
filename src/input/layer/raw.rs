//! What the reader of a format returns: the file's content, before any of it is checked.

use std::path::PathBuf;

use geo::{Coord, LineString};

use super::linework::Linework;
use crate::crs::Crs;
use crate::input::cell_table::CellTable;
use crate::input::text::Encoding;
use crate::messages::{Message, msg};
use crate::model::Problem;

pub(super) struct RawLayer {
    /// The format and the layer's name, as shown to the user.
    pub format: Message,
    /// The column names, then a row for each shape. The text is not decoded yet.
    pub attributes: CellTable,
    /// The encoding that the file names for its attributes.
    pub declared_encoding: Option<Encoding>,
    pub shapes: Vec<RawShape>,
    pub system: DeclaredCrs,
    pub problems: Vec<Problem>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// Only a CAD drawing has it.
    pub drawing: Option<Linework>,
}

/// The geometry of one feature.
pub(super) enum RawShape {
    /// Each polygon as its rings.
    Polygons(Vec<Vec<LineString>>),
    /// Shells (outer rings) and holes, in any order and winding.
    Rings(Vec<LineString>),
    Lines(Vec<LineString>),
    /// Separate points. They are kept as a `LineString` so that all coordinates have one type.
    Points(LineString),
    Collection(Vec<RawShape>),
    /// Nothing usable. The message says what it is instead, such as "a point".
    Other(Message),
}

/// What a file says about its coordinate system.
pub(super) enum DeclaredCrs {
    Nothing,
    /// The file says nothing, and in its format that means WGS 84.
    Implied,
    /// The system, or the reason why it cannot be used. That is no error yet, because `--crs` may
    /// replace it.
    Stated(Result<Crs, Message>),
}

impl RawLayer {
    /// An empty layer.
    pub fn new(format: Message) -> Self {
        Self {
            format,
            attributes: CellTable::default(),
            declared_encoding: None,
            shapes: Vec::new(),
            system: DeclaredCrs::Nothing,
            problems: Vec::new(),
            files: Vec::new(),
            drawing: None,
        }
    }
}

impl RawShape {
    /// One shape for a geometry collection: all its polygons. If it has none, its closed lines. If
    /// it has neither, its last member.
    pub fn from_members(members: impl Iterator<Item = Self>) -> Self {
        let merged = members.reduce(|first, second| match (first, second) {
            (Self::Polygons(mut all), Self::Polygons(more)) => {
                all.extend(more);
                Self::Polygons(all)
            }
            (Self::Rings(mut all), Self::Rings(more)) => {
                all.extend(more);
                Self::Rings(all)
            }
            (_, kept @ Self::Polygons(_)) | (Self::Other(_), kept) | (kept, _) => kept,
        });
        merged.unwrap_or_else(Self::nothing)
    }

    pub fn nothing() -> Self {
        Self::Other(msg!(layer_shape_nothing))
    }

    /// Every list of coordinates in the shape: its rings, lines and points.
    pub fn paths_mut(&mut self) -> Vec<&mut LineString> {
        match self {
            Self::Polygons(polygons) => polygons.iter_mut().flatten().collect(),
            Self::Rings(paths) | Self::Lines(paths) => paths.iter_mut().collect(),
            Self::Points(points) => vec![points],
            Self::Collection(members) => members.iter_mut().flat_map(Self::paths_mut).collect(),
            Self::Other(_) => Vec::new(),
        }
    }

    /// Moves the lines and points into the two lists, and returns what is left.
    pub fn without_lines_and_points(
        self,
        lines: &mut Vec<LineString>,
        points: &mut Vec<Coord>,
    ) -> Self {
        match self {
            Self::Lines(more) => {
                for mut line in more {
                    line.0.dedup();
                    lines.extend((line.0.len() > 1).then_some(line));
                }
            }
            Self::Points(more) => points.extend(more),
            Self::Collection(members) => {
                let rest = |member: Self| member.without_lines_and_points(lines, points);
                return Self::from_members(members.into_iter().map(rest));
            }
            area => return area,
        }
        Self::nothing()
    }
}
