//! Walks through the XML parts of an XLSX or ODS workbook.

use std::io::BufReader;
use std::str::FromStr;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::errors::damaged;
use crate::input::archive::Archive;
use crate::messages::Message;

/// Names are given without their prefix: `table-cell` for `table:table-cell`.
pub(super) enum Node<'a> {
    Open(&'a str, Element<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a>(&'a BytesStart<'a>);

impl Element<'_> {
    pub fn get<T: FromStr>(self, name: &str) -> Option<T> {
        let mut attributes = self.0.attributes();
        let mut attributes = attributes.with_checks(false).flatten();
        let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
        unescape(&found.value).ok()?.parse().ok()
    }

    /// The value of a boolean attribute.
    pub fn flag(self, name: &str) -> Option<bool> {
        self.get(name)
            .map(|text: String| text == "1" || text == "true")
    }
}

/// Visits each node of the part whose path ends in `ending`. Returns false if there is no such part.
pub(super) fn walk(
    archive: &mut Archive,
    ending: &str,
    mut visit: impl FnMut(Node) -> Result<(), Message>,
) -> Result<bool, Message> {
    let ending = format!("/{ending}").to_lowercase();
    let mut parts = Vec::new();
    for position in 0..archive.len() {
        let part = archive.by_index_raw(position).map_err(damaged)?;
        let path = format!("/{}", String::from_utf8_lossy(part.name_raw()));
        if path.replace('\\', "/").to_lowercase().ends_with(&ending) {
            parts.push((path.len(), position));
        }
    }
    // A longer path belongs to an embedded document.
    let Some((_, position)) = parts.into_iter().min() else {
        return Ok(false);
    };
    let part = archive.by_index(position).map_err(damaged)?;
    let mut reader = Reader::from_reader(BufReader::new(part));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => visit(Node::Open(start.local_name().as_ref(), Element(&start)))?,
            Event::End(end) => visit(Node::Close(end.local_name().as_ref()))?,
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", &*name);
                visit(Node::Text(&unescape(&entity).unwrap_or_default()))?;
            }
            Event::Eof => return Ok(true),
            _ => {}
        }
    }
}
