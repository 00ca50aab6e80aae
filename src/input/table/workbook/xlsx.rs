//! Reads the [`Appearance`] of a sheet of an XLSX workbook (ECMA-376, part 1).

use super::appearance::{Appearance, Runs, Styles};
use super::xml::{Node, walk};
use crate::input::archive::Archive;
use crate::messages::Message;

/// `None` if the sheet's part is not found.
pub(super) fn appearance(archive: &mut Archive, name: &str) -> Result<Option<Appearance>, Message> {
    let mut styles = styles(archive)?;
    let (mut id, mut target, mut recalculates) = (None::<String>, None::<String>, false);
    walk(archive, "workbook.xml", |node| {
        match node {
            Node::Open("sheet", sheet) if sheet.get::<String>("name").as_deref() == Some(name) => {
                id = sheet.get("id");
            }
            Node::Open("workbookPr", book) => styles.is_1904 |= book.flag("date1904") == Some(true),
            Node::Open("calcPr", book) => recalculates = book.flag("fullCalcOnLoad") == Some(true),
            _ => {}
        }
        Ok(())
    })?;
    walk(archive, "workbook.xml.rels", |node| {
        match node {
            Node::Open("Relationship", link) if link.get("Id") == id => target = link.get("Target"),
            _ => {}
        }
        Ok(())
    })?;
    let (mut strings, mut text) = (Vec::new(), RichText::default());
    walk(archive, "sharedStrings.xml", |node| {
        match node {
            Node::Close("si") => strings.push(std::mem::take(&mut text).runs),
            node => text.visit(node),
        }
        Ok(())
    })?;
    let mut sheet = SheetReader::default();
    let target = target.unwrap_or_default();
    let is_found = walk(archive, target.trim_start_matches(['.', '/']), |node| {
        sheet.visit(node, &styles, &strings);
        Ok(())
    })?;
    // Some libraries save 0 for every formula, and ask the spreadsheet program to compute them.
    if recalculates && !sheet.has_computed_formula {
        sheet.appearance.unsaved.append(&mut sheet.zero_formulas);
    }
    Ok(is_found.then_some(sheet.appearance))
}

