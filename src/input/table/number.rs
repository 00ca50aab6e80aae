//! Numbers as people write them.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum DecimalMark {
    /// 1,440.5
    Point,
    /// 1.440,5
    Comma,
}

impl DecimalMark {
    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// `None` unless `text` is a finite number with this mark, and any thousands marks in place.
    pub fn parse(self, text: &str) -> Option<f64> {
        if !self.fits(text) {
            return None;
        }
        let as_it_is = (self == Self::Point).then(|| text.parse().ok()).flatten();
        let number: f64 = as_it_is.or_else(|| {
            let kept = |c: &char| *c == self.symbol() || c.is_ascii_alphanumeric() || *c == '-';
            let bare: String = text.chars().filter(kept).collect();
            bare.replace(',', ".").parse().ok()
        })?;
        number.is_finite().then_some(number)
    }

    fn fits(self, text: &str) -> bool {
        fn unsigned(text: &str) -> &str {
            text.strip_prefix(['-', '+']).unwrap_or(text)
        }
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, Some(unsigned(exponent))),
            None => (text, None),
        };
        let mantissa = unsigned(mantissa);
        let (whole, fraction) = mantissa.split_once(self.symbol()).unwrap_or((mantissa, ""));
        whole.len() + fraction.len() > 0
            && is_digits(fraction)
            && exponent.is_none_or(|exponent| !exponent.is_empty() && is_digits(exponent))
            && (is_digits(whole) || exponent.is_none() && self.is_grouped(whole))
    }

    fn is_grouped(self, whole: &str) -> bool {
        let marks = [self.other().symbol(), ' ', '\'', '’'];
        let Some(mark) = marks.into_iter().find(|mark| whole.contains(*mark)) else {
            return false;
        };
        let groups: Vec<_> = whole.split(mark).collect();
        let middle = &groups[1..groups.len() - 1];
        let all_of = |size| middle.iter().all(|group| group.len() == size);
        groups.iter().all(|group| is_digits(group))
            && (1..=3).contains(&groups[0].len())
            && !whole.starts_with('0')
            && groups[groups.len() - 1].len() == 3
            // India groups by two above the first thousand.
            && (all_of(3) || mark == ',' && groups[0].len() < 3 && all_of(2))
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A lone number too small to have a thousands mark, with either decimal mark.
pub(in crate::input) fn parse_small(text: &str) -> Option<f64> {
    let mark = [DecimalMark::Point, DecimalMark::Comma][usize::from(text.contains(','))];
    mark.parse(text)
}

impl FromStr for DecimalMark {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err("write point or comma".to_owned()),
        }
    }
}

impl fmt::Display for DecimalMark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Point => "point",
            Self::Comma => "comma",
        })
    }
}

/// What a column's numbers say of its decimal mark.
#[derive(Debug, PartialEq)]
pub(super) enum DetectedMark<'a> {
    /// No number has a point or a comma.
    NotNeeded,
    /// Of the numbers that fit one mark only, most fit this one.
    Mark(DecimalMark),
    /// All fit both, and this one's value depends on which.
    Ambiguous(&'a str),
}

pub(super) fn detect_mark<'a>(numbers: impl Iterator<Item = &'a str>) -> DetectedMark<'a> {
    let (mut points, mut commas, mut either) = (0, 0, None);
    for text in numbers.filter(|text| text.contains(['.', ','])) {
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.fits(text)) {
            [true, false] => points += 1,
            [false, true] => commas += 1,
            [true, true] => either = either.or(Some(text)),
            [false, false] => {}
        }
    }
    match either {
        _ if commas > points => DetectedMark::Mark(DecimalMark::Comma),
        _ if points > 0 => DetectedMark::Mark(DecimalMark::Point),
        Some(example) => DetectedMark::Ambiguous(example),
        None => DetectedMark::NotNeeded,
    }
}
