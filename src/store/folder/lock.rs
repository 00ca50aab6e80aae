//! One run at a time in a folder.

use std::fs::{self, File, TryLockError};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Access, access};

use super::atomic_swap;
use crate::Failure;
use crate::failure::Action;
use crate::store::RECORDS;

/// The system releases it when the process ends, however that happens.
pub(super) struct Lock {
    folder: PathBuf,
    /// The folders that were made for it, the deepest first.
    made: Vec<PathBuf>,
    _file: File,
}

impl Lock {
    pub fn take(path: &Path) -> Result<Self, Failure> {
        let refused = Failure::io(Action::WriteIn, path);
        let absolute = std::path::absolute(path).map_err(&refused)?;
        let missing = absolute.ancestors().take_while(|folder| !folder.exists());
        let made = missing.map(Path::to_owned).collect();
        fs::create_dir_all(path).map_err(Failure::io(Action::CreateFolder, path))?;
        let folder = path.canonicalize().map_err(&refused)?;
        if atomic_swap::is_spare(&folder) {
            let message = "an interrupted run left this folder; name the output folder beside it";
            return Err(Failure::output(&folder, message));
        }
        access(&folder, Access::WRITE_OK).map_err(|errno| refused(errno.into()))?;

        let name = lock_file(&folder);
        let file = open(&name).map_err(&refused)?;
        match file.try_lock() {
            Ok(()) if is_at(&file, &name) => Ok(Self {
                folder,
                made,
                _file: file,
            }),
            Ok(()) | Err(TryLockError::WouldBlock) => Err(Failure::output(
                path,
                "locked by another run that is writing here; wait for it to end, or choose another --out",
            )),
            Err(TryLockError::Error(error)) => Err(Failure::io(Action::Lock, &name)(error)),
        }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }
}

impl Drop for Lock {
    /// Leaves no trace in a folder where nothing was ever published.
    fn drop(&mut self) {
        let records = self.folder.join(RECORDS);
        if fs::read_dir(&records).is_ok_and(|entries| entries.count() == 1) {
            let _ = fs::remove_file(lock_file(&self.folder));
            for folder in [&records].into_iter().chain(&self.made) {
                let _ = fs::remove_dir(folder);
            }
        }
    }
}

fn lock_file(folder: &Path) -> PathBuf {
    folder.join(RECORDS).join("lock")
}

fn open(name: &Path) -> io::Result<File> {
    super::create_parent(name)?;
    File::options().create(true).append(true).open(name)
}

/// False if the last holder removed the file between our opening and our locking it.
fn is_at(file: &File, name: &Path) -> bool {
    matches!((file.metadata(), name.metadata()), (Ok(held), Ok(named)) if held.ino() == named.ino())
}
