//! Draws paragraphs and tables on a PDF page. Text is wrapped to its width. A table draws as many
//! rows as fit, so that the caller can continue it in the next column or on the next page.

use geo::Rect;

use super::canvas::{Canvas, LIGHT_GREY, Pen, TextStyle};

/// The most lines of one text. Real names need far fewer, and with this limit a row always fits on
/// a page.
const MAX_LINES: usize = 6;
const LINE_SPACING: f64 = 1.3;
const PADDING: f64 = 4.0;
const TEXT_SIZE: f64 = 8.5;
/// The height of a row with one line of text.
pub(super) const ROW_HEIGHT: f64 = TEXT_SIZE * LINE_SPACING + 3.0;

/// Splits text into lines of at most `width`. It breaks at spaces, or inside a word that is longer
/// than a line. Text of more than [`MAX_LINES`] lines is cut off with `…`.
pub(super) fn wrap(canvas: &mut Canvas, text: &str, style: TextStyle, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        if lines.len() == MAX_LINES {
            lines[MAX_LINES - 1].push('…');
            break;
        }
        let mut used = 0.0;
        let overflow = rest.char_indices().find(|&(at, letter)| {
            used += canvas.width(letter.encode_utf8(&mut [0; 4]), style);
            at > 0 && used > width
        });
        let end = overflow.map_or(rest.len(), |(at, letter)| {
            rest[..at + letter.len_utf8()].rfind(' ').unwrap_or(at)
        });
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

/// Draws wrapped text with its top left at `corner`. Returns the height that it took.
pub(super) fn paragraph(
    canvas: &mut Canvas,
    corner: (f64, f64),
    width: f64,
    text: &str,
    style: TextStyle,
) -> f64 {
    let lines = wrap(canvas, text, style, width);
    draw_lines(canvas, corner, width, &lines, style);
    lines.len() as f64 * style.size * LINE_SPACING
}

fn draw_lines(
    canvas: &mut Canvas,
    (x, y): (f64, f64),
    width: f64,
    lines: &[String],
    style: TextStyle,
) {
    for (position, line) in lines.iter().enumerate() {
        let baseline = y + style.size * (1.0 + LINE_SPACING * position as f64);
        canvas.text((x + width * style.align, baseline), line, style);
    }
}

pub(super) struct PdfColumn {
    heading: &'static str,
    /// Its share of the table's width.
    share: f64,
    style: TextStyle,
}

impl PdfColumn {
    pub fn text(heading: &'static str, share: f64) -> Self {
        Self {
            heading,
            share,
            style: TextStyle::sized(TEXT_SIZE),
        }
    }

    pub fn number(heading: &'static str, share: f64) -> Self {
        Self {
            heading,
            share,
            style: TextStyle::sized(TEXT_SIZE).right_aligned(),
        }
    }
}

pub(super) enum PdfRow {
    Plain(Vec<String>),
    /// In bold on a coloured background, for headings and totals.
    Strong(Vec<String>),
}

/// Draws the headings and as many rows as fit in `room`, and removes those rows from `rows`.
/// Returns the y of the table's bottom.
pub(super) fn draw(
    canvas: &mut Canvas,
    room: Rect,
    columns: &[PdfColumn],
    rows: &mut &[PdfRow],
) -> f64 {
    let headings = PdfRow::Strong(columns.iter().map(|c| c.heading.to_owned()).collect());
    let Some(mut y) = draw_row(canvas, room, room.min().y, columns, &headings) else {
        return room.min().y;
    };
    while let [row, rest @ ..] = *rows
        && let Some(foot) = draw_row(canvas, room, y, columns, row)
    {
        (y, *rows) = (foot, rest);
    }
    y
}

/// The height that all rows would take, without the headings.
pub(super) fn height(
    canvas: &mut Canvas,
    width: f64,
    columns: &[PdfColumn],
    rows: &[PdfRow],
) -> f64 {
    rows.iter()
        .map(|row| lay_out(canvas, width, columns, row).1)
        .sum()
}

/// A cell's lines, the width that they may take, and their style.
type WrappedCell = (Vec<String>, f64, TextStyle);

/// Wraps the text of each cell. Returns the cells and the row's height.
fn lay_out(
    canvas: &mut Canvas,
    width: f64,
    columns: &[PdfColumn],
    row: &PdfRow,
) -> (Vec<WrappedCell>, f64) {
    let (PdfRow::Plain(texts) | PdfRow::Strong(texts)) = row;
    let bold = matches!(row, PdfRow::Strong(_));
    let cells: Vec<WrappedCell> = texts
        .iter()
        .zip(columns)
        .map(|(text, column)| {
            let style = TextStyle {
                bold,
                ..column.style
            };
            let width = width * column.share - 2.0 * PADDING;
            (wrap(canvas, text, style, width), width, style)
        })
        .collect();
    let lines = cells.iter().fold(1, |most, cell| most.max(cell.0.len()));
    (
        cells,
        ROW_HEIGHT + (lines - 1) as f64 * TEXT_SIZE * LINE_SPACING,
    )
}

/// Draws a row with its top at `y`, and returns the y of its bottom. If it does not fit in `room`,
/// draws nothing and returns `None`.
fn draw_row(
    canvas: &mut Canvas,
    room: Rect,
    y: f64,
    columns: &[PdfColumn],
    row: &PdfRow,
) -> Option<f64> {
    let (cells, height) = lay_out(canvas, room.width(), columns, row);
    let foot = y + height;
    if foot > room.max().y {
        return None;
    }
    let (mut x, right) = (room.min().x, room.max().x);
    if matches!(row, PdfRow::Strong(_)) {
        canvas.rectangle(Rect::new((x, y), (right, foot)), Some(0xe9_ee_e6), None);
    }
    canvas.line((x, foot), (right, foot), Pen(LIGHT_GREY, 0.4));
    for (lines, width, style) in cells {
        draw_lines(canvas, (x + PADDING, y + 1.5), width, &lines, style);
        x += width + 2.0 * PADDING;
    }
    Some(foot)
}
