//! The saved state: what was posted, and what it was cut from.
//!
//! The file is [`MAGIC`], the format's version as a little-endian `u32`, and then frames: a header
//! and one for each field. A frame is its length and its CRC-32, both little-endian `u32`, and a
//! record in postcard's encoding.

mod v1;

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::folder::is_half_installed;
use crate::Failure;
use crate::crs::Crs;
use crate::failure::Action;
use crate::model::{Outcome, Problem};

/// The file, from the output folder.
pub(crate) const STATE: &str = ".fieldcut/state";

const MAGIC: &[u8; 15] = b"fieldcut state\n";
const FORMAT_VERSION: u32 = 1;
/// How many fields are encoded or decoded at once.
const CHUNK: usize = 512;

pub(crate) struct SavedState {
    pub crs: Crs,
    pub extra_columns: Vec<String>,
    /// Their origin is `Kept` or `Stale`.
    pub outcomes: Vec<Outcome>,
    /// For each outcome, what cutting warned of. That holds for as long as its plots are kept.
    pub cut_warnings: Vec<Vec<Problem>>,
    pub highest_parcel: u32,
}

enum ReadError {
    Io(io::Error),
    Damaged,
    Version(u32),
    System(String),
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
        let message = "a run was interrupted while publishing here; run it again to finish";
        return Err(Failure::input(folder, message));
    }
    let path = folder.join(STATE);
    let file = match File::open(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        opened => opened.map_err(Failure::io(Action::Read, &path))?,
    };
    let cause = match read(&mut BufReader::with_capacity(1 << 18, file)) {
        Ok(saved) => return Ok(Some(saved)),
        Err(ReadError::Io(error)) => return Err(Failure::io(Action::Read, &path)(error)),
        Err(ReadError::Damaged) => "is damaged; restore it from a backup".to_owned(),
        Err(ReadError::Version(version)) => {
            format!("has format {version}, which needs a newer fieldcut; install that")
        }
        Err(ReadError::System(error)) => {
            format!("has a coordinate system that cannot be read ({error}); mend GDAL and PROJ")
        }
    };
    let message = format!(
        "the saved state {cause}, or run with --fresh to cut and number every field anew. \
         Nothing was changed"
    );
    Err(Failure::input(&path, message))
}

/// The same result always gives the same bytes.
pub(crate) fn save_state(saved: &SavedState, folder: &Path) -> Result<(), Failure> {
    let path = folder.join(STATE);
    File::create(&path)
        .and_then(|file| write(saved, &mut BufWriter::with_capacity(1 << 18, file)))
        .map_err(Failure::io(Action::Write, &path))
}

fn write(saved: &SavedState, writer: &mut impl Write) -> io::Result<()> {
    writer.write_all(MAGIC)?;
    writer.write_all(&FORMAT_VERSION.to_le_bytes())?;
    writer.write_all(&encode(&v1::Header {
        crs: saved.crs.wkt().to_owned(),
        extra_columns: saved.extra_columns.clone(),
        highest_parcel: saved.highest_parcel,
        fields: saved.outcomes.len() as u64,
    })?)?;
    for (outcomes, warnings) in (saved.outcomes.chunks(CHUNK)).zip(saved.cut_warnings.chunks(CHUNK))
    {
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
        newer @ 2..1000 => return Err(ReadError::Version(newer)),
        _ => return Err(ReadError::Damaged),
    }
    let header: v1::Header = decode(&read_frame(reader)?)?;
    let mut saved = SavedState {
        crs: Crs::parse(&header.crs)
            .map_err(String::from)
            .map_err(ReadError::System)?,
        extra_columns: header.extra_columns,
        outcomes: Vec::new(),
        cut_warnings: Vec::new(),
        highest_parcel: header.highest_parcel,
    };
    while let left @ 1.. = header.fields as usize - saved.outcomes.len() {
        let frames = (0..left.min(CHUNK)).map(|_| read_frame(reader));
        let frames = frames.collect::<Result<Vec<_>, _>>()?;
        let restore = |frame: &Vec<u8>| decode(frame).map(v1::FieldRecord::restore);
        for field in frames.par_iter().map(restore).collect::<Vec<_>>() {
            let (outcome, warnings) = field?;
            saved.outcomes.push(outcome);
            saved.cut_warnings.push(warnings);
        }
    }
    match reader.fill_buf()? {
        [] => Ok(saved),
        _ => Err(ReadError::Damaged),
    }
}

fn encode(record: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut frame = postcard::to_extend(record, vec![0; 8]).map_err(io::Error::other)?;
    let (head, body) = frame.split_at_mut(8);
    let length = u32::try_from(body.len()).map_err(io::Error::other)?;
    head[..4].copy_from_slice(&length.to_le_bytes());
    head[4..].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    Ok(frame)
}

fn read_frame(reader: &mut impl Read) -> Result<Vec<u8>, ReadError> {
    let length = u32::from_le_bytes(read_array(reader)?);
    let checksum = u32::from_le_bytes(read_array(reader)?);
    // A damaged length must not be trusted with an allocation.
    let mut body = Vec::with_capacity(length.min(1 << 20) as usize);
    reader.take(length.into()).read_to_end(&mut body)?;
    let sound = body.len() == length as usize && crc32fast::hash(&body) == checksum;
    sound.then_some(body).ok_or(ReadError::Damaged)
}

fn decode<Record: DeserializeOwned>(body: &[u8]) -> Result<Record, ReadError> {
    postcard::from_bytes(body).map_err(|_| ReadError::Damaged)
}

fn read_array<const N: usize>(reader: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    reader.read_exact(&mut bytes)?;
    Ok(bytes)
}
