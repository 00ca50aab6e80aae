//! Tables of entitlements and of holdings.

mod area_column;
mod area_format;
mod cells;
mod column_names;
mod delimited;
mod header;
mod holdings;
mod non_data_rows;
mod number;
mod ods;
mod row_errors;
mod rows;
mod sheet;
mod totals;
mod unit;
mod unlabelled_totals;
mod workbook;

use std::path::{Path, PathBuf};

use super::identifiers::Identifiers;
use super::options::ParsedOptions;
use super::text::{listed, quoted};
use super::{Findings, finding};
use crate::messages::Code;
use crate::model::Problem;
use crate::{Failure, InputOptions};
use area_column::AreaColumn;
pub(super) use column_names::ColumnRole;
use header::HeaderSearch;
pub(crate) use holdings::{Holding, Holdings, read_holdings, read_households};
pub(super) use number::{DecimalMark, parse_small};
pub(super) use rows::Entry;
use sheet::Sheet;
pub(super) use unit::parse_area_unit;

/// Entitlements fit their fields if they come to this share of them.
const PLAUSIBLE_FILL: std::ops::Range<f64> = 0.7..1.3;

/// A table whose columns have been found.
pub(super) struct Table {
    path: PathBuf,
    sheet: Sheet,
    /// The columns that travel with the plots.
    extras: Vec<usize>,
    pub understood: Findings,
    pub problems: Vec<Problem>,
}

/// The fields that a table's rows are joined to.
#[derive(Clone, Copy)]
pub(super) struct KnownFields<'a> {
    pub identifiers: &'a Identifiers<'a>,
    /// In m², by position.
    pub area: &'a dyn Fn(usize) -> Option<f64>,
}

impl Table {
    pub fn open(
        path: &Path,
        needed: &[ColumnRole],
        options: &InputOptions,
        stated: &ParsedOptions,
    ) -> Result<Self, Failure> {
        let search = HeaderSearch { needed, options };
        let mut sheet = sheet::open(path, search, stated.encoding)?;
        let header = &sheet.header;
        let roles = [
            (ColumnRole::Field, header.field),
            (ColumnRole::Household, Some(header.household)),
            (
                ColumnRole::Area,
                needed.contains(&ColumnRole::Area).then_some(header.area),
            ),
            (ColumnRole::Order, header.order),
        ];
        let roles = roles
            .into_iter()
            .filter_map(|(role, column)| Some((role, column?)));
        let describe = |(role, column): (ColumnRole, usize)| {
            let is_in_two_columns = role == ColumnRole::Household && header.given_name.is_some();
            let rest = if is_in_two_columns {
                " and the next"
            } else {
                ""
            };
            format!("{} = {}{rest}", role.name(), quoted(&header.names[column]))
        };
        let columns: Vec<_> = roles.clone().map(describe).collect();
        let mut problems = Vec::from_iter(sheet.decoding.doubt.take());
        let guessed = roles.filter(|(role, _)| search.stated(*role).is_none());
        problems.extend(
            guessed.filter_map(|(role, column)| other_area_columns(role, column, &header.names)),
        );
        let header_row = sheet.grid.row(header.top).number;
        Ok(Self {
            path: path.to_owned(),
            understood: vec![
                finding(
                    "table",
                    format!("{}, header in row {header_row}", sheet.form),
                ),
                finding("encoding", &sheet.decoding.name),
                finding("columns", columns.join(", ")),
            ],
            problems,
            extras: Vec::new(),
            sheet,
        })
    }

    /// The rows that give land, or an error that lists every bad row.
    pub fn entries(
        &mut self,
        stated: &ParsedOptions,
        fields: Option<KnownFields>,
    ) -> Result<Vec<Entry>, Failure> {
        let refusal = |message: String| Failure::input(&self.path, message);
        let sheet = &self.sheet;
        let areas = AreaColumn {
            header: &sheet.header,
            mark: DecimalMark::Point,
            stated_unit: stated.area_unit,
        };
        let unit = area_format::unit(sheet, areas, &mut self.problems).map_err(refusal)?;
        let (mut parsed, mark) =
            area_format::read(sheet, areas, stated.decimal, fields).map_err(refusal)?;
        area_format::find_split_numbers(sheet, &mut parsed);
        if !parsed.errors.is_empty() {
            let mut message = parsed.errors.into_message();
            if let Some(fields) = fields.filter(|_| parsed.has_unknown_fields) {
                message = format!("{message}\n{}", fields.identifiers.advice);
            }
            return Err(refusal(message));
        }
        if let Some(fields) = fields {
            unlabelled_totals::find_totals(sheet, fields, &mut parsed);
        }
        if parsed.entries.is_empty() {
            return Err(refusal("it has a header but no households".to_owned()));
        }
        self.extras = self.other_columns(&parsed.entries);
        self.understood
            .extend([finding("decimal mark", mark), finding("unit", unit)]);
        if !self.extras.is_empty() {
            self.understood
                .push(finding("other columns", listed(self.extra_columns())));
        }
        self.problems.extend(parsed.problems);
        self.problems.extend(self.lost_letters(&parsed.entries));
        Ok(parsed.entries)
    }

    /// Every text in the column of fields, with repeats.
    pub fn field_texts(&self) -> impl Iterator<Item = &str> {
        let Sheet { grid, header, .. } = &self.sheet;
        (grid.rows_from(header.body)).filter_map(|row| Some(row.text(header.field?)))
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.sheet.files
    }
}

/// Warns where the areas were taken from one column and another could be meant.
fn other_area_columns(role: ColumnRole, chosen: usize, names: &[String]) -> Option<Problem> {
    let is_rival =
        |(column, name): &(usize, &String)| *column != chosen && role.rank(name).is_some();
    let rivals: Vec<_> = names
        .iter()
        .enumerate()
        .filter(is_rival)
        .map(|(_, name)| name)
        .collect();
    (role == ColumnRole::Area && names[chosen] != role.name() && !rivals.is_empty()).then(|| {
        let (chosen, rivals) = (quoted(&names[chosen]), listed(rivals));
        let message =
            format!("the areas are taken from {chosen}, not {rivals}; --area-column chooses");
        Problem::warning(Code::SeveralAreaColumns, message)
    })
}

#[cfg(test)]
mod tests;
