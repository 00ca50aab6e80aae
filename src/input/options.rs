//! The settings that settle what a file leaves open.

use serde::{Deserialize, Serialize};

use super::layer::Axes;
use super::table::{DecimalMark, parse_area_unit};
use super::text::Encoding;
use crate::Failure;
use crate::crs::Crs;

/// How the input files are understood. Keys are the flags' names; what is `None` is detected.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct InputOptions {
    /// The layer's column that identifies a field, or `@row` for its position, from 1.
    pub field_id: Option<String>,
    /// The fields' coordinate system, as `EPSG:9209`, WKT or a PROJ string.
    pub crs: Option<String>,
    /// The order of the fields' coordinates: `east-north` or `north-east`.
    pub axes: Option<String>,
    /// The layer to read, in a file that has several.
    pub layer: Option<String>,
    /// The encoding of the layer's attributes.
    pub layer_encoding: Option<String>,
    /// The workbook's sheet, by its name or its position from 1.
    pub sheet: Option<String>,
    /// The table's encoding, such as `utf-8`, `windows-1258`, `tcvn3` or `vni`.
    pub encoding: Option<String>,
    /// The header of the table's column of fields.
    pub field_column: Option<String>,
    /// The header of the table's column of households.
    pub household_column: Option<String>,
    /// The header of the table's column of areas.
    pub area_column: Option<String>,
    /// The header of the table's column of drawn lots.
    pub order_column: Option<String>,
    /// The unit of the table's areas: `m2`, `ha`, or a number of square metres.
    pub area_unit: Option<String>,
    /// The table's decimal mark: `point` or `comma`.
    pub decimal: Option<String>,
}

/// The options that have a syntax of their own, parsed.
pub(super) struct ParsedOptions {
    pub crs: Option<Crs>,
    pub axes: Option<Axes>,
    pub layer_encoding: Option<Encoding>,
    pub encoding: Option<Encoding>,
    /// In m².
    pub area_unit: Option<f64>,
    pub decimal: Option<DecimalMark>,
}

impl InputOptions {
    /// Refuses values that no file could be read by, naming the flag.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        self.parse().map(drop)
    }

    pub(super) fn parse(&self) -> Result<ParsedOptions, Failure> {
        Ok(ParsedOptions {
            crs: parsed("--crs", &self.crs, |text| Ok(Crs::parse(text)?))?,
            axes: parsed("--axes", &self.axes, |text| Ok(text.parse::<Axes>()?))?,
            layer_encoding: parsed("--layer-encoding", &self.layer_encoding, str::parse)?,
            encoding: parsed("--encoding", &self.encoding, str::parse)?,
            area_unit: parsed("--area-unit", &self.area_unit, parse_area_unit)?,
            decimal: parsed("--decimal", &self.decimal, str::parse)?,
        })
    }
}

fn parsed<T>(
    flag: &str,
    value: &Option<String>,
    parse: impl Fn(&str) -> Result<T, String>,
) -> Result<Option<T>, Failure> {
    let value = value.as_deref().map(str::trim).map(parse).transpose();
    value.map_err(|cause| Failure::Usage(format!("{flag}: {cause}").into()))
}
