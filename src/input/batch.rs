//! A layer and a table, joined into the fields to cut.

use std::path::{Path, PathBuf};

use geo::MultiPolygon;
use rayon::prelude::*;

use super::field_rules::RuleColumns;
use super::identifiers::Identifiers;
use super::layer::{self, NO_OUTLINE, square_metres};
use super::table::{ColumnRole, Entry, KnownFields, Table};
use super::text::{abridged, quoted};
use super::{Feature, Findings, finding, limits, overlaps};
use crate::crs::Crs;
use crate::messages::Code;
use crate::model::{Entitlement, Field, Problem, Severity};
use crate::{Failure, InputOptions};

/// All that a run reads.
pub(crate) struct Batch {
    pub crs: Crs,
    /// Every field of the layer, in its order. Their identifiers are distinct.
    pub jobs: Vec<Job>,
    /// The names of the table's other columns, as in `Entitlement::extras`.
    pub extra_columns: Vec<String>,
    /// What was detected, as (topic, finding): columns, sheet, encoding, unit, system.
    pub understood: Findings,
    /// Those that belong to no field.
    pub problems: Vec<Problem>,
    /// Every file that was read, a shapefile's companions too.
    pub files: Vec<PathBuf>,
}

/// One field to cut. A problem of severity `Error` means that it fails uncut.
pub(crate) struct Job {
    /// Its outline is empty if it was unusable.
    pub field: Field,
    /// In a canonical order that the table's row order does not affect.
    pub entitlements: Vec<Entitlement>,
    pub problems: Vec<Problem>,
}

pub(crate) fn read_batch(
    fields: &Path,
    entitlements: &Path,
    options: &InputOptions,
) -> Result<Batch, Failure> {
    let stated = options.parse()?;
    let needed = [ColumnRole::Field, ColumnRole::Household, ColumnRole::Area];
    let (layer, table) = rayon::join(
        || layer::read(fields, options, &stated),
        || Table::open(entitlements, &needed, options, &stated),
    );
    let (mut layer, mut table) = (layer?, table?);

    let naming = layer.naming(options, table.field_texts());
    let naming = naming.map_err(|message| Failure::input(fields, message))?;
    let mut ids = naming.ids;
    resolve_duplicate_ids(&mut ids, &mut layer.features, &mut layer.problems);
    let mut identifiers = Identifiers::new(&ids);
    identifiers.advice = naming.advice.into();
    let area = |position: usize| square_metres(&layer.features[position].outline, &layer.crs);
    let known = KnownFields {
        identifiers: &identifiers,
        area: &area,
    };
    let mut entries = table.entries(&stated, Some(known))?;
    entries.sort_by_key(|entry| entry.field);

    let mut understood = layer.understood;
    understood.push(finding("field id", naming.source));
    let rules = RuleColumns::find(&layer.columns, &mut understood);
    let named = ids.into_par_iter().zip(layer.features).enumerate();
    let job = |(position, (id, mut feature)): (usize, (String, Feature))| {
        let start = entries.partition_point(|entry| (entry.field as usize) < position);
        let count = entries[start..].partition_point(|entry| entry.field as usize == position);
        let mut problems = std::mem::take(&mut feature.problems);
        let rules = rules.read(&feature, &mut problems);
        let entitlements = entitlements_of(&entries[start..][..count], &table, &mut problems);
        if entitlements.is_empty() {
            // Nobody goes without land, so nothing has failed.
            for problem in &mut problems {
                problem.severity = problem.severity.min(Severity::Warning);
            }
        }
        let outline = feature.outline;
        Job {
            field: Field { id, outline, rules },
            entitlements,
            problems,
        }
    };
    let mut jobs: Vec<_> = named
        .filter(|(_, (id, _))| !id.is_empty())
        .map(job)
        .collect();
    let outlines: Vec<_> = (jobs.iter().map(|job| (&*job.field.id, &job.field.outline))).collect();
    for (position, warning) in overlaps(&outlines, &layer.crs) {
        jobs[position].problems.push(warning);
    }

    Ok(Batch {
        crs: layer.crs,
        jobs,
        extra_columns: table.extra_columns(),
        files: [&layer.files, table.files()].concat(),
        understood: [understood, table.understood].concat(),
        problems: [layer.problems, table.problems].concat(),
    })
}

