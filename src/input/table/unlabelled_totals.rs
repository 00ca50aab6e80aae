//! Totals that no word gives away, found because they fill their field a second time.

use std::collections::{BTreeMap, HashSet};

use super::non_data_rows::is_heading;
use super::rows::{Entry, ParsedRows};
use super::sheet::Sheet;
use super::totals::{self, ROUNDED_TOLERANCE};
use super::{KnownFields, PLAUSIBLE_FILL};
use crate::input::text::quoted;
use crate::messages::Code;
use crate::model::Problem;

/// Looks for a row that is the sum of the rest of its field, or of the table, where the field has
/// room only for that rest. One named after a place is left out, and any other is reported.
pub(super) fn find_totals(sheet: &Sheet, fields: KnownFields, parsed: &mut ParsedRows) {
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
        let row = sheet.grid.row(entry.row as usize);
        let name = row.text(sheet.header.household);
        let is_field_name =
            name.contains(' ') && fields.identifiers.position(name) == Some(field as usize);
        if is_heading(name) || is_field_name {
            left_out.insert(entry.row);
            parsed.problems.push(totals::unlabelled(row.number));
        } else {
            let message = format!(
                "row {}: {} is taken as a household, but its area is the sum of the others, which \
                 fill the field without it; if it is a total, call it \"Total\"",
                row.number,
                quoted(name)
            );
            let warning = Problem::warning(Code::NameLikeTotal, message);
            parsed.problems.push(warning);
        }
    }
    (parsed.entries).retain(|entry| !left_out.contains(&entry.row));
}
