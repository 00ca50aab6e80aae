//! Writing a few files into a folder: all of them or none.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::Failure;
use crate::failure::Action;

/// Files held in memory until all of them are ready.
#[derive(Default)]
pub(super) struct Files(Vec<(OsString, Vec<u8>)>);

impl Files {
    pub fn add(&mut self, name: impl Into<OsString>, content: impl Into<Vec<u8>>) {
        self.0.push((name.into(), content.into()));
    }

    /// The first file in `folder` that would be replaced by something different.
    pub fn first_clash(&self, folder: &Path) -> Option<PathBuf> {
        self.0.iter().find_map(|(name, content)| {
            let path = folder.join(name);
            let same = || fs::read(&path).is_ok_and(|old| old == *content);
            (path.symlink_metadata().is_ok() && !same()).then_some(path)
        })
    }

    /// Writes every file aside, then moves them in. A failure puts the old ones back.
    pub fn publish(&self, folder: &Path) -> Result<Vec<PathBuf>, Failure> {
        let targets: Vec<PathBuf> = self.0.iter().map(|(name, _)| folder.join(name)).collect();
        let folder = if folder.as_os_str().is_empty() {
            Path::new(".")
        } else {
            folder
        };
        fs::create_dir_all(folder).map_err(Failure::io(Action::Create, folder))?;
        let aside = tempfile::Builder::new()
            .prefix(".fieldcut-new-")
            .tempdir_in(folder)
            .map_err(Failure::io(Action::WriteIn, folder))?;
        let new = |position: usize| aside.path().join(format!("new-{position}"));
        let old = |position: usize| aside.path().join(format!("old-{position}"));
        for (position, (_, content)) in self.0.iter().enumerate() {
            let target = &targets[position];
            write_durably(&new(position), content).map_err(Failure::io(Action::Write, target))?;
            if target.exists() {
                fs::hard_link(target, old(position))
                    .or_else(|_| fs::copy(target, old(position)).map(drop))
                    .map_err(Failure::io(Action::Replace, target))?;
            }
        }
        for (position, target) in targets.iter().enumerate() {
            if let Err(cause) = fs::rename(new(position), target) {
                for (moved, target) in targets[..position].iter().enumerate() {
                    // The first failure is the one to report.
                    let _ = fs::rename(old(moved), target).or_else(|_| fs::remove_file(target));
                }
                return Err(Failure::io(Action::Replace, target)(cause));
            }
        }
        Ok(targets)
    }
}

fn write_durably(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(content)?;
    file.sync_all()
}
