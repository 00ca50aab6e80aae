//! The journal lists the files to install in an output folder, and the files to remove from it.
//!
//! It is written when the whole new result is safely in the staging folder, and deleted when that
//! result is in place. A run that finds a journal first finishes the work of the interrupted run.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::file_system::{ignore_not_found, sync_folder, write_json};
use super::moves::Moves;
use crate::failure::{Action, Failure};
use crate::messages::msg;
use crate::store::paths::{RECORDS, REPLACED, REPORT, STAGING, stays_inside};

const FORMAT_VERSION: u32 = 1;

/// The names are relative to the output folder.
#[derive(Serialize, Deserialize)]
pub(super) struct Journal {
    format_version: u32,
    install: Vec<String>,
    remove: Vec<String>,
}

impl Journal {
    pub fn new(mut install: Vec<String>, remove: Vec<String>) -> Self {
        // The report is installed last.
        install.sort_by_key(|name| name == REPORT);
        Self {
            format_version: FORMAT_VERSION,
            install,
            remove,
        }
    }

    pub fn path(folder: &Path) -> PathBuf {
        folder.join(RECORDS).join("journal.json")
    }

    /// `None` if no run was interrupted in this output folder.
    pub fn read(folder: &Path) -> Result<Option<Self>, Failure> {
        let path = Self::path(folder);
        if !path.exists() {
            return Ok(None);
        }
        let text = fs::read(&path).map_err(Failure::io(Action::Read, &path))?;
        let is_valid = |journal: &Self| {
            let mut names = journal.install.iter().chain(&journal.remove);
            journal.format_version == FORMAT_VERSION && names.all(|name| stays_inside(name))
        };
        let journal = serde_json::from_slice(&text).ok().filter(is_valid);
        journal
            .map(Some)
            .ok_or_else(|| Failure::output(&path, msg!(store_damaged_journal)))
    }

    pub fn write(&self, folder: &Path) -> Result<(), Failure> {
        // The draft is in the staging folder, which the next run clears if this one is killed.
        let draft = Self::path(&folder.join(STAGING));
        write_json(&draft, self)?;
        fs::rename(&draft, Self::path(folder)).map_err(Failure::io(Action::Write, &draft))?;
        sync_folder(&folder.join(RECORDS));
        Ok(())
    }

    /// Moves the staged files into place one by one, and deletes the journal. It is safe to call
    /// this again after an interruption. If a file cannot be moved, the others are moved back.
    pub fn install(&self, folder: &Path) -> Result<(), InstallError> {
        let mut moves = Moves::default();
        let moved = self.move_files(folder, &mut moves).and_then(|()| {
            sync_folder(folder);
            let path = Self::path(folder);
            fs::remove_file(&path).map_err(|cause| (path, cause))
        });
        if let Err((path, cause)) = moved {
            let is_undone = moves.undo().is_ok();
            sync_folder(folder);
            return Err(InstallError {
                path,
                cause,
                is_undone,
            });
        }
        sync_folder(&folder.join(RECORDS));
        for name in &self.remove {
            let above = Path::new(name).ancestors().skip(1);
            for subfolder in above.filter(|subfolder| *subfolder != Path::new("")) {
                // This fails, as it should, if the subfolder holds anything else.
                let _ = fs::remove_dir(folder.join(subfolder));
            }
        }
        Ok(())
    }

    /// No old file is deleted: they move to a hidden folder. That shows whether each of them can be
    /// replaced before the first new one arrives, so the two results never mix. The report leaves
    /// first and arrives last, so a result that has a report is complete.
    fn move_files(&self, folder: &Path, moves: &mut Moves) -> Result<(), (PathBuf, io::Error)> {
        let (staging, replaced) = (folder.join(STAGING), folder.join(REPLACED));
        // Each attempt has its own subfolder, since a file of an earlier one may still be held open.
        let mut attempts = (1..).map(|number: u64| replaced.join(number.to_string()));
        let replaced = attempts.find(|path| !path.exists()).unwrap_or_default();
        let waiting = Vec::from_iter(self.install.iter().filter(|n| staging.join(n).exists()));
        for name in waiting.iter().copied().rev().chain(&self.remove) {
            ignore_not_found(moves.rename(folder.join(name), replaced.join(name)))
                .map_err(|cause| (folder.join(name), cause))?;
        }
        for name in waiting {
            (moves.rename(staging.join(name), folder.join(name)))
                .map_err(|cause| (folder.join(name), cause))?;
        }
        Ok(())
    }
}

/// A file that could not be replaced.
#[derive(Debug)]
pub(super) struct InstallError {
    pub path: PathBuf,
    pub cause: io::Error,
    /// Whether the folder is as it was before the attempt.
    pub is_undone: bool,
}

/// Whether a run was interrupted while it moved its files into place one by one.
pub(in crate::store) fn is_half_installed(folder: &Path) -> bool {
    Journal::path(folder).exists() && !folder.join(REPORT).exists()
}
