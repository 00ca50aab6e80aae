//! Sorts the rows under the header into entitlements, totals, notes and faults.

mod classify;

use std::collections::HashSet;

use super::KnownFields;
use super::area_column::AreaColumn;
use super::header::Header;
use super::non_data_rows::{self, is_heading, is_placeholder, numbers_the_columns};
use super::row_errors::RowErrors;
use super::totals::{NotATotal, RunningSums, Total};
use crate::input::cell_table::{CellKind, CellTable, Row};
use crate::model::Problem;

/// A row that gives a household land.
#[derive(Clone, Copy)]
pub(in crate::input) struct Entry {
    /// Its position in the grid.
    pub(super) row: u32,
    /// Its field's position in the layer; 0 in a table without fields.
    pub field: u32,
    /// In m², possibly zero.
    pub area: f64,
}

#[derive(Default)]
pub(super) struct ParsedRows {
    pub entries: Vec<Entry>,
    pub errors: RowErrors,
    pub problems: Vec<Problem>,
    pub has_unknown_fields: bool,
}

struct RowReader<'a> {
    grid: &'a CellTable,
    header: &'a Header,
    areas: AreaColumn<'a>,
    fields: Option<KnownFields<'a>>,
    /// Whether each field is named once, above its rows.
    fills_down: bool,
    /// The field last named, and its position or what is wrong with it.
    current: Option<(&'a str, Result<usize, String>)>,
    /// The first row under the header, or under its latest repeat.
    page_top: usize,
    parsed: ParsedRows,
    sums: RunningSums,
    totals: Vec<Total>,
    filled_down: Vec<usize>,
    skipped: Vec<usize>,
}

pub(super) fn read<'a>(
    grid: &'a CellTable,
    areas: AreaColumn<'a>,
    fields: Option<KnownFields<'a>>,
) -> ParsedRows {
    let header = areas.header;
    let named = (grid.rows_from(header.body)).filter_map(|row| Some(row.text(header.field?)));
    let mut named = named.filter_map(|name| fields?.identifiers.position(name));
    let mut seen = HashSet::new();
    let mut reader = RowReader {
        grid,
        header,
        areas,
        fields,
        fills_down: named.all(|field| seen.insert(field)),
        current: None,
        page_top: header.body,
        parsed: ParsedRows::default(),
        sums: RunningSums::new(),
        totals: Vec::new(),
        filled_down: Vec::new(),
        skipped: Vec::new(),
    };
    let rows = header.body..grid.row_count();
    let last = rows.clone().rfind(|&at| areas.read(grid.row(at)).is_ok());
    for position in rows {
        reader.read_row(position, last.is_some_and(|last| position > last));
    }
    reader.finish()
}

impl<'a> RowReader<'a> {
    fn read_row(&mut self, position: usize, is_below_table: bool) {
        let (header, row) = (self.header, self.grid.row(position));
        let area = self.areas.read(row);
        if row.filled().next().is_none() || area.is_err() && header.is_repeated_in(self.grid, row) {
            if position == self.page_top || row.filled().next().is_some() {
                self.page_top = position + 1;
            }
            return;
        }
        let field = header.field.map_or("", |column| row.text(column));
        let household = Some(row.text(header.household)).filter(|name| !is_placeholder(name));
        let has_area = !row.own_text(header.area).is_empty();
        let is_numbering =
            position == self.page_top && numbers_the_columns(self.grid, header, position);
        if is_numbering || is_below_table && self.is_footer(position, field) {
            return self.skipped.push(row.number);
        }
        let is_total = self.is_total(row, field, household, area.as_ref().ok().copied());
        let names_field = (header.field).is_some_and(|column| !row.own_text(column).is_empty());
        let starts_run = !field.is_empty() && self.name_field(row, field);
        match (is_total, household) {
            (Err(message), _) => self.parsed.errors.add(row.number, message),
            (Ok(true), _) => self.add_total(row, area.ok(), true),
            (_, None) if !has_area || area == Ok(0.0) => self.skipped.push(row.number),
            (_, None)
                if area.as_ref().is_ok_and(|&area| {
                    self.fills_down || !names_field || self.is_whole_field(position, area)
                }) =>
            {
                self.add_total(row, area.ok(), false);
            }
            (_, None) => return self.parsed.errors.add(row.number, NO_HOUSEHOLD.to_owned()),
            (_, Some(name)) if !has_area && field.is_empty() && is_heading(name) => {
                self.skipped.push(row.number);
            }
            (_, Some(name)) if area.is_ok() && self.lacks_field(field) && is_heading(name) => {
                self.add_total(row, area.ok(), false);
            }
            _ => return self.add_entry(position, field, area, starts_run),
        }
        // What follows a total or a heading may be in another field.
        if field.is_empty() {
            self.current = None;
        }
    }

    /// Whether it differs from the field named before.
    fn name_field(&mut self, row: Row, field: &'a str) -> bool {
        let (Some(fields), Some(column)) = (self.fields, self.header.field) else {
            return false;
        };
        let is_new = self.current.as_ref().is_none_or(|(last, _)| *last != field);
        if is_new {
            self.current = Some((
                field,
                fields
                    .identifiers
                    .find(field, row.kind(column) == CellKind::Number)
                    .map_err(Into::into),
            ));
        }
        is_new
    }

    fn add_entry(
        &mut self,
        position: usize,
        named: &str,
        area: Result<f64, String>,
        starts_run: bool,
    ) {
        let number = self.grid.row(position).number;
        let field = match &self.current {
            _ if self.fields.is_none() => Ok(0),
            Some((_, field)) if !named.is_empty() || self.fills_down => {
                self.filled_down.extend(named.is_empty().then_some(number));
                self.parsed.has_unknown_fields |= field.is_err();
                field.clone()
            }
            _ => Err(NO_FIELD.to_owned()),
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
                fault: if is_placeholder(row.text(self.header.household)) {
                    NO_HOUSEHOLD
                } else {
                    NO_FIELD
                },
            }),
        }
    }

    fn finish(mut self) -> ParsedRows {
        let problems = &mut self.parsed.problems;
        for total in &self.totals {
            match self.sums.check(total) {
                Ok(warning) => problems.extend(warning),
                Err(NotATotal) => self.parsed.errors.add(total.row, total.fault.to_owned()),
            }
        }
        let totals: Vec<_> = self.totals.iter().map(|total| total.row).collect();
        problems.extend(non_data_rows::skipped_row_problems(
            self.grid,
            &totals,
            &self.filled_down,
            &self.skipped,
        ));
        self.parsed
    }
}

const NO_FIELD: &str = "the field is empty; name it";
const NO_HOUSEHOLD: &str = "it has an area but no household; name one, or call the row \"Total\"";
