//! Inserts many rows into SQLite with each statement. That takes about half the time of one
//! statement for each row.

use rusqlite::{Connection, Result, ToSql, params_from_iter};

/// The most parameters in one statement. Old versions of SQLite allow no more.
const PARAMETERS: usize = 999;

/// `values` holds the rows one after another, with `width` values in each.
pub(super) fn insert_rows(
    database: &Connection,
    table: &str,
    width: usize,
    values: &[impl ToSql],
) -> Result<()> {
    let row = format!("({})", vec!["?"; width].join(","));
    let many = (PARAMETERS / width).max(1);
    let (full, rest) = values.split_at(values.len() - values.len() % (many * width));
    for (rows, values) in [(many, full), (1, rest)] {
        // With OR FAIL, SQLite need not be able to undo half a statement, so it keeps no journal
        // for that.
        let sql = format!(
            "INSERT OR FAIL INTO {table} VALUES {}",
            vec![&*row; rows].join(",")
        );
        let mut insert = database.prepare_cached(&sql)?;
        for values in values.chunks(rows * width) {
            insert.execute(params_from_iter(values))?;
        }
    }
    Ok(())
}
