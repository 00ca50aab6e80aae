//! KML and GML, looked over before GDAL reads them.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::input::{limits, text};

/// The document in UTF-8 and without its declaration, or `None` if it is no XML. Refuses one that
/// nests too deeply or could define entities.
pub(super) fn checked(bytes: &[u8]) -> Result<Option<String>, String> {
    if !text::opening(bytes).starts_with(b"<") {
        return Ok(None);
    }
    let xml = in_utf8(text::from_utf16(bytes, None).0.trim_ascii_start());
    let damaged = |cause: String| format!("its XML is damaged ({cause}); copy or export it again");
    let mut reader = Reader::from_str(&xml);
    let mut depth = 0;
    loop {
        match reader
            .read_event()
            .map_err(|cause| damaged(cause.to_string()))?
        {
            Event::Start(_) if depth == limits::MAX_NESTING => {
                return Err(format!(
                    "its XML nests deeper than the limit of {depth}; export it again"
                ));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::DocType(_) => {
                return Err(
                    "its XML has a DOCTYPE, which can refer to other files; remove it".to_owned(),
                );
            }
            Event::Eof if depth > 0 => return Err(damaged("it ends too soon".to_owned())),
            Event::Eof => return Ok(Some(xml)),
            _ => {}
        }
    }
}

/// Bytes in no declared encoding become Latin-1 letters, which are looked at again as attributes.
fn in_utf8(bytes: &[u8]) -> String {
    let end = bytes.iter().position(|&byte| byte == b'>');
    let end = end
        .filter(|_| bytes.starts_with(b"<?xml "))
        .map_or(0, |end| end + 1);
    let (declaration, body) = bytes.split_at(end);
    let body = body.trim_ascii_start();
    let declaration = String::from_utf8_lossy(declaration);
    let label = declaration
        .split_once("encoding")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
    match (str::from_utf8(body), declared) {
        (Ok(text), _) => text.to_owned(),
        (_, Some(table)) if table.output_encoding() != encoding_rs::UTF_8 => {
            table.decode(body).0.into_owned()
        }
        _ => encoding_rs::mem::decode_latin1(body).into_owned(),
    }
}
