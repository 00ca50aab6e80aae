//! What is decided for the column of areas as a whole: its unit and its decimal mark.

use std::collections::{BTreeMap, BTreeSet};

use super::area_column::AreaColumn;
use super::non_data_rows::is_remark;
use super::number::{self, DecimalMark, DetectedMark};
use super::rows::{self, ParsedRows};
use super::sheet::Sheet;
use super::unit::split_unit;
use super::{KnownFields, PLAUSIBLE_FILL};
use crate::input::cell_table::{CellKind, Row};
use crate::input::text::{listed, quoted};
use crate::messages::Code;
use crate::model::Problem;

/// The unit in words, or why it is not known.
pub(super) fn unit(
    sheet: &Sheet,
    areas: AreaColumn,
    problems: &mut Vec<Problem>,
) -> Result<String, String> {
    let header = &sheet.header;
    let rows = sheet.grid.rows_from(header.body);
    let numbers = rows.filter(|row| {
        row.text(header.area)
            .starts_with(|c: char| c.is_ascii_digit())
    });
    let mut units = Vec::new();
    for unit in numbers.map(|row| areas.own_unit(row)) {
        if !units.contains(&unit) {
            units.push(unit);
        }
    }
    let named = || units.iter().filter_map(|own| own.or(header.unit));
    let local: BTreeSet<_> = named()
        .filter(|unit| unit.size.is_none())
        .map(|unit| unit.name)
        .collect();
    if local.len() > 1 {
        let local = listed(local);
        return Err(format!(
            "the areas are in {local}, and --area-unit can size only one; convert the others"
        ));
    }
    if let (Some(unit), Some(stated)) = (header.unit, areas.stated_unit)
        && unit.size.is_some_and(|size| size != stated)
        && units.contains(&None)
    {
        let message = format!(
            "the table says that its areas are in {}, but --area-unit makes each {stated} m²",
            unit.name
        );
        problems.push(Problem::warning(Code::UnitOverridden, message));
    }
    let describe = |own: &Option<_>| {
        let size = areas.size(*own)?;
        Ok(match own.or(header.unit) {
            Some(unit) if unit.size == Some(size) => unit.name.to_owned(),
            Some(unit) if unit.size.is_none() => format!("{} of {size} m²", unit.name),
            _ if areas.stated_unit.is_some() => format!("{size} m² (--area-unit)"),
            _ => "m² (none is named)".to_owned(),
        })
    };
    let described: Result<Vec<_>, String> = units.iter().map(describe).collect();
    Ok(described?.join(", "))
}

/// The rows under the column's decimal mark, and that mark in words.
pub(super) fn read(
    sheet: &Sheet,
    areas: AreaColumn,
    stated: Option<DecimalMark>,
    fields: Option<KnownFields>,
) -> Result<(ParsedRows, String), String> {
    let with = |mark| rows::read(&sheet.grid, AreaColumn { mark, ..areas }, fields);
    let column = sheet.header.area;
    let numbers = (sheet.grid.rows_from(sheet.header.body))
        .filter(|row| row.kind(column) != CellKind::Number)
        .map(|row| split_unit(row.own_text(column)).0);
    let example = match stated
        .map_or_else(|| number::detect_mark(numbers.clone()), DetectedMark::Mark)
    {
        DetectedMark::NotNeeded => return Ok((with(DecimalMark::Point), "none needed".to_owned())),
        DetectedMark::Mark(mark) => return Ok((with(mark), mark.to_string())),
        DetectedMark::Ambiguous(example) => example,
    };

    // The readings differ a thousandfold, so at most one can fit the outlines.
    let (point, comma) = (with(DecimalMark::Point), with(DecimalMark::Comma));
    let is_plain_csv = sheet.separator == Some(b',') && !numbers.clone().any(|n| n.contains(','));
    let is_uniform = numbers
        .clone()
        .all(|number| number.is_empty() || number.contains('.'));
    let fit = fields.map_or([false; 2], |fields| fits(&point, &comma, fields));
    let (mut parsed, mark, ground) = match fit {
        [true, false] => (
            point,
            DecimalMark::Point,
            "only so do the areas fit the fields",
        ),
        [false, true] => (
            comma,
            DecimalMark::Comma,
            "only so do the areas fit the fields",
        ),
        _ if !point.errors.is_empty() => return Ok((point, String::new())),
        _ if is_plain_csv && is_uniform => (point, DecimalMark::Point, "commas separate the cells"),
        _ => {
            let [point, comma] = [DecimalMark::Point, DecimalMark::Comma]
                .map(|mark| mark.parse(example).unwrap_or_default());
            return Err(format!(
                "the area {} is {point} with a decimal point and {comma} with a decimal comma, and \
                 no other area settles it; pass --decimal point or --decimal comma",
                quoted(example)
            ));
        }
    };
    let message = format!(
        "the area {} is read as {}, because {ground}; --decimal settles it",
        quoted(example),
        mark.parse(example).unwrap_or_default()
    );
    let is_ordinary = is_plain_csv && fit == [true, false];
    let report = |code, message| {
        if is_ordinary {
            Problem::note(code, message)
        } else {
            Problem::warning(code, message)
        }
    };
    parsed
        .problems
        .push(report(crate::Code::UncertainDecimalMark, message));
    Ok((parsed, mark.to_string()))
}

/// For each reading, whether it fills the fields in which the two differ.
fn fits(first: &ParsedRows, second: &ParsedRows, fields: KnownFields) -> [bool; 2] {
    let mut owed = BTreeMap::<_, [f64; 2]>::new();
    for (side, parsed) in [first, second].into_iter().enumerate() {
        for entry in &parsed.entries {
            owed.entry(entry.field).or_default()[side] += entry.area;
        }
    }
    let differing = owed.into_iter().filter(|(_, [a, b])| a != b);
    let measured =
        differing.filter_map(|(field, owed)| Some(((fields.area)(field as usize)?, owed)));
    let (land, owed) = measured.fold((0.0, [0.0; 2]), |(land, sum), (area, owed)| {
        (land + area, [sum[0] + owed[0], sum[1] + owed[1]])
    });
    owed.map(|owed| PLAUSIBLE_FILL.contains(&(owed / land)))
}

/// An unquoted comma in a comma-separated file moves the rest of its row along by a cell.
pub(super) fn find_split_numbers(sheet: &Sheet, parsed: &mut ParsedRows) {
    if sheet.separator.is_none() {
        return;
    }
    let header = &sheet.header;
    let width = header.names.len();
    let named = header
        .names
        .iter()
        .rposition(|name| !name.is_empty())
        .map_or(0, |last| last + 1);
    let is_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
    let rows = (parsed.entries.iter()).map(|entry| sheet.grid.row(entry.row as usize));
    // Rows that leave out an empty note have room for the rest of a number.
    let has_room = (header.names.get(header.area + 1)).is_some_and(|name| is_remark(name))
        && rows.clone().any(|row| row.width < width);
    let is_shifted = |row: &Row| {
        let is_split = sheet.separator == Some(b',') && is_digits(row.text(header.area + 1));
        row.texts().skip(width).any(|text| !text.is_empty())
            || is_split
                && (has_room || row.width > width || header.area + 1 == named && named < width)
    };
    for row in rows.filter(is_shifted) {
        let message = "it has more cells than the header has names; put a name or number that \
                       holds the separator in quotes, or give the column a header";
        parsed.errors.add(row.number, message.to_owned());
    }
}
