//! `fieldcut verify`, on results that were edited.

mod editing;
mod files;
mod saved;

use std::fs;

use gdal::vector::{Geometry, ToGdal};
use geo::{Coord, MapCoords};
use serde_json::Value;

use self::editing::{dragging, inner_corner, reshape, sql};
use crate::layers::{LAYERS, hamlet};
use crate::support::{ORIGIN, Scratch};

fn result(formats: &str, flags: &[&str]) -> Scratch {
    let scratch = hamlet();
    scratch
        .cut(&[&["--format", formats], flags].concat())
        .exits(0);
    scratch
}

/// The faults in the folder, of which there must be some.
#[track_caller]
fn faults(scratch: &Scratch) -> Vec<Value> {
    let ended = scratch.fieldcut(&["verify", "out", "--json"]);
    let verdict: Value = serde_json::from_str(&ended.exits(1).stdout).unwrap();
    verdict["faults"].as_array().unwrap().clone()
}

/// The faults' distinct codes. Each must be in `file`, with a plot and a coordinate.
#[track_caller]
fn codes(scratch: &Scratch, file: &str) -> Vec<String> {
    let mut codes = Vec::new();
    for fault in faults(scratch) {
        assert_eq!(fault["file"], file, "{fault}");
        assert!(
            fault["plot_id"].is_string() && fault["x"].is_f64() && fault["y"].is_f64(),
            "{fault}"
        );
        codes.push(fault["code"].as_str().unwrap().to_owned());
    }
    codes.sort();
    codes.dedup();
    codes
}

#[test]
fn an_untouched_result_is_clean_in_any_system_and_under_any_rules() {
    let runs: [&[&str]; 5] = [
        &[],
        &["--track-width", "3", "--min-width", "10"],
        &["--out-crs", "EPSG:4326", "--track-width", "2"],
        &["--out-crs", "EPSG:3857"],
        &[
            "--out-crs",
            "+proj=tmerc +lon_0=106 +ellps=krass +towgs84=20,-130,-80 +units=us-ft",
        ],
    ];
    for flags in runs {
        let scratch = result(LAYERS, flags);
        fs::remove_file(scratch.path("fields.geojson")).unwrap();
        fs::remove_file(scratch.path("table.csv")).unwrap();
        let ended = scratch.fieldcut(&["verify", "out"]);
        ended.exits(0).says("7 plots in 2 fields").says("0 faults");
        for extension in LAYERS.split(',') {
            ended.says(&format!("plots.{extension}"));
        }
    }
}

#[test]
fn a_moved_vertex_is_found_where_it_is() {
    // About five centimetres.
    for (extension, step) in [("gpkg", 0.05), ("shp", 0.05), ("geojson", 5e-7)] {
        let file = &format!("plots.{extension}");
        let by = Coord { x: step, y: -step };
        let alone = result("gpkg,shp,geojson", &[]);
        let corner = inner_corner(&alone, file);
        reshape(&alone, file, 1, dragging(corner, by));
        let found = codes(&alone, file);
        assert!(
            found.contains(&"gap".into()) || found.contains(&"overlap".into()),
            "{found:?}"
        );
        for fault in faults(&alone) {
            let [x, y] = ["x", "y"].map(|axis| fault[axis].as_f64().unwrap());
            assert!(
                (x - corner.x).hypot(y - corner.y) < 1_200. * step,
                "{fault}"
            );
        }

        // Topological editing drags the neighbours' vertex along.
        let together = result(extension, &[]);
        reshape(&together, file, 7, dragging(corner, by));
        assert_eq!(codes(&together, file), ["wrong-area"]);
    }
}

#[test]
fn a_vertex_that_a_neighbour_lacks_is_found_though_no_area_changes() {
    let scratch = result("gpkg", &[]);
    let corner = inner_corner(&scratch, "plots.gpkg");
    reshape(
        &scratch,
        "plots.gpkg",
        1,
        dragging(corner, Coord { x: 1e-7, y: 0. }),
    );
    assert_eq!(codes(&scratch, "plots.gpkg"), ["unshared-vertex"]);
}

#[test]
fn a_vertex_thrown_far_away_is_a_fault_and_no_panic() {
    for (file, far) in [
        ("plots.gpkg", 1e9),
        ("plots.gpkg", 1e300),
        ("plots.gpkg", f64::NAN),
        ("plots.geojson", 500.),
    ] {
        let scratch = result("gpkg,geojson", &[]);
        let corner = inner_corner(&scratch, file);
        reshape(
            &scratch,
            file,
            1,
            dragging(corner, Coord { x: far, y: far }),
        );
        assert!(
            faults(&scratch)
                .iter()
                .all(|fault| fault["field_id"] == "A"),
            "{far}"
        );
    }
}

