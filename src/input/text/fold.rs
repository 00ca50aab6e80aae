//! Comparing text without regard to case, accents or punctuation.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Keeps only the letters and digits, in lower case and without accents: `Xứ đồng` gives `xudong`.
pub(crate) fn fold(text: &str) -> String {
    let letters = text.nfkd().flat_map(char::to_lowercase);
    letters
        .filter(|&c| c.is_alphanumeric() && !is_combining_mark(c))
        .map(|c| if matches!(c, 'đ' | 'ð') { 'd' } else { c })
        .collect()
}

/// Splits `text` into runs of letters and digits, in lower case. Accents are kept.
pub(in crate::input) fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The position of `wanted` among `names`. An exact match wins over a match after [`fold`].
pub(in crate::input) fn position_of(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    let names = || names.iter().map(AsRef::as_ref);
    let folded = fold(wanted);
    names()
        .position(|name| name == wanted)
        .or_else(|| names().position(|name| !folded.is_empty() && fold(name) == folded))
}
