//! The clean form that all text gets once it is decoded, so that equal names have equal bytes.

use unicode_normalization::UnicodeNormalization;

/// Appends `text` to `clean`: trimmed, on one line, and in Unicode normal form C (NFC).
pub(super) fn push_clean(text: &str, clean: &mut String) {
    if is_printable_ascii(text) {
        return clean.push_str(text);
    }
    let is_blank = |c: char| c.is_whitespace() || c.is_control();
    let is_invisible = |c: char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    let trimmed = text.trim_matches(|c| is_blank(c) || is_invisible(c));
    // Unicode direction marks are dropped: on a screen they would reverse the text after a name.
    let letters = trimmed.chars().filter(
        |c| !matches!(c, '\r' | '\u{ad}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
    );
    clean.extend(letters.map(|c| if is_blank(c) { ' ' } else { c }).nfc());
}

/// Like [`push_clean`], for one text.
pub(in crate::input) fn cleaned(text: &str) -> String {
    let mut clean = String::new();
    push_clean(text.trim_ascii(), &mut clean);
    clean
}

/// Such text is the same in every encoding, so it needs no decoding.
pub(super) fn is_printable_ascii(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}
