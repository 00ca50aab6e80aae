//! Lets GDAL read one file and nothing else.
//!
//! GDAL is given a copy in a private folder, so it finds no neighbours and leaves nothing beside
//! the original. Only drivers for self-contained files are allowed, the ways in which those can
//! still point elsewhere are refused, and the thread's network access is cut off.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

use gdal::{Dataset, DatasetOptions, GdalOpenFlags};

use rusqlite::Connection;
use tempfile::TempDir;

use super::{config::RestrictedConfig, xml};
use crate::Failure;
use crate::failure::Action;
use crate::input::{file, text};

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

pub(in crate::input::layer) struct PrivateCopy {
    folder: TempDir,
    path: PathBuf,
    is_utf8: bool,
    pub originals: Vec<PathBuf>,
}

pub(in crate::input::layer) fn private_folder() -> Result<TempDir, Failure> {
    let folder = tempfile::Builder::new().prefix("fieldcut-").tempdir();
    folder.map_err(Failure::io(Action::MakeFolderIn, &std::env::temp_dir()))
}

impl PrivateCopy {
    /// Of a file with this content and its format's own companions, or of a geodatabase's folder.
    pub fn new(original: &Path, mut bytes: Vec<u8>) -> Result<Self, Failure> {
        let refusal = |cause: String| Failure::input(original, cause);
        let folder = private_folder()?;
        let extension = file::extension(original);
        let name = Path::new(original.file_name().unwrap_or_default());
        let path = folder.path().join(name.with_extension(&extension));
        let mut copies = Vec::new();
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
                return Err(refusal(
                    "it is a binary DXF; save it as an ASCII DXF".to_owned(),
                ));
            } else if extension == "dxf" {
                bytes = normalise_dxf(&bytes);
            }
            check_mapinfo(&extension, &bytes).map_err(refusal)?;
            fs::write(&path, &bytes).map_err(Failure::io(Action::Write, &path))?;
            // A GeoPackage that is open in QGIS has its latest edits in the log.
            let log = format!("{extension}-wal");
            let companions = match &*extension {
                "tab" => &["dat", "map", "id"][..],
                "mif" => &["mid"],
                "csv" => &["prj"],
                _ => &[&*log],
            };
            let found = |ending: &&str| {
                Some((
                    file::companion(original, ending)?,
                    path.with_extension(ending),
                ))
            };
            copies.extend(companions.iter().filter_map(found));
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
            is_utf8: extension == "dxf" && str::from_utf8(&bytes).is_ok(),
            originals: itself
                .into_iter()
                .chain(copies.into_iter().map(|copy| copy.0))
                .collect(),
        })
    }

    /// Opens the copy for `work`, with the guards in place until it returns.
    pub fn open<T>(&self, work: impl FnOnce(&Dataset) -> Result<T, String>) -> Result<T, String> {
        crate::crs::prepare_gdal();
        let _config = RestrictedConfig::begin(self.is_utf8);
        let options = DatasetOptions {
            open_flags: GdalOpenFlags::GDAL_OF_VECTOR,
            allowed_drivers: Some(&DRIVERS),
            ..DatasetOptions::default()
        };
        let dataset = Dataset::open_ex(&self.path, options).map_err(|_| {
            let cause = super::last_failure().map(|cause| format!(" ({cause})"));
            format!(
                "it is damaged, or is no format that fields are read from{}; export the fields as \
                 a GeoPackage, a shapefile or GeoJSON. Formats that refer to other files or to \
                 addresses, such as VRT, are never opened",
                cause.unwrap_or_default()
            )
        })?;
        work(&dataset)
    }

    /// `message` without the private folder's name.
    pub fn without_private_path(&self, message: &str) -> String {
        message.replace(&format!("{}/", self.folder.path().display()), "")
    }
}

/// GDAL does not know a drawing that an editor has padded or saved as UTF-16.
fn normalise_dxf(bytes: &[u8]) -> Vec<u8> {
    let (bytes, _) = text::from_utf16(bytes, None);
    let lines = bytes.split(|&byte| byte == b'\n');
    let lines = lines.map(|line| split_stacked_text(line.trim_ascii_end()));
    lines.collect::<Vec<_>>().join(&b'\n')
}

/// Makes two lines of a number set over an area, `\S1/720;`, which GDAL would read as 1720.
fn split_stacked_text(line: &[u8]) -> Cow<'_, [u8]> {
    let split = || {
        let start = line.windows(2).position(|code| code == br"\S")?;
        let end = start + line[start..].iter().position(|&byte| byte == b';')?;
        let bar = start
            + line[start..end]
                .iter()
                .position(|byte| b"/^#".contains(byte))?;
        let (above, below) = (&line[start + 2..bar], &line[bar + 1..end]);
        Some([&line[..start], above, below, &line[end + 1..]].join(&br"\P"[..]))
    };
    split().map_or(Cow::Borrowed(line), Cow::Owned)
}

/// Views and seamless tables are lists of other files.
fn check_mapinfo(extension: &str, bytes: &[u8]) -> Result<(), String> {
    let says = |words: &[u8]| {
        bytes
            .windows(words.len())
            .any(|text| text.eq_ignore_ascii_case(words))
    };
    if extension == "tab" && (says(b"create view") || says(b"isseamless")) {
        return Err(
            "it refers to other tables, which are not opened; name the table itself".to_owned(),
        );
    }
    Ok(())
}

/// A virtual table can show any file on the machine.
fn check_database(path: &Path) -> Result<(), String> {
    const QUERY: &str = "SELECT sql FROM sqlite_master WHERE type = 'table' AND sql IS NOT NULL";
    const READERS: [&str; 8] = [
        "shape", "text", "dbf", "xl", "geojson", "ogr", "xpath", "postg",
    ];
    let definitions = || -> rusqlite::Result<Vec<String>> {
        let database = Connection::open(path)?;
        let mut query = database.prepare(QUERY)?;
        query.query_map([], |row| row.get(0))?.collect()
    };
    let definitions = definitions().map_err(|cause| {
        let cause = text::printable(&cause.to_string());
        format!("the database is damaged ({cause}); copy it again")
    })?;
    let reads_files = |sql: &String| {
        let sql = sql.to_lowercase();
        READERS
            .iter()
            .any(|reader| sql.contains(&format!("virtual{reader}")))
    };
    if definitions.iter().any(reads_files) {
        return Err(
            "it has a virtual table that refers to another file; export the fields alone"
                .to_owned(),
        );
    }
    Ok(())
}
