//! Roads and canals along single fields, and the warnings about plots that they do not reach.

use fieldcut::Code;
use gdal::spatial_ref::{AxisMappingStrategy, SpatialRef};
use serde_json::{Value, json};

use super::layers::{block, commune, flags, line, write_layer};
use super::oracle::*;
use crate::support::Scratch;

/// A field of 90 by 90 m with a road in the south and a canal in the north.
fn square(households: usize) -> Scratch {
    let scratch = commune(&[("A", [0.0, 0.0, 90.0, 90.0], households)]);
    write_layer(&scratch, "roads", &[block("", [-20.0, -5.0, 110.0, 0.0])]);
    write_layer(&scratch, "canals", &[block("", [-20.0, 90.0, 110.0, 93.0])]);
    scratch
}

fn total_frontage(scratch: &Scratch) -> f64 {
    written(scratch, "plots")
        .iter()
        .map(|plot| plot.number("frontage"))
        .sum()
}

#[test]
fn every_plot_gets_a_road_and_water() {
    let scratch = square(9);
    scratch
        .cut(&flags(
            "--roads roads.geojson --canals canals.geojson --track-width 3 --ditch-width 1",
        ))
        .exits(0);
    assert_all_reached(&scratch, layer(&scratch, "roads.geojson"));
    assert!(without_water(&scratch, layer(&scratch, "canals.geojson")).is_empty());
    let report = scratch.json("out/report.json");
    for (key, name) in [("track_area_m2", "tracks"), ("ditch_area_m2", "ditches")] {
        let area: f64 = written(&scratch, name)
            .iter()
            .map(|piece| piece.geometry.area())
            .sum();
        assert!(
            (report["access"][key].as_f64().unwrap() - area).abs() < 0.01,
            "{key}"
        );
    }
    assert!(report["inputs"].to_string().contains("canals.geojson"));
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn only_the_edge_along_a_centre_line_is_frontage() {
    let scratch = square(1);
    let cases = [
        (&[(-20.0, -2.0), (110.0, -2.0)][..], "", 90.0),
        (&[(-20.0, -2.0), (40.0, -2.0)], "", 40.0),
        (&[(-20.0, 1.0), (110.0, 1.0)], "", 90.0),
        (&[(-20.0, -9.0), (110.0, -9.0)], "--road-reach 10", 90.0),
        // A lane that ends head-on counts with the width of the reach.
        (&[(45.0, -60.0), (45.0, -3.0)], "", 6.0),
    ];
    for (points, reach, frontage) in cases {
        write_layer(&scratch, "roads", &[line(points)]);
        scratch
            .cut(&flags(&format!("--roads roads.geojson {reach}")))
            .exits(0);
        assert!(
            (total_frontage(&scratch) - frontage).abs() < 0.02,
            "{points:?}: {}",
            total_frontage(&scratch)
        );
    }
}

#[test]
fn a_road_polygon_may_be_drawn_a_little_apart_or_into_the_field() {
    let scratch = square(1);
    for (north, frontage, warnings) in [(-0.4, 90.0, 0), (0.3, 90.0, 0), (4.0, 98.0, 1)] {
        write_layer(&scratch, "roads", &[block("", [-20.0, -5.0, 110.0, north])]);
        scratch.cut(&flags("--roads roads.geojson")).exits(0);
        assert!(
            (total_frontage(&scratch) - frontage).abs() < 0.7,
            "{north}: {}",
            total_frontage(&scratch)
        );
        assert_eq!(problem_count(&scratch, Code::RoadInField.name()), warnings);
    }
}

#[test]
fn roads_and_fields_may_be_in_different_systems() {
    let in_degrees = |scratch: &Scratch, name: &str| {
        let mut degrees = SpatialRef::from_epsg(4756).unwrap();
        degrees.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
        let mut layer = scratch.json(name);
        let geometry = scratch.features(name)[0]
            .geometry
            .transform_to(&degrees)
            .unwrap();
        layer["features"][0]["geometry"] =
            serde_json::from_str::<Value>(&geometry.json().unwrap()).unwrap();
        layer["crs"]["properties"]["name"] = json!("EPSG:4756");
        scratch.write(name, layer.to_string());
    };
    for name in ["roads.geojson", "fields.geojson"] {
        let scratch = square(2);
        in_degrees(&scratch, name);
        scratch.cut(&flags("--roads roads.geojson")).exits(0);
        assert!(
            (total_frontage(&scratch) - 90.0).abs() < 0.1,
            "{name}: {}",
            total_frontage(&scratch)
        );
    }
}

#[test]
fn an_unusable_layer_is_refused_before_anything_is_written() {
    let scratch = square(2);
    for flag in ["--roads", "--canals"] {
        let cases = [
            (vec![], "is empty"),
            (
                vec![block("", [0.0, -5005.0, 90.0, -5000.0])],
                "about 5000.0 m",
            ),
            (
                vec![block("", [0.0, -7.0, 90.0, -2.0])],
                "raise --road-reach",
            ),
        ];
        for (features, words) in cases {
            write_layer(&scratch, "ways", &features);
            scratch
                .cut(&[flag, "ways.geojson"])
                .exits(1)
                .says("ways.geojson")
                .says(words);
            assert!(!scratch.path("out/report.json").exists());
        }
    }
    scratch
        .cut(&flags("--roads roads.geojson --road-reach 500"))
        .exits(2)
        .says("--road-reach");
}

#[test]
fn without_new_flags_enclosed_plots_are_named() {
    let scratch = commune(&[("A", [0.0, 0.0, 120.0, 120.0], 16)]);
    let ended = scratch.cut(&[]);
    ended
        .exits(0)
        .reports(Code::Landlocked)
        .says("--track-width");
    let (enclosed, _) = without_access(&scratch, outside(&scratch));
    assert_eq!(enclosed.len(), 4);
    assert_eq!(
        reported(&scratch, "without_access", Some("no-width")),
        enclosed
    );
    for id in &enclosed {
        ended.says(&format!("{id} (A"));
    }
    // The plots are kept, and so is the warning.
    scratch
        .cut(&flags("--lang vi"))
        .exits(0)
        .says("4 thửa không có lối đi");
}

#[test]
fn a_bund_between_fields_is_no_road_but_a_lane_is() {
    for (gap, frontage) in [(0.0, 100.0), (0.002, 100.0), (0.8, 100.0), (3.0, 120.0)] {
        // The fields share no vertex.
        let scratch = commune(&[
            ("A", [0.0, 0.0, 40.0, 20.0], 1),
            ("B", [40.0 + gap, -7.0, 80.0, 33.0], 1),
        ]);
        scratch.cut(&[]).exits(0);
        assert!(
            (plot_of(&scratch, "A1").number("frontage") - frontage).abs() < 0.01,
            "{gap}"
        );
    }
}

#[test]
fn a_field_that_nothing_reaches_is_cut_and_named() {
    let scratch = commune(&[
        ("A", [0.0, 0.0, 40.0, 40.0], 2),
        ("B", [0.0, 60.0, 40.0, 100.0], 2),
    ]);
    write_layer(&scratch, "roads", &[block("", [0.0, -5.0, 40.0, 0.0])]);
    let ended = scratch.cut(&flags(
        "--roads roads.geojson --canals roads.geojson --track-width 3 --ditch-width 1",
    ));
    ended
        .exits(0)
        .says("no road touches the field")
        .reports(Code::NoWater)
        .says("no canal touches the field");
    let (unreached, dead_tracks) = without_access(&scratch, layer(&scratch, "roads.geojson"));
    assert_eq!(
        (
            Vec::from_iter(unreached.iter().map(String::as_str)),
            dead_tracks
        ),
        (vec!["B-1", "B-2"], 0)
    );
    for list in ["without_access", "without_water"] {
        assert_eq!(
            reported(&scratch, list, Some("field-not-reached")),
            unreached
        );
    }
}

#[test]
fn too_little_frontage_is_no_access() {
    let scratch = square(1);
    write_layer(&scratch, "roads", &[block("", [10.0, -30.0, 12.0, 0.0])]);
    scratch
        .cut(&flags("--roads roads.geojson"))
        .exits(0)
        .says("shorter than --min-frontage");
    assert_eq!(
        reported(&scratch, "without_access", Some("too-narrow")).len(),
        1
    );
    scratch
        .cut(&flags("--roads roads.geojson --min-frontage 2"))
        .exits(0);
    assert_eq!(problem_count(&scratch, "landlocked"), 0);
}
