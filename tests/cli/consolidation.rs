//! `fieldcut merge`, `fieldcut allocate`, and the way from old parcels to new plots.

mod allocate;
mod chain;
mod deduction;
mod field_shapes;
mod merge;
mod preferences;
mod refusals;
mod register;
mod saved_chain;
mod steering;

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{Ended, Feature, Scratch, field, rectangle};

const MERGE: &str = "merge --parcels fields.geojson --holder holder --out merged --json";
const ALLOCATE: &str =
    "allocate --fields fields.geojson --holdings holdings.csv --out table.csv --json";

/// Runs a command line whose arguments have no spaces.
pub fn command(scratch: &Scratch, line: &str) -> Ended {
    scratch.fieldcut(&line.split_whitespace().collect::<Vec<_>>())
}

/// The summary of a command that must succeed.
#[track_caller]
fn summary(scratch: &Scratch, line: &str, flags: &str) -> Value {
    serde_json::from_str(&command(scratch, &format!("{line} {flags}")).exits(0).stdout).unwrap()
}

pub fn rows(scratch: &Scratch, name: &str) -> Vec<BTreeMap<String, String>> {
    let mut table = csv::Reader::from_path(scratch.path(name)).unwrap();
    table.deserialize().map(Result::unwrap).collect()
}

#[track_caller]
pub fn assert_valid_and_apart(features: &[Feature]) {
    for (position, feature) in features.iter().enumerate() {
        assert!(feature.geometry.is_valid(), "{:?}", feature.attributes);
        for other in features[..position]
            .iter()
            .filter(|other| other.geometry.intersects(&feature.geometry))
        {
            let common = other.geometry.intersection(&feature.geometry).unwrap();
            assert!(
                common.area() < 1e-4,
                "{:?} and {:?}",
                feature.attributes,
                other.attributes
            );
        }
    }
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

/// An old parcel: a rectangle from its west, south, east and north.
fn parcel(holder: &str, [west, south, east, north]: [f64; 4]) -> Value {
    let mut parcel = field(
        "",
        &[&[(west, south), (east, south), (east, north), (west, north)]],
    );
    parcel["properties"] = json!({"holder": holder});
    parcel
}

/// The feature with one more attribute.
fn with(mut feature: Value, name: &str, value: impl Into<Value>) -> Value {
    feature["properties"][name] = value.into();
    feature
}

/// Fields `A`, `B`, ... of these areas, 500 m apart from west to east.
fn fields_of(areas: &[f64]) -> Vec<Value> {
    let named = areas.iter().zip('A'..).zip(0..);
    named
        .map(|((area, id), place)| {
            rectangle(
                &id.to_string(),
                500.0 * f64::from(place),
                area / 100.0,
                100.0,
            )
        })
        .collect()
}

/// Ready for [`ALLOCATE`]. A `/` in `table` ends a row.
fn commune(fields: &[Value], table: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write_fields(fields);
    scratch.write("holdings.csv", table.replace('/', "\n") + "\n");
    scratch
}

/// The fields in which `table.csv` gives a household land, joined into one text such as "AB".
fn fields_given(scratch: &Scratch, household: &str) -> String {
    let own = rows(scratch, "table.csv")
        .into_iter()
        .filter(|row| row["household"] == household);
    own.map(|row| row["field_id"].clone()).collect()
}