#[test]
fn edits_to_the_table_are_named() {
    let edits: [(&str, &[&str]); 8] = [
        (
            "DELETE FROM $ WHERE plot_id = 'A-2'",
            &["gap", "missing-plot"],
        ),
        (
            "UPDATE $ SET household = CASE household WHEN 'An' THEN 'Cúc' ELSE 'An' END \
          WHERE household IN ('An', 'Cúc')",
            &["wrong-household"],
        ),
        (
            "UPDATE $ SET area_m2 = area_m2 + 0.1 WHERE plot_id = 'A-2'",
            &["wrong-attribute"],
        ),
        (
            "UPDATE $ SET area_m2 = NULL WHERE plot_id = 'A-2'",
            &["wrong-attribute"],
        ),
        (
            "UPDATE $ SET entitled = 1801, registered = 1 WHERE plot_id = 'A-2'",
            &["wrong-attribute"],
        ),
        (
            "UPDATE $ SET parcel = 7 - parcel WHERE field_id = 'A'",
            &["wrong-attribute"],
        ),
        (
            "UPDATE $ SET field_id = 'Đồng-B' WHERE plot_id = 'A-2'",
            &["wrong-attribute"],
        ),
        (
            "UPDATE $ SET plot_id = 'A-9' WHERE plot_id = 'A-2'",
            &["missing-plot", "unknown-plot"],
        ),
    ];
    for (statement, expected) in edits {
        let scratch = result("gpkg,shp", &[]);
        for file in ["plots.gpkg", "plots.shp"] {
            sql(&scratch, file, statement);
            assert_eq!(codes(&scratch, file), expected, "{file}: {statement}");
            scratch.cut(&["--format", "gpkg,shp"]).exits(0);
        }
    }
}

#[test]
fn added_duplicated_and_broken_plots_are_found() {
    let columns = "geom, field_id, household, entitled, area_m2, parcel, registered";
    let copy = |id: &str| {
        format!("INSERT INTO $ (plot_id, {columns}) SELECT {id}, {columns} FROM $ LIMIT 1")
    };
    let edits: [(String, &[&str]); 4] = [
        (copy("plot_id"), &["duplicate-plot", "overlap"]),
        (copy("NULL"), &["overlap", "unknown-plot"]),
        (
            "INSERT INTO $ (geom) SELECT geom FROM $ LIMIT 1".into(),
            &["unknown-plot"],
        ),
        (
            "UPDATE $ SET geom = NULL WHERE fid = 1".into(),
            &["invalid-polygon"],
        ),
    ];
    for (statement, expected) in edits {
        let scratch = result("gpkg", &[]);
        sql(&scratch, "plots.gpkg", &statement);
        assert_eq!(codes(&scratch, "plots.gpkg"), expected, "{statement}");
    }

    let scratch = result("gpkg", &[]);
    let (x, y) = ORIGIN;
    let bow_tie = format!(
        "MULTIPOLYGON((({x} {y},{0} {1},{0} {y},{x} {1},{x} {y})))",
        x + 8.,
        y + 8.
    );
    reshape(&scratch, "plots.gpkg", 1, |_| {
        Geometry::from_wkt(&bow_tie).unwrap()
    });
    let said =
        "plots.gpkg: A-1 has an outline that crosses or touches itself, at 590004.000, 2270004.000";
    scratch.fieldcut(&["verify", "out"]).exits(1).says(said);
}

#[test]
fn every_copy_of_the_tracks_is_checked() {
    for file in ["tracks.shp", "tracks.gpkg"] {
        let scratch = result("shp,gpkg", &["--track-width", "3"]);
        let east = |outline: &Geometry| {
            let moved = outline
                .to_geo()
                .unwrap()
                .map_coords(|at| at + (0.5, 0.5).into());
            moved.to_gdal().unwrap()
        };
        reshape(&scratch, file, 1, east);
        let is_overlap =
            |f: &Value| f["file"] == file && f["plot_id"] == "A-T1" && f["code"] == "overlap";
        assert!(faults(&scratch).iter().any(is_overlap), "{file}");
    }
    let scratch = result("gpkg", &["--track-width", "3"]);
    sql(&scratch, "plots.gpkg", "DELETE FROM tracks");
    assert_eq!(codes(&scratch, "plots.gpkg"), ["gap", "missing-plot"]);
}
