//! Reads where households want their land. A *pin* names the one field in which a household must
//! get all its land. *Wishes* are fields that it would like, best first.
//!
//! Both can be columns of the holdings, or of a separate table. Pins can also come from `--pin`.

use std::path::Path;

use super::commune::Commune;
use super::household_table;
use super::options::AllocateOptions;
use crate::consolidation::faults::refuse;
use crate::consolidation::names::normalise_name;
use crate::input::{self, Holdings};
use crate::messages::{Message, msg};
use crate::{Failure, InputOptions};

/// Names of columns, without case, accents or spaces: "chỉ định" and "nguyện vọng" are among them.
const PIN_NAMES: [&str; 4] = ["pin", "pinned", "pinfield", "chidinh"];
const WISH_NAMES: [&str; 3] = ["wishes", "wish", "nguyenvong"];

/// What a column holds. Columns are read in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Pin,
    /// The rank is the number at the end of the column's name, as in `wish_2`, or else 0.
    Wish(u32),
}

fn role(column: &str) -> Option<Role> {
    let name = input::fold(column);
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if PIN_NAMES.contains(&name.as_str()) {
        Some(Role::Pin)
    } else {
        WISH_NAMES
            .contains(&stem)
            .then(|| Role::Wish(name[stem.len()..].parse().unwrap_or(0)))
    }
}

pub(super) fn is_pin_or_wish(column: &str) -> bool {
    role(column).is_some()
}

/// Sets the pins and wishes of the commune's households. Wishes in the separate table replace a
/// household's wishes in the holdings. Two different pins for one household are an error.
pub(super) fn read(
    commune: &mut Commune,
    holdings: &Holdings,
    options: &AllocateOptions,
    input: &InputOptions,
) -> Result<(), Failure> {
    let ids: Vec<String> = commune
        .fields
        .iter()
        .map(|field| field.id.clone())
        .collect();
    let fields = input::Identifiers::new(&ids);
    let find = |id: &str| fields.find(id, false);
    from_table(commune, holdings, &options.holdings, &find)?;
    if let Some(path) = &options.wishes {
        // The flags that choose a sheet or a column are meant for the holdings, not for this table.
        let mut plain = InputOptions::default();
        plain.encoding.clone_from(&input.encoding);
        let mut table = input::read_households(path, &plain)?;
        if !table
            .extra_columns
            .iter()
            .any(|column| is_pin_or_wish(column))
        {
            return Err(Failure::input(path, msg!(allocate_no_wish_column)));
        }
        household_table::sort_and_check(&mut table, path, commune)?;
        from_table(commune, &table, path, &find)?;
    }
    for setting in &options.pin {
        let (name, id) = setting.rsplit_once('=').unwrap_or_default();
        find_household(commune, &normalise_name(name))
            .and_then(|household| pin(commune, household, find(&normalise_name(id))?))
            .map_err(|cause| Failure::Impossible(msg!(allocate_in_pin, pin = setting, cause)))?;
    }
    Ok(())
}

/// Gives the index of the field that has this identifier.
type Find<'a> = &'a dyn Fn(&str) -> Result<usize, Message>;

fn from_table(
    commune: &mut Commune,
    table: &Holdings,
    path: &Path,
    find: Find,
) -> Result<(), Failure> {
    let columns = table.extra_columns.iter().enumerate();
    let mut columns: Vec<(Role, usize)> = columns
        .filter_map(|(at, name)| Some((role(name)?, at)))
        .collect();
    columns.sort();
    let faults = table.rows.iter().filter_map(|row| {
        let mut take = || {
            let household = find_household(commune, &row.household)?;
            let mut wishes = Vec::new();
            for &(role, column) in &columns {
                for field in fields_in(&row.extras[column], find)? {
                    match role {
                        Role::Pin => pin(commune, household, field)?,
                        Role::Wish(_) if wishes.contains(&field) => {}
                        Role::Wish(_) => wishes.push(field),
                    }
                }
            }
            if !wishes.is_empty() {
                commune.households[household].wishes = wishes;
            }
            Ok(())
        };
        take()
            .err()
            .map(|cause: Message| msg!(allocate_in_row, row = row.row, cause))
    });
    refuse(path, &faults.collect::<Vec<_>>())
}

/// The fields that a cell names. An identifier can contain any character, so the whole cell is
/// tried first. Then it is split at semicolons, bars and commas, and as a last try at spaces.
fn fields_in(cell: &str, find: Find) -> Result<Vec<usize>, Message> {
    let split_at = |marks: &[char]| -> Result<Vec<usize>, Message> {
        cell.split(marks)
            .map(str::trim)
            .filter(|id| !id.is_empty())
            .map(find)
            .collect()
    };
    split_at(&[])
        .or_else(|_| split_at(&[';', '|', ',']))
        .or_else(|fault| split_at(&[' ']).map_err(|_| fault))
}

fn find_household(commune: &Commune, name: &str) -> Result<usize, Message> {
    let unknown = || msg!(allocate_unknown_household, household = format!("{name:?}"));
    commune.household(name).ok_or_else(unknown)
}

fn pin(commune: &mut Commune, household: usize, field: usize) -> Result<(), Message> {
    let household = &mut commune.households[household];
    match household.pin.replace(field) {
        Some(other) if other != field => Err(msg!(
            allocate_two_pins,
            household = &household.name,
            first = &commune.fields[other].id,
            second = &commune.fields[field].id
        )),
        _ => Ok(()),
    }
}
