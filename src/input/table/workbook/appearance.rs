//! What a sheet shows beyond the values of its cells: number formats, lines through text, and
//! hidden rows and columns. Rows and columns are counted from 0.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use ssfmt::{DateSystem, FormatOptions, NumberFormat};

/// Only the cells that differ from a plain one are listed.
#[derive(Default)]
pub(in crate::input::table) struct Appearance {
    /// The text that the sheet shows for a number, a date or a time.
    pub shown: BTreeMap<(u32, u32), String>,
    pub struck: BTreeMap<(u32, u32), Strike>,
    /// The formulas that were saved without a value.
    pub unsaved: Vec<(u32, u32)>,
    pub hidden_rows: Vec<RangeInclusive<u32>>,
    pub hidden_columns: Vec<RangeInclusive<u32>>,
}

/// How much of a cell's text is struck through.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input::table) enum Strike {
    Whole,
    Part,
}

/// Which kinds of runs a text has. A run is a piece of text with a font of its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Runs {
    struck: bool,
    plain: bool,
    as_cell: bool,
}

impl Runs {
    /// `is_struck` is `None` for a run in the cell's own font.
    pub fn add(&mut self, is_struck: Option<bool>) {
        match is_struck {
            Some(true) => self.struck = true,
            Some(false) => self.plain = true,
            None => self.as_cell = true,
        }
    }

    pub fn strike(mut self, is_cell_struck: bool) -> Option<Strike> {
        if self.as_cell || !(self.struck || self.plain) {
            self.add(Some(is_cell_struck));
        }
        let strike = if self.plain {
            Strike::Part
        } else {
            Strike::Whole
        };
        self.struck.then_some(strike)
    }
}

/// The styles of an XLSX or XLS workbook. Both number their fonts, formats and styles alike.
#[derive(Default)]
pub(super) struct Styles {
    /// For each font, whether it is struck through.
    pub fonts: Vec<bool>,
    /// The workbook's own format codes, by their numbers.
    pub codes: BTreeMap<u32, String>,
    /// Whether dates count from 1904 instead of 1900.
    pub is_1904: bool,
    /// For each cell style, its font and its format.
    styles: Vec<(usize, Option<Rc<NumberFormat>>)>,
    parsed: BTreeMap<u32, Option<Rc<NumberFormat>>>,
}

impl Styles {
    /// Adds the next cell style. Its format must be among `codes` already, or be a built-in one.
    pub fn push(&mut self, font: usize, format: u32) {
        // These show a date as the reader's computer is set to. Such a date stays `2024-03-15`.
        let built_in = ssfmt::format_code_from_id(format).filter(|_| !matches!(format, 14 | 22));
        let code = self.codes.get(&format).map(String::as_str).or(built_in);
        let code = code.filter(|code| {
            let is_plain = code.eq_ignore_ascii_case("general") || *code == "@";
            !is_plain && code.len() <= 255 && !code.starts_with("[$-F")
        });
        let parse = || NumberFormat::parse(code?).ok().map(Rc::new);
        let format = self.parsed.entry(format).or_insert_with(parse);
        self.styles.push((font, format.clone()));
    }

    /// Records how a cell with this style looks. `number` is its value, if that is a number.
    pub fn apply(
        &self,
        appearance: &mut Appearance,
        at: (u32, u32),
        style: usize,
        runs: Runs,
        number: Option<f64>,
    ) {
        let (font, format) = self.styles.get(style).cloned().unwrap_or_default();
        if let Some(strike) = runs.strike(self.fonts.get(font) == Some(&true)) {
            appearance.struck.insert(at, strike);
        }
        let mut options = FormatOptions::default();
        if self.is_1904 {
            options.date_system = DateSystem::Date1904;
        }
        if let (Some(format), Some(number)) = (format, number)
            && let Ok(text) = format.try_format(number, &options)
        {
            appearance.shown.insert(at, text);
        }
    }
}
