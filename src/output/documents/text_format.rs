//! Phrases and numbers as each language writes them.

use super::phrases::{ENGLISH, Phrases, VIETNAMESE};
use crate::Language;

impl Phrases {
    pub fn of(language: Language) -> &'static Self {
        match language {
            Language::En => &ENGLISH,
            Language::Vi => &VIETNAMESE,
        }
    }

    /// Without thousands marks, as coordinates are written.
    pub fn decimal(&self, value: f64, decimals: usize) -> String {
        fixed(value, decimals).replace('.', self.decimal_mark)
    }

    /// With thousands marks.
    pub fn amount(&self, value: f64, decimals: usize) -> String {
        let mut text = self.decimal(value, decimals);
        let first_digit = usize::from(text.starts_with('-'));
        let mut end = text.find(self.decimal_mark).unwrap_or(text.len());
        while end > first_digit + 3 {
            end -= 3;
            text.insert_str(end, self.thousands_mark);
        }
        text
    }
}

/// Never a negative zero.
pub(super) fn rounded(value: f64, decimals: usize) -> f64 {
    let unit = 10_f64.powi(decimals as i32);
    (value * unit).round() / unit + 0.0
}

pub(super) fn fixed(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}", rounded(value, decimals))
}

/// Puts each value in place of a `{}`. Braces within the values stay as they are.
pub(super) fn fill(phrase: &str, values: &[&str]) -> String {
    let values = values.iter().copied().chain(std::iter::repeat(""));
    phrase
        .split("{}")
        .zip(values)
        .flat_map(|(words, value)| [words, value])
        .collect()
}

/// The parts that are not empty, with `separator` between them.
pub(super) fn join(parts: &[&str], separator: &str) -> String {
    let given: Vec<&str> = parts.iter().copied().filter(|p| !p.is_empty()).collect();
    given.join(separator)
}

/// Degrees, minutes and whole seconds.
pub(super) fn degrees_minutes_seconds(degrees: f64) -> String {
    let seconds = (degrees * 3600.0).round() as u32 % (360 * 3600);
    let (minutes, seconds) = (seconds / 60, seconds % 60);
    format!("{}°{:02}′{seconds:02}″", minutes / 60, minutes % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_follow_the_language() {
        assert_eq!(ENGLISH.amount(1_234_567.84, 1), "1,234,567.8");
        assert_eq!(VIETNAMESE.amount(-123_456.0, 1), "-123.456,0");
        assert_eq!(VIETNAMESE.amount(999.96, 0), "1.000");
        assert_eq!(VIETNAMESE.decimal(2_270_000.5, 3), "2270000,500");
        assert_eq!(ENGLISH.amount(-0.04, 1), "0.0");
    }

    #[test]
    fn seconds_carry_into_minutes_and_degrees() {
        assert_eq!(degrees_minutes_seconds(12.5125), "12°30′45″");
        assert_eq!(degrees_minutes_seconds(89.999_99), "90°00′00″");
        assert_eq!(degrees_minutes_seconds(359.999_99), "0°00′00″");
    }

    #[test]
    fn a_value_is_not_filled_in_turn() {
        assert_eq!(fill("{} in {}.", &["{}", "B"]), "{} in B.");
    }

    #[test]
    fn both_languages_take_the_same_values() {
        let [english, vietnamese] = [&ENGLISH, &VIETNAMESE].map(|p| serde_json::json!(p));
        let places = |phrase: &serde_json::Value| phrase.as_str().unwrap().matches("{}").count();
        for (name, phrase) in english.as_object().unwrap() {
            assert_eq!(places(phrase), places(&vietnamese[name]), "{name}");
        }
    }
}
