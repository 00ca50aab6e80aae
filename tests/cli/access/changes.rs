//! What a later run cuts again when the site has changed.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use super::layers::{block, commune, flags, grave, write_layer, zone};
use super::oracle::*;
use super::passages::row_of_fields;
use crate::support::Scratch;

/// The fields that were cut in the last run.
fn cut_again(scratch: &Scratch) -> Vec<String> {
    let report = scratch.json("out/report.json");
    let fresh = report["fields"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|field| field["origin"] == "fresh");
    fresh
        .map(|field| field["field_id"].as_str().unwrap().to_owned())
        .collect()
}

/// The pairs of a field and a reason in `changes.csv`.
fn reasons(scratch: &Scratch) -> BTreeSet<String> {
    let pair = |row: &str| Vec::from_iter(row.split(',').step_by(3).take(2)).join(" ");
    scratch
        .read("out/changes.csv")
        .lines()
        .skip(1)
        .map(pair)
        .collect()
}

#[test]
fn a_changed_layer_cuts_only_the_field_that_it_touches() {
    let scratch = commune(&[
        ("A", [0.0, 0.0, 60.0, 40.0], 2),
        ("B", [100.0, 0.0, 160.0, 40.0], 2),
    ]);
    let (south, north) = ([-10.0, -5.0, 170.0, 0.0], [-10.0, 40.0, 170.0, 42.0]);
    let ways =
        |[west, south, _, north]: [f64; 4], east| vec![block("", [west, south, east, north])];
    let zones = |k, far_corner| {
        vec![
            zone(1.0, [-10.0, -10.0, 120.0, 50.0]),
            zone(k, [120.0, -10.0, far_corner, 50.0]),
        ]
    };
    let write = |name, features: Vec<Value>| write_layer(&scratch, name, &features);
    write("roads", ways(south, 170.0));
    write("canals", ways(north, 170.0));
    write("values", zones(1.0, 170.0));
    write(
        "fixed",
        vec![grave("A1", 5.0, 5.0), grave("B1", 105.0, 5.0)],
    );
    let all = flags(
        "--roads roads.geojson --canals canals.geojson --values values.geojson --fixed fixed.geojson --track-width 3 --ditch-width 1",
    );
    scratch.cut(&all).exits(0);

    // Changes beyond the fields, and another order of the objects.
    write("roads", ways(south, 400.0));
    write("values", zones(1.0, 977.7));
    write(
        "fixed",
        vec![grave("B1", 105.0, 5.0), grave("A1", 5.0, 5.0)],
    );
    scratch.cut(&all).exits(0);
    assert_eq!(cut_again(&scratch), [""; 0]);

    let changes = [
        ("values", zones(1.1, 170.0), "B values"),
        (
            "fixed",
            vec![grave("A1", 5.0, 5.0), grave("B1", 155.0, 5.0)],
            "B fixed-objects",
        ),
        ("roads", ways(south, 110.0), "B roads"),
        ("canals", ways(north, 105.0), "B canals"),
    ];
    for (name, features, reason) in changes {
        write(name, features);
        scratch.cut(&all).exits(0);
        assert_eq!(cut_again(&scratch), ["B"], "{name}");
        assert_eq!(reasons(&scratch), [reason.to_owned()].into());
    }
}

#[test]
fn a_new_neighbour_or_another_least_frontage_moves_no_plot() {
    let scratch = commune(&[("A", [0.0, 0.0, 90.0, 90.0], 9)]);
    scratch.cut(&[]).exits(0);
    let before = written(&scratch, "plots");
    assert_eq!(reported(&scratch, "without_access", None).len(), 1);

    let larger = commune(&[
        ("A", [0.0, 0.0, 90.0, 90.0], 9),
        ("B", [90.0, 0.0, 120.0, 90.0], 1),
    ]);
    for name in ["fields.geojson", "table.csv"] {
        scratch.write(name, larger.read(name));
    }
    scratch.cut(&[]).exits(0);
    assert_eq!(cut_again(&scratch), ["B"]);
    let (enclosed, _) = without_access(&scratch, outside(&scratch));
    assert_eq!(
        (enclosed.len(), reported(&scratch, "without_access", None)),
        (2, enclosed)
    );

    scratch.cut(&flags("--min-frontage 40")).exits(0);
    assert_eq!(cut_again(&scratch), [""; 0]);
    assert_eq!(
        reported(&scratch, "without_access", Some("too-narrow")).len(),
        5
    );
    assert!(
        before
            .iter()
            .zip(written(&scratch, "plots"))
            .all(|(old, new)| old.geometry == new.geometry)
    );
}

#[test]
fn a_field_behind_another_keeps_its_plots_until_its_track_moves() {
    let (scratch, rules) = (
        row_of_fields(2),
        flags("--roads roads.geojson --track-width 3"),
    );
    let state = || fs::read(scratch.path("out/.fieldcut/state")).unwrap();
    write_layer(&scratch, "roads", &[block("", [-5.0, 0.0, 0.0, 30.0])]);
    scratch.cut(&rules).exits(0);
    let first = state();
    scratch.cut(&rules).exits(0);
    assert!(cut_again(&scratch).is_empty() && state() == first);

    write_layer(&scratch, "roads", &[block("", [60.0, 0.0, 65.0, 30.0])]);
    scratch.cut(&rules).exits(0);
    assert_all_reached(&scratch, layer(&scratch, "roads.geojson"));
    assert_eq!(
        reasons(&scratch),
        ["A roads", "B passage"].map(String::from).into()
    );
}

#[test]
fn stale_plots_keep_their_road_and_zones_in_another_system() {
    let scratch = commune(&[("A", [0.0, 0.0, 60.0, 40.0], 2)]);
    write_layer(&scratch, "roads", &[block("", [-10.0, -5.0, 70.0, 0.0])]);
    write_layer(
        &scratch,
        "values",
        &[
            zone(1.0, [-9.0, -9.0, 20.0, 50.0]),
            zone(1.05, [20.0, -9.0, 70.0, 50.0]),
        ],
    );
    let rules = "--roads roads.geojson --values values.geojson";

    // The second run has the same grid, with its origin 1 km further west. The field's bad attribute makes it fail.
    let system = "+proj=tmerc +lon_0=105.5 +k=0.9999 +x_0=501000 +datum=WGS84 +units=m";
    let first = system.replace("501000", "500000");
    scratch
        .cut(&[&flags(rules)[..], &["--crs", &first]].concat())
        .exits(0);
    let moved = |mut feature: Value| {
        let corners = feature["geometry"]["coordinates"][0]
            .as_array_mut()
            .unwrap();
        corners
            .iter_mut()
            .for_each(|corner| corner[0] = json!(corner[0].as_f64().unwrap() + 1000.0));
        feature["properties"]["bearing"] = json!("sideways");
        feature
    };
    for name in ["fields", "roads", "values"] {
        let features = scratch.json(&format!("{name}.geojson"))["features"]
            .as_array()
            .unwrap()
            .clone();
        write_layer(
            &scratch,
            name,
            &Vec::from_iter(features.into_iter().map(moved)),
        );
    }
    scratch
        .cut(&[&flags(rules)[..], &["--crs", system]].concat())
        .exits(3)
        .says("[stale-plots]");
    assert_eq!(
        written(&scratch, "plots")
            .iter()
            .map(|plot| plot.number("frontage"))
            .sum::<f64>()
            .round(),
        60.0
    );
    assert!(
        !scratch
            .fieldcut(&["verify", "out"])
            .stdout
            .contains("[wrong-")
    );
}
