//! From a file of any format to the one grid that holds the table.

use std::path::{Path, PathBuf};

use super::delimited::{self, SEPARATORS};
use super::header::{Header, HeaderError, HeaderSearch, SEARCHED_ROWS};
use super::workbook::{self, Workbook};
use crate::Failure;
use crate::input::cell_table::CellTable;
use crate::input::text::{self, Decoding, Encoding, EncodingHints, listed, position_of, quoted};
use crate::input::{dbf, file};

pub(super) struct Sheet {
    pub grid: CellTable,
    pub header: Header,
    /// The format, for people.
    pub form: String,
    pub decoding: Decoding,
    /// Of a text file.
    pub separator: Option<u8>,
    pub files: Vec<PathBuf>,
}

pub(super) fn open(
    path: &Path,
    search: HeaderSearch,
    stated: Option<Encoding>,
) -> Result<Sheet, Failure> {
    let bytes = file::read(path)?;
    let hints = EncodingHints {
        stated,
        declared: None,
        container: "UTF-8",
        flag: "--encoding",
    };
    let mut files = vec![path.to_owned()];
    let sheet = if workbook::is_workbook(&bytes) {
        workbook::without_panics(|| from_workbook(&bytes, search, hints))
    } else if file::extension(path) == "dbf" {
        let dbf = dbf::read(path, &bytes)?;
        files.extend(dbf.cpg);
        let declared = dbf.declared;
        decode_and_find_header(
            dbf.grid,
            "DBF".to_owned(),
            search,
            EncodingHints { declared, ..hints },
        )
        .map_err(|failure| failure.message)
    } else {
        from_text(&bytes, search, hints)
    };
    let sheet = sheet.map_err(|message| Failure::input(path, message))?;
    Ok(Sheet { files, ..sheet })
}

fn decode_and_find_header(
    mut grid: CellTable,
    form: String,
    search: HeaderSearch,
    hints: EncodingHints,
) -> Result<Sheet, HeaderError> {
    let decoding =
        text::decode(&mut grid, hints).map_err(|message| HeaderError { found: 0, message })?;
    Ok(Sheet {
        header: search.header(&grid)?,
        grid,
        form,
        decoding,
        separator: None,
        files: Vec::new(),
    })
}

/// The separator is the one that makes a header appear.
fn from_text(
    bytes: &[u8],
    search: HeaderSearch,
    mut hints: EncodingHints,
) -> Result<Sheet, String> {
    let (bytes, was_utf16) = text::from_utf16(bytes, hints.stated);
    if was_utf16 {
        hints.container = "UTF-16";
    }
    let bytes = delimited::with_plain_line_ends(&bytes);
    let mend = "save it again as CSV, XLSX, XLS, ODS or DBF";
    if bytes.trim_ascii_start().starts_with(b"<") {
        return Err(format!("it is HTML or XML, whatever its name says; {mend}"));
    }
    if bytes.contains(&0) {
        let lines = bytes.split(|&byte| byte == b'\n');
        let line = 1 + lines.take_while(|line| !line.contains(&0)).count();
        return Err(format!(
            "line {line} has a zero byte, so it is damaged or no table; {mend}"
        ));
    }
    let read = |(separator, name): (u8, &str), rows: usize| {
        let grid = delimited::read(&bytes, separator, rows);
        let found = search.needed.len() - 1;
        let grid = grid.map_err(|message| HeaderError { found, message })?;
        let sheet =
            decode_and_find_header(grid, format!("text separated by {name}"), search, hints)?;
        let separator = Some(separator);
        Ok(Sheet { separator, ..sheet })
    };
    let separator_score = |separator: &(u8, &str)| {
        let found = match read(*separator, SEARCHED_ROWS) {
            Ok(_) => usize::MAX,
            Err(HeaderError { found, .. }) => found,
        };
        let start = bytes.iter().take(10_000);
        (found, start.filter(|&&byte| byte == separator.0).count())
    };
    let separator = SEPARATORS.into_iter().rev().max_by_key(separator_score);
    read(separator.unwrap_or(SEPARATORS[0]), usize::MAX).map_err(|failure| failure.message)
}

fn from_workbook(
    bytes: &[u8],
    search: HeaderSearch,
    mut hints: EncodingHints,
) -> Result<Sheet, String> {
    hints.container = "Unicode";
    let mut book = Workbook::open(bytes)?;
    let sheets = book.sheets();
    let all: Vec<_> = sheets.iter().map(|(name, _)| name.as_str()).collect();
    let names: Vec<_> = match search.options.sheet.as_deref() {
        None => (sheets.iter().filter(|sheet| sheet.1).map(|sheet| &*sheet.0)).collect(),
        Some(wanted) => {
            let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1);
            let name = position_of(&all, wanted)
                .or_else(by_number)
                .and_then(|at| all.get(at));
            let (wanted, all) = (quoted(wanted), listed(&all));
            vec![*name.ok_or(format!("it has no sheet {wanted} (--sheet); it has {all}"))?]
        }
    };
    let (mut tables, mut failures) = (Vec::new(), Vec::new());
    for name in names {
        let form = format!("{}, sheet {}", book.format, quoted(name));
        match decode_and_find_header(book.grid(name)?, form, search, hints) {
            Ok(sheet) => tables.push((name, Ok(sheet))),
            Err(failure) if failure.found == search.needed.len() => {
                tables.push((name, Err(failure)))
            }
            Err(failure) => failures.push((name, failure)),
        }
    }
    let has_rows = |sheet: &Sheet| sheet.grid.row_count() > sheet.header.body;
    if tables
        .iter()
        .any(|(_, sheet)| sheet.as_ref().is_ok_and(has_rows))
    {
        tables.retain(|(_, sheet)| sheet.as_ref().map_or(true, has_rows));
    }
    if tables.len() > 1 {
        let names = listed(tables.iter().map(|(name, _)| name));
        return Err(format!(
            "the sheets {names} each hold a table; choose one with --sheet"
        ));
    }
    let nearest = || {
        failures
            .into_iter()
            .rev()
            .max_by_key(|(_, failure)| failure.found)
    };
    match tables
        .pop()
        .or_else(|| nearest().map(|(name, failure)| (name, Err(failure))))
    {
        Some((_, Ok(sheet))) => Ok(sheet),
        Some((name, Err(failure))) => Err(format!("sheet {}: {}", quoted(name), failure.message)),
        None => Err("it has no visible sheet; name one with --sheet".to_owned()),
    }
}
