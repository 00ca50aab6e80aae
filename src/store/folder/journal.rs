//! The journal lists the files to install in an output folder, and the files to remove from it.
//!
//! It is written when the whole new result is safely in the staging folder, and deleted when that
//! result is in place. A run that finds a journal first finishes the work of the interrupted run.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::file_system::{create_parent, ignore_not_found, sync_folder, write_json};
use crate::failure::{Action, Failure};
use crate::messages::msg;
use crate::store::paths::{RECORDS, REPORT, STAGING, stays_inside};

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
    /// this again after an interruption.
    ///
    /// All old files are removed before the first new one arrives, so the two results never mix.
    /// The report is removed first and installed last, so a result that has a report is complete.
    pub fn install(&self, folder: &Path) -> io::Result<()> {
        let staging = folder.join(STAGING);
        let waiting = Vec::from_iter(self.install.iter().filter(|n| staging.join(n).exists()));
        let old = waiting.iter().copied().rev().chain(&self.remove);
        for name in old.filter(|name| !name.starts_with(RECORDS)) {
            ignore_not_found(fs::remove_file(folder.join(name)))?;
        }
        for name in &self.remove {
            let above = Path::new(name).ancestors().skip(1);
            for subfolder in above.filter(|subfolder| *subfolder != Path::new("")) {
                // This fails, as it should, if the subfolder holds anything else.
                let _ = fs::remove_dir(folder.join(subfolder));
            }
        }
        for name in waiting {
            let target = folder.join(name);
            create_parent(&target)?;
            fs::rename(staging.join(name), target)?;
        }
        sync_folder(folder);
        fs::remove_file(Self::path(folder))?;
        sync_folder(&folder.join(RECORDS));
        Ok(())
    }
}

/// Whether a run was interrupted while it moved its files into place one by one.
pub(in crate::store) fn is_half_installed(folder: &Path) -> bool {
    Journal::path(folder).exists() && !folder.join(REPORT).exists()
}
