//! Computes the SHA-256 of each input file, so that the report shows exactly what a run read.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

use crate::failure::{Action, Failure};

/// A file that a run read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct InputFile {
    /// The path, as the user gave it.
    #[serde(serialize_with = "as_text")]
    pub path: PathBuf,
    /// Its size.
    pub bytes: u64,
    /// Its SHA-256 in hexadecimal, as `sha256sum` prints it.
    pub sha256: String,
}

/// Only regular files are hashed. A folder has no hash, and a pipe cannot be read a second time.
pub(super) fn hash_files<'a>(
    paths: impl Iterator<Item = &'a PathBuf>,
) -> Result<Vec<InputFile>, Failure> {
    // Several steps may have read the same file.
    let mut seen = HashSet::new();
    let files: Vec<_> = paths
        .filter(|path| path.is_file() && seen.insert(*path))
        .collect();
    (files.into_par_iter())
        .map(|path| hash_file(path).map_err(Failure::io(Action::Read, path)))
        .collect()
}

fn hash_file(path: &Path) -> io::Result<InputFile> {
    let (mut file, mut block) = (File::open(path)?, vec![0; 1 << 16]);
    let (mut hasher, mut bytes) = (Sha256::new(), 0);
    while let length @ 1.. = file.read(&mut block)? {
        hasher.update(&block[..length]);
        bytes += length as u64;
    }
    Ok(InputFile {
        path: path.to_owned(),
        bytes,
        sha256: hexadecimal(hasher),
    })
}

/// The finished hash, in hexadecimal.
pub(super) fn hexadecimal(hasher: Sha256) -> String {
    let digest = hasher.finalize();
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Serialises any path. Serde's default fails on a name that is not UTF-8.
fn as_text<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}
