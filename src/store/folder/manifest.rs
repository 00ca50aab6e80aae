//! The manifest lists the files that a command wrote into an output folder, with their checksums.
//!
//! A later run uses it to tell its own files from the user's, to notice edited files, and to decide
//! whether the files must be written again. It is stored as `.fieldcut/COMMAND.json`.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::messages::Message;
use crate::model::Problem;
use crate::store::paths::{REPORT, manifest_name, stays_inside};

const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format_version: u32,
    /// A hash of all that the files depend on besides the saved state.
    #[serde(rename = "recipe")]
    pub output_fingerprint: String,
    /// The warnings that the writers gave, with English text only.
    warnings: Vec<Problem>,
    /// The [`Message`] of each warning, so that it can be repeated in any language. This is plain
    /// JSON, because the manifest must stay readable if another release stores messages differently.
    #[serde(default)]
    warning_messages: serde_json::Value,
    pub(super) files: Vec<FileEntry>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileEntry {
    /// Relative to the output folder.
    pub name: String,
    bytes: u64,
    crc32: u32,
}

/// The files of the last result, compared with their manifest.
#[derive(Default)]
pub(crate) struct FolderStatus {
    /// `None` if the manifest is missing or cannot be read.
    pub manifest: Option<Manifest>,
    /// The listed files that were changed or deleted since they were written.
    pub altered: Vec<String>,
}

impl Default for Manifest {
    fn default() -> Self {
        Self::new(String::new(), Vec::new())
    }
}

impl Manifest {
    /// A manifest that lists no files yet. They are added when the result is published.
    pub fn new(output_fingerprint: String, warnings: Vec<Problem>) -> Self {
        let messages = Vec::from_iter(warnings.iter().map(Problem::detail));
        Self {
            format_version: FORMAT_VERSION,
            output_fingerprint,
            warnings,
            warning_messages: serde_json::json!(messages),
            files: Vec::new(),
        }
    }

    /// The warnings that the writers gave. Call this only if the fingerprint is that of this
    /// program, since the messages of another release may not be in the catalogue.
    pub fn warnings(&self) -> Vec<Problem> {
        let messages = Vec::<Message>::deserialize(&self.warning_messages).unwrap_or_default();
        let mut messages = messages.into_iter();
        let restore = |warning: &Problem| match messages.next() {
            Some(message) => warning.clone().with_detail(message),
            None => warning.clone(),
        };
        self.warnings.iter().map(restore).collect()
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
    /// Reads the file `name` in `folder` to get its size and checksum.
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

impl FolderStatus {
    /// Reads every file that `command` last wrote in `folder`. It takes no lock.
    pub fn of(folder: &Path, command: &str) -> Self {
        let Some(manifest) = Manifest::read(&folder.join(manifest_name(command))) else {
            return Self::default();
        };
        let altered = (manifest.files.par_iter())
            .filter(|entry| FileEntry::measure(folder, &entry.name).ok().as_ref() != Some(entry))
            .map(|entry| entry.name.clone())
            .collect();
        Self {
            manifest: Some(manifest),
            altered,
        }
    }
}

/// The files that `report.json` lists. If the manifest is lost, this is the only record of them.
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
