//! The register, the statements and the stake-out lists, as a workbook or as CSV files.

mod contents;
mod csv;
mod register;
mod stakeout;
mod statements;
mod table_writer;
mod xlsx;

pub(in crate::output) use self::csv::write_csv;
pub(in crate::output) use self::xlsx::write_xlsx;
