//! Writes `plots.gpkg`, `tracks.gpkg` and `ditches.gpkg`. A GeoPackage is an SQLite database with
//! standard tables, and it is written here directly through SQLite.
//!
//! `plots.gpkg` has the layers `plots`, `tracks`, `ditches`, `fields` and `corners`. Each has a
//! spatial index, and a default style that QGIS applies when it opens the file.

mod index;
mod inserter;
mod rows;

use std::path::Path;

use geo::{BoundingRect, LineString, Rect};
use rusqlite::config::DbConfig;
use rusqlite::{Connection, OpenFlags};

use self::index::IndexEntry;
use self::rows::Rows;
use super::attributes::{AttributeTable, LayerKind};
use super::columns::ColumnType;
use super::reproject::Reprojector;
use super::stream;
use crate::Failure;
use crate::crs::Crs;
use crate::model::Problem;
use crate::output::OutputData;
use crate::output::library_failure::library_failure;

/// The standard requires the time of the last change. It is fixed, so that the same result gives
/// the same bytes on any day.
pub(in crate::output) const GEOPACKAGE_DATE: &str = "2000-01-01T00:00:00.000Z";
/// The number in the file of a coordinate system that has no EPSG code.
const OWN_SRS_ID: i32 = 100_000;

pub(in crate::output) fn write(data: &OutputData, folder: &Path) -> Result<Vec<Problem>, Failure> {
    let mut layers = LayerKind::parcels(data.outcomes);
    for &corridors in &layers[1..] {
        write_package(data, &[corridors], folder)?;
    }
    layers.extend([LayerKind::Fields, LayerKind::Corners]);
    write_package(data, &layers, folder)
}

/// Writes one file with these layers. It is named after the first one.
fn write_package(
    data: &OutputData,
    layers: &[LayerKind],
    folder: &Path,
) -> Result<Vec<Problem>, Failure> {
    let path = layers[0].path(folder, "gpkg");
    let failed = |error: rusqlite::Error| library_failure(&path, "SQLite", error);
    let reprojector = Reprojector::chosen(data, &path)?;
    let database = begin(&path).map_err(failed)?;
    add_system(&database, &Crs::wgs84()).map_err(failed)?;
    let srs_id = add_system(&database, &reprojector.crs).map_err(failed)?;
    let mut warnings = Vec::new();
    for &layer in layers {
        let table = AttributeTable::new(layer, data);
        create_table(&database, &table).map_err(failed)?;
        let (mut entries, mut extent, mut key) = (Vec::new(), None, 0);
        stream::in_chunks(
            data.outcomes,
            |outcome, rows: &mut Rows| rows.add(outcome, &table, &reprojector, srs_id),
            |rows| {
                for bounds in &rows.bounds {
                    key += 1;
                    entries.extend(bounds.map(|bounds| IndexEntry::new(key, bounds)));
                }
                let all = rows.bounds.iter().flatten().chain(&extent);
                extent =
                    LineString::from_iter(all.flat_map(|r| [r.min(), r.max()])).bounding_rect();
                let width = 2 + table.columns.len();
                inserter::insert_rows(&database, layer.name(), width, &rows.values())
                    .map_err(failed)
            },
        )?;
        describe(&database, layer, extent, srs_id).map_err(failed)?;
        index::create(&database, layer.name(), entries).map_err(failed)?;
        warnings.extend(table.warnings);
    }
    commit(database).map_err(failed)?;
    Ok(warnings)
}

/// Creates the database with the standard tables, and begins the one transaction that fills it.
fn begin(path: &Path) -> rusqlite::Result<Connection> {
    let flags = OpenFlags::default().difference(OpenFlags::SQLITE_OPEN_URI);
    // Some builds of SQLite read a name that starts with `file:` as a URI, whatever the flags say.
    // The leading `./` prevents that.
    let database = Connection::open_with_flags(Path::new(".").join(path), flags)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, false)?;
    // The file is published only once it is whole, so it needs no journal.
    database.execute_batch("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;")?;
    database.execute_batch(include_str!("schema.sql"))?;
    Ok(database)
}

/// Registers the table of styles, which QGIS needs, and closes the file.
fn commit(database: Connection) -> rusqlite::Result<()> {
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, last_change)
         VALUES ('layer_styles', 'attributes', 'layer_styles', ?)",
        [GEOPACKAGE_DATE],
    )?;
    database.execute_batch("COMMIT")?;
    database.close().map_err(|(_, error)| error)
}

/// Adds a coordinate system to the file, and returns its number there (`srs_id`).
fn add_system(database: &Connection, crs: &Crs) -> rusqlite::Result<i32> {
    let system = crs.spatial_ref();
    let (organization, id) = match (system.auth_name().as_deref(), system.auth_code()) {
        (Some("EPSG"), Ok(code)) => ("EPSG", code),
        _ => ("NONE", OWN_SRS_ID),
    };
    let name = system.name().unwrap_or_default();
    let definition = system.to_wkt().unwrap_or_else(|_| crs.wkt().to_owned());
    database.execute(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)",
        (name, id, organization, definition),
    )?;
    Ok(id)
}

fn geometry_type(layer: LayerKind) -> &'static str {
    match layer {
        LayerKind::Corners => "POINT",
        _ => "MULTIPOLYGON",
    }
}

fn create_table(database: &Connection, table: &AttributeTable) -> rusqlite::Result<()> {
    let mut sql = format!(
        "CREATE TABLE {} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {}",
        table.layer.name(),
        geometry_type(table.layer)
    );
    for column in &table.columns {
        let kind = match column.kind {
            ColumnType::Text => "TEXT",
            ColumnType::Integer => "INTEGER",
            ColumnType::Real(_) => "REAL",
        };
        sql += &format!(", \"{}\" {kind}", column.name.replace('"', "\"\""));
    }
    database.execute(&(sql + ")"), []).map(drop)
}

/// Lists the layer in the file's contents, with its default style.
fn describe(
    database: &Connection,
    layer: LayerKind,
    extent: Option<Rect>,
    srs_id: i32,
) -> rusqlite::Result<()> {
    let name = layer.name();
    let (west, south) = extent.map(|extent| extent.min().x_y()).unzip();
    let (east, north) = extent.map(|extent| extent.max().x_y()).unzip();
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, '', ?2, ?3, ?4, ?5, ?6, ?7)",
        (name, GEOPACKAGE_DATE, west, south, east, north, srs_id),
    )?;
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
        (name, geometry_type(layer), srs_id),
    )?;
    database.execute(
        "INSERT INTO layer_styles VALUES (NULL, '', '', ?1, 'geom', ?1, ?2, '', 1, '', '', NULL, ?3)",
        (name, layer.style(), GEOPACKAGE_DATE),
    )?;
    Ok(())
}
