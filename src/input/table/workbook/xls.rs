//! Reads the [`Appearance`] of a sheet of an XLS workbook. The records have the names that they
//! have in Microsoft's specification, MS-XLS.

use std::io::{Cursor, Read};

use super::appearance::{Appearance, Runs, Styles};

const FORMULA: usize = 0x06;
const EOF: usize = 0x0A;
const DATE_1904: usize = 0x22;
const FONT: usize = 0x31;
const CONTINUE: usize = 0x3C;
const COL_INFO: usize = 0x7D;
const BOUND_SHEET: usize = 0x85;
const MUL_RK: usize = 0xBD;
const R_STRING: usize = 0xD6;
const XF: usize = 0xE0;
const SST: usize = 0xFC;
const LABEL_SST: usize = 0xFD;
const NUMBER: usize = 0x203;
const LABEL: usize = 0x204;
const ROW: usize = 0x208;
const RK: usize = 0x27E;
const FORMAT: usize = 0x41E;
const BOF: usize = 0x809;

/// `sheet` is the sheet's position, and `number_at` gives the value of a cell that holds a number.
/// Returns `None` if the records cannot be followed.
pub(super) fn appearance(
    bytes: &[u8],
    sheet: usize,
    number_at: impl Fn((u32, u32)) -> Option<f64>,
) -> Option<Appearance> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = ["Workbook", "Book"]
        .into_iter()
        .find(|name| file.is_stream(name))?;
    let mut stream = Vec::new();
    let mut source = file.open_stream(name).ok()?.take(bytes.len() as u64);
    source.read_to_end(&mut stream).ok()?;
    let (styles, strings, starts) = globals(&stream)?;

    let (mut appearance, mut has_computed_formula, mut depth) = (Appearance::default(), false, 0);
    for (kind, data) in records(stream.get(*starts.get(sheet)?..)?) {
        let word = |at| integer(data, at, 2);
        let mut cell = |column: usize, style, runs| {
            let at = (word(0)? as u32, column as u32);
            styles.apply(&mut appearance, at, style, runs, number_at(at));
            Some(at)
        };
        match kind {
            // A chart inside the sheet has its own beginning and end.
            BOF => depth += 1,
            EOF if depth <= 1 => break,
            EOF => depth -= 1,
            _ if depth > 1 => {}
            NUMBER | RK | LABEL | R_STRING => drop(cell(word(2)?, word(4)?, Runs::default())),
            LABEL_SST => drop(cell(
                word(2)?,
                word(4)?,
                *strings.get(integer(data, 6, 4)?)?,
            )),
            MUL_RK => {
                for (value, column) in data.get(4..)?.chunks_exact(6).zip(word(2)?..) {
                    cell(column, integer(value, 0, 2)?, Runs::default());
                }
            }
            FORMULA => {
                let at = cell(word(2)?, word(4)?, Runs::default())?;
                match data.get(6..14)? {
                    [3, .., 0xFF, 0xFF] => appearance.unsaved.push(at),
                    _ => has_computed_formula = true,
                }
            }
            ROW if word(12)? & 0x20 != 0 => {
                appearance
                    .hidden_rows
                    .push(word(0)? as u32..=word(0)? as u32);
            }
            COL_INFO if word(8)? & 1 != 0 || word(4)? == 0 => {
                appearance
                    .hidden_columns
                    .push(word(0)? as u32..=word(2)? as u32);
            }
            _ => {}
        }
    }
    // Libraries that compute nothing save an empty text for every formula.
    if has_computed_formula {
        appearance.unsaved.clear();
    }
    Some(appearance)
}

/// The styles, the runs of each shared string, and where each sheet starts.
fn globals(stream: &[u8]) -> Option<(Styles, Vec<Runs>, Vec<usize>)> {
    let (mut styles, mut pieces, mut starts) = (Styles::default(), Vec::new(), Vec::new());
    let (mut is_unicode, mut is_in_strings) = (true, false);
    for (kind, data) in records(stream).take_while(|(kind, _)| *kind != EOF) {
        let word = |at| integer(data, at, 2);
        is_in_strings = kind == SST || kind == CONTINUE && is_in_strings;
        match kind {
            _ if is_in_strings => pieces.push(data),
            BOF => is_unicode = word(0)? >= 0x600,
            DATE_1904 => styles.is_1904 = word(0)? == 1,
            BOUND_SHEET => starts.push(integer(data, 0, 4)?),
            FONT => {
                // No font has the number 4.
                styles
                    .fonts
                    .extend((styles.fonts.len() == 4).then_some(false));
                styles.fonts.push(word(2)? & 8 != 0);
            }
            FORMAT => {
                let code = match data.get(if is_unicode { 5 } else { 3 }..)? {
                    wide if is_unicode && data[4] & 1 != 0 => encoding_rs::UTF_16LE.decode(wide).0,
                    narrow => encoding_rs::mem::decode_latin1(narrow),
                };
                styles.codes.insert(word(0)? as u32, code.into_owned());
            }
            XF => styles.push(word(0)?, word(2)? as u32),
            _ => {}
        }
    }
    let mut table = StringTable {
        rest: &[],
        later: pieces.into_iter(),
    };
    table.skip(8);
    let strings = std::iter::from_fn(|| table.next_string(&styles.fonts)).collect();
    Some((styles, strings, starts))
}

/// The type and the data of each record.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, size) = (integer(stream, 0, 2)?, integer(stream, 2, 2)?);
        let data;
        (data, stream) = stream[4..].split_at_checked(size)?;
        Some((kind, data))
    })
}

/// The little-endian integer of `size` bytes at `at`.
fn integer(data: &[u8], at: usize, size: usize) -> Option<usize> {
    let bytes = data.get(at..at + size)?.iter().rev();
    Some(bytes.fold(0, |value, &byte| value << 8 | usize::from(byte)))
}

/// The shared strings, which are spread over several records.
struct StringTable<'a> {
    rest: &'a [u8],
    later: std::vec::IntoIter<&'a [u8]>,
}

impl StringTable<'_> {
    fn next_string(&mut self, fonts: &[bool]) -> Option<Runs> {
        let (length, mut flags) = (self.integer(2)?, self.integer(1)?);
        let count = if flags & 8 != 0 { self.integer(2)? } else { 0 };
        let phonetic = if flags & 4 != 0 { self.integer(4)? } else { 0 };
        let mut left = length;
        loop {
            let width = 1 + (flags & 1);
            let here = left.min(self.rest.len() / width);
            (self.rest, left) = (&self.rest[here * width..], left - here);
            if left == 0 {
                break;
            }
            // Where letters go on in the next record, it states their width again.
            self.rest = self.later.next()?;
            flags = self.integer(1)?;
        }
        let mut runs = Runs::default();
        for run in 0..count {
            let (start, font) = (self.integer(2)?, self.integer(2)?);
            if run == 0 && start > 0 {
                runs.add(None);
            }
            if start < length {
                runs.add(Some(fonts.get(font) == Some(&true)));
            }
        }
        self.skip(phonetic)?;
        Some(runs)
    }

    fn skip(&mut self, size: usize) -> Option<()> {
        (0..size).try_for_each(|_| self.integer(1).map(drop))
    }

    fn integer(&mut self, size: usize) -> Option<usize> {
        (0..size).try_fold(0, |value, at| {
            while self.rest.is_empty() {
                self.rest = self.later.next()?;
            }
            Some(value | usize::from(*self.rest.split_off_first()?) << (8 * at))
        })
    }
}
