//! The options that tell how to read the input files, for cases where detection is not enough.

use serde::{Deserialize, Serialize};

use super::layer::Axes;
use super::table::{DecimalMark, parse_area_unit};
use super::text::Encoding;
use crate::Failure;
use crate::crs::Crs;
use crate::messages::{Message, msg};

/// How the input files are to be read. In a pipeline file, each key is the name of its flag.
/// Whatever is `None` is detected.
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
    /// The header of the table's column that tells namesakes apart, such as a household's code.
    pub household_id: Option<String>,
    /// The header of the table's column of areas.
    pub area_column: Option<String>,
    /// The header of the table's column that gives the drawn order (the result of the lottery).
    pub order_column: Option<String>,
    /// The unit of the table's areas: `m2`, `ha`, or a number of square metres.
    pub area_unit: Option<String>,
    /// The table's decimal mark: `point` or `comma`.
    pub decimal: Option<String>,
}

/// The options that are more than a name, after parsing. `None` means that the user left it out.
pub(super) struct ParsedOptions {
    pub crs: Option<Crs>,
    pub axes: Option<Axes>,
    pub layer_encoding: Option<Encoding>,
    pub encoding: Option<Encoding>,
    /// The size of the unit, in m².
    pub area_unit: Option<f64>,
    pub decimal: Option<DecimalMark>,
}

impl InputOptions {
    /// Refuses an invalid value before any file is read. The message names the flag.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        self.parse().map(drop)
    }

    pub(super) fn parse(&self) -> Result<ParsedOptions, Failure> {
        Ok(ParsedOptions {
            crs: parsed("--crs", &self.crs, Crs::parse)?,
            axes: parsed("--axes", &self.axes, str::parse)?,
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
    parse: impl Fn(&str) -> Result<T, Message>,
) -> Result<Option<T>, Failure> {
    let value = value.as_deref().map(str::trim).map(parse).transpose();
    value.map_err(|cause| Failure::Usage(msg!(input_bad_flag, flag, cause)))
}
