//! The writer that GeoJSON and KML share. Both are text in WGS 84 with nine decimals, and differ
//! only in the syntax that a [`TextFormat`] gives.
//!
//! Neighbouring plots share their vertices. So each vertex of a field is reprojected and turned
//! into text once, and that text is copied into every ring that uses it.

use std::path::Path;

use geo::Coord;

use super::attributes::{AttributeTable, LayerKind, Value};
use super::decimal::{self, DEGREE_DECIMALS};
use super::reproject::Reprojector;
use super::rings::{self, Parts};
use super::stream::{self, OutFile};
use crate::Failure;
use crate::crs::Crs;
use crate::messages::{Code, msg};
use crate::model::{Outcome, Problem};
use crate::output::OutputData;

/// The syntax of one layer's file.
pub(super) trait TextFormat: Sync {
    const EXTENSION: &str;
    /// What stands between two features.
    const SEPARATOR: &str;
    /// What follows the last feature.
    const TAIL: &str;

    fn new(table: &AttributeTable) -> Self;
    /// What stands before the first feature.
    fn head(&self, table: &AttributeTable) -> Vec<u8>;
    /// Appends one feature. `parts` is empty if rounding left it no outline.
    fn feature(&self, out: &mut Vec<u8>, row: &[Value], parts: &Parts, positions: &Positions);
}

/// A field's vertices, each as the text `longitude,latitude`.
pub(super) struct Positions {
    text: Vec<u8>,
    /// Where each vertex begins in `text`, and at the end the length of `text`.
    starts: Vec<usize>,
}

impl Positions {
    fn new(vertices: &[Coord]) -> Self {
        let mut text = Vec::with_capacity(28 * vertices.len());
        let mut starts = vec![0];
        for vertex in vertices {
            decimal::push(&mut text, vertex.x, DEGREE_DECIMALS);
            text.push(b',');
            decimal::push(&mut text, vertex.y, DEGREE_DECIMALS);
            starts.push(text.len());
        }
        Self { text, starts }
    }

    pub fn push_ring(&self, out: &mut Vec<u8>, ring: &[u32], separator: &[u8]) {
        joined(out, ring, separator, |out, &vertex| {
            let vertex = vertex as usize;
            out.extend(&self.text[self.starts[vertex]..self.starts[vertex + 1]]);
        });
    }
}

/// Appends the items with `separator` between them.
pub(super) fn joined<T>(
    out: &mut Vec<u8>,
    items: &[T],
    separator: &[u8],
    mut push: impl FnMut(&mut Vec<u8>, &T),
) {
    for (position, item) in items.iter().enumerate() {
        if position > 0 {
            out.extend(separator);
        }
        push(out, item);
    }
}

/// The encoded features of several fields.
#[derive(Default)]
struct Chunk {
    /// The text of each layer. A separator stands before each feature.
    texts: [Vec<u8>; 3],
    warnings: Vec<Problem>,
}

/// Writes the files of all layers in one pass over the fields. Returns the warnings.
pub(super) fn write<S: TextFormat>(
    data: &OutputData,
    folder: &Path,
) -> Result<Vec<Problem>, Failure> {
    let path = |layer: LayerKind| layer.path(folder, S::EXTENSION);
    let reprojector = Reprojector::new(data, Crs::wgs84(), &path(LayerKind::Plots))?;
    let (mut layers, mut files, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for layer in LayerKind::parcels(data.outcomes) {
        let mut table = AttributeTable::new(layer, data);
        let format = S::new(&table);
        let mut file = OutFile::create(path(layer))?;
        file.put(format.head(&table))?;
        warnings.append(&mut table.warnings);
        layers.push((table, format));
        files.push((file, S::SEPARATOR.len()));
    }
    let encode = |outcome: &Outcome, chunk: &mut Chunk| {
        let mut vertices = reprojector.vertices(outcome)?.into_owned();
        rings::snap(&mut vertices, DEGREE_DECIMALS, outcome);
        let positions = Positions::new(&vertices);
        for ((table, format), out) in layers.iter().zip(&mut chunk.texts) {
            let shapes = rings::shapes(table.layer, outcome);
            table.rows(outcome, |position, row| {
                let parts = rings::parts(shapes[position], &vertices);
                if let ([], Value::Text(id)) = (&parts[..], row[0]) {
                    chunk.warnings.push(too_thin(id));
                }
                out.extend(S::SEPARATOR.as_bytes());
                format.feature(out, row, &parts, &positions);
                Ok::<_, Failure>(())
            })?;
        }
        Ok(())
    };
    stream::in_chunks(data.outcomes, encode, |chunk| {
        for ((file, skip), text) in files.iter_mut().zip(&chunk.texts) {
            if !text.is_empty() {
                // `skip` drops the separator before the file's first feature, and is 0 after that.
                file.put(&text[std::mem::take(skip)..])?;
            }
        }
        warnings.extend(chunk.warnings);
        Ok(())
    })?;
    for (mut file, _) in files {
        file.put(S::TAIL)?;
        file.finish()?;
    }
    Ok(warnings)
}

fn too_thin(id: &str) -> Problem {
    Problem::warning(
        Code::TooThinForDegrees,
        msg!(output_too_thin_for_degrees, plot = id),
    )
}
