//! The interface between the tables and their file formats. A table describes its columns and then
//! sends its rows. The CSV writer and the workbook writer receive them.

use crate::Failure;
use crate::messages::Message;

/// A table's names and columns.
#[derive(Clone)]
pub(super) struct TableSpec {
    /// The name of its CSV file, without the extension.
    pub file_stem: &'static str,
    /// The name of its sheet in the workbook.
    pub tab: &'static str,
    /// The heading at the top of that sheet.
    pub title: &'static str,
    pub columns: Vec<ColumnSpec>,
}

#[derive(Clone)]
pub(super) struct ColumnSpec {
    pub heading: &'static str,
    /// The width in the workbook, in characters.
    pub width: u8,
    /// How many decimals its numbers have. `None` for a column of text.
    pub decimals: Option<usize>,
}

impl ColumnSpec {
    pub fn text(heading: &'static str, width: u8) -> Self {
        Self {
            heading,
            width,
            decimals: None,
        }
    }

    pub fn number(heading: &'static str, width: u8, decimals: usize) -> Self {
        Self {
            heading,
            width,
            decimals: Some(decimals),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Cell<'a> {
    Text(&'a str),
    Number(f64),
}

impl Cell<'_> {
    pub const BLANK: Self = Self::Text("");

    pub fn whole(number: u32) -> Self {
        Self::Number(number.into())
    }

    pub fn optional(number: Option<f64>) -> Self {
        number.map_or(Self::BLANK, Self::Number)
    }
}

/// A file format for tables. It takes them row by row, so that no table must be held whole in
/// memory.
pub(super) trait TableWriter {
    /// Ends the current table, if there is one, and begins the next.
    fn begin(&mut self, table: TableSpec) -> Result<(), Failure>;
    fn row(&mut self, cells: &[Cell]) -> Result<(), Failure>;
    /// A failure that names the file of the current table.
    fn error(&self, message: Message) -> Failure;
}
