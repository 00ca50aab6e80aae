//! Shows readers the whole new result in one step.
//!
//! A copy of the folder, made of hard links, gets the new result and trades places with the folder
//! in one system call. The folder gets the result too, out of sight, and they trade back. So the
//! user's files never move, and the folder stays the one that shells, mounts and shares hold on to.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::{Path, PathBuf};

use rustix::fs::{CWD, RenameFlags, renameat_with};
use serde::{Deserialize, Serialize};

use super::journal::Journal;
use super::{create_parent, ignore_not_found, staging, sync_folder};
use crate::store::RECORDS;

const FORMAT_VERSION: u32 = 1;
const SUFFIX: &str = ".fieldcut-spare";
/// A folder that holds more is not worth copying on every run.
const MAX_ENTRIES: usize = 100_000;

/// The name and inode of all that stood in both folders. Anything else was put there meanwhile.
#[derive(Default, Serialize, Deserialize)]
struct Mirrored {
    format_version: u32,
    entries: BTreeSet<(String, u64)>,
}

impl Mirrored {
    fn path(folder: &Path) -> PathBuf {
        folder.join(RECORDS).join("mirrored.json")
    }

    /// `None` if the two never traded places. A damaged record vouches for nothing.
    fn read(spare: &Path) -> io::Result<Option<Self>> {
        match fs::read(Self::path(spare)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            text => Ok(Some(serde_json::from_slice(&text?).unwrap_or_default())),
        }
    }

    fn key(name: &Path, metadata: &Metadata) -> (String, u64) {
        (name.to_string_lossy().into_owned(), metadata.ino())
    }

    fn holds(&self, name: &Path, metadata: &Metadata) -> bool {
        self.entries.contains(&Self::key(name, metadata))
    }
}

/// On an error the folder is as it was.
pub(super) fn install(folder: &Path, journal: &Journal) -> io::Result<()> {
    let spare = spare_path(folder).ok_or(io::ErrorKind::Unsupported)?;
    fs::create_dir(&spare)?;
    let shown = prepare(folder, &spare, journal).and_then(|()| exchange(folder, &spare));
    if shown.is_ok() && journal.install(&spare).is_ok() {
        // If they cannot trade back, the stand-in serves as well.
        let _ = exchange(folder, &spare);
    }
    // The next run tries again, and reports a failure.
    let _ = remove_spare(folder);
    shown
}

/// Removes whichever of the two is out of sight, after saving what was put there meanwhile.
pub(super) fn remove_spare(folder: &Path) -> io::Result<()> {
    if let Some(spare) = spare_path(folder).filter(|spare| spare.is_dir()) {
        let mirrored = Mirrored::read(&spare)?;
        empty_spare(&spare, folder, Path::new(""), mirrored.as_ref())?;
        ignore_not_found(fs::remove_dir_all(spare.join(RECORDS)))?;
        fs::remove_dir(spare)?;
    }
    ignore_not_found(fs::remove_file(Mirrored::path(folder)))
}

pub(super) fn is_spare(folder: &Path) -> bool {
    folder.to_string_lossy().ends_with(SUFFIX)
}

pub(super) fn spare_path(folder: &Path) -> Option<PathBuf> {
    let mut name = OsString::from(".");
    name.push(folder.file_name()?);
    name.push(SUFFIX);
    // A name too long for the file system fails on creation, like any other obstacle.
    Some(folder.with_file_name(name))
}

pub(super) fn exchange(folder: &Path, spare: &Path) -> io::Result<()> {
    renameat_with(CWD, folder, CWD, spare, RenameFlags::EXCHANGE)?;
    folder.parent().inspect(|parent| sync_folder(parent));
    Ok(())
}

