//! Reads the merged cells and the [`Appearance`] of an OpenDocument spreadsheet (ODS). The
//! `calamine` crate reads only the values of such a file.

use std::collections::BTreeMap;

use calamine::Dimensions;

use super::appearance::{Appearance, Runs};
use super::xml::{Element, Node, walk};
use crate::input::archive::Archive;
use crate::input::limits;
use crate::messages::Message;

#[derive(Default)]
pub(super) struct OdsSheet {
    pub merges: Vec<Dimensions>,
    pub appearance: Appearance,
}

/// ODS can repeat a row or a cell any number of times, so this also refuses a sheet that would
/// expand to too many cells.
pub(super) fn sheets(archive: &mut Archive) -> Result<Vec<OdsSheet>, Message> {
    let mut reader = OdsReader::default();
    for part in ["styles.xml", "content.xml"] {
        walk(archive, part, |node| reader.visit(node))?;
    }
    Ok(reader.sheets)
}

#[derive(Default)]
struct OdsReader {
    /// For each style, its parent, and whether it strikes text through if it says so.
    styles: BTreeMap<String, (Option<String>, Option<bool>)>,
    open_style: Option<String>,
    sheets: Vec<OdsSheet>,
    sheet: OdsSheet,
    /// For each group of columns, the column after it and whether its default style is struck.
    columns: Vec<(u32, Option<bool>)>,
    /// The present row's first and last repeat, and whether its default style is struck.
    rows: (u32, u32),
    next_row: u32,
    is_row_struck: Option<bool>,
    next_column: u32,
    width: u32,
    /// The bytes that the appearance has taken so far.
    size: u64,
    cell: Cell,
}

#[derive(Default)]
struct Cell {
    columns: (u32, u32),
    kind: Option<String>,
    is_formula: bool,
    is_struck: bool,
    /// `None` until the cell's first paragraph.
    text: Option<String>,
    runs: Runs,
    /// For each open paragraph and span, whether it is struck through if its style says so.
    spans: Vec<Option<bool>>,
    is_in_comment: bool,
}

