//! A CSV file for each table: UTF-8 with a mark, commas and decimal points in either language.

use std::borrow::Cow;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Cell, ColumnSpec, TableSpec, TableWriter};
use crate::Failure;
use crate::failure::Action;
use crate::model::Problem;
use crate::output::OutputData;
use crate::output::documents::text_format::fixed;

pub(in crate::output) fn write_csv(
    data: &OutputData,
    folder: &Path,
) -> Result<Vec<Problem>, Failure> {
    let mut files = CsvFiles {
        folder,
        path: folder.to_owned(),
        open: None,
    };
    super::write_all(data, &mut files)?;
    files.close()?;
    Ok(Vec::new())
}

struct CsvFiles<'a> {
    folder: &'a Path,
    path: PathBuf,
    open: Option<(csv::Writer<File>, Vec<ColumnSpec>)>,
}

impl CsvFiles<'_> {
    fn close(&mut self) -> Result<(), Failure> {
        self.open
            .take()
            .map_or(Ok(()), |(mut writer, _)| writer.flush())
            .map_err(Failure::io(Action::Write, &self.path))
    }
}

impl TableWriter for CsvFiles<'_> {
    fn begin(&mut self, table: TableSpec) -> Result<(), Failure> {
        self.close()?;
        self.path = self.folder.join(table.file_stem).with_extension("csv");
        let mut file = File::create(&self.path).map_err(Failure::io(Action::Create, &self.path))?;
        // Without the mark, Excel reads the system's code page and garbles every accent.
        file.write_all("\u{feff}".as_bytes())
            .map_err(Failure::io(Action::Write, &self.path))?;
        let headings: Vec<Cell> = table
            .columns
            .iter()
            .map(|c| Cell::Text(c.heading))
            .collect();
        self.open = Some((csv::Writer::from_writer(file), table.columns));
        self.row(&headings)
    }

    fn row(&mut self, cells: &[Cell]) -> Result<(), Failure> {
        let (writer, columns) = self.open.as_mut().expect("a table was begun");
        let texts = cells.iter().zip(columns).map(|(cell, column)| match *cell {
            Cell::Text(text) => escape_formula(text),
            Cell::Number(number) => fixed(number, column.decimals.unwrap_or(0)).into(),
        });
        let record: Vec<Cow<str>> = texts.collect();
        writer
            .write_record(record.iter().map(|text| text.as_bytes()))
            .map_err(|error| Failure::io(Action::Write, &self.path)(error.into()))
    }

    fn error(&self, message: String) -> Failure {
        Failure::output(&self.path, message)
    }
}

/// Puts an apostrophe where a spreadsheet would start a formula: at the beginning, and after what
/// one set to semicolons or tabs takes for the end of a cell.
pub(crate) fn escape_formula(text: &str) -> Cow<'_, str> {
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
}
