//! Writes each table as a CSV file. Numbers have a decimal point in both languages.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::contents::write_all;
use super::table_writer::{Cell, ColumnSpec, TableSpec, TableWriter};
use crate::Failure;
use crate::failure::Action;
use crate::messages::Message;
use crate::model::Problem;
use crate::output::OutputData;
use crate::output::csv_writer::{CsvWriter, FormulaPolicy};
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
    write_all(data, &mut files)?;
    files.close()?;
    Ok(Vec::new())
}

struct CsvFiles<'a> {
    folder: &'a Path,
    /// The file of the current table.
    path: PathBuf,
    open: Option<(CsvWriter<File>, Vec<ColumnSpec>)>,
}

impl CsvFiles<'_> {
    fn close(&mut self) -> Result<(), Failure> {
        self.open
            .take()
            .map_or(Ok(()), |(writer, _)| writer.finish())
            .map_err(|error| self.write_failure(error))
    }

    fn write_failure(&self, error: io::Error) -> Failure {
        Failure::io(Action::Write, &self.path)(error)
    }
}

impl TableWriter for CsvFiles<'_> {
    fn begin(&mut self, table: TableSpec) -> Result<(), Failure> {
        self.close()?;
        self.path = self.folder.join(table.file_stem).with_extension("csv");
        let file = File::create(&self.path).map_err(Failure::io(Action::Create, &self.path))?;
        let writer = CsvWriter::new(file, FormulaPolicy::Escape);
        let mut writer = writer.map_err(|error| self.write_failure(error))?;
        let written = writer.text_row(table.columns.iter().map(|column| column.heading));
        self.open = Some((writer, table.columns));
        written.map_err(|error| self.write_failure(error))
    }

    fn row(&mut self, cells: &[Cell]) -> Result<(), Failure> {
        let (writer, columns) = self.open.as_mut().expect("a table was begun");
        (cells.iter().zip(columns))
            .try_for_each(|(cell, column)| match *cell {
                Cell::Text(text) => writer.text(text),
                Cell::Number(number) => writer.number(&fixed(number, column.decimals.unwrap_or(0))),
            })
            .and_then(|()| writer.end_row())
            .map_err(|error| self.write_failure(error))
    }

    fn error(&self, message: Message) -> Failure {
        Failure::output(&self.path, message)
    }
}
