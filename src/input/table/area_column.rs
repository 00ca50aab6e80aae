//! The column of areas, cell by cell, in square metres.

use super::header::Header;
use super::number::DecimalMark;
use super::unit::{MULTIPLE, SQUARE_METRE, Unit, split_unit};
use crate::input::cell_table::{CellKind, Row};
use crate::input::text::quoted;

/// In m²: more than any country could hand out in one plot.
const MAX_AREA: f64 = 1e12;

#[derive(Clone, Copy)]
pub(super) struct AreaColumn<'a> {
    pub header: &'a Header,
    pub mark: DecimalMark,
    /// From `--area-unit`, in m².
    pub stated_unit: Option<f64>,
}

impl AreaColumn<'_> {
    /// Zero or positive.
    pub fn read(self, row: Row) -> Result<f64, String> {
        let cell = row.text(self.header.area);
        let (number, _) = split_unit(cell);
        let mark = match row.kind(self.header.area) {
            CellKind::MergedDown => {
                return Err("the area is merged with the row above; give each row its own".into());
            }
            CellKind::Number => DecimalMark::Point,
            _ => self.mark,
        };
        let fault = |what: &str| Err(format!("the area {} {what}", quoted(cell)));
        let unit = self
            .header
            .unit_column
            .map_or("", |column| row.text(column));
        match mark.parse(number) {
            Some(_) if !unit.is_empty() && self.own_unit(row).is_none() => Err(format!(
                "the unit {} is not known; write m2 or ha",
                quoted(unit)
            )),
            Some(area) if area < 0.0 => fault("is negative"),
            Some(amount) => match in_square_metres(amount.abs(), self.size(self.own_unit(row))?) {
                area @ ..MAX_AREA => Ok(area),
                _ => fault("is larger than any field"),
            },
            // Accounting formats show zero as a dash.
            None if matches!(cell, "-" | "–") => Ok(0.0),
            None if cell.is_empty() => Err("the area is empty; write 0 for no land".to_owned()),
            None if mark.other().parse(number).is_some() => fault(&format!(
                "does not fit the column's decimal {mark}; write all areas alike, or see --decimal"
            )),
            None => fault("is not a number"),
        }
    }

    /// The unit in the cell itself, or in the row's column of units.
    pub fn own_unit(self, row: Row) -> Option<Unit> {
        let (_, in_cell) = split_unit(row.text(self.header.area));
        in_cell.or_else(|| Unit::named(row.text(self.header.unit_column?)))
    }

    /// `--area-unit` sizes a local unit and replaces the column's, but yields to a cell's own.
    pub fn size(self, own: Option<Unit>) -> Result<f64, String> {
        let unit = own.or(self.header.unit).unwrap_or(SQUARE_METRE);
        let size = own.and_then(|own| own.size).or(self.stated_unit);
        size.or(unit.size).ok_or_else(|| {
            if unit == MULTIPLE {
                return format!(
                    "the areas are in {}; give it in m² with --area-unit",
                    unit.name
                );
            }
            format!(
                "the areas are in {}, whose size differs from place to place; give it in m² with \
                 --area-unit (a sào is 360 in the north of Vietnam and about 500 in the centre)",
                unit.name
            )
        })
    }
}

/// Rounded to a square millimetre, so that 0.14405 ha is the very number that 1440.5 m² is.
fn in_square_metres(amount: f64, size: f64) -> f64 {
    let area = amount * size;
    if size == 1.0 || area < 1.0 {
        area
    } else {
        (area * 1e6).round() / 1e6
    }
}
