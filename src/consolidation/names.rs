//! Makes a name from a flag comparable with the names that were read from files.

use unicode_normalization::UnicodeNormalization;

/// Trims the name and composes its accents (Unicode NFC), as the readers of files do.
pub(super) fn normalise_name(name: &str) -> String {
    name.trim().nfc().collect()
}
