//! Reads the area in one row of a table, and converts it to square metres.

use super::header::Header;
use super::number::DecimalMark;
use super::unit::{MULTIPLE, SQUARE_METRE, Unit, split_unit};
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
}

impl AreaColumn<'_> {
    /// The row's area in m², which is zero or positive, or the reason why it cannot be used.
    pub fn read(self, row: Row) -> Result<f64, Message> {
        let cell = row.text(self.header.area);
        let (number, _) = split_unit(cell);
        let mark = match row.kind(self.header.area) {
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
            Some(_) if !unit.is_empty() && self.own_unit(row).is_none() => {
                Err(msg!(table_unknown_unit, unit = quoted(unit)))
            }
            Some(amount) if amount < 0.0 => Err(msg!(table_area_negative, area = area())),
            Some(amount) => match in_square_metres(amount.abs(), self.size(self.own_unit(row))?) {
                area @ ..MAX_AREA => Ok(area),
                _ => Err(msg!(table_area_too_large, area = area())),
            },
            // Accounting formats show zero as a dash.
            None if matches!(cell, "-" | "–") => Ok(0.0),
            None if cell.is_empty() => Err(msg!(table_area_empty)),
            None if mark.other().parse(number).is_some() => Err(msg!(
                table_area_other_mark,
                area = area(),
                mark = mark.name()
            )),
            None => Err(msg!(table_area_not_number, area = area())),
        }
    }

    /// The unit in the cell itself, or in the row's column of units.
    pub fn own_unit(self, row: Row) -> Option<Unit> {
        let (_, in_cell) = split_unit(row.text(self.header.area));
        in_cell.or_else(|| Unit::named(row.text(self.header.unit_column?)))
    }

    /// The m² in one unit, for a row whose own unit is `own`. The first of these that is known is
    /// used: the size of the row's own unit, `--area-unit`, the size of the header's unit.
    pub fn size(self, own: Option<Unit>) -> Result<f64, Message> {
        let unit = own.or(self.header.unit).unwrap_or(SQUARE_METRE);
        let size = own.and_then(|own| own.size).or(self.stated_unit);
        size.or(unit.size).ok_or_else(|| {
            if unit == MULTIPLE {
                msg!(table_multiple_needs_size)
            } else {
                msg!(table_local_unit_needs_size, unit = unit.name)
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
