//! Recognises units of area in a header, a title, a cell, or the value of `--area-unit`.

use super::number::DecimalMark;
use crate::input::text::{quoted, words};
use crate::messages::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub name: &'static str,
    /// In m². `None` for a local unit such as the sào, whose size differs from place to place.
    pub size: Option<f64>,
}

pub(super) const SQUARE_METRE: Unit = Unit {
    name: "m²",
    size: Some(1.0),
};

/// Stands for a unit with a multiplier, such as "1000 m2". The user must give its size.
pub(super) const MULTIPLE: Unit = Unit {
    name: "a multiple of a unit",
    size: None,
};

/// Each unit's name, its size in m², and its spellings. Spaces separate the spellings, so each is
/// written without spaces, and in lower case.
const UNITS: [(&str, Option<f64>, &str); 18] = [
    (
        "m²",
        Some(1.0),
        "m2 m² sqm qm squaremetre squaremetres squaremeter squaremeters métvuông metvuong",
    ),
    (
        "ha",
        Some(1e4),
        "ha has hectare hectares hecta hécta hektar",
    ),
    ("km²", Some(1e6), "km2 km² sqkm"),
    ("ares", Some(100.0), "a are ares"),
    ("ca", Some(1.0), "ca centiare centiares"),
    ("acres", Some(4_046.856_422_4), "ac acre acres"),
    ("ft²", Some(0.092_903_04), "ft2 ft² sqft squarefeet"),
    ("yd²", Some(0.836_127_36), "yd2 yd² sqyd squareyards"),
    ("rai", Some(1_600.0), "rai"),
    ("sào", None, "sào sao"),
    ("công", None, "công cong"),
    ("mẫu", None, "mẫu mau"),
    ("thước", None, "thước thuoc"),
    ("bigha", None, "bigha bighas"),
    ("katha", None, "katha"),
    ("kanal", None, "kanal"),
    ("dunam", None, "dunam dunams"),
    ("mu", None, "mu"),
];
/// Spellings that are also ordinary words. In a header they count only in brackets, or as the
/// second of two words.
const ALSO_WORDS: [&str; 10] = [
    "a", "ca", "has", "are", "ac", "công", "cong", "mau", "thuoc", "mu",
];
/// Words before a unit that multiply it.
const MULTIPLES: [&str; 8] = [
    "100", "1000", "000", "trăm", "nghìn", "nghin", "ngàn", "thousand",
];

impl Unit {
    /// The name for messages.
    pub fn label(self) -> Message {
        if self == MULTIPLE {
            msg!(table_unit_multiple)
        } else {
            msg!(table_unit_name, name = self.name)
        }
    }

    /// How many of `next` make one of this unit, if `next` is its usual subdivision.
    pub fn parts_of(self, next: Self) -> Option<f64> {
        match (self.name, next.name) {
            ("mẫu", "sào") => Some(10.0),
            ("sào", "thước") => Some(15.0),
            ("ha", "ares") | ("ares", "ca") => Some(100.0),
            _ => None,
        }
    }

    /// The size in sào of a mẫu, a sào or a thước. These ratios are the same everywhere.
    pub fn in_sao(self) -> Option<f64> {
        match self.name {
            "mẫu" => Some(10.0),
            "sào" => Some(1.0),
            "thước" => Some(1.0 / 15.0),
            _ => None,
        }
    }

    /// The unit, if `text` is the name of one and nothing else.
    pub fn named(text: &str) -> Option<Self> {
        Self::spelt(&words(text).concat())
    }

    /// The unit in a header such as `Diện tích (sào Bắc Bộ)` or `area_ha`.
    pub fn in_header(header: &str) -> Option<Self> {
        let bracketed = header.split(['(', '[', ':']).skip(1).map(words);
        let mut openings = bracketed.filter_map(|words| match &words[..] {
            [word] => Self::spelt(word),
            [first, ..] if first == "công" => Self::spelt(first),
            _ => None,
        });
        openings.next().or_else(|| {
            let words = words(header);
            (0..words.len()).find_map(|at| {
                let is_clear = !ALSO_WORDS.contains(&&*words[at]) || at == 1 && words.len() == 2;
                let alone = Self::spelt(&words[at]).filter(|_| is_clear && words[at] != "a");
                let unit = alone.or_else(|| Self::spelt(&words.get(at..at + 2)?.concat()))?;
                let is_multiple = at > 0 && MULTIPLES.contains(&&*words[at - 1]);
                Some(if is_multiple { MULTIPLE } else { unit })
            })
        })
    }

