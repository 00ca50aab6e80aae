//! Finds the merged cells of an OpenDocument spreadsheet (ODS). The `calamine` crate reads the
//! values of such a file but not its merged ranges, so they are taken from the XML here.

use std::io::BufReader;

use calamine::Dimensions;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::errors::damaged;
use crate::input::archive::Archive;
use crate::input::limits;
use crate::messages::Message;

/// The merged ranges of each sheet. ODS can repeat a row or a cell any number of times, so this
/// also refuses a sheet that would expand to too many cells.
pub(super) fn merges(archive: &mut Archive) -> Result<Vec<Vec<Dimensions>>, Message> {
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let mut reader = Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    let mut sheets: Vec<Vec<Dimensions>> = Vec::new();
    let (mut row, mut next_row, mut column, mut width) = (0_u32, 0_u32, 0_u32, 0);
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match element.name().0 {
            "table:table" => {
                sheets.push(Vec::new());
                (next_row, width) = (0, 0);
            }
            "table:table-row" => {
                (row, column) = (next_row, 0);
                next_row = row.saturating_add(count(&element, "table:number-rows-repeated"));
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let last = |first: u32, span| first.saturating_add(count(&element, span) - 1);
                let end = (
                    last(row, "table:number-rows-spanned"),
                    last(column, "table:number-columns-spanned"),
                );
                if let Some(sheet) = sheets.last_mut().filter(|_| end != (row, column)) {
                    sheet.push(Dimensions::new((row, column), end));
                }
                column = column.saturating_add(count(&element, "table:number-columns-repeated"));
                if matches!(element.try_get_attribute("office:value-type"), Ok(Some(_))) {
                    width = column.max(width);
                    if u64::from(next_row) * u64::from(width) > limits::MAX_CELLS as u64 {
                        return Err(limits::too_many("cells", limits::MAX_CELLS));
                    }
                }
            }
            _ => {}
        }
    }
}

/// The number of repeats, or of spanned rows or columns, that an attribute gives. The default is 1.
fn count(element: &BytesStart, attribute: &str) -> u32 {
    let attribute = element.try_get_attribute(attribute).ok().flatten();
    let count = attribute.and_then(|attribute| attribute.value.parse().ok());
    count.unwrap_or(1).max(1)
}
