//! Decides whether one row of a table is a total or a footer rather than a household.
//!
//! In these functions, `field` is the text of the row's field cell, which may be empty.

use crate::input::cell_table::{CellTable, Row};
use crate::input::table::header::Header;
use crate::input::table::known_fields::{KnownFields, PLAUSIBLE_FILL};
use crate::input::table::non_data_rows::is_remark;
use crate::input::table::totals::{ROUNDED_TOLERANCE, RunningSums, TotalLabel};
use crate::input::text::words;

/// What is known about the whole table before its rows are read.
#[derive(Clone, Copy)]
pub(super) struct RowClassifier<'a> {
    pub cells: &'a CellTable,
    pub header: &'a Header,
    /// `None` for a table that is not joined to a layer.
    pub fields: Option<KnownFields<'a>>,
    /// Whether the table names each field only once. An empty field cell then means "as above".
    pub fills_down: bool,
}

/// Whether a row is labelled as a total.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IsTotal {
    Yes,
    No,
    /// The name looks like a label, but the area is not a sum. The row is taken as a household.
    OnlyByName,
    /// The row could be either, so the user must decide.
    Unclear,
}

impl From<bool> for IsTotal {
    fn from(is_total: bool) -> Self {
        if is_total { Self::Yes } else { Self::No }
    }
}

impl RowClassifier<'_> {
    /// Whether a row below the last readable area is a date, a note or a signature. `last_entry` is
    /// the position of the last household. A row straight under it must look like a remark, because
    /// it may be a household whose area is missing.
    pub fn is_footer(&self, row: Row, field: &str, last_entry: Option<usize>) -> bool {
        let adjoins = last_entry.is_some_and(|last| self.cells.row(last).number + 1 == row.number);
        let area = row.text(self.header.area).trim_start_matches(['-', '(']);
        let has_figure = area.starts_with(|c: char| c.is_ascii_digit())
            && !row.text(self.header.household).is_empty();
        !self.is_field(field) && !has_figure && (!adjoins || row.filled().any(is_remark))
    }

    /// `sums` holds the households above this row, and `last_field` is the field named last.
    pub fn is_total(
        &self,
        row: Row,
        field: &str,
        household: Option<&str>,
        area: Option<f64>,
        sums: &RunningSums,
        last_field: Option<&str>,
    ) -> IsTotal {
        let Some(household) = household else {
            let min_label = if self.is_field(field) {
                TotalLabel::Likely
            } else {
                TotalLabel::Possible
            };
            let is_label = |text| TotalLabel::of(text) >= min_label && !self.is_field(text);
            return row.filled().any(is_label).into();
        };
        // The label may be in an earlier column. The household's cell then holds a count or a note.
        let leading = (self.header.household).max(self.header.field.unwrap_or(0) + 1);
        let is_label = |text| text != household && TotalLabel::of(text) >= TotalLabel::Likely;
        if row.texts().take(leading).any(is_label) && !self.is_field(field) {
            return IsTotal::Yes;
        }
        let label = TotalLabel::of(household);
        if matches!(label, TotalLabel::None | TotalLabel::Sure) {
            return (label == TotalLabel::Sure).into();
        }
        let adds_up = |min_rows| {
            area.is_some_and(|area| sums.has_sum(area, sums.count(), min_rows, ROUNDED_TOLERANCE))
        };
        // As in "Total 02", under the rows of field 02.
        let names_field = last_field.is_some_and(|name| words(household).ends_with(&words(name)));
        match label {
            _ if self.lacks_field(field) => IsTotal::Yes,
            TotalLabel::Likely if adds_up(1) || area.is_none() => IsTotal::Yes,
            TotalLabel::Possible if names_field && adds_up(1) => IsTotal::Yes,
            TotalLabel::Possible if !adds_up(if field.is_empty() { 1 } else { 2 }) => {
                IsTotal::OnlyByName
            }
            _ => IsTotal::Unclear,
        }
    }

    /// Whether the row at `position` would fill its field by itself, although the row above or
    /// below is in the same field. Such a row is probably the field's subtotal.
    pub fn is_whole_field(&self, position: usize, area: f64) -> bool {
        let name = |at: usize| {
            let column = self.header.field.filter(|_| at < self.cells.row_count())?;
            Some(self.cells.row(at).text(column))
        };
        let land = || {
            let fields = self.fields?;
            (fields.area)(fields.identifiers.position(name(position)?)?)
        };
        [name(position - 1), name(position + 1)].contains(&name(position))
            && land().is_some_and(|land| PLAUSIBLE_FILL.contains(&(area / land)))
    }

    /// Whether the row needs a field, names none, and cannot take one from above.
    pub fn lacks_field(&self, field: &str) -> bool {
        self.fields.is_some() && field.is_empty() && !self.fills_down
    }

    fn is_field(&self, text: &str) -> bool {
        self.fields
            .is_some_and(|fields| fields.identifiers.knows(text))
    }
}
