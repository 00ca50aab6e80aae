//! x

use crate::Failure;
use crate::messages::Message;

/// What a table is called, and what it holds.
#[derive(Clone)]
pub(super) struct TableSpec {
    pub file_stem: &'static str,
    pub tab: &'static str,
    pub title: &'static str,
    pub columns: Vec<ColumnSpec>,
}

#[derive(Clone)]
pub(super) struct ColumnSpec {
    pub heading: &'static str,
    /// In characters.
    pub width: u8,
    /// `None` for text.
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

/// A format that takes tables row by row, so that none is ever held whole.
pub(super) trait TableWriter {
    fn begin(&mut self, table: TableSpec) -> Result<(), Failure>;
    fn row(&mut self, cells: &[Cell]) -> Result<(), Failure>;
    /// The error for a fault in the current table.
    fn error(&self, message: Message) -> Failure;
}