    /// The unit in a line above the table, such as `Đơn vị tính: ha`.
    pub fn in_title(title: &str) -> Option<Self> {
        const PREFIXES: [&str; 6] = ["đơnvịtính", "donvitinh", "đvt", "dvt", "areasin", "areain"];
        const WEAK_PREFIXES: [&str; 4] = ["đơnvị", "donvi", "unit", "units"];
        let words = words(title);
        (1..words.len()).find_map(|at| {
            let follows = |leads: &[&str]| {
                (at.saturating_sub(3)..at).any(|start| leads.contains(&&*words[start..at].concat()))
            };
            // "Đơn vị" (unit) can also introduce the name of an office. So after a weak prefix,
            // the rest of the line must be a unit and nothing else.
            let rest = Self::spelt(&words[at..].concat()).filter(|_| follows(&WEAK_PREFIXES));
            rest.or_else(|| {
                let rest = format!("({}", words[at..].join(" "));
                follows(&PREFIXES).then(|| Self::in_header(&rest))?
            })
        })
    }

    fn spelt(spelling: &str) -> Option<Self> {
        let mut units = UNITS.iter();
        let &(name, size, _) = units.find(|unit| unit.2.split(' ').any(|own| own == spelling))?;
        Some(Self { name, size })
    }
}

/// Splits a cell such as `1.440,5 m2` into its number and its unit. If it has no known unit, the
/// whole cell is returned as the number.
pub(super) fn split_unit(cell: &str) -> (&str, Option<Unit>) {
    // An apostrophe in front is how Excel is told to keep a number as text.
    let cell = cell.trim_start_matches('\'');
    if cell.bytes().all(|byte| byte < b'A') {
        return (cell, None);
    }
    let split = cell.find(char::is_alphabetic).and_then(|start| {
        let number = cell[..start].trim_end_matches([' ', '(']);
        Some((number, Some(Unit::named(&cell[start..])?)))
    });
    split.unwrap_or((cell, None))
}

/// Splits a cell such as `4 sào 3 thước` into its terms, each with a number and a unit. Returns
/// `None` for any other cell, also for `2 sào (720 m2)`, which gives one area twice.
pub(super) fn split_terms(cell: &str) -> Option<Vec<(&str, Option<Unit>)>> {
    let (mut terms, mut rest) = (Vec::new(), cell);
    while let Some(unit) = rest.find(char::is_alphabetic) {
        let starts_number = |&(at, c): &(usize, char)| {
            at > unit && c.is_ascii_digit() && !(c == '2' && rest[..at].ends_with(['m', 'M', '^']))
        };
        let end = rest
            .char_indices()
            .find(starts_number)
            .map_or(rest.len(), |(at, _)| at);
        if terms.is_empty() && end == rest.len() {
            return None;
        }
        let (number, unit) = split_unit(&rest[..end]);
        terms.push((number, Some(unit?)));
        rest = &rest[end..];
    }
    (terms.len() > 1 && rest.is_empty() && !cell.contains(['(', '[', '=', '/', '~']))
        .then_some(terms)
}

/// Parses the value of `--area-unit`, and returns the size of the unit in m².
pub(in crate::input) fn parse_area_unit(text: &str) -> Result<f64, Message> {
    match (Unit::named(text), DecimalMark::Point.parse(text)) {
        (Some(Unit { name, size }), _) => size.ok_or_else(|| msg!(table_flag_local_unit, name)),
        (_, Some(size)) if (1e-6..=1e9).contains(&size) && !text.contains(',') => Ok(size),
        _ => Err(msg!(table_flag_bad_unit, text = quoted(text))),
    }
}
