//! The text encodings that a user or a file can name, and how each turns bytes into text.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1258};

use super::fold::fold;
use super::legacy;
use super::quote::quoted;
use crate::messages::{Message, msg};

/// TCVN3 and VNI are Vietnamese encodings from before Unicode. All others come from `encoding_rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Encoding {
    Tcvn3,
    Vni,
    Standard(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub const UTF_8: Self = Self::Standard(UTF_8);
    pub const WESTERN: Self = Self::Standard(WINDOWS_1252);
    pub const VIETNAMESE: [Self; 3] = [Self::Standard(WINDOWS_1258), Self::Tcvn3, Self::Vni];

    pub(super) fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Tcvn3 => legacy::tcvn3(bytes),
            Self::Vni => legacy::vni(bytes),
            Self::Standard(table) => table.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }

    pub(super) fn is_unicode(self) -> bool {
        matches!(self, Self::Standard(table) if table.output_encoding() == UTF_8)
    }
}

impl FromStr for Encoding {
    type Err = Message;

    /// Accepts the usual spellings of a name, such as `windows-1258`, `cp1258` and `1258`.
    fn from_str(name: &str) -> Result<Self, Message> {
        let squeezed = fold(name);
        let prefixes = ["windows", "ansi", "cp"].iter();
        let page = prefixes.fold(&*squeezed, |name, prefix| name.trim_start_matches(prefix));
        let label = match page {
            "tcvn3" | "tcvn" | "tcvn5712" | "abc" => return Ok(Self::Tcvn3),
            "vni" | "vniwin" | "vniwindows" => return Ok(Self::Vni),
            "utf8" | "utf8sig" | "65001" => "utf-8".to_owned(),
            "utf16" | "utf16le" => "utf-16le".to_owned(),
            "utf16be" => "utf-16be".to_owned(),
            "latin1" => "windows-1252".to_owned(),
            "866" => "ibm866".to_owned(),
            "932" => "shift_jis".to_owned(),
            "936" => "gbk".to_owned(),
            _ if page.starts_with("8859") => format!("iso{page}"),
            _ if page.parse::<u16>().is_ok() => format!("windows-{page}"),
            _ => name.to_owned(),
        };
        let table = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        table
            .map(Self::Standard)
            .ok_or_else(|| msg!(text_unknown_encoding, name = quoted(name)))
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tcvn3 => f.write_str("TCVN3"),
            Self::Vni => f.write_str("VNI"),
            Self::Standard(table) => f.write_str(&table.name().replace("windows", "Windows")),
        }
    }
}

/// Removes the byte-order mark of a whole file, and converts the file to UTF-8 if it is UTF-16.
/// Also returns whether it was UTF-16. Files in other encodings keep their bytes.
pub(in crate::input) fn from_utf16(
    bytes: &[u8],
    stated: Option<Encoding>,
) -> (Cow<'_, [u8]>, bool) {
    let (table, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or_else(|| {
        // There is no byte-order mark. In UTF-16, each digit and separator is a pair of bytes of
        // which one is zero: the first in big-endian files, the second in little-endian ones.
        let pairs = || bytes.chunks_exact(2).take(500);
        let zeros = |side: usize| pairs().filter(|pair| pair[side] == 0).count();
        let is_zero_side = |side| zeros(side) > pairs().len() / 8 + 4 * zeros(1 - side);
        let table = match stated {
            _ if is_zero_side(0) => UTF_16BE,
            _ if is_zero_side(1) => UTF_16LE,
            Some(Encoding::Standard(table)) if table == UTF_16LE || table == UTF_16BE => table,
            _ => UTF_8,
        };
        (table, 0)
    });
    if table == UTF_8 {
        return (Cow::Borrowed(&bytes[mark..]), false);
    }
    let text = table.decode_without_bom_handling(&bytes[mark..]).0;
    (Cow::Owned(text.into_owned().into_bytes()), true)
}

/// The start of a text file, after any byte-order mark and blanks.
pub(in crate::input) fn opening(bytes: &[u8]) -> Vec<u8> {
    let (start, _) = from_utf16(&bytes[..bytes.len().min(1_000)], None);
    start.trim_ascii_start().to_vec()
}

/// Undoes a decoding as Latin-1 or Windows-1252, giving the original bytes. Returns `None` if
/// `text` has a character that those encodings lack.
pub(super) fn as_bytes(text: &str) -> Option<Vec<u8>> {
    let byte = |c: char| {
        u8::try_from(c).ok().or_else(|| {
            let mut buffer = [0; 4];
            let (bytes, _, is_missing) = WINDOWS_1252.encode(c.encode_utf8(&mut buffer));
            (!is_missing).then(|| bytes[0])
        })
    };
    text.chars().map(byte).collect()
}
