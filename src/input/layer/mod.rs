//! Polygon layers, from any format.

mod cad;
mod crs_detection;
mod gdal;
mod geojson;
mod id_column;
mod make_valid;
mod ring_index;
mod shp;
mod source;

use std::path::{Path, PathBuf};

use geo::{Area, Coord, LineString, MultiPolygon, Rect};
use rayon::prelude::*;
use rstar::AABB;

use super::cell_table::CellTable;
use super::options::ParsedOptions;
use super::text::{self, Encoding, EncodingHints};
use super::{Findings, finding};
use crate::crs::Crs;
use crate::model::Problem;
use crate::{Failure, InputOptions};
pub(super) use crs_detection::Axes;
pub(super) use id_column::duplicate_message;

/// The code of a feature that is a point, an open line or nothing.
pub(super) const NO_OUTLINE: &str = "no-outline";

/// A polygon layer, before any column has a meaning.
pub(crate) struct Layer {
    pub crs: Crs,
    pub columns: Vec<String>,
    /// All of the file's features in order, the unusable ones too.
    pub features: Vec<Feature>,
    pub understood: Findings,
    pub problems: Vec<Problem>,
    pub files: Vec<PathBuf>,
    /// Whether the columns are the labels of a drawing.
    is_drawing: bool,
}

pub(crate) struct Feature {
    /// Valid, or else empty with an error in `problems`.
    pub outline: MultiPolygon,
    /// One for each column: trimmed NFC, empty for null.
    pub values: Vec<String>,
    pub problems: Vec<Problem>,
}

/// What a file holds, before any of it is checked.
#[derive(Default)]
struct RawLayer {
    /// The format and the layer's name, for people.
    format: String,
    /// The column names, then a row for each shape.
    attributes: CellTable,
    declared_encoding: Option<Encoding>,
    shapes: Vec<RawShape>,
    system: DeclaredCrs,
    problems: Vec<Problem>,
    files: Vec<PathBuf>,
    is_drawing: bool,
}

enum RawShape {
    /// Each polygon as its rings.
    Polygons(Vec<Vec<LineString>>),
    /// Shells and holes in any order and winding.
    Rings(Vec<LineString>),
    /// What it is instead, such as "a point".
    Other(String),
}

/// What a file says of its coordinate system.
#[derive(Default)]
enum DeclaredCrs {
    #[default]
    Nothing,
    /// Nothing, in a format that then means WGS 84.
    Implied,
    Stated(Result<Crs, String>),
}

impl RawShape {
    /// Closed lines count as outlines, as they do in drawings.
    fn from_lines(lines: Vec<LineString>) -> Self {
        if lines.iter().all(LineString::is_closed) {
            Self::Rings(lines)
        } else {
            Self::Other("a line that is not closed".to_owned())
        }
    }

    /// The polygons among a collection's members, or else its first member.
    fn from_members(members: impl Iterator<Item = Self>) -> Self {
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

    fn nothing() -> Self {
        Self::Other("without a geometry".to_owned())
    }

    fn rings_mut(&mut self) -> impl Iterator<Item = &mut LineString> {
        let polygons = match self {
            Self::Polygons(polygons) => &mut polygons[..],
            Self::Rings(rings) => std::slice::from_mut(rings),
            Self::Other(_) => &mut [],
        };
        polygons.iter_mut().flatten()
    }
}

impl Layer {
    /// The column of this name, whatever its case and accents, or cropped as in a shapefile.
    pub fn column(&self, name: &str) -> Option<usize> {
        let cropped = &name[..name.floor_char_boundary(10)];
        let is_cropped = |column: &String| column.to_lowercase() == cropped.to_lowercase();
        text::position_of(&self.columns, name).or_else(|| self.columns.iter().position(is_cropped))
    }
}

pub(crate) fn read_layer(path: &Path, options: &InputOptions) -> Result<Layer, Failure> {
    read(path, options, &options.parse()?)
}

pub(super) fn read(
    path: &Path,
    options: &InputOptions,
    stated: &ParsedOptions,
) -> Result<Layer, Failure> {
    let refusal = |message: String| Failure::input(path, message);
    let mut raw = source::read(path, options.layer.as_deref())?;
    let hints = EncodingHints {
        stated: stated.layer_encoding,
        // The layer and the table usually come from one office.
        declared: stated.encoding.or(raw.declared_encoding),
        container: "UTF-8",
        flag: "--layer-encoding",
    };
    let decoding = text::decode(&mut raw.attributes, hints).map_err(refusal)?;
    raw.problems.extend(decoding.doubt);
    let detected = crs_detection::detect(&mut raw, stated).map_err(refusal)?;

    let texts = |row: usize| raw.attributes.row(row).texts().map(str::to_owned);
    let columns: Vec<_> = texts(0).collect();
    let feature = |(position, (shape, misplaced)): (usize, (RawShape, Option<Problem>))| {
        let (outline, problem) = match misplaced {
            Some(problem) => (MultiPolygon::empty(), Some(problem)),
            None => make_valid::validate(shape, position + 1),
        };
        let mut values: Vec<_> = texts(position + 1).collect();
        values.resize(columns.len(), String::new());
        Feature {
            outline,
            values,
            problems: Vec::from_iter(problem),
        }
    };
    let shapes = raw.shapes.into_par_iter().zip(detected.faults);
    let features: Vec<_> = shapes.enumerate().map(feature).collect();
    Ok(Layer {
        understood: vec![
            finding(
                "layer",
                format!("{}, features: {}", raw.format, features.len()),
            ),
            finding("layer encoding", decoding.name),
            finding("system", detected.description),
        ],
        crs: detected.crs,
        columns,
        features,
        problems: raw.problems,
        files: raw.files,
        is_drawing: raw.is_drawing,
    })
}

/// The true area, or `None` where it cannot be measured.
pub(super) fn square_metres(outline: &MultiPolygon, crs: &Crs) -> Option<f64> {
    let plane = crs.plane(outline).ok()?;
    let area = |ring: &LineString| {
        let mut points = ring.0.clone();
        plane.to_metres(&mut points).ok()?;
        Some(geo::Polygon::new(points.into(), Vec::new()).unsigned_area())
    };
    let parts = outline.iter().map(|part| {
        let holes: Option<f64> = part.interiors().iter().map(area).sum();
        Some(area(part.exterior())? - holes?)
    });
    parts.sum()
}

pub(super) fn envelope(bounds: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners(bounds.min().into(), bounds.max().into())
}

/// A coordinate for people, to about a centimetre in degrees and a millimetre otherwise.
pub(super) fn format_point(at: Coord) -> String {
    let scale = if at.x.abs().max(at.y.abs()) <= 360.0 {
        1e7
    } else {
        1e3
    };
    let round = |value: f64| (value * scale).round() / scale;
    format!("({}, {})", round(at.x), round(at.y))
}
