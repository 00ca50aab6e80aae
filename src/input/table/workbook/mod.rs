//! Reads the sheets of a workbook (XLSX, XLSB, XLS or ODS) into cells, using the `calamine` crate.
//! That gives the values. How the cells look is read here, in one file for each format.

mod appearance;
mod errors;
mod ods;
mod xls;
mod xlsx;
mod xml;

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    Data, DataType, Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx,
};

use crate::input::cell_table::{CellKind, CellTable};
use crate::input::{archive, limits};
use crate::messages::Message;
pub(super) use appearance::{Appearance, Strike};
use errors::damaged;
pub(super) use errors::without_panics;

/// The cells that are not empty, by row and column, both counted from 0.
type Cells = BTreeMap<(u32, u32), (Box<str>, CellKind)>;

pub(super) struct Workbook<'a> {
    sheets: Sheets<Cursor<&'a [u8]>>,
    bytes: &'a [u8],
    archive: Option<archive::Archive<'a>>,
    ods_sheets: Vec<ods::OdsSheet>,
    pub format: &'static str,
}

/// Whether the file begins like a zip archive (XLSX, XLSB, ODS) or like an XLS file.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    archive::is_zip(bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

impl<'a> Workbook<'a> {
    /// Recognises the format by the content, because workbooks often have the wrong extension.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Message> {
        let source = Cursor::new(bytes);
        let mut ods_sheets = Vec::new();
        let mut archive = (archive::is_zip(bytes).then(|| archive::open(bytes))).transpose()?;
        let (format, sheets) = if let Some(archive) = &mut archive {
            if archive.index_for_name("content.xml").is_some() {
                ods_sheets = ods::sheets(archive)?;
                ("ODS", Sheets::Ods(Ods::new(source).map_err(damaged)?))
            } else if archive.index_for_name("xl/workbook.bin").is_some() {
                ("XLSB", Sheets::Xlsb(Xlsb::new(source).map_err(damaged)?))
            } else {
                ("XLSX", Sheets::Xlsx(Xlsx::new(source).map_err(damaged)?))
            }
        } else {
            ("XLS", Sheets::Xls(Xls::new(source).map_err(damaged)?))
        };
        Ok(Self {
            sheets,
            bytes,
            archive,
            ods_sheets,
            format,
        })
    }

    /// Each worksheet's name, and whether it is visible.
    pub fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.sheets.sheets_metadata().iter();
        sheets
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible))
            .collect()
    }

    /// The cells of the sheet with this name. Empty rows are left out. The appearance is `None` if
    /// it cannot be read.
    pub fn read_sheet(&mut self, name: &str) -> Result<(CellTable, Option<Appearance>), Message> {
        let mut cells = self.cells(name)?;
        let position = self.sheets.sheet_names().iter().position(|own| own == name);
        let merges = match &mut self.sheets {
            Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(name).map_err(damaged)?,
            Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(name).map_err(damaged)?,
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(name).map_err(damaged)?,
            Sheets::Ods(_) => {
                let sheet = position.and_then(|at| self.ods_sheets.get(at));
                sheet.map(|sheet| sheet.merges.clone()).unwrap_or_default()
            }
        };
        let mut appearance = self.appearance(name, position.unwrap_or_default())?;
        let shown = appearance.as_mut().map(|appearance| &mut appearance.shown);
        fill_merged_cells(&mut cells, shown.unwrap_or(&mut BTreeMap::new()), &merges)?;

        let mut table = CellTable::default();
        let mut next = None;
        for ((row, column), (text, kind)) in cells {
            let first_gap = match next {
                Some((same, column)) if same == row => column,
                _ => table.start_row(row as usize + 1).map(|()| 0)?,
            };
            (first_gap..column).for_each(|_| table.push("", CellKind::Text));
            table.push(&text, kind);
            next = Some((row, column + 1));
        }
        Ok((table, appearance))
    }

    fn appearance(&mut self, name: &str, position: usize) -> Result<Option<Appearance>, Message> {
        Ok(match (&mut self.sheets, &mut self.archive) {
            (Sheets::Xlsx(_), Some(archive)) => xlsx::appearance(archive, name)?,
            (Sheets::Xls(book), _) => {
                let range = book.worksheet_range(name).map_err(damaged)?;
                xls::appearance(self.bytes, position, |at| match range.get_value(at)? {
                    Data::DateTime(date) => Some(date.as_f64()),
                    value => value.get_float().or(value.get_int().map(|int| int as f64)),
                })
            }
            _ => (self.ods_sheets.get_mut(position))
                .map(|sheet| std::mem::take(&mut sheet.appearance)),
        })
    }

    fn cells(&mut self, name: &str) -> Result<Cells, Message> {
        let (mut cells, mut size) = (Vec::new(), 0);
        let mut add = |position: (u32, u32), value: &Data| {
            let Some((text, kind)) = cell(value) else {
                return Ok(());
            };
            // A small file can repeat one long string in many cells, so the total is limited.
            size += text.len() as u64 + 32;
            if size > limits::MAX_BYTES || position.1 as usize >= limits::MAX_COLUMNS {
                return Err(limits::too_large("sheet"));
            }
            cells.push((position, (text.into_boxed_str(), kind)));
            Ok(())
        };
        if let Sheets::Xlsx(book) = &mut self.sheets {
            // Cells are read one by one. Reading a range would allocate every cell up to the
            // farthest one, which may be a stray entry a million rows down.
            let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                add(cell.get_position(), &cell.get_value().clone().into())?;
            }
        } else {
            let range = self.sheets.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                add((top + row as u32, left + column as u32), value)?;
            }
        }
        Ok(cells.into_iter().collect())
    }
}

fn cell(value: &Data) -> Option<(String, CellKind)> {
    Some(match value {
        Data::Empty => return None,
        Data::Int(_) | Data::Float(_) => (value.to_string(), CellKind::Number),
        Data::DateTime(date) if date.is_datetime() => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            let text = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            (
                text.trim_end_matches(" 00:00:00").to_owned(),
                CellKind::Text,
            )
        }
        _ => (value.to_string(), CellKind::Text),
    })
}

/// A workbook stores a merged cell's text only in its top-left cell. This copies the text down the
/// first column of the range, and marks the other cells of its first row as merged.
fn fill_merged_cells(
    cells: &mut Cells,
    shown: &mut BTreeMap<(u32, u32), String>,
    merges: &[Dimensions],
) -> Result<(), Message> {
    let last_row = cells.last_key_value().map_or(0, |(position, _)| position.0);
    let mut size = 0;
    for &Dimensions { start, end } in merges {
        let Some((text, _)) = cells.get(&start).cloned() else {
            continue;
        };
        let below = (start.0..end.0.min(last_row)).map(|row| (row + 1, start.1));
        let beside =
            (start.1..end.1.min(limits::MAX_COLUMNS as u32)).map(|column| (start.0, column + 1));
        let formatted = shown.get(&start).cloned();
        let length = text.len() + formatted.as_ref().map_or(0, String::len);
        size += (below.len() * (length + 32) + beside.len() * 32) as u64;
        if size > limits::MAX_BYTES {
            return Err(limits::too_large("merged"));
        }
        shown.extend(
            below
                .clone()
                .filter_map(|position| Some((position, formatted.clone()?))),
        );
        cells.extend(below.map(|position| (position, (text.clone(), CellKind::MergedDown))));
        cells.extend(beside.map(|position| (position, ("".into(), CellKind::MergedAcross))));
    }
    Ok(())
}
