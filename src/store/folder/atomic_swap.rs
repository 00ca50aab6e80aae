//! Makes all files of an output folder change at the same moment, as its readers see it.
//!
//! A *spare* folder, `.NAME.fieldcut-spare`, is made beside the output folder. It is a copy made of
//! hard links. The new result is installed in the spare, and one system call swaps the two folders.
//! Then the result is also installed in the original folder, which is now hidden, and they are
//! swapped back. So the user's files never move, and shells, mounts and network shares that have
//! the folder open keep the right one.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::{Path, PathBuf};

use rustix::fs::{CWD, RenameFlags, renameat_with};
use serde::{Deserialize, Serialize};

use super::file_system::{create_parent, ignore_not_found, sync_folder, write_json};
use super::journal::Journal;
use crate::store::paths::{RECORDS, STAGING};

const FORMAT_VERSION: u32 = 1;
const SUFFIX: &str = ".fieldcut-spare";
/// A folder with more entries than this takes too long to copy on every run.
const MAX_ENTRIES: usize = 100_000;

/// The name and inode of every entry that was copied to the spare. An entry that is not listed was
/// added by somebody during the swap, and must be saved before the spare is removed.
#[derive(Default, Serialize, Deserialize)]
struct Mirrored {
    format_version: u32,
    entries: BTreeSet<(String, u64)>,
}

impl Mirrored {
    fn path(folder: &Path) -> PathBuf {
        folder.join(RECORDS).join("mirrored.json")
    }

    /// `None` if the folders were never swapped. A damaged record is read as an empty one, so that
    /// every file is saved.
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

/// Carries out the journal in `folder` by way of the spare. On an error, `folder` is unchanged.
pub(super) fn install(folder: &Path, journal: &Journal) -> io::Result<()> {
    let spare = spare_path(folder).ok_or(io::ErrorKind::Unsupported)?;
    fs::create_dir(&spare)?;
    let shown = prepare(folder, &spare, journal).and_then(|()| exchange(folder, &spare));
    if shown.is_ok() && journal.install(&spare).is_ok() {
        // If swapping back fails, the copy stays in place. It has the same content.
        let _ = exchange(folder, &spare);
    }
    // If this fails, the next run tries again and reports the error.
    let _ = remove_spare(folder);
    shown
}

/// Removes the folder that now has the spare's name. Files that somebody added to it during the
/// swap are first moved to `folder`.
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

/// `None` for the root of the file system, which has nothing beside it.
pub(super) fn spare_path(folder: &Path) -> Option<PathBuf> {
    let mut name = OsString::from(".");
    name.push(folder.file_name()?);
    name.push(SUFFIX);
    // If this name is too long, creating the spare fails, and the files are moved one by one.
    Some(folder.with_file_name(name))
}

/// Swaps the names of the two folders in one system call.
pub(super) fn exchange(folder: &Path, spare: &Path) -> io::Result<()> {
    renameat_with(CWD, folder, CWD, spare, RenameFlags::EXCHANGE)?;
    folder.parent().inspect(|parent| sync_folder(parent));
    Ok(())
}

/// Copies `folder` into the empty `spare`, installs the new result there, and records the copy.
pub(super) fn prepare(folder: &Path, spare: &Path, journal: &Journal) -> io::Result<()> {
    let mut mirrored = Mirrored {
        format_version: FORMAT_VERSION,
        entries: BTreeSet::new(),
    };
    mirror(folder, spare, Path::new(""), &mut mirrored)?;
    journal.install(spare).map_err(|error| error.cause)?;
    let draft = Mirrored::path(&spare.join(STAGING));
    create_parent(&draft)?;
    write_json(&draft, &mirrored).map_err(io::Error::other)?;
    fs::hard_link(&draft, Mirrored::path(spare))?;
    fs::hard_link(&draft, Mirrored::path(folder))
}

/// Copies the subfolder `name` of `folder` to the empty subfolder `name` of `spare`, with hard links
/// for the files. Fails if another run is writing in a subfolder.
fn mirror(folder: &Path, spare: &Path, name: &Path, mirrored: &mut Mirrored) -> io::Result<()> {
    let original = folder.join(name).metadata()?;
    // Only root can change the owner. Other users can still set the group.
    let _ = chown(spare.join(name), Some(original.uid()), Some(original.gid()))
        .or_else(|_| chown(spare.join(name), None, Some(original.gid())));
    fs::set_permissions(spare.join(name), original.permissions())?;
    make_writable(&spare.join(name))?;
    for entry in fs::read_dir(folder.join(name))? {
        let entry = entry?;
        let (name, metadata) = (name.join(entry.file_name()), entry.metadata()?);
        let another_run_is_at_work = name.ends_with(STAGING) && name != Path::new(STAGING);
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
        let final_name = name.strip_prefix(STAGING).unwrap_or(&name);
        for metadata in [metadata, copy.symlink_metadata()?] {
            mirrored
                .entries
                .insert(Mirrored::key(final_name, &metadata));
        }
    }
    fs::set_permissions(spare.join(name), original.permissions())
}

/// Empties the subfolder `name` of `spare`, except for `.fieldcut`. Entries that `mirrored` lists are
/// deleted. The others move to `folder`, with `.recovered-N` added if their name is taken there.
fn empty_spare(
    spare: &Path,
    folder: &Path,
    name: &Path,
    mirrored: Option<&Mirrored>,
) -> io::Result<()> {
    // This fails for another user's folder, which may still be writable.
    let _ = make_writable(&spare.join(name));
    for entry in fs::read_dir(spare.join(name))? {
        let entry = entry?;
        let (name, metadata) = (name.join(entry.file_name()), entry.metadata()?);
        let target = folder.join(&name);
        let known = mirrored.is_none_or(|mirrored| mirrored.holds(&name, &metadata));
        if name == Path::new(RECORDS) {
            continue;
        } else if metadata.is_dir() && (known || !target.is_file()) {
            // A new folder that has files is created when they move. An empty one is created here.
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

/// Gives a folder's owner the permission to add and remove entries.
fn make_writable(folder: &Path) -> io::Result<()> {
    let mode = folder.metadata()?.mode() | 0o700;
    fs::set_permissions(folder, fs::Permissions::from_mode(mode))
}
