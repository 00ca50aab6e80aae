//! Writes two tables, with the same lines as the PDF prints. `accounts` holds the statement of each
//! household. `balance` compares the commune's old land with the uses of the land afterwards.
//!
//! Each line has an area in m², where it is known, and a value in m² of standard land.

use super::table_writer::{Cell, ColumnSpec, TableSpec, TableWriter};
use crate::Failure;
use crate::output::OutputData;
use crate::output::documents::accounts::{Accounts, Line, balance, in_m2};
use crate::output::documents::phrases::Phrases;

pub(super) fn write(
    data: &OutputData,
    accounts: &Accounts,
    phrases: &Phrases,
    out: &mut dyn TableWriter,
) -> Result<(), Failure> {
    let columns = [
        ColumnSpec::text(phrases.household, 28),
        ColumnSpec::text(phrases.item, 70),
        ColumnSpec::number(phrases.area, 14, 1),
        ColumnSpec::number(phrases.value, 14, 1),
    ];
    out.begin(TableSpec {
        file_stem: "accounts",
        tab: phrases.accounts_tab,
        title: phrases.accounts_title,
        columns: columns.to_vec(),
    })?;
    for entries in accounts.households() {
        let statement = accounts.statement(entries);
        for line in &statement.lines {
            let [label, area, value] = cells(line);
            out.row(&[Cell::Text(statement.household), label, area, value])?;
        }
    }
    out.begin(TableSpec {
        file_stem: "balance",
        tab: phrases.balance_tab,
        title: phrases.balance_title,
        columns: columns[1..].to_vec(),
    })?;
    balance(data, phrases)
        .iter()
        .try_for_each(|line| out.row(&cells(line)))
}

fn cells(line: &Line) -> [Cell<'_>; 3] {
    [
        Cell::Text(&line.label),
        Cell::optional(line.area.map(in_m2)),
        Cell::Number(in_m2(line.value)),
    ]
}
