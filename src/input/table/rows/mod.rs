//! Reads the rows under a table's header, from top to bottom. Each row becomes an entry (land for
//! a household), a total that is checked, a heading or remark that is skipped, or an error.

mod classify;

use std::collections::HashSet;

use super::area_column::AreaColumn;
use super::co_holders;
use super::known_fields::KnownFields;
use super::non_data_rows::{self, is_heading, is_placeholder, numbers_the_columns};
use super::row_errors::RowErrors;
use super::totals::{NotATotal, RunningSums, Total, TotalLabel};
use crate::input::cell_table::{CellKind, CellTable, Row};
use crate::input::text::quoted;
use crate::messages::{Code, Message, msg};
use crate::model::Problem;
use classify::{IsTotal, RowClassifier};

/// A row that gives a household land.
#[derive(Clone, Copy)]
pub(in crate::input) struct Entry {
    /// Its position among the table's rows.
    pub(super) row: u32,
    /// Its field's position in the layer; 0 in a table without fields.
    pub field: u32,
    /// In m², possibly zero.
    pub area: f64,
}

/// The result of reading the rows. If there are `errors`, the table is refused.
#[derive(Default)]
pub(super) struct ParsedRows {
    pub entries: Vec<Entry>,
    /// The position of an entry's row, and that of a following row which names a co-holder.
    pub co_holders: Vec<(u32, u32)>,
    pub errors: RowErrors,
    pub problems: Vec<Problem>,
    /// Whether a row names a field that cannot be matched to one of the layer.
    pub has_unknown_fields: bool,
}

struct RowReader<'a> {
    table: RowClassifier<'a>,
    areas: AreaColumn<'a>,
    /// The field that was named last, with its position in the layer or the reason why it has none.
    current: Option<(&'a str, Result<usize, Message>)>,
    /// The position of the first row under the header. A long table repeats its header on each page.
    page_top: usize,
    parsed: ParsedRows,
    sums: RunningSums,
    totals: Vec<Total>,
    /// The numbers of the rows that took their field from above.
    filled_down: Vec<usize>,
    /// The numbers of the rows that were left out as headings or remarks.
    skipped: Vec<usize>,
}

pub(super) fn read<'a>(
    cells: &'a CellTable,
    areas: AreaColumn<'a>,
    fields: Option<KnownFields<'a>>,
) -> ParsedRows {
    let header = areas.header;
    let named = (cells.rows_from(header.body)).filter_map(|row| Some(row.text(header.field?)));
    let mut named = named.filter_map(|name| fields?.identifiers.position(name));
    let mut seen = HashSet::new();
    let mut reader = RowReader {
        table: RowClassifier {
            cells,
            header,
            fields,
            fills_down: named.all(|field| seen.insert(field)),
        },
        areas,
        current: None,
        page_top: header.body,
        parsed: ParsedRows::default(),
        sums: RunningSums::new(),
        totals: Vec::new(),
        filled_down: Vec::new(),
        skipped: Vec::new(),
    };
    let rows = header.body..cells.row_count();
    let last = rows.clone().rfind(|&at| areas.read(cells.row(at)).is_ok());
    for position in rows {
        reader.read_row(position, last.is_some_and(|last| position > last));
    }
    reader.finish()
}

impl<'a> RowReader<'a> {
    /// `is_below_table` means that the row lies below the last row with a readable area.
    fn read_row(&mut self, position: usize, is_below_table: bool) {
        let (header, row) = (self.table.header, self.table.cells.row(position));
        let area = self.areas.read(row);
        if row.filled().next().is_none()
            || area.is_err() && header.is_repeated_in(self.table.cells, row)
        {
            if position == self.page_top || row.filled().next().is_some() {
                self.page_top = position + 1;
            }
            return;
        }
        let field = header.field.map_or("", |column| row.text(column));
        let household = Some(row.text(header.household)).filter(|name| !is_placeholder(name));
        let has_area = header.has_area(row);
        let is_numbering =
            position == self.page_top && numbers_the_columns(self.table.cells, header, position);
        let last_entry = self.parsed.entries.last().map(|entry| entry.row as usize);
        if let Some(first) = last_entry
            && (!has_area || area == Ok(0.0))
            && self.is_co_holder(first, position)
        {
            return self.parsed.co_holders.push((first as u32, position as u32));
        }
        if is_numbering || is_below_table && self.table.is_footer(row, field, last_entry) {
            return self.skipped.push(row.number);
        }
        let last_field = self.current.as_ref().map(|(name, _)| *name);
        let amount = area.as_ref().ok().copied();
        let is_total = (self.table).is_total(row, field, household, amount, &self.sums, last_field);
        let name = || quoted(row.text(header.household));
        if is_total == IsTotal::OnlyByName {
            let message = msg!(table_name_like_total, row = row.number, name = name());
            (self.parsed.problems).push(Problem::warning(Code::NameLikeTotal, message));
        }
        let names_field = (header.field).is_some_and(|column| !row.own_text(column).is_empty());
        let starts_run = !field.is_empty() && self.name_field(row, field);
        match (is_total, household) {
            (IsTotal::Unclear, _) => {
                let message = msg!(table_total_or_household, name = name());
                self.parsed.errors.add(row.number, message);
            }
            (IsTotal::Yes, _) => self.add_total(row, amount, true),
            (_, None) if !has_area || area == Ok(0.0) => self.skipped.push(row.number),
            // An area with no household may be a total. `finish` checks that it adds up.
            (_, None)
                if amount.is_some_and(|area| {
                    self.table.fills_down
                        || !names_field
                        || self.table.is_whole_field(position, area)
                }) =>
            {
                self.add_total(row, amount, false);
            }
            (_, None) => return self.parsed.errors.add(row.number, msg!(table_no_household)),
            (_, Some(name)) if !has_area && field.is_empty() && is_heading(name) => {
                self.skipped.push(row.number);
            }
            (_, Some(name))
                if area.is_ok() && self.table.lacks_field(field) && is_heading(name) =>
            {
                self.add_total(row, amount, false);
            }
            _ => return self.add_entry(position, field, area, starts_run),
        }
        // What follows a total or a heading may be in another field.
        if field.is_empty() {
            self.current = None;
        }
    }

