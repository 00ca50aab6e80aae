//! Writes one file, or a few, so that a failure leaves the old files as they were.
//!
//! Each file is first written in full under a hidden name beside its place, and then renamed.
//! Unlike an output folder, this takes no lock and leaves no record of its own in the folder.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::failure::{Action, Failure};

/// Files that are held in memory until all of them are ready to be written into one folder.
#[derive(Default)]
pub(crate) struct LooseFiles(Vec<(OsString, Vec<u8>)>);

impl LooseFiles {
    pub fn add(&mut self, name: impl Into<OsString>, content: impl Into<Vec<u8>>) {
        self.0.push((name.into(), content.into()));
    }

    /// The first file in `folder` that [`Self::publish`] would replace with different content.
    pub fn first_clash(&self, folder: &Path) -> Option<PathBuf> {
        self.0.iter().find_map(|(name, content)| {
            let path = folder.join(name);
            let same = || fs::read(&path).is_ok_and(|old| old == *content);
            (path.symlink_metadata().is_ok() && !same()).then_some(path)
        })
    }

    /// Creates `folder` and writes all the files into it, or none. Returns their paths.
    pub fn publish(&self, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
        fs::create_dir_all(folder).map_err(Failure::io(Action::Create, folder))?;
        let targets = Vec::from_iter(self.0.iter().map(|(name, _)| folder.join(name)));
        let mut prepared = Vec::new();
        for (target, (_, content)) in targets.iter().zip(&self.0) {
            let draft = write_draft(target, content).map_err(Failure::io(Action::Write, target))?;
            let backup = target.exists().then(|| back_up(target)).transpose();
            let backup = backup.map_err(Failure::io(Action::Replace, target))?;
            prepared.push((target, draft, backup));
        }
        let mut replaced: Vec<(&PathBuf, Option<TempPath>)> = Vec::new();
        for (target, draft, backup) in prepared {
            if let Err(refusal) = draft.persist(target) {
                for (earlier, backup) in replaced {
                    // A second failure is ignored, because the first one is the one to report.
                    let _ = match backup {
                        Some(backup) => backup.persist(earlier).map_err(io::Error::from),
                        None => fs::remove_file(earlier),
                    };
                }
                return Err(Failure::io(Action::Replace, target)(refusal.error));
            }
            replaced.push((target, backup));
        }
        Ok(targets)
    }
}

/// Writes one file into a folder that exists. A reader never sees it half written.
pub(crate) fn write_file(path: &Path, content: &[u8]) -> Result<(), Failure> {
    write_draft(path, content)
        .and_then(|draft| Ok(draft.persist(path)?))
        .map_err(Failure::io(Action::Write, path))
}

/// Gives the file `from` a second name. It is copied on a file system that has no hard links.
pub(super) fn link_or_copy(from: &Path, to: &Path) -> io::Result<()> {
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop))
}

/// Flushes a file to disk. It is no error if the file system cannot do that, as some shares cannot.
pub(super) fn sync_file(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        io::ErrorKind::InvalidInput | io::ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Writes `content` beside `target`, and flushes it to disk.
fn write_draft(target: &Path, content: &[u8]) -> io::Result<TempPath> {
    let mut draft = hidden_file_beside(target, |name| File::create_new(name))?;
    draft.as_file_mut().write_all(content)?;
    sync_file(draft.as_file())?;
    Ok(draft.into_temp_path())
}

fn back_up(target: &Path) -> io::Result<TempPath> {
    Ok(hidden_file_beside(target, |name| link_or_copy(target, name))?.into_temp_path())
}

/// Lets `create` make a file under an unused hidden name. It is deleted when the value is dropped.
fn hidden_file_beside<T>(
    target: &Path,
    create: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    let folder = target.parent().filter(|parent| *parent != Path::new(""));
    (tempfile::Builder::new().prefix(".draft")).make_in(folder.unwrap_or(Path::new(".")), create)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_be_put_in_place_undoes_the_earlier_ones() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        fs::write(folder.join("replaced"), "old").unwrap();
        let mut files = LooseFiles::default();
        // A name that is too long fails only when its draft is renamed.
        for name in ["replaced", "added", &"x".repeat(300)] {
            files.add(name, "new");
        }
        assert_eq!(files.first_clash(folder), Some(folder.join("replaced")));
        assert!(files.publish(folder).is_err());
        assert_eq!(fs::read(folder.join("replaced")).unwrap(), b"old");
        assert_eq!(folder.read_dir().unwrap().count(), 1);

        files.0.pop();
        assert_eq!(files.publish(folder).unwrap().len(), 2);
        assert_eq!(files.first_clash(folder), None);
        assert_eq!(folder.read_dir().unwrap().count(), 2);
    }
}
