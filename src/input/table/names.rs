//! Gives each entry of a table its household's shown name, and the neighbour that it asks for.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::non_data_rows::is_placeholder;
use super::row_errors::RowErrors;
use super::rows::Entry;
use super::sheet::Sheet;
use crate::input::households::{Households, is_spelling_of};
use crate::input::text::{abridged, quoted};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

/// The maps are keyed by the position of an entry's row. They stay empty for a plain table.
#[derive(Default)]
pub(super) struct Names {
    /// The shown names that differ from what the row has.
    shown: FxHashMap<u32, String>,
    beside: FxHashMap<u32, String>,
}

impl Names {
    /// Fails if the identifiers and the names contradict each other.
    pub fn read(
        sheet: &Sheet,
        entries: &[Entry],
        problems: &mut Vec<Problem>,
    ) -> Result<Self, Message> {
        let mut names = Self::default();
        if sheet.header.id.is_none() && sheet.header.beside.is_none() {
            return Ok(names);
        }
        let written = Vec::from_iter(entries.iter().map(|e| names.shown(sheet, e).into_owned()));
        let ids = entries
            .iter()
            .map(|entry| sheet.text(entry, sheet.header.id));
        let rows = written.iter().map(String::as_str).zip(ids);
        let households = Households::new(rows.clone());
        let (mut errors, mut unused) = (RowErrors::default(), Vec::new());
        for (entry, (name, id)) in entries.iter().zip(rows) {
            let row = sheet.cells.row(entry.row as usize).number;
            match households.find(name, id) {
                Ok(shown) if shown == name => {}
                Ok(shown) if is_spelling_of(name, shown) => {
                    names.shown.insert(entry.row, shown.to_owned());
                }
                Ok(other) => {
                    let (name, other) = (quoted(name), quoted(other));
                    errors.add(row, msg!(table_shared_identifier, name, other));
                }
                Err(_) => errors.add(row, msg!(table_identifier_missing, name = quoted(name))),
            }
            let wanted = sheet.text(entry, sheet.header.beside);
            if !is_placeholder(wanted) {
                let cause = match households.find(wanted, "") {
                    Ok(other) if other == names.shown(sheet, entry) => msg!(table_beside_itself),
                    Ok(other) => {
                        names.beside.insert(entry.row, other.to_owned());
                        continue;
                    }
                    Err(cause) => cause,
                };
                unused.push(msg!(table_in_row, row, cause));
            }
        }
        if !errors.is_empty() {
            return Err(errors.into_message());
        }
        if let Some(column) = sheet.header.beside.filter(|_| !unused.is_empty()) {
            let (column, rows) = (quoted(&sheet.header.names[column]), abridged(unused));
            let message = msg!(table_beside_unused, column, rows);
            problems.push(Problem::warning(Code::BesideUnknown, message));
        }
        Ok(names)
    }

    pub fn shown<'a>(&'a self, sheet: &'a Sheet, entry: &Entry) -> Cow<'a, str> {
        match self.shown.get(&entry.row) {
            Some(shown) => Cow::Borrowed(shown),
            None => sheet.header.name_in(sheet.cells.row(entry.row as usize)),
        }
    }

    /// The shown name of the household that this one asks to lie next to.
    pub fn beside(&self, entry: &Entry) -> Option<&str> {
        self.beside.get(&entry.row).map(String::as_str)
    }
}
