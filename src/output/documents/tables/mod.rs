//! The register, the statements and the stake-out lists, as a workbook or as CSV files.

mod csv;
mod register;
mod stakeout;
mod statements;
mod xlsx;

pub(in crate::output) use self::csv::write_csv;
pub(in crate::output) use self::xlsx::write_xlsx;

use super::phrases::Phrases;
use crate::Failure;
use crate::output::OutputData;

/// What a table is called, and what it holds.
#[derive(Clone)]
struct TableSpec {
    file_stem: &'static str,
    tab: &'static str,
    title: &'static str,
    columns: Vec<ColumnSpec>,
}

#[derive(Clone)]
struct ColumnSpec {
    heading: &'static str,
    /// In characters.
    width: u8,
    /// `None` for text.
    decimals: Option<usize>,
}

impl ColumnSpec {
    fn text(heading: &'static str, width: u8) -> Self {
        Self {
            heading,
            width,
            decimals: None,
        }
    }

    fn number(heading: &'static str, width: u8, decimals: usize) -> Self {
        Self {
            heading,
            width,
            decimals: Some(decimals),
        }
    }
}

#[derive(Clone, Copy)]
enum Cell<'a> {
    Text(&'a str),
    Number(f64),
}

impl Cell<'_> {
    const BLANK: Self = Self::Text("");

    fn whole(number: u32) -> Self {
        Self::Number(number.into())
    }

    fn optional(number: Option<f64>) -> Self {
        number.map_or(Self::BLANK, Self::Number)
    }
}

/// A format that takes tables row by row, so that none is ever held whole.
trait TableWriter {
    fn begin(&mut self, table: TableSpec) -> Result<(), Failure>;
    fn row(&mut self, cells: &[Cell]) -> Result<(), Failure>;
    /// The error for a fault in the current table.
    fn error(&self, message: String) -> Failure;
}

fn write_all(data: &OutputData, out: &mut dyn TableWriter) -> Result<(), Failure> {
    let phrases = Phrases::of(data.options.lang);
    register::write(data, phrases, out)?;
    statements::write(data, phrases, out)?;
    stakeout::write_corners(data, phrases, out)?;
    stakeout::write_tapes(data, phrases, out)
}
