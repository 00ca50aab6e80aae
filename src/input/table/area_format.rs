//! Decides the two things that apply to the whole column of areas: its unit and its decimal mark.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::area_column::AreaColumn;
use super::known_fields::{KnownFields, PLAUSIBLE_FILL};
use super::number::{self, DecimalMark, DetectedMark};
use super::rows::{self, ParsedRows};
use super::sheet::Sheet;
use crate::input::cell_table::CellKind;
use crate::input::text::quoted;
use crate::math::round_to;
use crate::messages::{Code, Message, list, msg};
use crate::model::{Problem, Severity};

/// The sizes that a sào can have, in m². A thước is smaller and a mẫu is larger.
const SAO: RangeInclusive<f64> = 100.0..=1500.0;

/// Checks that the size of every unit in the table is known, and describes the units for the user.
/// Warns if `--area-unit` contradicts the table's own unit. Sets `areas.counts_in_sao`.
pub(super) fn check_units(
    sheet: &Sheet,
    areas: &mut AreaColumn,
    problems: &mut Vec<Problem>,
) -> Result<Message, Message> {
    let header = &sheet.header;
    let rows = sheet.cells.rows_from(header.body);
    let terms = rows.flat_map(|row| areas.terms(row));
    let numbers = terms.filter(|term| term.number.starts_with(|c: char| c.is_ascii_digit()));
    let mut units = Vec::new();
    for unit in numbers.map(|term| term.unit) {
        if !units.contains(&unit) {
            units.push(unit);
        }
    }
    let named = || units.iter().filter_map(|own| own.or(header.unit));
    let local: BTreeMap<_, _> = named()
        .filter(|unit| unit.size.is_none())
        .map(|unit| (unit.name, unit))
        .collect();
    let has_parts = local.len() > 1 || !local.is_empty() && !header.area_parts.is_empty();
    areas.counts_in_sao = has_parts && local.values().all(|unit| unit.in_sao().is_some());
    if let Some(size) = areas
        .stated_unit
        .filter(|size| areas.counts_in_sao && !SAO.contains(size))
    {
        return Err(msg!(table_not_a_sao, size));
    }
    if local.len() > 1 && !areas.counts_in_sao {
        let units = list(local.values().map(|unit| unit.label()));
        return Err(msg!(table_several_local_units, units));
    }
    if let (Some(unit), Some(stated)) = (header.unit, areas.stated_unit)
        && unit.size.is_some_and(|size| size != stated)
        && units.contains(&None)
    {
        let message = msg!(table_unit_overridden, unit = unit.label(), size = stated);
        problems.push(Problem::warning(Code::UnitOverridden, message));
    }
    let describe = |own: &Option<_>| {
        let size = areas.size(*own)?;
        Ok(match own.or(header.unit) {
            Some(unit) if unit.size == Some(size) => unit.label(),
            Some(unit) if unit.size.is_none() => msg!(
                table_unit_sized,
                unit = unit.label(),
                size = round_to(size, 6)
            ),
            _ if areas.stated_unit.is_some() => msg!(table_unit_stated, size),
            _ => msg!(table_unit_default),
        })
    };
    let described: Result<Vec<_>, Message> = units.iter().map(describe).collect();
    Ok(list(described?))
}

/// Chooses the decimal mark, unless it is `stated`, and reads all rows with it. Also returns the
/// name of the mark. Fails if the numbers fit both marks and nothing else decides between them.
pub(super) fn read_rows(
    sheet: &Sheet,
    areas: AreaColumn,
    stated: Option<DecimalMark>,
    fields: Option<KnownFields>,
) -> Result<(ParsedRows, Message), Message> {
    let with = |mark| rows::read(&sheet.cells, AreaColumn { mark, ..areas }, fields);
    let numbers = sheet.cells.rows_from(sheet.header.body).flat_map(|row| {
        let is_typed =
            move |column| !matches!(row.kind(column), CellKind::Number | CellKind::MergedDown);
        let typed = areas.terms(row).filter(move |term| is_typed(term.column));
        typed.map(|term| term.number)
    });
    let example =
        match stated.map_or_else(|| number::detect_mark(numbers.clone()), DetectedMark::Mark) {
            DetectedMark::NotNeeded => {
                return Ok((with(DecimalMark::Point), msg!(table_mark_not_needed)));
            }
            DetectedMark::Mark(mark) => return Ok((with(mark), mark.name())),
            DetectedMark::Ambiguous(example) => example,
        };

    // `1.440` is either 1.44 or 1440. The two differ by a factor of 1000, so at most one of them
    // can fit the areas of the fields.
    let (point, comma) = (with(DecimalMark::Point), with(DecimalMark::Comma));
    let is_plain_csv = sheet.separator == Some(b',') && !numbers.clone().any(|n| n.contains(','));
    let is_uniform = numbers
        .clone()
        .all(|number| number.is_empty() || number.contains('.'));
    let fit = fields.map_or([false; 2], |fields| fits(&point, &comma, fields));
    let (mut parsed, mark, reason) = match fit {
        [true, false] => (point, DecimalMark::Point, msg!(table_mark_fits_fields)),
        [false, true] => (comma, DecimalMark::Comma, msg!(table_mark_fits_fields)),
        // The table will be refused for its bad rows, which the user should see first.
        _ if !point.errors.is_empty() => return Ok((point, DecimalMark::Point.name())),
        _ if is_plain_csv && is_uniform => {
            (point, DecimalMark::Point, msg!(table_mark_from_separator))
        }
        _ => {
            let [point, comma] = [DecimalMark::Point, DecimalMark::Comma]
                .map(|mark| mark.parse(example).unwrap_or_default());
            return Err(msg!(
                table_ambiguous_mark,
                area = quoted(example),
                point,
                comma
            ));
        }
    };
    let value = mark.parse(example).unwrap_or_default();
    let message = msg!(table_uncertain_mark, area = quoted(example), value, reason);
    // Decimal points in a comma-separated file that also fit the fields leave little doubt.
    let is_ordinary = is_plain_csv && fit == [true, false];
    let severity = if is_ordinary {
        Severity::Note
    } else {
        Severity::Warning
    };
    (parsed.problems).push(Problem::new(severity, Code::UncertainDecimalMark, message));
    Ok((parsed, mark.name()))
}

/// For each of two readings of the table, whether its areas add up to about the area of the
/// fields. Only the fields for which the two readings differ are counted.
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
