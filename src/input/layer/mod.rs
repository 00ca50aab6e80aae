//! Reads a map layer of polygons, such as fields or parcels, from any supported format.
//!
//! 1. [`source`] finds the file and chooses its reader: [`shp`], [`geojson`], [`cad`] or [`gdal`].
//!    Each reader gives a [`raw::RawLayer`], in which nothing is checked yet.
//! 2. The attributes are decoded to Unicode.
//! 3. [`crs_detection`] decides the coordinate system and the order of the axes.
//! 4. [`make_valid`] turns each shape into a valid outline, or into a problem of that feature.
//!
//! The result is a [`Layer`]. [`id_column`] then finds the column that identifies its fields.

mod axes;
mod cad;
mod checked;
mod crs_detection;
mod gdal;
mod geojson;
mod id_column;
mod make_valid;
mod raw;
mod ring_index;
mod shp;
mod source;
mod wording;

use std::path::Path;

use geo::MultiPolygon;
use rayon::prelude::*;

use super::findings::finding;
use super::options::{InputOptions, ParsedOptions};
use super::text::{self, EncodingHints};
use crate::crs::Crs;
use crate::failure::Failure;
use crate::messages::{Message, msg};
use crate::model::Problem;
pub(super) use axes::Axes;
pub(crate) use checked::{Feature, Layer};
pub(super) use id_column::duplicate_message;
use raw::RawShape;
pub(super) use wording::format_point;

/// Reads the layer at `path`, which is a file, a zip archive or a folder.
pub(crate) fn read_layer(path: &Path, options: &InputOptions) -> Result<Layer, Failure> {
    read(path, options, &options.parse()?)
}

/// As [`read_layer`], for a caller that has parsed the options already.
pub(super) fn read(
    path: &Path,
    options: &InputOptions,
    stated: &ParsedOptions,
) -> Result<Layer, Failure> {
    let refusal = |message: Message| Failure::input(path, message);
    let mut raw = source::read(path, options.layer.as_deref())?;
    let hints = EncodingHints {
        stated: stated.layer_encoding,
        // The layer and the table usually come from one office, so `--encoding` is a hint too.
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
                msg!(layer_topic),
                msg!(layer_finding, format = raw.format, count = features.len()),
            ),
            finding(msg!(layer_topic_encoding), decoding.name),
            finding(msg!(layer_topic_system), detected.description),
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
    crs.area(outline).ok()
}