/// Leaves each identifier to one feature and blanks the others'. Where several outlines share it,
/// that one fails, since nobody can tell which is meant.
fn resolve_duplicate_ids(
    ids: &mut [String],
    features: &mut [Feature],
    problems: &mut Vec<Problem>,
) {
    let mut order: Vec<_> = (0..ids.len()).collect();
    order.sort_by_key(|&position| &ids[position]);
    let groups = order.chunk_by(|&a, &b| ids[a] == ids[b]);
    let groups: Vec<_> = groups.filter(|group| group.len() > 1).collect();
    for group in groups {
        let is_outline = |position: &usize| {
            features[*position]
                .problems
                .iter()
                .all(|p| p.code != NO_OUTLINE)
        };
        let outlines: Vec<_> = group.iter().copied().filter(is_outline).collect();
        let kept = *outlines.first().unwrap_or(&group[0]);
        let message = layer::duplicate_message(&ids[kept], group);
        if outlines.len() > 1 {
            features[kept].outline = MultiPolygon::empty();
            features[kept].problems = vec![Problem::error(Code::DuplicateFieldId, message)];
        } else {
            let message = format!(
                "{message}. Only feature {} is used: the rest are no outlines",
                kept + 1
            );
            problems.push(Problem::note(Code::DuplicateFieldId, message));
        }
        for &position in group.iter().filter(|&&position| position != kept) {
            ids[position].clear();
        }
    }
}

fn entitlements_of(
    entries: &[Entry],
    table: &Table,
    problems: &mut Vec<Problem>,
) -> Vec<Entitlement> {
    let mut listed = Vec::with_capacity(entries.len());
    for entry in entries {
        let (row, household, order_text) = (
            table.row_number(entry),
            table.household(entry),
            table.order(entry),
        );
        if entry.area == 0.0 {
            let message = format!(
                "row {row}: {} has an area of 0 and gets no plot",
                quoted(&household)
            );
            problems.push(Problem::warning(Code::ZeroArea, message));
            continue;
        }
        let order = parse_order(order_text);
        if order.is_none() && !order_text.is_empty() {
            let message = format!(
                "row {row}: the order {} is not a whole number from 0 up",
                quoted(order_text)
            );
            problems.push(Problem::error(Code::BadOrder, message));
        }
        let entitlement = Entitlement {
            household: household.into(),
            area: entry.area,
            order,
            extras: table.extras(entry).map(Box::from).collect(),
        };
        listed.push((entitlement, entry));
    }
    listed.sort_by(|(a, _), (b, _)| {
        let by_area = || a.area.total_cmp(&b.area);
        (a.household.cmp(&b.household).then_with(by_area)).then_with(|| a.extras.cmp(&b.extras))
    });
    let rows = |group: &[(Entitlement, &Entry)]| {
        let mut rows: Vec<_> = group
            .iter()
            .map(|(_, entry)| table.row_number(entry))
            .collect();
        rows.sort_unstable();
        abridged(rows)
    };
    for twice in listed
        .chunk_by(|a, b| a.0.household == b.0.household)
        .filter(|group| group.len() > 1)
    {
        let message = format!(
            "rows {}: {} is listed more than once and gets a plot for each row; add the rows up if \
             one plot is meant",
            rows(twice),
            quoted(&twice[0].0.household)
        );
        problems.push(Problem::warning(Code::HouseholdTwice, message));
    }

    listed.sort_by_key(|(entitlement, _)| entitlement.order);
    if listed.last().is_some_and(|(last, _)| last.order.is_some()) {
        for group in listed.chunk_by(|a, b| a.0.order == b.0.order) {
            let fault = match group[0].0.order {
                None if group.iter().any(|(_, entry)| table.order(entry).is_empty()) => {
                    "the order is missing; give it for all of the field's households or for none"
                        .to_owned()
                }
                Some(order) if group.len() > 1 => {
                    format!("the order {order} is given more than once")
                }
                _ => continue,
            };
            problems.push(Problem::error(
                Code::BadOrder,
                format!("row {}: {fault}", rows(group)),
            ));
        }
    }
    if listed.len() > limits::MAX_HOUSEHOLDS_IN_FIELD {
        let message = format!(
            "it has {} households, more than the limit of {}; split the field",
            listed.len(),
            limits::MAX_HOUSEHOLDS_IN_FIELD
        );
        problems.push(Problem::error(Code::TooManyHouseholds, message));
    }
    let mut entitlements: Vec<_> = listed
        .into_iter()
        .map(|(entitlement, _)| entitlement)
        .collect();
    entitlements.shrink_to_fit();
    entitlements
}

fn parse_order(text: &str) -> Option<u32> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    whole
        .parse()
        .ok()
        .filter(|_| fraction.bytes().all(|digit| digit == b'0'))
}
