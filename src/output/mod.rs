//! Model to files, one file per format.

mod documents;
mod layers;
mod options;

use std::path::Path;

use rayon::prelude::*;

pub(crate) use documents::escape_formula;
pub use options::{Format, OutputOptions};

use crate::Failure;
use crate::cadastre::CadastreOptions;
use crate::crs::Crs;
use crate::model::{OldParcel, Outcome, Problem};

/// All that the writers read.
pub(crate) struct OutputData<'a> {
    pub outcomes: &'a [Outcome],
    /// The system of every coordinate here.
    pub crs: &'a Crs,
    pub extra_columns: &'a [String],
    /// Those that belong to no field.
    pub problems: &'a [Problem],
    /// Empty unless the run began with a merge.
    pub old_parcels: &'a [OldParcel],
    pub cadastre: &'a CadastreOptions,
    pub options: &'a OutputOptions,
}

/// Writes every chosen format into an empty folder, on the current rayon pool. Gives the warnings.
pub(crate) fn write(data: &OutputData, folder: &Path) -> Result<Vec<Problem>, Failure> {
    let written: Vec<_> = Format::ALL
        .into_par_iter()
        .filter(|format| data.options.format.contains(format))
        .map(|format| write_format(format, data, folder))
        .collect();
    let mut warnings = Vec::new();
    for warning in written.into_iter().collect::<Result<Vec<_>, _>>()?.concat() {
        // Several formats may meet the same trouble.
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
    Ok(warnings)
}

fn write_format(format: Format, data: &OutputData, folder: &Path) -> Result<Vec<Problem>, Failure> {
    let write = match format {
        Format::Geojson => layers::geojson::write,
        Format::Shp => layers::shp::write,
        Format::Gpkg => layers::gpkg::write,
        Format::Dxf => layers::dxf::write,
        Format::Kml => layers::kml::write,
        Format::Fgb => layers::fgb::write,
        Format::Html => documents::write_html,
        Format::Xlsx => documents::write_xlsx,
        Format::Csv => documents::write_csv,
        Format::Pdf => documents::write_pdf,
    };
    write(data, folder)
}
