//! Text: its encoding, its clean form, and the forms in which it is compared.

mod detect;
mod encoding;
mod legacy;
mod plausibility;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub(super) use detect::{Decoding, EncodingHints, decode};
pub(super) use encoding::{Encoding, from_utf16, opening};
pub(super) use plausibility::TONES;

/// Appends `text` as trimmed NFC on one line.
fn push_clean(text: &str, clean: &mut String) {
    if is_printable_ascii(text) {
        return clean.push_str(text);
    }
    let is_blank = |c: char| c.is_whitespace() || c.is_control();
    let is_invisible = |c: char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let trimmed = text.trim_matches(|c| is_blank(c) || is_invisible(c));
    // Marks of direction would reverse the text that follows a name on a screen.
    let letters = trimmed.chars().filter(
        |c| !matches!(c, '\r' | '\u{ad}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
    );
    clean.extend(letters.map(|c| if is_blank(c) { ' ' } else { c }).nfc());
}

/// Whether it is printable ASCII, which is the same in every encoding.
fn is_printable_ascii(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

/// Only the letters and digits, in lower case and without accents: how names are compared.
pub(crate) fn fold(text: &str) -> String {
    let letters = text.nfkd().flat_map(char::to_lowercase);
    letters
        .filter(|&c| c.is_alphanumeric() && !is_combining_mark(c))
        .map(|c| if matches!(c, 'đ' | 'ð') { 'd' } else { c })
        .collect()
}

/// The runs of letters and digits, in lower case and with their accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The position of `wanted`: as written, or else whatever its case and accents.
pub(super) fn position_of(names: &[impl AsRef<str>], wanted: &str) -> Option<usize> {
    let names = || names.iter().map(AsRef::as_ref);
    let folded = fold(wanted);
    names()
        .position(|name| name == wanted)
        .or_else(|| names().position(|name| !folded.is_empty() && fold(name) == folded))
}

/// Without the control characters by which a file could steer a terminal.
pub(super) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Printable, in quotes, and cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    let text = printable(text);
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Quoted and separated by commas; of a long list, only the start.
pub(super) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    abridged(names.into_iter().map(|name| quoted(name.as_ref())))
}

/// Separated by commas; of a long list, only the start.
pub(super) fn abridged(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = (items.by_ref().take(30).map(|item| item.to_string())).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

#[cfg(test)]
mod tests;