pub(super) fn prepare(folder: &Path, spare: &Path, journal: &Journal) -> io::Result<()> {
    let mut mirrored = Mirrored {
        format_version: FORMAT_VERSION,
        entries: BTreeSet::new(),
    };
    mirror(folder, spare, Path::new(""), &mut mirrored)?;
    journal.install(spare)?;
    let draft = Mirrored::path(&spare.join(staging()));
    create_parent(&draft)?;
    super::write_json(&draft, &mirrored).map_err(io::Error::other)?;
    fs::hard_link(&draft, Mirrored::path(spare))?;
    fs::hard_link(&draft, Mirrored::path(folder))
}

/// Fills the empty folder `name` of `spare` with links to all that `folder` has there.
fn mirror(folder: &Path, spare: &Path, name: &Path, mirrored: &mut Mirrored) -> io::Result<()> {
    let original = folder.join(name).metadata()?;
    // Only root can give a folder away; others can still set its group.
    let _ = chown(spare.join(name), Some(original.uid()), Some(original.gid()))
        .or_else(|_| chown(spare.join(name), None, Some(original.gid())));
    fs::set_permissions(spare.join(name), original.permissions())?;
    make_writable(&spare.join(name))?;
    for entry in fs::read_dir(folder.join(name))? {
        let entry = entry?;
        let (name, metadata) = (name.join(entry.file_name()), entry.metadata()?);
        let another_run_is_at_work = name.ends_with(staging()) && name != staging();
        if another_run_is_at_work || mirrored.entries.len() > MAX_ENTRIES {
            return Err(io::ErrorKind::ResourceBusy.into());
        }
        let copy = spare.join(&name);
        if metadata.is_dir() {
            fs::create_dir(&copy)?;
            mirror(folder, spare, &name, mirrored)?;
        } else if metadata.is_symlink() {
            symlink(fs::read_link(entry.path())?, &copy)?;
        } else {
            fs::hard_link(entry.path(), &copy)?;
        }
        let final_name = name.strip_prefix(staging()).unwrap_or(&name);
        for metadata in [metadata, copy.symlink_metadata()?] {
            mirrored
                .entries
                .insert(Mirrored::key(final_name, &metadata));
        }
    }
    fs::set_permissions(spare.join(name), original.permissions())
}

/// Empties the folder `name` of `spare`, but for the records. Whatever is new moves to `folder`.
fn empty_spare(
    spare: &Path,
    folder: &Path,
    name: &Path,
    mirrored: Option<&Mirrored>,
) -> io::Result<()> {
    // A folder of somebody else's may be writable all the same.
    let _ = make_writable(&spare.join(name));
    for entry in fs::read_dir(spare.join(name))? {
        let entry = entry?;
        let (name, metadata) = (name.join(entry.file_name()), entry.metadata()?);
        let target = folder.join(&name);
        let known = mirrored.is_none_or(|mirrored| mirrored.holds(&name, &metadata));
        if name == Path::new(RECORDS) {
            continue;
        } else if metadata.is_dir() && (known || !target.is_file()) {
            // One with anything new in it comes into being as that moves.
            if !known && fs::read_dir(entry.path())?.next().is_none() {
                fs::create_dir_all(&target)?;
            }
            empty_spare(spare, folder, &name, mirrored)?;
            fs::remove_dir(entry.path())?;
        } else if known {
            fs::remove_file(entry.path())?;
        } else {
            let is_free = |place: &PathBuf| match place.symlink_metadata() {
                Ok(held) => held.is_file() && mirrored.is_some_and(|m| m.holds(&name, &held)),
                Err(_) => true,
            };
            let others = (1..).map(|n: u64| target.with_added_extension(format!("recovered-{n}")));
            let place = [target.clone()].into_iter().chain(others).find(is_free);
            create_parent(&target)?;
            fs::rename(entry.path(), place.unwrap_or(target))?;
        }
    }
    Ok(())
}

/// Lets the owner change a folder's entries.
fn make_writable(folder: &Path) -> io::Result<()> {
    let mode = folder.metadata()?.mode() | 0o700;
    fs::set_permissions(folder, fs::Permissions::from_mode(mode))
}
