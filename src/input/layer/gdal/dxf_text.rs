//! Rewrites the text of a DXF file where GDAL would refuse it or read it wrongly.

use std::borrow::Cow;

use crate::input::text;

/// Converts UTF-16, and removes spaces from the ends of lines. A text editor can introduce both,
/// and GDAL then does not recognise the file. It also splits stacked text.
pub(super) fn normalise_dxf(bytes: &[u8]) -> Vec<u8> {
    let (bytes, _) = text::from_utf16(bytes, None);
    let lines = bytes.split(|&byte| byte == b'\n');
    let lines = lines.map(|line| split_stacked_text(line.trim_ascii_end()));
    lines.collect::<Vec<_>>().join(&b'\n')
}

/// A label often shows a parcel's number above its area, like a fraction: `\S1/720;`. GDAL would
/// read that as 1720. This puts the two numbers on lines of their own (`\P` is a line break).
fn split_stacked_text(line: &[u8]) -> Cow<'_, [u8]> {
    let split = || {
        let start = line.windows(2).position(|code| code == br"\S")?;
        let end = start + line[start..].iter().position(|&byte| byte == b';')?;
        let bar = start
            + line[start..end]
                .iter()
                .position(|byte| b"/^#".contains(byte))?;
        let (above, below) = (&line[start + 2..bar], &line[bar + 1..end]);
        Some([&line[..start], above, below, &line[end + 1..]].join(&br"\P"[..]))
    };
    split().map_or(Cow::Borrowed(line), Cow::Owned)
}
