//! Writes the made-up layers as GeoJSON, at a real place in the VN-2000 system.

use geo::{Coord, Polygon, coord};
use serde_json::Value;

use super::landscape::GeneratedField;
use super::parcels::GeneratedParcel;
use crate::output::{PlainFeature, geojson_in_grid};

/// The cadastral grid of Thái Bình.
const EPSG: u32 = 9209;
/// Where the commune's corner is put: on paddy land in that province.
const ORIGIN: Coord = coord! { x: 590_000.0, y: 2_270_000.0 };

pub(super) fn fields_geojson(fields: &[GeneratedField]) -> String {
    let features = fields.iter().map(|field| {
        let columns = [
            ("field_id", &*field.id),
            ("name", &field.name),
            ("hamlet", field.hamlet),
        ];
        feature(&columns, &field.outline)
    });
    geojson_in_grid(EPSG, ORIGIN, &Vec::from_iter(features))
}

pub(super) fn parcels_geojson(parcels: &[GeneratedParcel]) -> String {
    let features = parcels.iter().map(|parcel| {
        let columns = [("household", parcel.holder), ("hamlet", parcel.hamlet)];
        feature(&columns, &parcel.outline)
    });
    geojson_in_grid(EPSG, ORIGIN, &Vec::from_iter(features))
}

/// Roads or canals, numbered in the column `column`.
pub(super) fn network_geojson(column: &str, pieces: &[Polygon]) -> String {
    one_column_geojson(column, pieces.iter().zip(1..))
}

pub(super) fn one_column_geojson<'a>(
    column: &str,
    features: impl Iterator<Item = (&'a Polygon, impl Into<Value>)>,
) -> String {
    let features = features.map(|(outline, value)| PlainFeature {
        attributes: [(column.to_owned(), value.into())].into_iter().collect(),
        outline,
    });
    geojson_in_grid(EPSG, ORIGIN, &Vec::from_iter(features))
}

fn feature<'a>(columns: &[(&str, &str)], outline: &'a Polygon) -> PlainFeature<'a> {
    let attribute = |&(name, value): &(&str, &str)| (name.to_owned(), value.into());
    PlainFeature {
        attributes: columns.iter().map(attribute).collect(),
        outline,
    }
}
