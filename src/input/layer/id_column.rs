//! Which of a layer's columns identifies a field.

use std::collections::BTreeMap;
use std::iter;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::Layer;
use super::cad::LABEL_SEPARATOR;
use crate::input::identifiers::Identifiers;
use crate::input::table::ColumnRole;
use crate::input::text::{abridged, fold, listed, quoted};
use crate::{Failure, InputOptions};

const BY_POSITION: &str = "@row";
/// Folded names that identify something, but not surely a field as the table knows it.
const GENERAL_NAMES: [&str; 7] = ["name", "ten", "label", "id", "code", "ma", "sohieu"];
/// The last of [`ColumnRole::rank`]: from here on, a name alone does not settle a disagreement.
const VAGUE_RANK: usize = 3;

pub(in crate::input) struct FieldIds {
    /// One for each feature. A feature without one gets `@` and its position.
    pub ids: Vec<String>,
    /// Where they come from, for people.
    pub source: String,
    /// What to tell a user whose table names other fields.
    pub advice: String,
}

impl Layer {
    /// Each feature's identifier, as `run` finds it. They are distinct.
    pub fn field_ids(&self, path: &Path, options: &InputOptions) -> Result<Vec<String>, Failure> {
        let refusal = |message: String| Failure::input(path, message);
        let ids = self.naming(options, iter::empty()).map_err(refusal)?.ids;
        let mut positions = BTreeMap::<_, Vec<_>>::new();
        for (position, id) in ids.iter().enumerate() {
            positions.entry(id).or_default().push(position);
        }
        let shared = positions.iter().filter(|(_, group)| group.len() > 1);
        let lines: Vec<_> = shared
            .map(|(id, group)| duplicate_message(id, group))
            .collect();
        if lines.is_empty() {
            Ok(ids)
        } else {
            Err(refusal(lines.join("\n")))
        }
    }

    /// Where the columns' names leave a choice, the names that the table uses settle it.
    pub(in crate::input) fn naming<'a>(
        &self,
        options: &InputOptions,
        table: impl Iterator<Item = &'a str>,
    ) -> Result<FieldIds, String> {
        let mut last = "";
        let wanted =
            table.filter(|name| !name.is_empty() && std::mem::replace(&mut last, name) != *name);
        let wanted: Vec<_> = wanted
            .collect::<FxHashSet<_>>()
            .into_iter()
            .map(str::to_owned)
            .collect();
        let column = match options.field_id.as_deref() {
            Some(BY_POSITION) => None,
            Some(name) => Some(self.column(name).ok_or_else(|| {
                format!(
                    "it has no column {} (--field-id); {}",
                    quoted(name),
                    self.choices(&wanted)
                )
            })?),
            None => Some(self.likeliest_column(&wanted)?),
        };
        let (mut ids, source) = match column {
            Some(column) => (
                self.ids(column, &wanted),
                format!("column {}", quoted(&self.columns[column])),
            ),
            None => (
                vec![String::new(); self.features.len()],
                "position in the layer".to_owned(),
            ),
        };
        for (position, id) in ids.iter_mut().enumerate().filter(|(_, id)| id.is_empty()) {
            *id = format!("{}{}", column.map_or("", |_| "@"), position + 1);
        }
        let mut advice = format!("fields are identified by their {source}");
        if joins(&ids, &wanted).contains(&None) {
            let mut seen = FxHashSet::default();
            if let Some(id) = ids.iter().find(|id| !seen.insert(*id)) {
                advice += &format!(", which has duplicates such as {}", quoted(id));
            }
            advice = format!("{advice}; {}", self.choices(&wanted));
        }
        Ok(FieldIds {
            ids,
            source,
            advice,
        })
    }

    fn likeliest_column(&self, wanted: &[String]) -> Result<usize, String> {
        let rank = |column: usize| {
            let name = &self.columns[column];
            let general = || {
                GENERAL_NAMES
                    .iter()
                    .position(|general| *general == fold(name))
            };
            (ColumnRole::Field.rank(name).map(usize::from))
                .or_else(|| Some(VAGUE_RANK + 1 + general()?))
                .or(self.is_drawing.then_some(usize::MAX))
                .filter(|_| {
                    self.features
                        .iter()
                        .any(|feature| !feature.values[column].is_empty())
                })
        };
        let mut ranked: Vec<_> = (0..self.columns.len())
            .filter_map(|column| Some((rank(column)?, column)))
            .collect();
        ranked.sort_unstable();
        match ranked[..] {
            [] => {
                return Err(format!(
                    "no column is known to identify the fields; {}",
                    self.choices(wanted)
                ));
            }
            [(0, column), ..] | [(_, column)] => return Ok(column),
            _ => {}
        }
        let joined: Vec<_> = (ranked.iter())
            .map(|&(rank, column)| (rank, column, joins(&self.ids(column, wanted), wanted)))
            .collect();
        let count = |joins: &[Option<usize>]| joins.iter().flatten().count();
        let most = joined.iter().map(|(.., joins)| count(joins)).max();
        let best: Vec<_> = joined
            .iter()
            .filter(|(.., joins)| Some(count(joins)) == most)
            .collect();
        let (rank, column, joins) = best[0];
        let disagrees = |other: &&&(usize, usize, Vec<_>)| {
            (other.0 == *rank || *rank >= VAGUE_RANK) && other.2 != *joins
        };
        match best.iter().find(disagrees) {
            None => Ok(*column),
            Some((_, other, _)) => Err(format!(
                "the columns {} both hold the table's fields, but for different outlines; choose \
                 one with --field-id",
                listed([column, other].map(|&column| &self.columns[column]))
            )),
        }
    }

    /// Of several labels in an outline, the one that the table uses.
    fn ids(&self, column: usize, wanted: &[String]) -> Vec<String> {
        let values = self.features.iter().map(|feature| &feature.values[column]);
        if !self.is_drawing {
            return values.cloned().collect();
        }
        let wanted = Identifiers::new(wanted);
        let pick = |value: &String| {
            let mut known = value
                .split(LABEL_SEPARATOR)
                .filter(|label| wanted.knows(label));
            match (known.next(), known.next()) {
                (Some(label), None) => label.to_owned(),
                _ => value.clone(),
            }
        };
        values.map(pick).collect()
    }

    fn choices(&self, wanted: &[String]) -> String {
        let holds_most = |column: &usize| {
            let joins = joins(&self.ids(*column, wanted), wanted);
            2 * joins.iter().flatten().count() > wanted.len()
        };
        let fitting: Vec<_> = (0..self.columns.len())
            .filter(holds_most)
            .map(|column| &self.columns[column])
            .collect();
        let hint = match &fitting[..] {
            _ if self.columns.is_empty() => {
                return format!("--field-id {BY_POSITION} numbers them from 1");
            }
            [] => String::new(),
            fitting => format!(" (the table's names are in {})", listed(fitting)),
        };
        format!(
            "--field-id takes {BY_POSITION} or one of {}{hint}",
            listed(&self.columns)
        )
    }
}

/// The feature that each wanted name would join.
fn joins(ids: &[String], wanted: &[String]) -> Vec<Option<usize>> {
    let identifiers = Identifiers::new(ids);
    wanted
        .iter()
        .map(|name| identifiers.position(name))
        .collect()
}

pub(in crate::input) fn duplicate_message(id: &str, positions: &[usize]) -> String {
    format!(
        "features {} have the duplicate identifier {}; make them differ, or choose another column \
         or {BY_POSITION} with --field-id",
        abridged(positions.iter().map(|position| position + 1)),
        quoted(id)
    )
}
