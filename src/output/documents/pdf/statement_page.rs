//! The pages of `statements.pdf`: the commune's balance, and an A4 statement for each household.

use geo::Rect;

use super::canvas::{A4_PORTRAIT, Canvas, GREY, TextStyle};
use super::page_frame::{PageFrame, SIGNATURES_HEIGHT, below, heading};
use super::table::{self, PdfColumn, PdfRow, paragraph};
use crate::output::documents::accounts::{Accounts, Line};
use crate::output::documents::households::{HouseholdEntry, notices};

/// The height of the table of changes and of the note under it, in points.
const CHANGES_HEIGHT: f64 = 150.0;
const NOTE_STYLE: TextStyle = TextStyle::sized(8.0).coloured(GREY);

pub(super) fn draw_balance(
    canvas: &mut Canvas,
    page: &PageFrame,
    lines: &[Line],
    is_by_value: bool,
) {
    let phrases = page.phrases;
    canvas.bookmark_next_page(phrases.balance_title);
    let begin_page =
        |canvas: &mut Canvas| page.begin_page(canvas, A4_PORTRAIT, phrases.balance_title, "", "");
    let body = draw_lines(canvas, page, lines, is_by_value, begin_page);
    page.signatures(canvas, body, phrases.date_line, &[phrases.signs_commune]);
}

/// `entries` are those of one household.
pub(super) fn draw_statement<'a>(
    canvas: &mut Canvas,
    page: &PageFrame,
    accounts: &Accounts<'a>,
    entries: &[HouseholdEntry<'a>],
) {
    let (phrases, statement) = (page.phrases, accounts.statement(entries));
    let mut warnings = notices(entries, phrases);
    warnings.extend(Some(statement.flag.clone()).filter(|flag| !flag.is_empty()));
    let mut subject = format!("{}: {}", phrases.household, statement.household);
    let continued = format!("{subject} ({})", phrases.continued);
    let mut begin_page = |canvas: &mut Canvas| {
        let subject = std::mem::replace(&mut subject, continued.clone());
        page.begin_page(
            canvas,
            A4_PORTRAIT,
            phrases.statement_title,
            &subject,
            &warnings.join(". "),
        )
    };
    canvas.bookmark_next_page(statement.household);
    let mut body = draw_lines(
        canvas,
        page,
        &statement.lines,
        accounts.is_by_value(),
        &mut begin_page,
    );

    let changes = Vec::from_iter(
        statement
            .changes(phrases)
            .into_iter()
            .map(|row| PdfRow::Plain(row.into())),
    );
    let needed = SIGNATURES_HEIGHT
        + if changes.is_empty() {
            0.0
        } else {
            CHANGES_HEIGHT
        };
    if body.height() < needed {
        body = begin_page(canvas);
    }
    if !changes.is_empty() {
        let columns = [
            PdfColumn::text("", 0.55),
            PdfColumn::number(phrases.before, 0.15),
            PdfColumn::number(phrases.after, 0.15),
            PdfColumn::number(phrases.change, 0.15),
        ];
        let room = heading(canvas, below(body, body.min().y + 8.0), phrases.comparison);
        let foot = table::draw(canvas, room, &columns, &mut &changes[..]);
        paragraph(
            canvas,
            (room.min().x, foot + 4.0),
            room.width(),
            phrases.distance_note,
            NOTE_STYLE,
        );
    }
    page.signatures(
        canvas,
        body,
        phrases.date_line,
        &[phrases.signs_holder, phrases.signs_commune],
    );
}

/// Draws the lines on as many pages as they need. Returns the space that is left on the last one.
fn draw_lines(
    canvas: &mut Canvas,
    page: &PageFrame,
    lines: &[Line],
    is_by_value: bool,
    mut begin_page: impl FnMut(&mut Canvas) -> Rect,
) -> Rect {
    let phrases = page.phrases;
    let headings = Line::headings(phrases, is_by_value);
    let mut columns = vec![PdfColumn::text(
        headings[0],
        if is_by_value { 0.66 } else { 0.83 },
    )];
    columns.extend(
        headings[1..]
            .iter()
            .map(|heading| PdfColumn::number(heading, 0.17)),
    );
    let rows = Vec::from_iter(lines.iter().map(|line| match line.is_total {
        true => PdfRow::Strong(line.cells(phrases, is_by_value)),
        false => PdfRow::Plain(line.cells(phrases, is_by_value)),
    }));
    let mut rows = &rows[..];
    loop {
        let mut body = begin_page(canvas);
        if is_by_value {
            let height = paragraph(
                canvas,
                body.min().x_y(),
                body.width(),
                phrases.value_note,
                NOTE_STYLE,
            );
            body = below(body, body.min().y + height + 6.0);
        }
        let foot = table::draw(canvas, body, &columns, &mut rows);
        if rows.is_empty() {
            return below(body, foot);
        }
    }
}
