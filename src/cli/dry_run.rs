//! What `fieldcut run --dry-run` prints before its summary: how the inputs were understood, and a
//! table of what would happen to each field.

use fieldcut::internal::{decimal, msg};
use fieldcut::pipeline::{FieldReport, PlotOrigin, Report};
use fieldcut::{FieldStatus, Message};

use super::console;

/// A longer identifier pushes only its own row to the right.
const MAX_ID_WIDTH: usize = 40;
const MIN_STATUS_WIDTH: usize = 7;
/// For the number of plots, the area, the entitled area and the scale factor.
const MIN_NUMBER_WIDTHS: [usize; 4] = [7, 12, 12, 8];

/// A line of the table, in the user's language.
struct Row {
    id: String,
    status: String,
    /// Empty for a field that was not cut.
    numbers: [String; 4],
}

pub(super) fn print(report: &Report) {
    for (topic, finding) in report.understood_messages() {
        let (topic, finding) = (console::text(topic), console::text(finding));
        console::print_line(format_args!("{topic}: {finding}"));
    }
    let mut rows = vec![header()];
    rows.extend(report.fields.iter().map(row));

    let width = |text: &String| text.chars().count();
    let id_width = rows.iter().map(|row| width(&row.id)).fold(0, usize::max);
    let id_width = id_width.min(MAX_ID_WIDTH);
    let status_widths = rows.iter().map(|row| width(&row.status));
    let status_width = status_widths.fold(MIN_STATUS_WIDTH, usize::max);
    console::print_line("");
    for row in &rows {
        let numbers = [0, 1, 2, 3].map(|column| {
            let column_width = width(&rows[0].numbers[column]).max(MIN_NUMBER_WIDTHS[column]);
            format!("{:>column_width$}", row.numbers[column])
        });
        let (id, status, numbers) = (&row.id, &row.status, numbers.join(" "));
        console::print_line(format!("{id:id_width$}  {status:status_width$}{numbers}").trim_end());
    }
    console::print_line("");
}

fn header() -> Row {
    let numbers = [
        msg!(cli_column_plots),
        msg!(cli_column_area),
        msg!(cli_column_entitled),
        msg!(cli_column_scale),
    ];
    Row {
        id: console::text(&msg!(cli_column_field)),
        status: console::text(&msg!(cli_column_status)),
        numbers: numbers.each_ref().map(console::text),
    }
}

fn row(field: &FieldReport) -> Row {
    let status = match (field.status, field.origin) {
        (_, Some(PlotOrigin::Kept)) => msg!(cli_status_kept),
        (FieldStatus::Cut, _) => msg!(cli_status_cut),
        (FieldStatus::Skipped, _) => msg!(cli_status_skipped),
        _ => msg!(cli_status_failed),
    };
    // A failed field may still have the figures of an earlier run. They are not shown.
    let current = (field.figures.as_ref()).filter(|_| field.status == FieldStatus::Cut);
    let numbers = current.map(|figures| {
        let values = [
            field.plots.into(),
            decimal(figures.area_m2, 1),
            decimal(figures.entitled_m2, 1),
            decimal(figures.scale, 4),
        ];
        values.map(|value| console::text(&Message::verbatim(value)))
    });
    Row {
        id: field.field_id.clone(),
        status: console::text(&status),
        numbers: numbers.unwrap_or_default(),
    }
}
