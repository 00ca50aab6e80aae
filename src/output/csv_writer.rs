//! The writer of every CSV file: UTF-8, with commas between the cells.
//!
//! A spreadsheet runs a cell such as `=1+1` as a formula, and users' names can look like that. So
//! each caller states with a [`FormulaPolicy`] what must happen to such text.

use std::borrow::Cow;
use std::io::{self, Write};

/// What to do with text that a spreadsheet would run as a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FormulaPolicy {
    /// For a file that people open in a spreadsheet: put an apostrophe before such text. The file
    /// also starts with a byte order mark, without which Excel shows every accented letter wrongly.
    Escape,
    /// For a file that fieldcut reads again as input, where an apostrophe would change a name.
    Keep,
}

/// Writes cell by cell. Only [`Self::finish`] makes sure that everything was written.
pub(crate) struct CsvWriter<W: Write> {
    csv: csv::Writer<W>,
    policy: FormulaPolicy,
}

impl<W: Write> CsvWriter<W> {
    pub fn new(mut out: W, policy: FormulaPolicy) -> io::Result<Self> {
        if policy == FormulaPolicy::Escape {
            out.write_all("\u{feff}".as_bytes())?;
        }
        let csv = csv::Writer::from_writer(out);
        Ok(Self { csv, policy })
    }

    /// Adds a cell of text, following the policy.
    pub fn text(&mut self, text: &str) -> io::Result<()> {
        let text = match self.policy {
            FormulaPolicy::Escape => escape_formula(text),
            FormulaPolicy::Keep => text.into(),
        };
        Ok(self.csv.write_field(&*text)?)
    }

    /// Adds a number that the caller has formatted. A minus sign before it is never escaped.
    pub fn number(&mut self, digits: &str) -> io::Result<()> {
        Ok(self.csv.write_field(digits)?)
    }

    /// Fails if this row has more or fewer cells than the first one.
    pub fn end_row(&mut self) -> io::Result<()> {
        Ok(self.csv.write_record(None::<&[u8]>)?)
    }

    /// Writes a whole row of text, such as the header.
    pub fn text_row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        for cell in cells {
            self.text(cell.as_ref())?;
        }
        self.end_row()
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.csv.flush()
    }
}

/// A whole table in memory. All rows must have the same number of cells.
pub(crate) fn csv_table(rows: &[Vec<String>], policy: FormulaPolicy) -> Vec<u8> {
    let mut bytes = Vec::new();
    CsvWriter::new(&mut bytes, policy)
        .and_then(|mut table| {
            rows.iter().try_for_each(|row| table.text_row(row))?;
            table.finish()
        })
        .expect("the rows are equally long, and writing to memory cannot fail");
    bytes
}

/// Puts an apostrophe wherever a spreadsheet could see the start of a formula. That is at the start
/// of the text, and also after a semicolon, tab or line break, because some spreadsheets are set to
/// end a cell there.
fn escape_formula(text: &str) -> Cow<'_, str> {
    const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if !text.contains(SIGNS) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len() + 1);
    for piece in text.split_inclusive([';', '\t', '\r', '\n']) {
        let start = piece.trim_start_matches([' ', '"']);
        safe.push_str(&piece[..piece.len() - start.len()]);
        if start.starts_with(SIGNS) {
            safe.push('\'');
        }
        safe.push_str(start);
    }
    safe.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_start_of_a_formula_is_marked() {
        assert_eq!(escape_formula("=1+1"), "'=1+1");
        assert_eq!(escape_formula("An;@SUM(A1)"), "An;'@SUM(A1)");
        assert_eq!(escape_formula("An\t \"-2"), "An\t \"'-2");
        assert_eq!(escape_formula("Đồng Sâu-12; a=b"), "Đồng Sâu-12; a=b");
    }

    #[test]
    fn the_policy_decides_whether_text_changes() {
        let rows = [vec!["=1".to_owned(), "a,b".to_owned()]];
        let written = |policy| String::from_utf8(csv_table(&rows, policy)).unwrap();
        assert_eq!(written(FormulaPolicy::Keep), "=1,\"a,b\"\n");
        assert_eq!(written(FormulaPolicy::Escape), "\u{feff}'=1,\"a,b\"\n");
    }
}
