//! Gives each entry of a table its household's shown name, and the neighbour that it asks for.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::co_holders::{is_marked, without_mark};
use super::non_data_rows::is_placeholder;
use super::row_errors::RowErrors;
use super::rows::{Entry, ParsedRows};
use super::sheet::Sheet;
use crate::input::households::{Households, co_holders, is_spelling_of};
use crate::input::text::{abridged, quoted};
use crate::messages::{Code, Message, msg};
use crate::model::{Problem, Severity};

/// The maps are keyed by the position of an entry's row. They stay empty for a plain table.
#[derive(Clone, Default)]
pub(super) struct Names {
    /// The shown names that differ from what the row has.
    shown: FxHashMap<u32, String>,
    beside: FxHashMap<u32, String>,
}

impl Names {
    /// Fails if the identifiers and the names contradict each other. Identifiers that the user did
    /// not ask for (`is_id_stated`) change no name: if they would, they are not used.
    pub fn read(
        sheet: &mut Sheet,
        parsed: &mut ParsedRows,
        is_id_stated: bool,
    ) -> Result<Self, Message> {
        let mut names = Self::default();
        names.join_co_holders(sheet, parsed);
        if !is_id_stated && sheet.header.id.is_some() {
            let mut trial = names.clone();
            let outcome = trial.identify(sheet, &parsed.entries, &mut Vec::new());
            sheet
                .header
                .id
                .take_if(|_| outcome.is_err() || trial.shown != names.shown);
        }
        if sheet.header.id.is_some() || sheet.header.beside.is_some() {
            names.identify(sheet, &parsed.entries, &mut parsed.problems)?;
        }
        Ok(names)
    }

    /// Gives each entry the names of all its holders, and reports the entries that have several.
    fn join_co_holders(&mut self, sheet: &Sheet, parsed: &mut ParsedRows) {
        let row = |position: u32| sheet.cells.row(position as usize);
        let (mut together, mut unmarked, mut apart) = (Vec::new(), Vec::new(), Vec::new());
        let mut groups = parsed.co_holders.chunk_by(|a, b| a.0 == b.0).peekable();
        for entry in &parsed.entries {
            let group = groups
                .next_if(|group| group[0].0 == entry.row)
                .unwrap_or_default();
            let others = group.iter().map(|pair| row(pair.1));
            if !group.is_empty() {
                let rows = [row(entry.row)].into_iter().chain(others.clone());
                let name = |row| without_mark(&sheet.header.name_in(row)).to_owned();
                let mut names = Vec::from_iter(rows.map(name));
                names.dedup();
                self.shown.insert(entry.row, names.join(" và "));
            }
            let name = self.shown(sheet, entry);
            let list = if !others.clone().all(is_marked) {
                &mut unmarked
            } else if co_holders(&name).nth(1).is_some() {
                &mut together
            } else if is_marked(row(entry.row)) {
                &mut apart
            } else {
                continue;
            };
            list.push(msg!(
                table_row_with_cells,
                row = row(entry.row).number,
                cells = quoted(&name)
            ));
        }
        let mut report = |rows: Vec<Message>, severity, message: fn(Message) -> Message| {
            if !rows.is_empty() {
                let message = message(abridged(rows));
                parsed
                    .problems
                    .push(Problem::new(severity, Code::CoHolders, message));
            }
        };
        report(together, Severity::Note, |rows| {
            msg!(table_co_holders, rows)
        });
        report(unmarked, Severity::Warning, |rows| {
            msg!(table_co_holders_unmarked, rows)
        });
        report(apart, Severity::Warning, |rows| {
            msg!(table_co_holder_apart, rows)
        });
    }

    /// Numbers the namesakes, and finds the neighbours.
    fn identify(
        &mut self,
        sheet: &Sheet,
        entries: &[Entry],
        problems: &mut Vec<Problem>,
    ) -> Result<(), Message> {
        let written = Vec::from_iter(entries.iter().map(|e| self.shown(sheet, e).into_owned()));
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
                    self.shown.insert(entry.row, shown.to_owned());
                }
                // A person may hold one plot alone, and another with somebody else.
                Ok(other)
                    if co_holders(name)
                        .any(|a| co_holders(other).any(|b| is_spelling_of(a, b))) => {}
                Ok(other) => {
                    let (name, other) = (quoted(name), quoted(other));
                    errors.add(row, msg!(table_shared_identifier, name, other));
                }
                Err(_) => errors.add(row, msg!(table_identifier_missing, name = quoted(name))),
            }
            let wanted = sheet.text(entry, sheet.header.beside);
            if !is_placeholder(wanted) {
                let cause = match households.find(wanted, "") {
                    Ok(other) if other == self.shown(sheet, entry) => msg!(table_beside_itself),
                    Ok(other) => {
                        self.beside.insert(entry.row, other.to_owned());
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
        Ok(())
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
