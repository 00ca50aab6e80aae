//! Small file operations that several steps of publishing need.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::Path;

use crate::failure::{Action, Failure};
use crate::store::loose_files::write_file;

/// For removing a file or folder that may be gone already.
pub(super) fn ignore_not_found(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        other => other,
    }
}

/// Flushes a folder's list of entries to disk, so that it survives a power cut. Errors are ignored,
/// because some file systems cannot do this.
pub(super) fn sync_folder(path: &Path) {
    let _ = File::open(path).and_then(|folder| folder.sync_all());
}

/// Creates the folders above `path`.
pub(super) fn create_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

pub(super) fn write_json(path: &Path, record: &impl serde::Serialize) -> Result<(), Failure> {
    let text = serde_json::to_vec_pretty(record).map_err(io::Error::from);
    write_file(path, &text.map_err(Failure::io(Action::Write, path))?)
}

/// The names of all files in `folder` and its subfolders, relative to it and with `/` in them.
pub(super) fn list_files(folder: &Path) -> io::Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            let inside = list_files(&entry.path())?;
            names.extend(inside.iter().map(|inner| format!("{name}/{inner}")));
        } else {
            names.insert(name);
        }
    }
    Ok(names)
}
