//! Checks an XML file (KML or GML) before GDAL reads it, and converts it to UTF-8.

use std::mem;

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::input::layer::wording::library_detail;
use crate::input::{limits, text};
use crate::messages::{Message, msg};

/// The KML elements of which a placemark may have only one, apart from `Point`.
const GEOMETRIES: [&str; 4] = ["Polygon", "LineString", "LinearRing", "MultiGeometry"];

/// An element whose end has not been read yet.
struct Open {
    /// With its prefix, as in `kml:Polygon`.
    name: String,
    /// Whether it already has a child of the kind that it may have only one of.
    is_filled: bool,
}

/// The document in UTF-8 and without its declaration, or `None` if it is not XML. Refuses a
/// document that nests too deeply. Also refuses a DOCTYPE, because its entities can include other
/// files.
///
/// Where the format allows one ring or geometry and a file has several, GDAL silently keeps only
/// one. So each hole is given a boundary element of its own, and the other cases are refused.
pub(super) fn checked(bytes: &[u8]) -> Result<Option<String>, Message> {
    if !text::opening(bytes).starts_with(b"<") {
        return Ok(None);
    }
    let (bytes, _) = text::from_utf16(bytes, None);
    let xml = in_utf8(bytes.trim_ascii_start());
    let mut reader = Reader::from_str(&xml);
    let (mut open, mut mended, mut copied) = (Vec::<Open>::new(), String::new(), 0);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        match event.map_err(|cause| msg!(layer_xml_damaged, detail = library_detail(cause)))? {
            Event::Start(_) if open.len() == limits::MAX_NESTING => {
                return Err(msg!(layer_xml_too_deep, limit = open.len()));
            }
            Event::Start(_) => {
                let tag = &xml[start + 1..];
                let name = tag
                    .split(['>', ' ', '\t', '\r', '\n'])
                    .next()
                    .unwrap_or_default();
                if let Some(parent) = open.last_mut()
                    && allows_only_one(local(&parent.name), local(name))
                    && mem::replace(&mut parent.is_filled, true)
                {
                    if !["innerBoundaryIs", "interior"].contains(&local(&parent.name)) {
                        let line = line_breaks(&bytes) - line_breaks(tag.as_bytes()) + 1;
                        return Err(msg!(
                            layer_xml_second_shape,
                            line,
                            parent = local(&parent.name),
                            child = local(name)
                        ));
                    }
                    mended += &format!("{}</{1}><{1}>", &xml[copied..start], parent.name);
                    copied = start;
                }
                open.push(Open {
                    name: name.to_owned(),
                    is_filled: false,
                });
            }
            Event::End(_) => drop(open.pop()),
            Event::DocType(_) => return Err(msg!(layer_xml_doctype)),
            Event::Eof if !open.is_empty() => return Err(msg!(layer_xml_cut_short)),
            Event::Eof if copied == 0 => return Ok(Some(xml)),
            Event::Eof => return Ok(Some(mended + &xml[copied..])),
            _ => {}
        }
    }
}

/// The name without its prefix.
fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn allows_only_one(parent: &str, child: &str) -> bool {
    match parent {
        "innerBoundaryIs" | "interior" | "outerBoundaryIs" | "exterior" => {
            ["LinearRing", "Ring"].contains(&child)
        }
        "Polygon" => ["outerBoundaryIs", "exterior"].contains(&child),
        "Placemark" => GEOMETRIES.contains(&child),
        _ => false,
    }
}

fn line_breaks(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte == b'\n').count()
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
