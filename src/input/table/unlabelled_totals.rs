//! Finds totals that have no label such as "Total", and were therefore read as households.
//!
//! Such a row gives itself away by its area. It equals the sum of the other rows of its field or of
//! the table, and the field is already full without it.

use std::collections::{BTreeMap, HashSet};

use super::known_fields::{KnownFields, PLAUSIBLE_FILL};
use super::non_data_rows::is_heading;
use super::rows::{Entry, ParsedRows};
use super::sheet::Sheet;
use super::totals::{self, ROUNDED_TOLERANCE};
use crate::input::text::quoted;
use crate::messages::{Code, msg};
use crate::model::Problem;

/// Checks the largest row of each field. If it looks like a total and is named after a place, it is
/// removed from `parsed`. With any other name it keeps its land. Both cases give a warning.
pub(super) fn find_totals(sheet: &Sheet, fields: KnownFields, parsed: &mut ParsedRows) {
    // For each field, the sum of its rows and the largest of them.
    let mut owed = BTreeMap::<u32, (f64, Entry)>::new();
    for run in parsed.entries.chunk_by(|a, b| a.field == b.field) {
        let (sum, largest) = owed.entry(run[0].field).or_insert((0.0, run[0]));
        for entry in run {
            *sum += entry.area;
            if entry.area > largest.area {
                *largest = *entry;
            }
        }
    }
    let whole: f64 = owed.values().map(|(sum, _)| sum).sum();
    let mut left_out = HashSet::new();
    for (field, (sum, entry)) in owed {
        let is_half_of =
            |sum: f64| (sum - 2.0 * entry.area).abs() <= ROUNDED_TOLERANCE * entry.area;
        let only_the_rest_fits = |land: f64| {
            PLAUSIBLE_FILL.contains(&((sum - entry.area) / land))
                && !PLAUSIBLE_FILL.contains(&(sum / land))
        };
        if !(is_half_of(sum) || is_half_of(whole))
            || !(fields.area)(field as usize).is_some_and(only_the_rest_fits)
        {
            continue;
        }
        let row = sheet.cells.row(entry.row as usize);
        let name = row.text(sheet.header.household);
        let is_field_name =
            name.contains(' ') && fields.identifiers.position(name) == Some(field as usize);
        if is_heading(name) || is_field_name {
            left_out.insert(entry.row);
            parsed.problems.push(totals::unlabelled(row.number));
        } else {
            let message = msg!(
                table_household_is_sum,
                row = row.number,
                name = quoted(name)
            );
            let warning = Problem::warning(Code::NameLikeTotal, message);
            parsed.problems.push(warning);
        }
    }
    (parsed.entries).retain(|entry| !left_out.contains(&entry.row));
}
