//! Pins and ranked wishes, from the holdings, from a table of their own and from the settings.

use std::path::Path;

use super::AllocateOptions;
use super::commune::Commune;
use crate::consolidation::text::{refuse, tidy};
use crate::input::{self, Holdings};
use crate::{Failure, InputOptions};

const PIN_NAMES: [&str; 4] = ["pin", "pinned", "pinfield", "chidinh"];
const WISH_NAMES: [&str; 3] = ["wishes", "wish", "nguyenvong"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Pin,
    /// With the number that ends the column's name, or 0.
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

/// A table of their own replaces a household's wishes in the holdings. Pins must agree.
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
    let find = |id: &str| fields.find(id, false).map_err(String::from);
    from_table(commune, holdings, &options.holdings, &find)?;
    if let Some(path) = &options.wishes {
        // The flags on sheets and columns describe the holdings.
        let mut plain = InputOptions::default();
        plain.encoding.clone_from(&input.encoding);
        let mut table = input::read_households(path, &plain)?;
        if !table
            .extra_columns
            .iter()
            .any(|column| is_pin_or_wish(column))
        {
            return Err(Failure::input(
                path,
                "it has no column named wishes, wish_1 or pin",
            ));
        }
        commune.check_table(&mut table, path)?;
        from_table(commune, &table, path, &find)?;
    }
    for setting in &options.pin {
        let (name, id) = setting.rsplit_once('=').unwrap_or_default();
        known(commune, &tidy(name))
            .and_then(|household| pin(commune, household, find(&tidy(id))?))
            .map_err(|fault| Failure::Impossible(format!("--pin {setting}: {fault}").into()))?;
    }
    Ok(())
}

type Find<'a> = &'a dyn Fn(&str) -> Result<usize, String>;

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
            let household = known(commune, &row.household)?;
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
            .map(|fault: String| format!("row {}: {fault}", row.row))
    });
    refuse(path, &faults.collect::<Vec<_>>())
}

/// One identifier, or several with semicolons, bars, commas or else spaces between them.
fn fields_in(cell: &str, find: Find) -> Result<Vec<usize>, String> {
    let apart = |marks: &[char]| -> Result<Vec<usize>, String> {
        cell.split(marks)
            .map(str::trim)
            .filter(|id| !id.is_empty())
            .map(find)
            .collect()
    };
    apart(&[])
        .or_else(|_| apart(&[';', '|', ',']))
        .or_else(|fault| apart(&[' ']).map_err(|_| fault))
}

fn known(commune: &Commune, name: &str) -> Result<usize, String> {
    let unknown = || format!("the holdings have no household {name:?}; spell it as they do");
    commune.household(name).ok_or_else(unknown)
}

fn pin(commune: &mut Commune, household: usize, field: usize) -> Result<(), String> {
    let household = &mut commune.households[household];
    match household.pin.replace(field) {
        Some(other) if other != field => Err(format!(
            "{} is pinned to both {} and {}; choose one",
            household.name, commune.fields[other].id, commune.fields[field].id
        )),
        _ => Ok(()),
    }
}
