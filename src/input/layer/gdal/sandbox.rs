//! Lets GDAL read one file and nothing else.
//!
//! GDAL is given a copy in a private folder, so it finds no neighbours and leaves nothing beside
//! the original. Only drivers for self-contained files are allowed, the ways in which those can
//! still point elsewhere are refused, and the thread's network access is cut off.

use std::fs;
use std::path::{Path, PathBuf};

use gdal::{Dataset, DatasetOptions, GdalOpenFlags};
use rusqlite::Connection;
use tempfile::TempDir;

use super::config::RestrictedConfig;
use super::features::{ReadError, last_failure};
use super::{dxf, mapinfo, xml};
use crate::failure::{Action, Failure};
use crate::input::file;
use crate::input::layer::wording::library_detail;
use crate::messages::{Message, msg};

/// The GDAL drivers that may open a file.
const DRIVERS: [&str; 18] = [
    "GPKG",
    "SQLite",
    "GML",
    "LIBKML",
    "KML",
    "FlatGeobuf",
    "DXF",
    "DGN",
    "DGNv8",
    "CAD",
    "MapInfo File",
    "OpenFileGDB",
    "ESRIJSON",
    "TopoJSON",
    "OGR_GMT",
    "JML",
    "CSV",
    "GPX",
];

/// A copy of an input in a temporary folder, which is deleted when this is dropped.
pub(in crate::input::layer) struct PrivateCopy {
    folder: TempDir,
    path: PathBuf,
    is_utf8_dxf: bool,
    /// The user's files that were copied.
    pub originals: Vec<PathBuf>,
    /// The layers of a drawing that were left out, because they are frozen or off.
    pub hidden_layers: Vec<String>,
}

/// A new temporary folder, which is deleted when it is dropped.
pub(in crate::input::layer) fn private_folder() -> Result<TempDir, Failure> {
    let folder = tempfile::Builder::new().prefix("fieldcut-").tempdir();
    folder.map_err(Failure::io(Action::MakeFolderIn, &std::env::temp_dir()))
}

impl PrivateCopy {
    /// Copies a file, whose content is `bytes`, with the other files that belong to its format. If
    /// `original` is the folder of a geodatabase, it copies the files in it, and `bytes` is empty.
    /// The copy gets the `extension` of its format. `layer` is the layer that the user named.
    pub fn new(
        original: &Path,
        extension: &str,
        mut bytes: Vec<u8>,
        layer: Option<&str>,
    ) -> Result<Self, Failure> {
        let refusal = |cause: Message| Failure::input(original, cause);
        let folder = private_folder()?;
        let name = Path::new(original.file_name().unwrap_or_default());
        let path = folder.path().join(name.with_extension(extension));
        let (mut copies, mut hidden_layers) = (Vec::new(), Vec::new());
        if original.is_dir() {
            fs::create_dir(&path).map_err(Failure::io(Action::Write, &path))?;
            for entry in fs::read_dir(original)
                .map_err(Failure::io(Action::Read, original))?
                .flatten()
            {
                copies.push((entry.path(), path.join(entry.file_name())));
            }
        } else {
            if let Some(xml) = xml::checked(&bytes).map_err(refusal)? {
                bytes = xml.into_bytes();
            } else if bytes.starts_with(b"AutoCAD Binary") {
                return Err(refusal(msg!(layer_binary_dxf)));
            } else if extension == "dxf" {
                (bytes, hidden_layers) = dxf::as_shown(&bytes, layer).map_err(refusal)?;
            }
            fs::write(&path, &bytes).map_err(Failure::io(Action::Write, &path))?;
            let beside = |ending: &str, new: &str| {
                Vec::from_iter(
                    file::companion(original, ending).map(|file| (file, path.with_extension(new))),
                )
            };
            copies = match extension {
                "tab" => {
                    let found = mapinfo::companions(original, &bytes)
                        .map_err(refusal)?
                        .into_iter();
                    found
                        .map(|(file, ending)| (file, path.with_extension(ending)))
                        .collect()
                }
                "mif" => beside("mid", "mid"),
                "csv" => beside("prj", "prj"),
                // A GeoPackage that is open in QGIS has its latest edits in the write-ahead log.
                _ => beside(
                    &format!("{}-wal", file::extension(original)),
                    &format!("{extension}-wal"),
                ),
            };
        }
        copies.retain(|(source, _)| source.is_file());
        copies.sort();
        for (source, target) in &copies {
            fs::write(target, file::read(source)?).map_err(Failure::io(Action::Write, target))?;
        }
        if bytes.starts_with(b"SQLite format 3") {
            check_database(&path).map_err(refusal)?;
        }
        let itself = original.is_file().then(|| original.to_owned());
        Ok(Self {
            folder,
            path,
            hidden_layers,
            is_utf8_dxf: extension == "dxf" && str::from_utf8(&bytes).is_ok(),
            originals: itself
                .into_iter()
                .chain(copies.into_iter().map(|copy| copy.0))
                .collect(),
        })
    }

    /// Opens the copy for `work`, and restricts GDAL until `work` returns.
    pub fn open<T>(
        &self,
        work: impl FnOnce(&Dataset) -> Result<T, ReadError>,
    ) -> Result<T, Message> {
        crate::crs::prepare_gdal();
        let _config = RestrictedConfig::begin(self.is_utf8_dxf);
        let options = DatasetOptions {
            open_flags: GdalOpenFlags::GDAL_OF_VECTOR,
            allowed_drivers: Some(&DRIVERS),
            ..DatasetOptions::default()
        };
        let dataset = Dataset::open_ex(&self.path, options).map_err(|_| {
            let detail = last_failure().map(|cause| self.detail(&cause));
            msg!(layer_unknown_format, detail)
        })?;
        work(&dataset).map_err(|error| match error {
            ReadError::Damaged(cause) => msg!(layer_damaged, detail = self.detail(&cause)),
            ReadError::Refused(message) => message,
        })
    }

    /// GDAL's message, without the path of the private folder.
    fn detail(&self, original: &str) -> Message {
        library_detail(original.replace(&format!("{}/", self.folder.path().display()), ""))
    }
}

/// Refuses an SQLite database with a virtual table that reads files. Such a table could show any
/// file on the machine.
fn check_database(path: &Path) -> Result<(), Message> {
    const QUERY: &str = "SELECT sql FROM sqlite_master WHERE type = 'table' AND sql IS NOT NULL";
    const READERS: [&str; 8] = [
        "shape", "text", "dbf", "xl", "geojson", "ogr", "xpath", "postg",
    ];
    let definitions = || -> rusqlite::Result<Vec<String>> {
        let database = Connection::open(path)?;
        let mut query = database.prepare(QUERY)?;
        query.query_map([], |row| row.get(0))?.collect()
    };
    let definitions = definitions()
        .map_err(|cause| msg!(layer_database_damaged, detail = library_detail(cause)))?;
    let reads_files = |sql: &String| {
        let sql = sql.to_lowercase();
        READERS
            .iter()
            .any(|reader| sql.contains(&format!("virtual{reader}")))
    };
    if definitions.iter().any(reads_files) {
        return Err(msg!(layer_virtual_table));
    }
    Ok(())
}
