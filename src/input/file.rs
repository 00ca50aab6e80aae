//! Reads an input file, and finds the files that belong with it, such as a shapefile's `.dbf`.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::limits;
use crate::Failure;
use crate::failure::Action;

/// Reads a whole file, unless it is larger than the limit.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let failed = Failure::io(Action::Read, path);
    let file = File::open(path).map_err(&failed)?;
    let size = file.metadata().map_err(&failed)?.len();
    let mut bytes = Vec::new();
    if size <= limits::MAX_BYTES {
        // A pipe reports no size, so the limit must also be applied while reading.
        bytes.reserve(size as usize);
        let mut file = file.take(limits::MAX_BYTES + 1);
        file.read_to_end(&mut bytes).map_err(&failed)?;
    }
    if size.max(bytes.len() as u64) > limits::MAX_BYTES {
        return Err(Failure::input(path, limits::too_large("file")));
    }
    Ok(bytes)
}

/// The file's extension in lower case, or an empty string if it has none.
pub(super) fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_ascii_lowercase()
}

/// The file beside `path` that has the same name but this extension. Case is ignored.
pub(super) fn companion(path: &Path, extension: &str) -> Option<PathBuf> {
    let usual = [extension.to_owned(), extension.to_ascii_uppercase()];
    let mut usual = usual.iter().map(|ending| path.with_extension(ending));
    usual.find(|file| file.is_file()).or_else(|| {
        let lowered = |name: &OsStr| name.to_string_lossy().to_lowercase();
        let wanted = lowered(path.with_extension(extension).file_name()?);
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        let entries = fs::read_dir(folder.unwrap_or(Path::new("."))).ok()?;
        let names = entries.flatten().map(|entry| entry.file_name());
        let name = names.filter(|name| lowered(name) == wanted).min()?;
        Some(path.with_file_name(name))
    })
}
