//! Finds the column of a layer that identifies its fields.
//!
//! `--field-id` names it. Otherwise the columns are ranked by their names, from `field_id` down to
//! general ones such as `name`. If several could be meant, the one that holds most of the field
//! names in the entitlement table wins. In this file, `wanted` is the list of those names.

use std::collections::BTreeMap;
use std::iter;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::checked::Layer;
use super::linework::LABEL_SEPARATOR;
use crate::failure::Failure;
use crate::input::identifiers::Identifiers;
use crate::input::options::InputOptions;
use crate::input::table::ColumnRole;
use crate::input::text::{abridged, fold, listed, quoted};
use crate::messages::{Message, lines, msg};

/// The value of `--field-id` that numbers the features from 1.
const BY_POSITION: &str = "@row";
/// Names of columns that identify something, but perhaps not the fields of the table. They are
/// written as [`fold`] gives them, the best first.
const GENERAL_NAMES: [&str; 7] = ["name", "ten", "label", "id", "code", "ma", "sohieu"];
/// The worst rank that [`ColumnRole::rank`] gives; 0 is the best. A column of this rank or worse
/// does not win over another column by its name alone.
const VAGUE_RANK: usize = 3;

pub(in crate::input) struct FieldIds {
    /// One for each feature. A feature without one gets `@` and its position.
    pub ids: Vec<String>,
    /// Where they come from, as shown to the user.
    pub source: Message,
    /// What to tell a user whose table names other fields.
    pub advice: Message,
}

impl Layer {
    /// Each feature's identifier, as `run` finds it. Fails if two features have the same one.
    pub fn field_ids(&self, path: &Path, options: &InputOptions) -> Result<Vec<String>, Failure> {
        let refusal = |message: Message| Failure::input(path, message);
        let ids = self.naming(options, iter::empty()).map_err(refusal)?.ids;
        let mut positions = BTreeMap::<_, Vec<_>>::new();
        for (position, id) in ids.iter().enumerate() {
            positions.entry(id).or_default().push(position);
        }
        let shared = positions.iter().filter(|(_, group)| group.len() > 1);
        let duplicates: Vec<_> = shared
            .map(|(id, group)| duplicate_message(id, group))
            .collect();
        if duplicates.is_empty() {
            Ok(ids)
        } else {
            Err(refusal(lines(duplicates)))
        }
    }

