//! Splits CSV and similar text files into cells. The text is decoded later.

use std::borrow::Cow;

use csv::{ByteRecord, ReaderBuilder};

use crate::input::cell_table::CellTable;
use crate::input::limits;
use crate::messages::{Message, msg};

/// Each separator, with its key in the message catalogue. Earlier ones win ties. The comma is last
/// because names and numbers contain commas too.
pub(super) const SEPARATORS: [(u8, &str); 4] = [
    (b'\t', "tabs"),
    (b';', "semicolons"),
    (b'|', "bars"),
    (b',', "commas"),
];

/// Changes every line end to `\n`, and removes the end-of-file mark of DOS.
pub(super) fn with_plain_line_ends(bytes: &[u8]) -> Cow<'_, [u8]> {
    let bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
    if !bytes.contains(&b'\r') {
        return Cow::Borrowed(bytes);
    }
    let mut plain = Vec::with_capacity(bytes.len());
    for (position, &byte) in bytes.iter().enumerate() {
        match (byte, &bytes[position + 1..]) {
            // Python's csv module doubles the carriage return on Windows.
            (b'\r', [b'\n', ..] | [b'\r', b'\n', ..]) => {}
            (b'\r', _) => plain.push(b'\n'),
            _ => plain.push(byte),
        }
    }
    Cow::Owned(plain)
}

/// Reads at most `rows` rows, and numbers them as a spreadsheet would. Line ends must be `\n`.
pub(super) fn read(bytes: &[u8], separator: u8, rows: usize) -> Result<CellTable, Message> {
    let bytes = without_padding_before_quotes(bytes, separator);
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(&*bytes);
    let (mut cells, mut record) = (CellTable::default(), ByteRecord::new());
    let (mut number, mut start) = (0, 0);
    while cells.row_count() < rows
        && (reader.read_byte_record(&mut record))
            .map_err(|error| msg!(table_bad_text, original = error.to_string()))?
    {
        let end = reader.position().byte() as usize;
        let source = &bytes[start..end];
        start = end;
        // The reader skips empty lines, but they count as rows.
        number += 1 + source.iter().take_while(|&&byte| byte == b'\n').count();
        if record.as_slice().contains(&b'\n') && swallows_rows(source, &record, separator) {
            return Err(msg!(table_unclosed_quote, row = number));
        }
        if record.len() > limits::MAX_COLUMNS {
            let cause = limits::too_many("columns", limits::MAX_COLUMNS);
            return Err(msg!(table_in_row, row = number, cause));
        }
        cells.start_row(number)?;
        for cell in &record {
            cells.push_bytes(without_formula_quotes(cell));
        }
    }
    Ok(cells)
}

/// Whether a cell with several lines is really a stray quotation mark, which has made the rows
/// after it part of the cell. `source` is the record as it stands in the file.
fn swallows_rows(source: &[u8], record: &ByteRecord, separator: u8) -> bool {
    let is_row = |line: &[u8]| {
        let cells = || line.split(|&byte| byte == separator);
        let is_number = |cell: &[u8]| {
            let is_numeric = |byte: &u8| byte.is_ascii_digit() || b".,".contains(byte);
            !cell.is_empty() && cell.iter().all(is_numeric)
        };
        cells().count() >= record.len().max(3) && cells().any(is_number)
    };
    let mut later_lines = (record.iter()).flat_map(|cell| cell.split(|&b| b == b'\n').skip(1));
    source.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 || later_lines.any(is_row)
}

/// Removes spaces before an opening quotation mark. People type `a, "b, c"`, but in CSV a
/// quotation mark after a space is an ordinary character, and the cell would be split.
fn without_padding_before_quotes(bytes: &[u8], separator: u8) -> Cow<'_, [u8]> {
    if !bytes.contains(&b'"') || !bytes.windows(2).any(|pair| pair == b" \"") {
        return Cow::Borrowed(bytes);
    }
    let mut tight: Vec<u8> = Vec::with_capacity(bytes.len());
    let mut is_quoted = false;
    for &byte in bytes {
        if byte == b'"' {
            let end = tight
                .iter()
                .rposition(|&b| b != b' ')
                .map_or(0, |at| at + 1);
            if !is_quoted
                && tight[..end]
                    .last()
                    .is_none_or(|&b| b == separator || b == b'\n')
            {
                tight.truncate(end);
            }
            is_quoted = !is_quoted;
        }
        tight.push(byte);
    }
    Cow::Owned(tight)
}

/// Turns `="01"` into `01`. Some programs write the first form so that Excel keeps the zero.
fn without_formula_quotes(cell: &[u8]) -> &[u8] {
    match cell {
        [b'=', b'"', text @ .., b'"'] if !text.contains(&b'"') => text,
        _ => cell,
    }
}
