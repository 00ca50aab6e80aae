//! The frames that a saved state is made of. A frame is a length and a CRC-32, both little-endian
//! `u32`, followed by one record in the encoding of the `postcard` crate.

use std::io::{self, Read};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The bytes of a frame that come before its record.
pub(super) const HEAD: usize = 8;

pub(super) enum ReadError {
    Io(io::Error),
    Damaged,
    /// The format is that of a later release.
    Version(u32),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Damaged,
            _ => Self::Io(error),
        }
    }
}

/// A whole frame for this record.
pub(super) fn encode(record: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut frame = postcard::to_extend(record, vec![0; HEAD]).map_err(io::Error::other)?;
    let (head, body) = frame.split_at_mut(HEAD);
    let length = u32::try_from(body.len()).map_err(io::Error::other)?;
    head[..4].copy_from_slice(&length.to_le_bytes());
    head[4..].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    Ok(frame)
}

/// The bytes of the next record, if its checksum is right.
pub(super) fn read_frame(reader: &mut impl Read) -> Result<Vec<u8>, ReadError> {
    let length = u32::from_le_bytes(read_array(reader)?);
    let checksum = u32::from_le_bytes(read_array(reader)?);
    // The length may be damaged, so do not reserve much memory for it.
    let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
    reader.take(length.into()).read_to_end(&mut body)?;
    let is_intact = body.len() == length as usize && crc32fast::hash(&body) == checksum;
    is_intact.then_some(body).ok_or(ReadError::Damaged)
}

/// `None` unless the bytes are exactly one record.
pub(super) fn decode<Record: DeserializeOwned>(body: &[u8]) -> Option<Record> {
    let (record, rest) = postcard::take_from_bytes(body).ok()?;
    rest.is_empty().then_some(record)
}

pub(super) fn read_array<const N: usize>(reader: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    reader.read_exact(&mut bytes)?;
    Ok(bytes)
}
