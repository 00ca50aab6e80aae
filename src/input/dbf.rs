//! Reads dBASE (`.dbf`) tables: a shapefile's attributes, or a table of households.
//!
//! The text is left undecoded, because the encoding that a DBF declares is often wrong.

use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::cell_table::{CellKind, CellTable};
use super::file;
use super::text::Encoding;
use crate::Failure;
use crate::messages::{Message, msg};

/// The bytes that describe one column in the header.
const DESCRIPTOR_SIZE: usize = 32;
/// The type of Visual FoxPro's hidden column `_NullFlags`. It has a bit for each column that can be
/// null, and for each of variable length, whose last byte then gives that length.
const NULL_FLAGS: u8 = b'0';

pub(super) struct Dbf {
    /// The column names, then the records that are not deleted.
    pub cells: CellTable,
    /// For each record of the file, whether it is marked as deleted.
    pub deleted: Vec<bool>,
    /// The encoding that the `.cpg` file names, or else the DBF's header.
    pub declared: Option<Encoding>,
    /// The `.cpg` file, if there is one.
    pub cpg: Option<PathBuf>,
}

struct Column<'a> {
    name: &'a [u8],
    /// The type's letter, such as `C` for text, `N` for a number or `D` for a date.
    kind: u8,
    /// Where its bytes begin in a record.
    start: usize,
    width: usize,
    is_nullable: bool,
}

/// Parses `bytes`, which were read from `path`, and looks for a `.cpg` file beside it.
pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<Dbf, Failure> {
    let (cells, deleted) = records(bytes).map_err(|cause| Failure::input(path, cause))?;
    let cpg = file::companion(path, "cpg");
    let named = cpg.as_deref().map(file::read).transpose()?;
    let named = named.and_then(|name| String::from_utf8_lossy(&name).parse().ok());
    Ok(Dbf {
        cells,
        deleted,
        declared: named.or_else(|| language_driver(bytes[29])?.parse().ok()),
        cpg,
    })
}

/// Returns the cells, and for each record whether it is deleted.
pub(super) fn records(bytes: &[u8]) -> Result<(CellTable, Vec<bool>), Message> {
    let header = bytes.get(..32).ok_or_else(|| msg!(table_dbf_no_header))?;
    let count = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
    let start = usize::from(u16::from_le_bytes([header[8], header[9]]));
    let size = usize::from(u16::from_le_bytes([header[10], header[11]]));
    let descriptors = bytes.get(32..start);
    let columns = columns(descriptors.ok_or_else(|| msg!(table_dbf_bad_header))?, size);
    if columns.iter().map(|column| column.width).sum::<usize>() >= size {
        return Err(msg!(table_dbf_bad_header));
    }
    let records = bytes[start..].chunks_exact(size).take(count);
    if records.len() < count {
        let held = records.len();
        return Err(msg!(table_dbf_truncated, held, count));
    }

    let mut cells = CellTable::default();
    cells.start_row(1)?;
    let visible = || columns.iter().filter(|column| column.kind != NULL_FLAGS);
    for column in visible() {
        cells.push_bytes(without_cropped_character(column.name, 10));
    }
    let flags = columns.iter().find(|column| column.kind == NULL_FLAGS);
    for record in records.clone().filter(|record| record[0] != b'*') {
        cells.start_row(cells.row_count() + 1)?;
        let value = |column: &Column| &record[column.start..][..column.width];
        let flags = flags.map_or(&[][..], value).iter();
        let mut bits = flags.flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 == 1));
        for column in visible() {
            let is_short = matches!(column.kind, b'V' | b'Q') && bits.next() == Some(true);
            let is_null = column.is_nullable && bits.next() == Some(true);
            match value(column) {
                _ if is_null => cells.push_bytes(b""),
                [text @ .., length] if is_short => {
                    let text = text.get(..usize::from(*length)).unwrap_or(text);
                    push_value(&mut cells, column.kind, text);
                }
                value => push_value(&mut cells, column.kind, value),
            }
        }
    }
    Ok((cells, records.map(|record| record[0] == b'*').collect()))
}

