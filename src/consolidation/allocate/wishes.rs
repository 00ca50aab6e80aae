//! Reads where households want their land. A *pin* names the one field in which a household must
//! get all its land. *Wishes* are fields that it would like, best first.
//! *Beside* names a relative that it asks to lie next to.
//!
//! All three can be columns of the holdings, or of a separate table. Pins can also come from `--pin`.

use std::path::Path;

use super::commune::Commune;
use super::household_table;
use super::options::AllocateOptions;
use crate::consolidation::faults::refuse;
use crate::consolidation::names::normalise_name;
use crate::input::PlanningColumn::{self, Beside, LandValue, Pin, Wish};
use crate::input::{self, Holdings};
use crate::messages::{Message, msg};
use crate::{Failure, InputOptions};

pub(super) fn is_pin_or_wish(column: &str) -> bool {
    matches!(PlanningColumn::of(column), Some(Pin | Wish(_)))
}

fn is_beside(column: &str) -> bool {
    PlanningColumn::of(column) == Some(Beside)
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
    from_table(commune, holdings, &options.holdings, &find, false)?;
    // The reader of the holdings has warned of each relative that it does not know.
    for (household, row) in holdings.rows.iter().enumerate() {
        let relative = row.beside.as_ref().and_then(|name| commune.household(name));
        commune.households[household].beside = relative;
    }
    if let Some(path) = &options.wishes {
        // The flags that choose a sheet or a column are meant for the holdings, not for this table.
        let mut plain = InputOptions::default();
        plain.encoding.clone_from(&input.encoding);
        plain.household_id.clone_from(&input.household_id);
        // The identifiers may be in the holdings alone.
        let without_id = InputOptions {
            household_id: None,
            ..plain.clone()
        };
        let mut table = input::read_households(path, &plain)
            .or_else(|_| input::read_households(path, &without_id))?;
        if !table
            .extra_columns
            .iter()
            .any(|column| is_pin_or_wish(column) || is_beside(column))
        {
            return Err(Failure::input(path, msg!(allocate_no_wish_column)));
        }
        commune.problems.extend(table.unused_columns(path, &plain));
        for row in &mut table.rows {
            if let Ok(shown) = commune.names.find(&row.household, &row.id) {
                row.household = shown.to_owned();
            }
        }
        household_table::sort_and_check(&mut table, path, commune)?;
        from_table(commune, &table, path, &find, true)?;
    }
    for setting in &options.pin {
        let (name, id) = setting.rsplit_once('=').unwrap_or_default();
        (commune.find_household(&normalise_name(name), ""))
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
    reads_beside: bool,
) -> Result<(), Failure> {
    let columns = table.extra_columns.iter().enumerate();
    let mut columns: Vec<(PlanningColumn, usize)> = columns
        .filter_map(|(at, name)| Some((PlanningColumn::of(name)?, at)))
        .collect();
    columns.sort();
    let faults = table.rows.iter().filter_map(|row| {
        let mut take = || {
            let household = commune.find_household(&row.household, &row.id)?;
            let mut wishes = Vec::new();
            for &(role, column) in &columns {
                let cell = &row.extras[column];
                match role {
                    Pin => (fields_in(cell, find)?.into_iter())
                        .try_for_each(|field| pin(commune, household, field))?,
                    Wish(_) => {
                        for field in fields_in(cell, find)? {
                            wishes.extend((!wishes.contains(&field)).then_some(field));
                        }
                    }
                    Beside if reads_beside && !cell.is_empty() => {
                        set_beside(commune, household, cell)?;
                    }
                    Beside | LandValue => {}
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

/// Records a request to lie next to `name`. It also goes into the column that `run` reads.
fn set_beside(commune: &mut Commune, household: usize, name: &str) -> Result<(), Message> {
    let relative = commune.find_household(name, "")?;
    let columns = &mut commune.extra_columns;
    let column = (columns.iter().position(|name| is_beside(name))).unwrap_or_else(|| {
        columns.push("beside".to_owned());
        (commune.households.iter_mut()).for_each(|one| one.extras.push(String::new()));
        columns.len() - 1
    });
    let name = commune.households[relative].name.clone();
    commune.households[household].extras[column] = name;
    commune.households[household].beside = Some(relative).filter(|&other| other != household);
    Ok(())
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