fn styles(archive: &mut Archive) -> Result<Styles, Message> {
    let (mut styles, mut list) = (Styles::default(), String::new());
    walk(archive, "styles.xml", |node| {
        match (&*list, node) {
            (_, Node::Open(name @ ("numFmts" | "fonts" | "cellXfs"), _)) => list = name.to_owned(),
            (_, Node::Close(name)) if name == list => list.clear(),
            ("numFmts", Node::Open("numFmt", format)) => {
                (styles.codes).extend(format.get("numFmtId").zip(format.get("formatCode")));
            }
            ("fonts", Node::Open("font", _)) => styles.fonts.push(false),
            ("fonts", Node::Open("strike", strike)) => {
                if let Some(font) = styles.fonts.last_mut() {
                    *font = strike.flag("val").unwrap_or(true);
                }
            }
            ("cellXfs", Node::Open("xf", style)) => styles.push(
                style.get("fontId").unwrap_or(0),
                style.get("numFmtId").unwrap_or(0),
            ),
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// Collects the runs of one string.
#[derive(Default)]
struct RichText {
    runs: Runs,
    /// Whether the present run is struck through, if it has a font of its own.
    is_struck: Option<bool>,
}

impl RichText {
    fn visit(&mut self, node: Node) {
        match node {
            Node::Open("rPr", _) => self.is_struck = Some(false),
            Node::Open("strike", strike) => self.is_struck = strike.flag("val").or(Some(true)),
            Node::Close("r") => self.is_struck = None,
            Node::Text(text) if !text.trim().is_empty() => self.runs.add(self.is_struck),
            _ => {}
        }
    }
}

#[derive(Default)]
struct SheetReader {
    appearance: Appearance,
    /// The row and column of the next cell, unless it states them.
    next: (u32, u32),
    cell: Option<Cell>,
    zero_formulas: Vec<(u32, u32)>,
    has_computed_formula: bool,
}

#[derive(Default)]
struct Cell {
    style: usize,
    /// The attribute `t`: `s` for a shared string, `str` for a formula's text, `n` for a number.
    kind: String,
    is_formula: bool,
    is_in_value: bool,
    value: String,
    inline: Option<RichText>,
}

impl SheetReader {
    fn visit(&mut self, node: Node, styles: &Styles, strings: &[Runs]) {
        match (node, &mut self.cell) {
            (Node::Open("col", columns), _)
                if columns.flag("hidden") == Some(true) || columns.get("width") == Some(0.0) =>
            {
                let index = |name| columns.get(name).unwrap_or(1_u32).saturating_sub(1);
                (self.appearance.hidden_columns).push(index("min")..=index("max"));
            }
            (Node::Open("row", row), _) => {
                let at = (row.get("r")).map_or(self.next.0, |number: u32| number.saturating_sub(1));
                self.next = (at, 0);
                if row.flag("hidden") == Some(true) || row.get("ht") == Some(0.0) {
                    self.appearance.hidden_rows.push(at..=at);
                }
            }
            (Node::Close("row"), _) => self.next.0 = self.next.0.saturating_add(1),
            (Node::Open("c", cell), _) => {
                let stated = cell.get("r").and_then(|name: String| position(&name));
                self.next = stated.unwrap_or(self.next);
                self.cell = Some(Cell {
                    style: cell.get("s").unwrap_or(0),
                    kind: cell.get("t").unwrap_or_default(),
                    ..Cell::default()
                });
            }
            (Node::Close("c"), _) => self.finish_cell(styles, strings),
            (Node::Open("f", _), Some(cell)) => cell.is_formula = true,
            (Node::Open("v", _), Some(cell)) => cell.is_in_value = true,
            (Node::Close("v"), Some(cell)) => cell.is_in_value = false,
            (Node::Text(text), Some(cell)) if cell.is_in_value => cell.value.push_str(text.trim()),
            (Node::Open("is", _), Some(cell)) => cell.inline = Some(RichText::default()),
            (
                node,
                Some(Cell {
                    inline: Some(text), ..
                }),
            ) => text.visit(node),
            _ => {}
        }
    }

    fn finish_cell(&mut self, styles: &Styles, strings: &[Runs]) {
        let (at, cell) = (self.next, self.cell.take().unwrap_or_default());
        self.next.1 = at.1.saturating_add(1);
        let is_empty = cell.value.is_empty() && cell.inline.is_none();
        match (cell.is_formula, &*cell.value) {
            (false, _) => {}
            (true, "") if is_empty && cell.kind != "str" => self.appearance.unsaved.push(at),
            (true, "0") => self.zero_formulas.push(at),
            (true, _) => self.has_computed_formula = true,
        }
        if !is_empty {
            let shared = cell.value.parse().ok().filter(|_| cell.kind == "s");
            let shared = shared.and_then(|index: usize| strings.get(index).copied());
            let runs = shared.or(cell.inline.map(|text| text.runs));
            let number = (cell.value.parse().ok()).filter(|_| matches!(&*cell.kind, "" | "n"));
            let runs = runs.unwrap_or_default();
            styles.apply(&mut self.appearance, at, cell.style, runs, number);
        }
    }
}

/// The row and column of a reference such as `C2`.
fn position(reference: &str) -> Option<(u32, u32)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| c.is_ascii_digit())?);
    let column = letters.chars().try_fold(0_u32, |column, letter| {
        (column.checked_mul(26)?).checked_add(letter.to_digit(36)? - 9)
    })?;
    Some((
        digits.parse::<u32>().ok()?.checked_sub(1)?,
        column.checked_sub(1)?,
    ))
}
