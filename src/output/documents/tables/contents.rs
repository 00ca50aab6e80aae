//! The four tables that both the workbook and the CSV files hold, in their order.

use super::table_writer::TableWriter;
use super::{register, stakeout, statements};
use crate::Failure;
use crate::output::OutputData;
use crate::output::documents::phrases::Phrases;

pub(super) fn write_all(data: &OutputData, out: &mut dyn TableWriter) -> Result<(), Failure> {
    let phrases = Phrases::of(data.options.lang);
    register::write(data, phrases, out)?;
    statements::write(data, phrases, out)?;
    stakeout::write_corners(data, phrases, out)?;
    stakeout::write_tapes(data, phrases, out)
}
