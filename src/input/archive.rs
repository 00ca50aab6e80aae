//! Opens and unpacks zip archives safely. Zipped layers and XLSX and ODS workbooks are such
//! archives.
//!
//! A small archive can unpack to a huge size, or name a file outside the target folder. Both are
//! prevented here.

use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::limits;
use super::text::printable;
use crate::messages::{Message, msg};

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Refuses an archive that unpacks to too much, before any of it is held in memory.
pub(super) fn open(bytes: &[u8]) -> Result<Archive<'_>, Message> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > limits::MAX_ARCHIVE_MEMBERS {
        return Err(limits::too_many("files", limits::MAX_ARCHIVE_MEMBERS));
    }
    let mut total = 0_u64;
    for position in 0..archive.len() {
        let member = archive.by_index(position).map_err(damaged)?;
        total = total.saturating_add(member.size());
    }
    if total > limits::MAX_BYTES {
        return Err(limits::too_large("unpacked"));
    }
    // The stated sizes may be false, so unpack each member once and only count its bytes.
    for position in 0..archive.len() {
        let member = archive.by_index(position).map_err(damaged)?;
        let stated = member.size();
        if io::copy(&mut member.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
            return Err(msg!(archive_false_size));
        }
    }
    Ok(archive)
}

/// Writes the members under `folder` as plain files, never as links and never outside it.
pub(super) fn unpack(archive: &mut Archive, folder: &Path) -> Result<(), Message> {
    for position in 0..archive.len() {
        let mut member = archive.by_index(position).map_err(damaged)?;
        let Some(name) = member.enclosed_name().filter(|_| !member.is_dir()) else {
            continue;
        };
        // Old Windows tools separate folders with a backslash.
        let name = printable(&name.to_string_lossy());
        let steps = name.split(['/', '\\']).filter(|step| *step != "..");
        let target = folder.join(steps.collect::<PathBuf>());
        fs::create_dir_all(target.parent().unwrap_or(folder))
            .and_then(|()| io::copy(&mut member, &mut File::create(&target)?))
            .map_err(|error| {
                msg!(
                    archive_not_unpacked,
                    name = format!("{name:?}"),
                    cause = &error
                )
            })?;
    }
    Ok(())
}

/// `original` is the zip library's own English text, which only the English message shows.
fn damaged(original: impl ToString) -> Message {
    msg!(archive_damaged, original = original.to_string())
}