    /// Whether the row at `position`, which has no area, names a co-holder of the entry at `first`.
    fn is_co_holder(&self, first: usize, position: usize) -> bool {
        let (cells, header) = (self.table.cells, self.table.header);
        let last = self
            .parsed
            .co_holders
            .last()
            .map_or(0, |pair| pair.1 as usize);
        let (above, first, row) = (
            cells.row(last.max(first)),
            cells.row(first),
            cells.row(position),
        );
        let name = row.own_text(header.household);
        let is_same_field = |column| ["", first.text(column)].contains(&row.text(column));
        let is_unmarked_co_holder = || {
            let is_remark =
                row.filled().any(is_heading) || TotalLabel::of(name) != TotalLabel::None;
            !header.has_area(row)
                && !is_remark
                && co_holders::continues(header, first, row, self.table.fills_down)
        };
        above.number + 1 == row.number
            && !is_placeholder(name)
            && header.field.is_none_or(is_same_field)
            && (co_holders::is_marked(row) || is_unmarked_co_holder())
    }

    /// Makes `field` the current field. Returns true if it differs from the one named before.
    fn name_field(&mut self, row: Row, field: &'a str) -> bool {
        let (Some(fields), Some(column)) = (self.table.fields, self.table.header.field) else {
            return false;
        };
        let is_new = self.current.as_ref().is_none_or(|(last, _)| *last != field);
        if is_new {
            self.current = Some((
                field,
                fields
                    .identifiers
                    .find(field, row.kind(column) == CellKind::Number),
            ));
        }
        is_new
    }

    /// `named` is the text of the field cell. `starts_run` means that it names a new field. A bad
    /// row is recorded as an error, and still counts as an entry for the sums of later totals.
    fn add_entry(
        &mut self,
        position: usize,
        named: &str,
        area: Result<f64, Message>,
        starts_run: bool,
    ) {
        let number = self.table.cells.row(position).number;
        let field = match &self.current {
            _ if self.table.fields.is_none() => Ok(0),
            Some((_, field)) if !named.is_empty() || self.table.fills_down => {
                self.filled_down.extend(named.is_empty().then_some(number));
                self.parsed.has_unknown_fields |= field.is_err();
                field.clone()
            }
            _ => Err(msg!(table_no_field)),
        };
        let errors = [field.as_ref().err(), area.as_ref().err()];
        for fault in errors.into_iter().flatten() {
            self.parsed.errors.add(number, fault.clone());
        }
        let entry = Entry {
            row: position as u32,
            field: field.unwrap_or_default() as u32,
            area: area.unwrap_or_default(),
        };
        let last = self.parsed.entries.last();
        self.sums.add(
            entry.area,
            starts_run || last.is_some_and(|last| last.field != entry.field),
        );
        self.parsed.entries.push(entry);
    }

    fn add_total(&mut self, row: Row, area: Option<f64>, is_labelled: bool) {
        self.sums.end_block();
        match area {
            None => self.skipped.push(row.number),
            Some(area) => self.totals.push(Total {
                row: row.number,
                position: self.sums.count(),
                area,
                is_labelled,
                fault: if is_placeholder(row.text(self.table.header.household)) {
                    msg!(table_no_household)
                } else {
                    msg!(table_no_field)
                },
            }),
        }
    }

    /// Checks the totals, now that all rows are known, and reports the rows that were left out.
    fn finish(mut self) -> ParsedRows {
        let problems = &mut self.parsed.problems;
        for total in &self.totals {
            match self.sums.check(total) {
                Ok(warning) => problems.extend(warning),
                Err(NotATotal) => self.parsed.errors.add(total.row, total.fault.clone()),
            }
        }
        let totals: Vec<_> = self.totals.iter().map(|total| total.row).collect();
        problems.extend(non_data_rows::skipped_row_problems(
            self.table.cells,
            &totals,
            &self.filled_down,
            &self.skipped,
        ));
        self.parsed
    }
}
