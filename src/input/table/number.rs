//! Parses typed numbers, which may have a decimal point or a decimal comma, and thousands
//! separators. Also detects which decimal mark a column of such numbers uses.

use std::str::FromStr;

use crate::messages::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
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

    pub fn name(self) -> Message {
        match self {
            Self::Point => msg!(table_mark_point),
            Self::Comma => msg!(table_mark_comma),
        }
    }

    fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// Returns `None` unless `text` is a finite number with this decimal mark, and its thousands
    /// separators (if any) are in the right places.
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

    /// Whether `text` has the form of a number with this decimal mark.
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

    /// Whether the part before the decimal mark is digits in groups, such as `1 440 000`.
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
            // Indian numbers have groups of two, except for the last: 1,23,456.
            && (all_of(3) || mark == ',' && groups[0].len() < 3 && all_of(2))
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses a number that is too small to have a thousands separator, such as an angle. A point or a
/// comma in it must then be the decimal mark.
pub(in crate::input) fn parse_small(text: &str) -> Option<f64> {
    let mark = [DecimalMark::Point, DecimalMark::Comma][usize::from(text.contains(','))];
    mark.parse(text)
}

impl FromStr for DecimalMark {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match text {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(msg!(table_bad_decimal_mark)),
        }
    }
}

/// What the numbers of a column show about its decimal mark.
#[derive(Debug, PartialEq)]
pub(super) enum DetectedMark<'a> {
    /// No number has a point or a comma.
    NotNeeded,
    /// Some numbers fit only one mark, and most of those fit this one.
    Mark(DecimalMark),
    /// No number decides between the marks. This one is an example whose value depends on the mark.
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
