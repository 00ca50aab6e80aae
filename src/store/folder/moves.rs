//! Renames files, and remembers the renames so that they can be undone.

use std::fs;
use std::io;
use std::path::PathBuf;

use super::file_system::create_parent;

#[derive(Default)]
pub(super) struct Moves(Vec<(PathBuf, PathBuf)>);

impl Moves {
    /// Creates the folders above `to`. A folder is never moved, since it can only be the user's.
    pub fn rename(&mut self, from: PathBuf, to: PathBuf) -> io::Result<()> {
        if from.symlink_metadata()?.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        create_parent(&to)?;
        fs::rename(&from, &to)?;
        self.0.push((from, to));
        Ok(())
    }

    /// Moves every file back, the last one first. Stops at the first that cannot be moved.
    pub fn undo(self) -> io::Result<()> {
        (self.0.into_iter().rev()).try_for_each(|(from, to)| fs::rename(to, from))
    }
}
