//! The saved state, `.fieldcut/state`: each field's plots, and the inputs that they were cut from.
//! The next run reads it to keep the plots of unchanged fields, and `verify` to check the layers.
//!
//! The file starts with [`MAGIC`] and the format's version as a little-endian `u32`. Then come
//! frames: one for the header, and one for each field. A frame is a length and a CRC-32, both
//! little-endian `u32`, followed by one record in the encoding of the `postcard` crate.

mod v1;

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::folder::is_half_installed;
use super::paths::STATE;
use crate::crs::Crs;
use crate::failure::{Action, Failure};
use crate::messages::{Message, msg};
use crate::model::{Outcome, Problem};

const MAGIC: &[u8; 15] = b"fieldcut state\n";
const FORMAT_VERSION: u32 = 1;
/// How many fields are encoded or decoded in parallel. It limits the memory used.
const CHUNK: usize = 512;

/// The result of a run, as later runs need it.
pub(crate) struct SavedState {
    pub crs: Crs,
    /// The names of the table's other columns, whose values are copied to the plots.
    pub extra_columns: Vec<String>,
    /// One for each field. After loading, the origin of each is `Kept` or `Stale`.
    pub outcomes: Vec<Outcome>,
    /// The highest parcel number that was ever given in this folder.
    pub highest_parcel: u32,
}

enum ReadError {
    Io(io::Error),
    Damaged,
    Version(u32),
    System(Message),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Damaged,
            _ => Self::Io(error),
        }
    }
}

/// `None` if the folder holds no result.
pub(crate) fn load_state(folder: &Path) -> Result<Option<SavedState>, Failure> {
    if is_half_installed(folder) {
        return Err(Failure::input(folder, msg!(store_half_installed)));
    }
    let path = folder.join(STATE);
    let file = match File::open(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        opened => opened.map_err(Failure::io(Action::Read, &path))?,
    };
    let cause = match read(&mut BufReader::with_capacity(1 << 18, file)) {
        Ok(saved) => return Ok(Some(saved)),
        Err(ReadError::Io(error)) => return Err(Failure::io(Action::Read, &path)(error)),
        Err(ReadError::Damaged) => msg!(store_state_damaged),
        Err(ReadError::Version(version)) => msg!(store_state_too_new, version),
        Err(ReadError::System(cause)) => msg!(store_state_unknown_system, cause),
    };
    Err(Failure::input(&path, msg!(store_state_unusable, cause)))
}

/// Writes the state into `folder`. The same result always gives the same bytes.
///
/// `cut_warnings` has the cutter's warnings for each outcome. Format 1 includes them, but they are
/// not loaded: the stored text is English only, so a run works them out again from the plots.
pub(crate) fn save_state(
    saved: &SavedState,
    cut_warnings: &[Vec<Problem>],
    folder: &Path,
) -> Result<(), Failure> {
    let path = folder.join(STATE);
    File::create(&path)
        .and_then(|file| {
            write(
                saved,
                cut_warnings,
                &mut BufWriter::with_capacity(1 << 18, file),
            )
        })
        .map_err(Failure::io(Action::Write, &path))
}

fn write(
    saved: &SavedState,
    cut_warnings: &[Vec<Problem>],
    writer: &mut impl Write,
) -> io::Result<()> {
    writer.write_all(MAGIC)?;
    writer.write_all(&FORMAT_VERSION.to_le_bytes())?;
    writer.write_all(&encode(&v1::Header {
        crs: saved.crs.wkt().to_owned(),
        extra_columns: saved.extra_columns.clone(),
        highest_parcel: saved.highest_parcel,
        fields: saved.outcomes.len() as u64,
    })?)?;
    for (outcomes, warnings) in (saved.outcomes.chunks(CHUNK)).zip(cut_warnings.chunks(CHUNK)) {
        let frames = (outcomes.par_iter().zip(warnings))
            .map(|(outcome, warnings)| encode(&v1::FieldRecord::new(outcome, warnings)));
        for frame in frames.collect::<Vec<_>>() {
            writer.write_all(&frame?)?;
        }
    }
    writer.flush()
}

fn read(reader: &mut impl BufRead) -> Result<SavedState, ReadError> {
    if read_array(reader)? != *MAGIC {
        return Err(ReadError::Damaged);
    }
    match u32::from_le_bytes(read_array(reader)?) {
        FORMAT_VERSION => {}
        // A very high version number is more likely damage than a later release.
        newer @ 2..1000 => return Err(ReadError::Version(newer)),
        _ => return Err(ReadError::Damaged),
    }
    let header: v1::Header = decode(&read_frame(reader)?)?;
    let mut saved = SavedState {
        crs: Crs::parse(&header.crs).map_err(ReadError::System)?,
        extra_columns: header.extra_columns,
        outcomes: Vec::new(),

        highest_parcel: header.highest_parcel,
    };
    while let left @ 1.. = header.fields as usize - saved.outcomes.len() {
        let frames = (0..left.min(CHUNK)).map(|_| read_frame(reader));
        let frames = frames.collect::<Result<Vec<_>, _>>()?;
        let restore = |frame: &Vec<u8>| decode(frame).map(v1::FieldRecord::restore);
        for field in frames.par_iter().map(restore).collect::<Vec<_>>() {
            saved.outcomes.push(field?);
        }
    }
    match reader.fill_buf()? {
        [] => Ok(saved),
        _ => Err(ReadError::Damaged),
    }
}

/// A whole frame for this record.
fn encode(record: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut frame = postcard::to_extend(record, vec![0; 8]).map_err(io::Error::other)?;
    let (head, body) = frame.split_at_mut(8);
    let length = u32::try_from(body.len()).map_err(io::Error::other)?;
    head[..4].copy_from_slice(&length.to_le_bytes());
    head[4..].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    Ok(frame)
}

/// The bytes of the next record, if its checksum is right.
fn read_frame(reader: &mut impl Read) -> Result<Vec<u8>, ReadError> {
    let length = u32::from_le_bytes(read_array(reader)?);
    let checksum = u32::from_le_bytes(read_array(reader)?);
    // The length may be damaged, so do not reserve much memory for it.
    let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
    reader.take(length.into()).read_to_end(&mut body)?;
    let is_intact = body.len() == length as usize && crc32fast::hash(&body) == checksum;
    is_intact.then_some(body).ok_or(ReadError::Damaged)
}

fn decode<Record: DeserializeOwned>(body: &[u8]) -> Result<Record, ReadError> {
    postcard::from_bytes(body).map_err(|_| ReadError::Damaged)
}

fn read_array<const N: usize>(reader: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    reader.read_exact(&mut bytes)?;
    Ok(bytes)
}
