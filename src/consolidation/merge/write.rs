//! The files of a merge.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use gdal::DriverManager;
use gdal::config::{clear_thread_local_config_option, set_thread_local_config_option};
use gdal::errors::GdalError;
use gdal::vector::{Feature, LayerAccess, LayerOptions, OGRFieldType, OGRwkbGeometryType, ToGdal};
use geo::MapCoords;
use geo::orient::{Direction, Orient};
use serde_json::{Map, Value, json};

use super::fields::NewField;
use super::parcels::ValidatedParcels;
use super::{FIELDS_FILE, HOLDINGS_FILE, Merged};
use crate::consolidation::csv_table;
use crate::consolidation::frame::moved;
use crate::consolidation::text::listed;
use crate::crs::Crs;
use crate::failure::Action;
use crate::{Failure, InputOptions, input};

const WEB_FILE: &str = "fields.geojson";
const SUMMARY_FILE: &str = "merge.json";

/// Names that the fields' own columns have, or that a GeoPackage keeps for itself.
const TAKEN_NAMES: [&str; 4] = ["field_id", "area_m2", "fid", "geom"];

pub(super) fn write_files(
    old: &ValidatedParcels,
    fields: &[NewField],
    merged: &Merged,
    folder: &Path,
) -> Result<(), Failure> {
    let put = |name: &str, content: &[u8]| {
        let path = folder.join(name);
        fs::write(&path, content).map_err(Failure::io(Action::Write, &path))
    };
    let package = folder.join(FIELDS_FILE);
    // A fixed date keeps the file, and so its hash in an audit trail, the same from run to run.
    set_thread_local_config_option("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z")
        .and_then(|()| geopackage(old, fields, &package))
        .and(clear_thread_local_config_option("OGR_CURRENT_DATE"))
        .map_err(|cause| Failure::output(&package, cause.to_string()))?;
    let web =
        geojson(old, fields).map_err(|cause| Failure::output(&folder.join(WEB_FILE), cause))?;
    put(WEB_FILE, web.as_bytes())?;
    let holdings = old.holdings();
    let mut rows = vec![vec!["household".to_owned(), "area".to_owned()]];
    rows.extend(
        holdings
            .iter()
            .map(|(&name, area)| vec![name.to_owned(), format!("{area:.4}")]),
    );
    put(HOLDINGS_FILE, &csv_table(&rows))?;
    check_names(&folder.join(HOLDINGS_FILE), holdings.into_keys())
        .map_err(|cause| old.land.fault(cause))?;
    put(SUMMARY_FILE, format!("{:#}\n", json!(merged)).as_bytes())
}

/// Reads the holdings back, since a holder called "Total" would be taken for a sum and dropped.
fn check_names<'a>(table: &Path, names: impl Iterator<Item = &'a str>) -> Result<(), String> {
    let cause = match input::read_holdings(table, &InputOptions::default()) {
        Ok(read) => {
            let read: BTreeSet<&str> = read.rows.iter().map(|row| &*row.household).collect();
            let lost: Vec<String> = names
                .filter(|name| !read.contains(name))
                .map(String::from)
                .collect();
            if lost.is_empty() {
                return Ok(());
            }
            listed(&lost, "; ")
        }
        Err(Failure::Input { message, .. }) => message.to_string(),
        Err(other) => other.to_string(),
    };
    Err(format!(
        "a table of holdings would not be read back with all its holders, so rename them: {cause}"
    ))
}

/// A field's columns, which are text but for the area and `k`.
fn attributes(old: &ValidatedParcels, field: &NewField) -> Vec<(String, Value)> {
    let area = (field.area * 1e4).round() / 1e4;
    let own = [
        ("field_id".to_owned(), json!(field.id)),
        ("area_m2".to_owned(), json!(area)),
    ];
    let class = old
        .classes
        .columns
        .iter()
        .zip(&old.classes.values[field.class]);
    let class =
        class.map(
            |(name, value)| match (name.to_lowercase().as_str(), value.parse::<f64>()) {
                ("k", Ok(k)) => ("k".to_owned(), json!(k)),
                (lower, _) if TAKEN_NAMES.contains(&lower) => (format!("old_{name}"), json!(value)),
                _ => (name.clone(), json!(value)),
            },
        );
    own.into_iter().chain(class).collect()
}

fn geopackage(old: &ValidatedParcels, fields: &[NewField], path: &Path) -> Result<(), GdalError> {
    let mut dataset = DriverManager::get_driver_by_name("GPKG")?.create_vector_only(path)?;
    let mut transaction = dataset.start_transaction()?;
    let layer = transaction.create_layer(LayerOptions {
        name: "fields",
        srs: Some(&old.land.crs.spatial_ref()),
        ty: OGRwkbGeometryType::wkbPolygon,
        options: None,
    })?;
    for (name, value) in fields
        .iter()
        .take(1)
        .flat_map(|field| attributes(old, field))
    {
        let kind = if value.is_number() {
            OGRFieldType::OFTReal
        } else {
            OGRFieldType::OFTString
        };
        layer.create_defn_fields(&[(&name, kind)])?;
    }
    for field in fields {
        let mut feature = Feature::new(layer.defn())?;
        feature.set_geometry(field.outline.0[0].to_gdal()?)?;
        for (column, (_, value)) in attributes(old, field).iter().enumerate() {
            match value.as_f64() {
                Some(number) => feature.set_field_double(column, number)?,
                None => feature.set_field_string(column, value.as_str().unwrap_or_default())?,
            }
        }
        feature.create(&layer)?;
    }
    transaction.commit()?;
    dataset.close()
}

/// As in RFC 7946, with nine decimals.
fn geojson(old: &ValidatedParcels, fields: &[NewField]) -> Result<String, String> {
    let to_degrees = old.land.crs.reprojection(&Crs::wgs84())?;
    let lines = fields.iter().map(|field| {
        let outline = moved(&field.outline, |points| to_degrees.apply(points))?;
        let rounded = |degrees: f64| (degrees * 1e9).round() / 1e9;
        let outline = outline.0[0].map_coords(|at| (rounded(at.x), rounded(at.y)).into());
        let geometry = geojson::Geometry::from(&outline.orient(Direction::Default));
        let properties = Map::from_iter(attributes(old, field));
        Ok(json!({"type": "Feature", "properties": properties, "geometry": geometry}).to_string())
    });
    let lines = lines.collect::<Result<Vec<String>, String>>()?.join(",\n");
    Ok(format!(
        "{{\"type\":\"FeatureCollection\",\"name\":\"fields\",\"features\":[\n{lines}\n]}}\n"
    ))
}
