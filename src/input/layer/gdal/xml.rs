//! Checks an XML file (KML or GML) before GDAL reads it, and converts it to UTF-8.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::input::layer::wording::library_detail;
use crate::input::{limits, text};
use crate::messages::{Message, msg};

/// The document in UTF-8 and without its declaration, or `None` if it is not XML. Refuses a
/// document that nests too deeply. Also refuses a DOCTYPE, because its entities can include other
/// files.
pub(super) fn checked(bytes: &[u8]) -> Result<Option<String>, Message> {
    if !text::opening(bytes).starts_with(b"<") {
        return Ok(None);
    }
    let xml = in_utf8(text::from_utf16(bytes, None).0.trim_ascii_start());
    let mut reader = Reader::from_str(&xml);
    let mut depth = 0;
    loop {
        match reader
            .read_event()
            .map_err(|cause| msg!(layer_xml_damaged, detail = library_detail(cause)))?
        {
            Event::Start(_) if depth == limits::MAX_NESTING => {
                return Err(msg!(layer_xml_too_deep, limit = depth));
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::DocType(_) => return Err(msg!(layer_xml_doctype)),
            Event::Eof if depth > 0 => return Err(msg!(layer_xml_cut_short)),
            Event::Eof => return Ok(Some(xml)),
            _ => {}
        }
    }
}

/// The text after the XML declaration. If it is neither UTF-8 nor in an encoding that the
/// declaration names, each byte becomes a Latin-1 letter. The true encoding is detected later, in
/// the attributes.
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
