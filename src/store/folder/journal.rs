//! The moves that put a staged result in place. They can be taken up again after any interruption.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::manifest::stays_inside;
use super::{create_parent, ignore_not_found, staging, sync_folder};
use crate::Failure;
use crate::failure::Action;
use crate::store::{RECORDS, REPORT};

const FORMAT_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Journal {
    format_version: u32,
    install: Vec<String>,
    remove: Vec<String>,
}

impl Journal {
    pub fn new(mut install: Vec<String>, remove: Vec<String>) -> Self {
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

    pub fn read(folder: &Path) -> Result<Option<Self>, Failure> {
        let path = Self::path(folder);
        if !path.exists() {
            return Ok(None);
        }
        let text = fs::read(&path).map_err(Failure::io(Action::Read, &path))?;
        let sound = |journal: &Self| {
            let mut names = journal.install.iter().chain(&journal.remove);
            journal.format_version == FORMAT_VERSION && names.all(|name| stays_inside(name))
        };
        let message = "this record of an interrupted run is damaged or from a newer fieldcut; \
                       restore the folder from a backup, or delete this file and run again";
        let journal = serde_json::from_slice(&text).ok().filter(sound);
        journal
            .map(Some)
            .ok_or_else(|| Failure::output(&path, message))
    }

    pub fn write(&self, folder: &Path) -> Result<(), Failure> {
        // Drafted in the staging folder, where a kill leaves nothing for long.
        let draft = Self::path(&folder.join(staging()));
        super::write_json(&draft, self)?;
        fs::rename(&draft, Self::path(folder)).map_err(Failure::io(Action::Write, &draft))?;
        sync_folder(&folder.join(RECORDS));
        Ok(())
    }

    /// All the old files go before a new one comes, and the report is the first to go and the last
    /// to come. So old and new never stand side by side, and a result with a report is whole.
    pub fn install(&self, folder: &Path) -> io::Result<()> {
        let staging = folder.join(staging());
        let waiting = Vec::from_iter(self.install.iter().filter(|n| staging.join(n).exists()));
        let old = waiting.iter().copied().rev().chain(&self.remove);
        for name in old.filter(|name| !name.starts_with(RECORDS)) {
            ignore_not_found(fs::remove_file(folder.join(name)))?;
        }
        for name in &self.remove {
            let above = Path::new(name).ancestors().skip(1);
            for subfolder in above.filter(|subfolder| *subfolder != Path::new("")) {
                // It stays if anything else is in it.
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
