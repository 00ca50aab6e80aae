//! Replacing the result in a folder, all or nothing.
//!
//! A run takes the [`lock`], writes into a staging folder, and makes a [`plan`] from the last
//! [`manifest`]. Writing the [`journal`] commits it: from then on this run or the next one moves
//! the staged files into place, while readers are shown a [`atomic_swap`].

mod atomic_swap;
mod journal;
mod lock;
mod manifest;
mod plan;
#[cfg(test)]
mod tests;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use journal::Journal;
pub(super) use journal::is_half_installed;
use lock::Lock;
pub(crate) use manifest::{FolderStatus, Manifest};
pub(crate) use plan::PublishPlan;

use super::RECORDS;
use crate::Failure;
use crate::failure::Action;

/// An output folder that no other run can touch.
pub(crate) struct OutputFolder {
    lock: Lock,
    /// The command whose files are replaced. Each has its own manifest.
    command: String,
}

/// How a result took the place of the last one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PublishMode {
    Atomic,
    FileByFile,
}

impl OutputFolder {
    /// Creates and locks the folder, and finishes or clears what an interrupted run left in it.
    pub fn open(path: &Path, command: &str) -> Result<Self, Failure> {
        let folder = Self {
            lock: Lock::take(path)?,
            command: command.to_owned(),
        };
        let root = folder.path();
        atomic_swap::remove_spare(root).map_err(Failure::io(Action::CleanUp, root))?;
        if let Some(journal) = Journal::read(root)? {
            folder.install(&journal)?;
        }
        let staging = folder.staging();
        ignore_not_found(fs::remove_dir_all(&staging))
            .and_then(|()| fs::create_dir_all(staging.join(RECORDS)))
            .map_err(Failure::io(Action::WriteIn, root))?;
        Ok(folder)
    }

    /// Absolute, with no symbolic link in it.
    pub fn path(&self) -> &Path {
        self.lock.folder()
    }

    /// Where the new result is written.
    pub fn staging(&self) -> PathBuf {
        self.path().join(staging())
    }

    /// Replaces the last result by the staged one.
    pub fn publish(self, plan: PublishPlan) -> Result<PublishMode, Failure> {
        let journal = self.commit(plan)?;
        self.install(&journal)
    }

    fn install(&self, journal: &Journal) -> Result<PublishMode, Failure> {
        let root = self.path();
        if atomic_swap::install(root, journal).is_ok() {
            return Ok(PublishMode::Atomic);
        }
        journal.install(root).map_err(|error| {
            let mend = "it is safe, and the next run will finish the job once that is mended";
            let message = format!("cannot move the new result into place: {error}; {mend}");
            Failure::output(root, message)
        })?;
        Ok(PublishMode::FileByFile)
    }
}

impl Drop for OutputFolder {
    fn drop(&mut self) {
        if !Journal::path(self.path()).exists() {
            // What cannot be removed now, the next run removes.
            let _ = fs::remove_dir_all(self.staging());
        }
    }
}

/// The staging folder, from the output folder.
fn staging() -> PathBuf {
    Path::new(RECORDS).join("staging")
}

fn ignore_not_found(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        other => other,
    }
}

/// Makes a folder's entries survive a power cut, on the file systems that can.
fn sync_folder(path: &Path) {
    let _ = File::open(path).and_then(|folder| folder.sync_all());
}

fn create_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn write_json(path: &Path, record: &impl serde::Serialize) -> Result<(), Failure> {
    let text = serde_json::to_vec_pretty(record)
        .map_err(|error| Failure::output(path, error.to_string()))?;
    super::write_file(path, &text)
}
