//! Rows of text cells. Every table, and every layer's attributes, are read into this form.
//!
//! The text of all cells is kept in one buffer, so that a large table needs few allocations.

use super::limits;
use crate::messages::Message;

/// How the file stored a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CellKind {
    Text,
    /// Text that is not valid UTF-8. Until it is decoded, each character stands for one byte.
    Bytes,
    /// Stored as a number. Its text has a decimal point and no thousands separators.
    Number,
    /// Part of a merged cell that begins in a row above. It repeats that cell's text.
    MergedDown,
    /// Part of a merged cell that begins further left. Its text is empty.
    MergedAcross,
}

/// A row's *position* is its index here, from 0. Its *number* is what the user sees in a
/// spreadsheet. Empty rows may be missing, so one cannot be computed from the other.
#[derive(Default)]
pub(super) struct CellTable {
    text: String,
    /// For each cell, where its text ends in `text`.
    ends: Vec<u32>,
    kinds: Vec<CellKind>,
    /// For each row, its number and the index of its first cell.
    rows: Vec<(u32, u32)>,
}

/// A view of one row of a [`CellTable`].
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    table: &'a CellTable,
    /// The index of the row's first cell in the table.
    first: usize,
    /// The number of cells. Rows may differ in width.
    pub width: usize,
    /// The row number that the user sees.
    pub number: usize,
}

impl CellTable {
    /// Begins a new row. Fails if the table has grown past the limits.
    pub fn start_row(&mut self, number: usize) -> Result<(), Message> {
        if self.ends.len().max(self.rows.len()) > limits::MAX_CELLS {
            return Err(limits::too_many("cells", limits::MAX_CELLS));
        }
        if self.text.len() as u64 > limits::MAX_BYTES {
            return Err(limits::too_large("text"));
        }
        self.rows.push((number as u32, self.ends.len() as u32));
        Ok(())
    }

    /// Adds a cell to the last row.
    pub fn push(&mut self, text: &str, kind: CellKind) {
        self.text.push_str(text.trim_ascii());
        self.ends.push(self.text.len() as u32);
        self.kinds.push(kind);
    }

    /// Adds a cell whose encoding is not known yet.
    pub fn push_bytes(&mut self, bytes: &[u8]) {
        match str::from_utf8(bytes) {
            Ok(text) => self.push(text, CellKind::Text),
            Err(_) => self.push(&encoding_rs::mem::decode_latin1(bytes), CellKind::Bytes),
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, position: usize) -> Row<'_> {
        let (number, first) = self.rows[position];
        let next = self.rows.get(position + 1);
        Row {
            table: self,
            first: first as usize,
            width: next.map_or(self.ends.len(), |next| next.1 as usize) - first as usize,
            number: number as usize,
        }
    }

    pub fn rows_from(&self, position: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (position..self.row_count()).map(|position| self.row(position))
    }

    /// The text of all cells, with nothing between them.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, CellKind)> + Clone {
        (0..self.ends.len()).map(|position| (self.cell(position), self.kinds[position]))
    }

    /// Replaces the text of each cell. `write` gets the old text and appends the new one.
    pub fn rewrite(&mut self, mut write: impl FnMut(&str, CellKind, &mut String)) {
        let mut text = String::with_capacity(self.text.len());
        let mut start = 0;
        for (end, kind) in self.ends.iter_mut().zip(&self.kinds) {
            write(&self.text[start..*end as usize], *kind, &mut text);
            start = *end as usize;
            *end = text.len() as u32;
        }
        self.text = text;
    }

    fn cell(&self, position: usize) -> &str {
        let start = position.checked_sub(1).map_or(0, |last| self.ends[last]);
        &self.text[start as usize..self.ends[position] as usize]
    }
}

impl<'a> Row<'a> {
    /// The cell's text, or an empty string beyond the row's end.
    pub fn text(self, column: usize) -> &'a str {
        if column < self.width {
            self.table.cell(self.first + column)
        } else {
            ""
        }
    }

    pub fn kind(self, column: usize) -> CellKind {
        if column < self.width {
            self.table.kinds[self.first + column]
        } else {
            CellKind::Text
        }
    }

    /// Like [`Self::text`], but empty if the cell only repeats a merged cell above it.
    pub fn own_text(self, column: usize) -> &'a str {
        match self.kind(column) {
            CellKind::MergedDown => "",
            _ => self.text(column),
        }
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.text(column))
    }

    /// The texts of the cells that are not empty, without repeats of merged cells above.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        let own = (0..self.width).map(move |column| self.own_text(column));
        own.filter(|text| !text.is_empty())
    }
}
