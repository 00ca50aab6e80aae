//! The signs by which a row is a total or a footer, given the rows before it.

use super::RowReader;
use crate::input::cell_table::Row;
use crate::input::table::PLAUSIBLE_FILL;
use crate::input::table::non_data_rows::is_remark;
use crate::input::table::totals::{ROUNDED_TOLERANCE, TotalLabel};
use crate::input::text::{quoted, words};
use crate::messages::Code;
use crate::model::Problem;

impl RowReader<'_> {
    /// Dates, notes and signatures. A household straight under the last row has lost its area.
    pub(super) fn is_footer(&self, position: usize, field: &str) -> bool {
        let row = self.grid.row(position);
        let last = self.parsed.entries.last().map(|entry| entry.row as usize);
        let adjoins = last.is_some_and(|last| self.grid.row(last).number + 1 == row.number);
        let area = row.text(self.header.area).trim_start_matches(['-', '(']);
        let has_figure = area.starts_with(|c: char| c.is_ascii_digit())
            && !row.text(self.header.household).is_empty();
        !self.is_field(field) && !has_figure && (!adjoins || row.filled().any(is_remark))
    }

    pub(super) fn is_total(
        &mut self,
        row: Row,
        field: &str,
        household: Option<&str>,
        area: Option<f64>,
    ) -> Result<bool, String> {
        let Some(household) = household else {
            let min_label = if self.is_field(field) {
                TotalLabel::Likely
            } else {
                TotalLabel::Possible
            };
            return Ok(row
                .filled()
                .any(|text| TotalLabel::of(text) >= min_label && !self.is_field(text)));
        };
        // Beside such a label, the household's cell only counts them.
        let mut leading = row.texts().take(
            self.header
                .household
                .max(self.header.field.unwrap_or(0) + 1),
        );
        if leading.any(|text| text != household && TotalLabel::of(text) >= TotalLabel::Likely)
            && !self.is_field(field)
        {
            return Ok(true);
        }
        let label = TotalLabel::of(household);
        if matches!(label, TotalLabel::None | TotalLabel::Sure) {
            return Ok(label == TotalLabel::Sure);
        }
        let adds_up = |min_rows| {
            area.is_some_and(|area| {
                self.sums
                    .has_sum(area, self.sums.count(), min_rows, ROUNDED_TOLERANCE)
            })
        };
        let last_field = self.current.as_ref().map(|(name, _)| words(name));
        let names_field = last_field.is_some_and(|name| words(household).ends_with(&name));
        let name = quoted(household);
        match label {
            _ if self.lacks_field(field) => Ok(true),
            TotalLabel::Likely if adds_up(1) || area.is_none() => Ok(true),
            TotalLabel::Possible if names_field && adds_up(1) => Ok(true),
            TotalLabel::Possible if !adds_up(if field.is_empty() { 1 } else { 2 }) => {
                let message = format!(
                    "row {}: {name} is taken as a household, not a total",
                    row.number
                );
                self.parsed
                    .problems
                    .push(Problem::warning(Code::NameLikeTotal, message));
                Ok(false)
            }
            _ => Err(format!(
                "{name} could be a total or a household; call a total \"Total\", and give a \
                 household its full name or move it to the top of its field"
            )),
        }
    }

    /// Whether the row alone would fill a field that the row above or below names too.
    pub(super) fn is_whole_field(&self, position: usize, area: f64) -> bool {
        let name = |at: usize| {
            let column = self.header.field.filter(|_| at < self.grid.row_count())?;
            Some(self.grid.row(at).text(column))
        };
        let land = || {
            let fields = self.fields?;
            (fields.area)(fields.identifiers.position(name(position)?)?)
        };
        [name(position - 1), name(position + 1)].contains(&name(position))
            && land().is_some_and(|land| PLAUSIBLE_FILL.contains(&(area / land)))
    }

    /// Whether the row can be in no field, not even the one named above it.
    pub(super) fn lacks_field(&self, field: &str) -> bool {
        self.fields.is_some() && field.is_empty() && !self.fills_down
    }

    pub(super) fn is_field(&self, text: &str) -> bool {
        self.fields
            .is_some_and(|fields| fields.identifiers.knows(text))
    }
}