impl OdsReader {
    fn visit(&mut self, node: Node) -> Result<(), Message> {
        match node {
            Node::Open("style", style) => {
                self.open_style = style.get("name");
                let entry = (style.get("parent-style-name"), None);
                (self.styles).extend(self.open_style.clone().map(|name| (name, entry)));
            }
            Node::Close("style") => self.open_style = None,
            Node::Open("text-properties", text) => {
                if let Some(style) = (self.open_style.as_ref()).and_then(|s| self.styles.get_mut(s))
                {
                    style.1 =
                        (text.get("text-line-through-style")).map(|line: String| line != "none");
                }
            }
            Node::Close("table") => {
                self.sheets.push(std::mem::take(&mut self.sheet));
                (self.next_row, self.width, self.columns) = (0, 0, Vec::new());
            }
            Node::Open("table-column", column) => {
                let first = self.columns.last().map_or(0, |group| group.0);
                let last = last_of(first, column, "number-columns-repeated");
                let is_struck = self.is_struck(column, "default-cell-style-name");
                self.columns.push((last.saturating_add(1), is_struck));
                let hidden = is_hidden(column).then_some(first..=last);
                self.sheet.appearance.hidden_columns.extend(hidden);
            }
            Node::Open("table-row", row) => {
                let last = last_of(self.next_row, row, "number-rows-repeated");
                let hidden = is_hidden(row).then_some(self.next_row..=last);
                self.sheet.appearance.hidden_rows.extend(hidden);
                self.rows = (self.next_row, last);
                (self.next_row, self.next_column) = (last.saturating_add(1), 0);
                self.is_row_struck = self.is_struck(row, "default-cell-style-name");
            }
            Node::Open("table-cell" | "covered-table-cell", cell) => self.open_cell(cell),
            Node::Close("table-cell" | "covered-table-cell") => self.close_cell()?,
            Node::Open("annotation", _) => self.cell.is_in_comment = true,
            Node::Close("annotation") => self.cell.is_in_comment = false,
            _ if self.cell.is_in_comment => {}
            Node::Open("p" | "span", span) => {
                let outer = self.cell.spans.last().copied().flatten();
                self.cell
                    .spans
                    .push(self.is_struck(span, "style-name").or(outer));
                self.cell.text.get_or_insert_default();
            }
            Node::Close("p" | "span") => drop(self.cell.spans.pop()),
            Node::Open("s", _) => self.cell.add_text(" "),
            Node::Text(text) => self.cell.add_text(text),
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, cell: Element) {
        let start = (self.rows.0, self.next_column);
        let end = (
            last_of(start.0, cell, "number-rows-spanned"),
            last_of(start.1, cell, "number-columns-spanned"),
        );
        (self.sheet.merges).extend((end != start).then(|| Dimensions::new(start, end)));
        let group = self.columns.partition_point(|group| group.0 <= start.1);
        let of_column = self.columns.get(group).and_then(|group| group.1);
        let is_struck = match cell.get::<String>("style-name") {
            Some(_) => self.is_struck(cell, "style-name"),
            None => self.is_row_struck.or(of_column),
        };
        self.cell = Cell {
            columns: (start.1, last_of(start.1, cell, "number-columns-repeated")),
            kind: cell.get("value-type"),
            is_formula: cell.get::<String>("formula").is_some(),
            is_struck: is_struck == Some(true),
            ..Cell::default()
        };
        self.next_column = self.cell.columns.1.saturating_add(1);
    }

    fn close_cell(&mut self) -> Result<(), Message> {
        let cell = std::mem::take(&mut self.cell);
        if cell.kind.is_none() && !cell.is_formula {
            return Ok(());
        }
        self.width = self.next_column.max(self.width);
        if u64::from(self.next_row) * u64::from(self.width) > limits::MAX_CELLS as u64 {
            return Err(limits::too_many("cells", limits::MAX_CELLS));
        }
        let is_unsaved = cell.kind.is_none() && cell.text.is_none();
        let shown = (cell.text).filter(|_| cell.kind.is_some_and(|kind| kind != "string"));
        let strike = cell.runs.strike(cell.is_struck);
        let appearance = &mut self.sheet.appearance;
        for row in self.rows.0..=self.rows.1 {
            for at in (cell.columns.0..=cell.columns.1).map(|column| (row, column)) {
                self.size += shown.as_ref().map_or(0, String::len) as u64 + 32;
                if self.size > limits::MAX_BYTES {
                    return Err(limits::too_large("sheet"));
                }
                appearance.unsaved.extend(is_unsaved.then_some(at));
                appearance
                    .shown
                    .extend(shown.clone().map(|text| (at, text)));
                appearance.struck.extend(strike.map(|strike| (at, strike)));
            }
        }
        Ok(())
    }

    /// What the style in this attribute, or else its nearest ancestor, says about striking through.
    fn is_struck(&self, element: Element, attribute: &str) -> Option<bool> {
        let own = self.styles.get(&element.get::<String>(attribute)?);
        let line = std::iter::successors(own, |(parent, _)| self.styles.get(parent.as_ref()?));
        line.take(limits::MAX_NESTING).find_map(|style| style.1)
    }
}

impl Cell {
    fn add_text(&mut self, text: &str) {
        if let (Some(&is_struck), Some(all)) = (self.spans.last(), &mut self.text) {
            all.push_str(text);
            if !text.trim().is_empty() {
                self.runs.add(is_struck);
            }
        }
    }
}

fn is_hidden(element: Element) -> bool {
    (element.get::<String>("visibility")).is_some_and(|value| value != "visible")
}

/// The last of the rows or columns that begin at `first`. The attribute counts them.
fn last_of(first: u32, element: Element, attribute: &str) -> u32 {
    first.saturating_add(element.get(attribute).unwrap_or(1_u32).saturating_sub(1))
}
