//! The list of the files that a command wrote, which are the only ones that it may remove.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Component, Path};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::OutputFolder;
use crate::model::Problem;
use crate::store::{RECORDS, REPORT};

const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format_version: u32,
    /// A digest of all that the files depend on besides the saved state.
    #[serde(rename = "recipe")]
    pub output_fingerprint: String,
    /// What the writers warned of.
    pub warnings: Vec<Problem>,
    pub(super) files: Vec<FileEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileEntry {
    /// From the output folder.
    pub name: String,
    bytes: u64,
    crc32: u32,
}

/// The last result as it stands now.
#[derive(Default)]
pub(crate) struct FolderStatus {
    /// `None` if there is none that can be read.
    pub manifest: Option<Manifest>,
    /// Its files that are gone or differ from what was written.
    pub altered: Vec<String>,
}

impl Default for Manifest {
    fn default() -> Self {
        Self::new(String::new(), Vec::new())
    }
}

impl Manifest {
    pub fn new(output_fingerprint: String, warnings: Vec<Problem>) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            output_fingerprint,
            warnings,
            files: Vec::new(),
        }
    }

    pub fn lists(&self, name: &str) -> bool {
        self.names().any(|listed| listed == name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|entry| entry.name.as_str())
    }

    fn read(path: &Path) -> Option<Self> {
        let manifest: Self = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        (manifest.format_version == FORMAT_VERSION && manifest.names().all(stays_inside))
            .then_some(manifest)
    }
}

impl FileEntry {
    pub fn measure(folder: &Path, name: &str) -> io::Result<Self> {
        let mut reader = BufReader::with_capacity(1 << 18, File::open(folder.join(name))?);
        let (mut hasher, mut bytes) = (crc32fast::Hasher::new(), 0);
        while let block @ [_, ..] = reader.fill_buf()? {
            let length = block.len();
            hasher.update(block);
            bytes += length as u64;
            reader.consume(length);
        }
        Ok(Self {
            name: name.to_owned(),
            bytes,
            crc32: hasher.finalize(),
        })
    }
}

impl OutputFolder {
    pub(super) fn manifest_name(&self) -> String {
        format!("{RECORDS}/{}.json", self.command)
    }

    /// Rereads every file of the last result.
    pub fn status(&self) -> FolderStatus {
        let Some(manifest) = Manifest::read(&self.path().join(self.manifest_name())) else {
            return FolderStatus::default();
        };
        let altered = (manifest.files.par_iter())
            .filter(|entry| {
                FileEntry::measure(self.path(), &entry.name).ok().as_ref() != Some(entry)
            })
            .map(|entry| entry.name.clone())
            .collect();
        FolderStatus {
            manifest: Some(manifest),
            altered,
        }
    }
}

/// The files that the report in `folder` lists. Without a manifest, that is the only trace of them.
pub(super) fn reported_files(folder: &Path) -> Vec<String> {
    #[derive(Default, Deserialize)]
    struct Listing {
        files: Vec<String>,
    }
    let text = fs::read(folder.join(REPORT)).unwrap_or_default();
    let mut listing: Listing = serde_json::from_slice(&text).unwrap_or_default();
    listing.files.retain(|name| stays_inside(name));
    listing.files
}

/// Whether a stored name can only mean something within the output folder.
pub(super) fn stays_inside(name: &str) -> bool {
    let mut components = Path::new(name).components();
    !name.is_empty() && components.all(|component| matches!(component, Component::Normal(_)))
}
