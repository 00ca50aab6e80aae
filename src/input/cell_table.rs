//! Rows of cells in one buffer: what every table and every layer's attributes are read into.

use super::limits;
use crate::messages::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CellKind {
    Text,
    /// Not UTF-8. Until it is decoded, each character stands for one byte.
    Bytes,
    /// Stored as a number, so written with a decimal point and no thousands marks.
    Number,
    /// Part of a merged cell that begins higher up, whose text it repeats.
    MergedDown,
    /// Part of a merged cell that begins further left. Empty.
    MergedAcross,
}

#[derive(Default)]
pub(super) struct CellTable {
    text: String,
    /// Where each cell's text ends.
    ends: Vec<u32>,
    kinds: Vec<CellKind>,
    /// The number that the user sees, and the position of the first cell.
    rows: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    grid: &'a CellTable,
    first: usize,
    pub width: usize,
    /// As the user sees it.
    pub number: usize,
}

impl CellTable {
    /// Fails once the grid has outgrown the limits.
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

    pub fn push(&mut self, text: &str, kind: CellKind) {
        self.text.push_str(text.trim_ascii());
        self.ends.push(self.text.len() as u32);
        self.kinds.push(kind);
    }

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
            grid: self,
            first: first as usize,
            width: next.map_or(self.ends.len(), |next| next.1 as usize) - first as usize,
            number: number as usize,
        }
    }

    pub fn rows_from(&self, position: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        (position..self.row_count()).map(|position| self.row(position))
    }

    /// All cells' text, run together.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn cells(&self) -> impl Iterator<Item = (&str, CellKind)> + Clone {
        (0..self.ends.len()).map(|position| (self.cell(position), self.kinds[position]))
    }

    /// Replaces each cell by what `write` appends for it.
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
    /// Empty beyond the row's end.
    pub fn text(self, column: usize) -> &'a str {
        if column < self.width {
            self.grid.cell(self.first + column)
        } else {
            ""
        }
    }

    pub fn kind(self, column: usize) -> CellKind {
        if column < self.width {
            self.grid.kinds[self.first + column]
        } else {
            CellKind::Text
        }
    }

    /// Empty where the text only repeats a merged cell above.
    pub fn own_text(self, column: usize) -> &'a str {
        match self.kind(column) {
            CellKind::MergedDown => "",
            _ => self.text(column),
        }
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width).map(move |column| self.text(column))
    }

    /// The texts that were typed in this row.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        let own = (0..self.width).map(move |column| self.own_text(column));
        own.filter(|text| !text.is_empty())
    }
}
