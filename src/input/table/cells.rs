//! An entry's cells other than its area.

use std::borrow::Cow;
use std::collections::HashSet;

use super::sheet::Sheet;
use super::{Entry, Table};
use crate::input::text::quoted;
use crate::messages::Code;
use crate::model::Problem;

impl Table {
    pub fn row_number(&self, entry: &Entry) -> usize {
        self.sheet.grid.row(entry.row as usize).number
    }

    pub fn household(&self, entry: &Entry) -> Cow<'_, str> {
        let header = &self.sheet.header;
        let name = self.text(entry, header.household);
        match header.given_name.map(|column| self.text(entry, column)) {
            None | Some("") => Cow::Borrowed(name),
            Some(given_name) => Cow::Owned(format!("{name} {given_name}")),
        }
    }

    /// Empty if no lot is given.
    pub fn order(&self, entry: &Entry) -> &str {
        (self.sheet.header.order).map_or("", |column| self.text(entry, column))
    }

    pub fn extras(&self, entry: &Entry) -> impl Iterator<Item = &str> {
        self.extras.iter().map(|&column| self.text(entry, column))
    }

    /// Distinct and never empty.
    pub fn extra_columns(&self) -> Vec<String> {
        let mut taken = HashSet::new();
        let name = |&column: &usize| {
            let name = self.name(column).unwrap_or("column");
            let is_free = self.name(column).is_some() && taken.insert(name);
            if is_free {
                name.to_owned()
            } else {
                format!("{name}_{}", column + 1)
            }
        };
        self.extras.iter().map(name).collect()
    }

    /// Excel writes a question mark for each letter that the code page it saves in lacks.
    pub(super) fn lost_letters(&self, entries: &[Entry]) -> Option<Problem> {
        let is_damaged = |entry: &&Entry| self.household(entry).contains(['?', '\u{fffd}']);
        let first = entries.iter().find(is_damaged)?;
        let message = format!(
            "row {}: the name {} seems to have lost letters; save the original table as XLSX \
                 or as CSV UTF-8",
            self.row_number(first),
            quoted(&self.household(first))
        );
        Some(Problem::warning(Code::LostLetters, message))
    }

    fn name(&self, column: usize) -> Option<&str> {
        let name = self.sheet.header.names.get(column);
        name.map(String::as_str).filter(|name| !name.is_empty())
    }

    fn text(&self, entry: &Entry, column: usize) -> &str {
        self.sheet.grid.row(entry.row as usize).text(column)
    }

    pub(super) fn other_columns(&self, entries: &[Entry]) -> Vec<usize> {
        let Sheet { grid, header, .. } = &self.sheet;
        let mut is_used: Vec<_> = header.names.iter().map(|name| !name.is_empty()).collect();
        for row in entries.iter().map(|entry| grid.row(entry.row as usize)) {
            is_used.resize(is_used.len().max(row.width), false);
            (is_used.iter_mut().zip(row.texts()))
                .for_each(|(is_used, text)| *is_used |= !text.is_empty());
        }
        let own = [
            header.field,
            Some(header.household),
            header.given_name,
            Some(header.area),
        ];
        (0..is_used.len())
            .filter(|&column| is_used[column] && !own.contains(&Some(column)))
            .collect()
    }
}
