//! Reads the area in one row of a table, and converts it to square metres.

use super::header::Header;
use super::number::DecimalMark;
use super::unit::{MULTIPLE, SQUARE_METRE, Unit, split_terms, split_unit};
use crate::input::cell_table::{CellKind, Row};
use crate::input::text::quoted;
use crate::math::round_to;
use crate::messages::{Message, msg};

/// In m². No real plot is this large.
const MAX_AREA: f64 = 1e12;

/// How the areas of a table are written.
#[derive(Clone, Copy)]
pub(super) struct AreaColumn<'a> {
    pub header: &'a Header,
    pub mark: DecimalMark,
    /// The size of the unit that `--area-unit` gives, in m².
    pub stated_unit: Option<f64>,
    /// Whether the table has several of mẫu, sào and thước. `stated_unit` is then the sào.
    pub counts_in_sao: bool,
}

/// A number with its unit. An area is usually one term, but `4 sào 3 thước` has two.
#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    pub column: usize,
    pub number: &'a str,
    /// The unit in the cell itself, in the row's column of units, or in the header of a part.
    pub unit: Option<Unit>,
}

impl AreaColumn<'_> {
    /// The row's area in m², which is zero or positive, or the reason why it cannot be used.
    pub fn read(self, row: Row) -> Result<f64, Message> {
        let (mut sum, mut last) = (0.0, None::<Term>);
        for term in self.terms(row) {
            let area = self.read_term(row, term)?;
            // In `2 sào 720 m2`, the second term repeats the first and is no remainder.
            if let Some(last) = last.filter(|last| last.column == term.column)
                && area.max(self.size(term.unit)?) >= self.size(last.unit)?
            {
                return Err(msg!(table_area_terms, area = quoted(row.text(term.column))));
            }
            sum = last.map_or(area, |_| round_to(sum + area, 6));
            last = Some(term);
        }
        last.map(|_| sum).ok_or_else(|| msg!(table_area_empty))
    }

    /// The terms of the row's area. Empty cells have none.
    pub fn terms<'a>(self, row: Row<'a>) -> impl Iterator<Item = Term<'a>> + Clone {
        let header = self.header;
        let filled = header
            .area_columns()
            .filter(move |&c| !row.text(c).is_empty());
        filled.flat_map(move |column| {
            let several = split_terms(row.text(column));
            let single = several.is_none().then(|| split_unit(row.text(column)));
            let terms = single.into_iter().chain(several.into_iter().flatten());
            terms.map(move |(number, unit)| {
                let part = header.area_parts.iter().find(|part| part.0 == column);
                let unit = unit.or(part.map(|part| part.1));
                let unit = unit.or_else(|| Unit::named(row.text(header.unit_column?)));
                Term {
                    column,
                    number,
                    unit,
                }
            })
        })
    }

    fn read_term(self, row: Row, term: Term) -> Result<f64, Message> {
        let (cell, number) = (row.text(term.column), term.number);
        let mark = match row.kind(term.column) {
            CellKind::MergedDown => return Err(msg!(table_area_merged)),
            CellKind::Number => DecimalMark::Point,
            _ => self.mark,
        };
        let area = || quoted(cell);
        let unit = self
            .header
            .unit_column
            .map_or("", |column| row.text(column));
        match mark.parse(number) {
            Some(_) if !unit.is_empty() && term.unit.is_none() => {
                Err(msg!(table_unknown_unit, unit = quoted(unit)))
            }
            Some(amount) if amount < 0.0 => Err(msg!(table_area_negative, area = area())),
            Some(amount) => match in_square_metres(amount.abs(), self.size(term.unit)?) {
                area @ ..MAX_AREA => Ok(area),
                _ => Err(msg!(table_area_too_large, area = area())),
            },
            // Accounting formats show zero as a dash.
            None if matches!(cell, "-" | "–") => Ok(0.0),
            None if mark.other().parse(number).is_some() => Err(msg!(
                table_area_other_mark,
                area = area(),
                mark = mark.name()
            )),
            None => Err(msg!(table_area_not_number, area = area())),
        }
    }

    /// The m² in one unit, for a row whose own unit is `own`. The first of these that is known is
    /// used: the size of the row's own unit, `--area-unit`, the size of the header's unit.
    pub fn size(self, own: Option<Unit>) -> Result<f64, Message> {
        let unit = own.or(self.header.unit).unwrap_or(SQUARE_METRE);
        let in_sao = unit.in_sao().filter(|_| self.counts_in_sao);
        let stated = self.stated_unit.map(|size| size * in_sao.unwrap_or(1.0));
        let size = own.and_then(|own| own.size).or(stated);
        size.or(unit.size).ok_or_else(|| {
            if unit == MULTIPLE {
                msg!(table_multiple_needs_size)
            } else {
                msg!(
                    table_local_unit_needs_size,
                    unit = in_sao.map_or(unit.name, |_| "sào")
                )
            }
        })
    }
}

/// The product is rounded to a square millimetre, so that 0.14405 ha and 1440.5 m² give exactly the
/// same floating-point number, and therefore the same plots.
fn in_square_metres(amount: f64, size: f64) -> f64 {
    let area = amount * size;
    if size == 1.0 || area < 1.0 {
        area
    } else {
        round_to(area, 6)
    }
}
