//! The structure of a DXF file: pairs of lines with a group code and a value. Group 0 begins a
//! record, such as an entity or a row of a table.

use std::borrow::Cow;

use geo::Coord;

use crate::messages::{Message, msg};

const COMMENT: u16 = 999;

/// The first group is the one with code 0.
#[derive(Clone)]
pub(super) struct Record<'a>(pub Vec<(u16, Cow<'a, [u8]>)>);

/// Spaces at the ends of lines are dropped, because GDAL does not recognise a file that has them.
pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Record<'_>>, Message> {
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines = bytes
        .split(|&byte| byte == line_end)
        .map(<[u8]>::trim_ascii_end);
    let mut lines = lines.zip(1_usize..).skip_while(|(line, _)| line.is_empty());
    let mut records: Vec<Record> = Vec::new();
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        match parsed(code).ok_or_else(|| msg!(layer_dxf_no_group_code, line))? {
            0 if value.trim_ascii() == b"EOF" => {
                records.push(Record::new("EOF"));
                break;
            }
            0 => records.push(Record(vec![(0, value.trim_ascii().into())])),
            COMMENT => {}
            code => {
                if let Some(record) = records.last_mut() {
                    record.0.push((code, value.into()));
                }
            }
        }
    }
    Ok(records)
}

pub(super) fn parsed<T: std::str::FromStr>(value: &[u8]) -> Option<T> {
    str::from_utf8(value).ok()?.trim().parse().ok()
}

impl Record<'_> {
    pub fn new(kind: &'static str) -> Self {
        Self(vec![(0, kind.as_bytes().into())])
    }

    /// Such as `TEXT` or `LAYER`.
    pub fn kind(&self) -> &str {
        str::from_utf8(&self.0[0].1).unwrap_or_default()
    }

    /// The values of the groups with this code.
    pub fn all(&self, code: u16) -> impl Iterator<Item = &[u8]> {
        self.0
            .iter()
            .filter(move |group| group.0 == code)
            .map(|group| &*group.1)
    }

    pub fn get(&self, code: u16) -> Option<&[u8]> {
        self.all(code).next()
    }

    /// A group that is missing counts as 0.
    pub fn integer(&self, code: u16) -> i32 {
        self.get(code).and_then(parsed).unwrap_or(0)
    }

    /// The points whose x has this code.
    pub fn points(&self, code: u16) -> impl Iterator<Item = Coord> {
        let pairs = self.all(code).zip(self.all(code + 10));
        pairs.filter_map(|(x, y)| {
            Some(Coord {
                x: parsed(x)?,
                y: parsed(y)?,
            })
        })
    }

    pub fn layer(&self) -> &[u8] {
        self.get(8).unwrap_or(b"0")
    }

    /// Replaces the first group with this code, or adds one.
    pub fn set(&mut self, code: u16, value: impl Into<Vec<u8>>) {
        let value = Cow::Owned(value.into());
        match self.0.iter_mut().find(|group| group.0 == code) {
            Some(group) => group.1 = value,
            None => self.0.push((code, value)),
        }
    }

    pub fn move_to(&mut self, at: Coord) {
        self.set(10, at.x.to_string());
        self.set(20, at.y.to_string());
    }

    /// The groups from the first one that has this code and value.
    pub fn after(&self, code: u16, value: &str) -> Option<Self> {
        let is_marker = |group: &(u16, Cow<[u8]>)| group.0 == code && *group.1 == *value.as_bytes();
        Some(Self(self.0[self.0.iter().position(is_marker)?..].to_vec()))
    }

    pub fn write(&self, file: &mut Vec<u8>) {
        for (code, value) in &self.0 {
            for line in [itoa::Buffer::new().format(*code).as_bytes(), value] {
                file.extend_from_slice(line);
                file.push(b'\n');
            }
        }
    }
}