/// `size` is the size of a record.
fn columns(descriptors: &[u8], size: usize) -> Vec<Column<'_>> {
    let descriptors = descriptors.chunks_exact(DESCRIPTOR_SIZE);
    let descriptors = descriptors.take_while(|descriptor| descriptor[0] != b'\r');
    // Clipper stores the high byte of a text column's width where others store a number of
    // decimals, which means nothing for text. The size of a record tells which it is.
    let width = |descriptor: &[u8], is_clipper: bool| match descriptor[11] {
        b'C' if is_clipper => usize::from(u16::from_le_bytes([descriptor[16], descriptor[17]])),
        _ => descriptor[16].into(),
    };
    let is_clipper = descriptors
        .clone()
        .map(|own| width(own, true))
        .sum::<usize>()
        < size;
    let mut end = 1;
    let columns = descriptors.map(|descriptor| {
        let (start, width) = (end, width(descriptor, is_clipper));
        end += width;
        Column {
            name: before_nul(&descriptor[..11]),
            kind: descriptor[11],
            start,
            width,
            is_nullable: descriptor[18] & 2 != 0,
        }
    });
    columns.collect()
}

fn push_value(cells: &mut CellTable, kind: u8, value: &[u8]) {
    let text = before_nul(value);
    let number = match (kind, value) {
        (b'N' | b'F', _) => decimal(text),
        (b'I' | b'+', &[a, b, c, d]) => Some(i32::from_le_bytes([a, b, c, d]).to_string()),
        (b'B', _) => (value.try_into().ok()).map(|bytes| f64::from_le_bytes(bytes).to_string()),
        (b'Y', _) => (value.try_into().ok())
            .map(|bytes| (i64::from_le_bytes(bytes) as f64 / 1e4).to_string()),
        _ => None,
    };
    match (number, kind, text) {
        (Some(number), ..) => cells.push(&number, CellKind::Number),
        // These are left empty: a null number (asterisks), a memo or binary data (which is mostly
        // in another file), a null date and an unknown truth value.
        (_, b'N' | b'F', [b'*', ..])
        | (_, b'M' | b'B' | b'G' | b'P' | b'Q' | b'W', _)
        | (_, b'D', b"00000000")
        | (_, b'L', b"?") => cells.push_bytes(b""),
        (_, b'T' | b'@', _) => {
            cells.push(&date_and_time(value).unwrap_or_default(), CellKind::Text)
        }
        (_, b'D', &[a, b, c, d, e, f, g, h]) if a != b' ' => {
            cells.push_bytes(&[a, b, c, d, b'-', e, f, b'-', g, h]);
        }
        _ => cells.push_bytes(without_cropped_character(text, value.len())),
    }
}

/// The value holds a Julian day and the milliseconds since midnight. `None` if it is blank.
fn date_and_time(value: &[u8]) -> Option<String> {
    const JULIAN_DAY_OF_1970: i64 = 2_440_588;
    let number = |at: usize| {
        Some(i64::from(i32::from_le_bytes(
            *value.get(at..)?.first_chunk()?,
        )))
    };
    let days = number(0).filter(|day| *day > 0)? - JULIAN_DAY_OF_1970;
    let time = Timestamp::from_second(days * 86_400 + (number(4)? + 500) / 1000).ok()?;
    Some(time.strftime("%Y-%m-%d %H:%M:%S").to_string())
}

/// The text of a numeric cell, without trailing zeros after the decimal point. A whole number is
/// not converted to floating point, so that a long identifier keeps all its digits.
fn decimal(value: &[u8]) -> Option<String> {
    let text = str::from_utf8(value).ok()?.trim().replace(',', ".");
    let number: f64 = text.parse().ok()?;
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    Some(if fraction.bytes().all(|digit| digit == b'0') {
        whole.to_owned()
    } else {
        number.to_string()
    })
}

fn before_nul(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or(bytes)
}

/// Some programs cut UTF-8 text off at the column's width, in the middle of a character. This
/// removes the incomplete character.
fn without_cropped_character(text: &[u8], width: usize) -> &[u8] {
    match str::from_utf8(text) {
        Err(error) if text.len() == width && error.error_len().is_none() => {
            let whole = &text[..error.valid_up_to()];
            // If the rest is ASCII, the last byte is more likely a letter of an older encoding.
            if whole.is_ascii() { text } else { whole }
        }
        _ => text,
    }
}

/// The code page that the header's language byte stands for. Western and Vietnamese code pages
/// are not listed, because they are detected from the text.
fn language_driver(code: u8) -> Option<&'static str> {
    Some(match code {
        0x13 | 0x7B => "shift_jis",
        0x26 | 0x65 => "866",
        0x4D | 0x7A => "gbk",
        0x4E | 0x79 => "euc-kr",
        0x4F | 0x78 => "big5",
        0x50 | 0x7C => "874",
        0xC8 => "1250",
        0xC9 => "1251",
        0xCA => "1254",
        0xCB => "1253",
        0xCC => "1257",
        _ => return None,
    })
}