    /// Each feature's identifier. `table` gives the field name in each row of the entitlement
    /// table.
    pub(in crate::input) fn naming<'a>(
        &self,
        options: &InputOptions,
        table: impl Iterator<Item = &'a str>,
    ) -> Result<FieldIds, Message> {
        // Rows of one field usually follow each other. Skipping those repeats saves hashing them.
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
                msg!(
                    layer_no_id_column,
                    name = quoted(name),
                    choices = self.choices(&wanted)
                )
            })?),
            None => Some(self.likeliest_column(&wanted)?),
        };
        let (mut ids, source) = match column {
            Some(column) => (
                self.ids(column, &wanted),
                msg!(layer_id_from_column, column = quoted(&self.columns[column])),
            ),
            None => (
                vec![String::new(); self.features.len()],
                msg!(layer_id_from_position),
            ),
        };
        for (position, id) in ids.iter_mut().enumerate().filter(|(_, id)| id.is_empty()) {
            *id = format!("{}{}", column.map_or("", |_| "@"), position + 1);
        }
        let mut advice = msg!(layer_identified_by, source = &source);
        if matching_features(&ids, &wanted).contains(&None) {
            self.check_fields_are_apart(&ids, &wanted)?;
            let mut seen = FxHashSet::default();
            let duplicate = ids.iter().find(|id| !seen.insert(*id));
            let duplicates = duplicate.map(|id| msg!(layer_id_has_duplicates, id = quoted(id)));
            let choices = self.choices(&wanted);
            advice = msg!(layer_id_advice, identified = advice, duplicates, choices);
        }
        Ok(FieldIds {
            ids,
            source,
            advice,
        })
    }

    /// Refuses a drawing in which one outline has the labels of several of the table's fields.
    fn check_fields_are_apart(&self, ids: &[String], wanted: &[String]) -> Result<(), Message> {
        let (found, wanted) = (Identifiers::new(ids), Identifiers::new(wanted));
        let shared = |(position, id): (usize, &String)| {
            let labels = Vec::from_iter(
                id.split(LABEL_SEPARATOR)
                    .filter(|label| wanted.knows(label)),
            );
            let is_shared = labels.len() > 1 && labels.iter().any(|label| !found.knows(label));
            is_shared.then(|| (position, listed(labels)))
        };
        self.refuse_shared_outlines(ids.iter().enumerate().filter_map(shared))
    }

    /// Fails if no column fits, or if two equally good ones would give a field different outlines.
    fn likeliest_column(&self, wanted: &[String]) -> Result<usize, Message> {
        let rank = |column: usize| {
            let name = &self.columns[column];
            let general = || {
                GENERAL_NAMES
                    .iter()
                    .position(|general| *general == fold(name))
            };
            (ColumnRole::Field.rank(name).map(usize::from))
                .or_else(|| Some(VAGUE_RANK + 1 + general()?))
                .or(self.drawing.as_ref().map(|_| usize::MAX))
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
                return Err(msg!(
                    layer_id_column_unknown,
                    choices = self.choices(wanted)
                ));
            }
            [(0, column), ..] | [(_, column)] => return Ok(column),
            _ => {}
        }
        let candidates: Vec<_> = (ranked.iter())
            .map(|&(rank, column)| {
                (
                    rank,
                    column,
                    matching_features(&self.ids(column, wanted), wanted),
                )
            })
            .collect();
        let count = |matches: &[Option<usize>]| matches.iter().flatten().count();
        let most = candidates.iter().map(|(.., matches)| count(matches)).max();
        let best: Vec<_> = candidates
            .iter()
            .filter(|(.., matches)| Some(count(matches)) == most)
            .collect();
        let (rank, column, matches) = best[0];
        let disagrees = |other: &&&(usize, usize, Vec<_>)| {
            (other.0 == *rank || *rank >= VAGUE_RANK) && other.2 != *matches
        };
        match best.iter().find(disagrees) {
            None => Ok(*column),
            Some((_, other, _)) => {
                let columns = listed([column, other].map(|&column| &self.columns[column]));
                Err(msg!(layer_id_columns_disagree, columns))
            }
        }
    }

    /// The column's value for each feature. If an outline in a drawing has several labels and the
    /// table uses exactly one of them, that label is the value.
    fn ids(&self, column: usize, wanted: &[String]) -> Vec<String> {
        let values = self.features.iter().map(|feature| &feature.values[column]);
        if self.drawing.is_none() {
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

    /// Lists the values that `--field-id` can take, and points out the columns that fit the table.
    fn choices(&self, wanted: &[String]) -> Message {
        let holds_most = |column: &usize| {
            let matches = matching_features(&self.ids(*column, wanted), wanted);
            2 * matches.iter().flatten().count() > wanted.len()
        };
        let fitting: Vec<_> = (0..self.columns.len())
            .filter(holds_most)
            .map(|column| &self.columns[column])
            .collect();
        let hint = (!fitting.is_empty()).then(|| msg!(layer_id_hint, columns = listed(fitting)));
        let choices = if self.columns.is_empty() {
            msg!(layer_id_choice_by_position)
        } else {
            msg!(layer_id_choices, columns = listed(&self.columns), hint)
        };
        match self
            .drawing
            .as_ref()
            .and_then(|drawing| drawing.hidden_layers.as_ref())
        {
            Some(hidden) => msg!(layer_id_choices_and_hidden, choices, hidden),
            None => choices,
        }
    }
}

/// For each wanted name, the position of the feature that it means, if there is one.
fn matching_features(ids: &[String], wanted: &[String]) -> Vec<Option<usize>> {
    let identifiers = Identifiers::new(ids);
    wanted
        .iter()
        .map(|name| identifiers.position(name))
        .collect()
}

/// Says that the features at these `positions` (from 0) have the same identifier.
pub(in crate::input) fn duplicate_message(id: &str, positions: &[usize]) -> Message {
    let numbers = abridged(positions.iter().map(|position| position + 1));
    msg!(layer_duplicate_id, numbers, id = quoted(id))
}
