//! `fieldcut verify` on results with roads, canals, zones of value, fixed objects and a deduction.

use fieldcut::Code;
use gdal::vector::{Geometry, ToGdal};
use geo::{Coord, Rect};
use serde_json::{Value, json};

use super::editing::{reshape, sql};
use super::{codes, faults};
use crate::layers::LAYERS;
use crate::support::{ORIGIN, Scratch, field};

const ROADS: &str = "--roads roads.geojson --track-width 3";
const CANALS: &str = "--canals canals.geojson --ditch-width 1";

/// The west, south, east and north of a rectangle, in metres from the origin.
type Bounds = [f64; 4];

fn feature(name: &str, [west, south, east, north]: Bounds) -> Value {
    field(
        name,
        &[&[(west, south), (east, south), (east, north), (west, north)]],
    )
}

fn geometry([west, south, east, north]: Bounds) -> Geometry {
    let [low, high] = [(west, south), (east, north)].map(|at| Coord::from(ORIGIN) + at.into());
    Rect::new(low, high).to_polygon().to_gdal().unwrap()
}

/// Fields with so many equal households each. A road runs south of the origin, and a canal lies
/// 120 m north of it. The land east of 25 m is poor, and A1 has a grave.
fn village(fields: &[(&str, Bounds, usize)]) -> Scratch {
    let scratch = Scratch::new();
    let layer = |name: &str, features: &[(Value, Bounds)]| {
        scratch.write_fields(&Vec::from_iter(features.iter().map(|(columns, bounds)| {
            let mut feature = feature("", *bounds);
            feature["properties"] = columns.clone();
            feature
        })));
        scratch.write(name, scratch.read("fields.geojson"));
    };
    layer("roads.geojson", &[(json!({}), [-9., -5., 70., 0.])]);
    layer("canals.geojson", &[(json!({}), [-9., 120., 70., 125.])]);
    let zones = [(1.0, [-9., -9., 25., 130.]), (1.5, [25., -9., 70., 130.])];
    layer(
        "values.geojson",
        &zones.map(|(k, bounds)| (json!({"k": k}), bounds)),
    );
    layer(
        "graves.geojson",
        &[(json!({"household": "A1"}), [10., 20., 12., 22.])],
    );
    let mut table = String::from("field_id,household,area\n");
    for (id, [west, south, east, north], count) in fields {
        let area = (east - west) * (north - south) / *count as f64;
        table.extend((1..=*count).map(|number| format!("{id},{id}{number},{area}\n")));
    }
    scratch.write("table.csv", table);
    scratch.write_fields(&Vec::from_iter(fields.iter().map(|it| feature(it.0, it.1))));
    scratch
}

fn deep_field(flags: &str) -> Scratch {
    let scratch = village(&[("A", [0., 0., 60., 120.], 8)]);
    cut(&scratch, flags);
    scratch
}

/// Cuts the fields, and asserts that the result has no fault. Returns its warnings.
#[track_caller]
fn cut(scratch: &Scratch, flags: &str) -> Vec<Value> {
    let flags = format!("--objective aspect-ratio {flags}");
    scratch
        .cut(&Vec::from_iter(flags.split_whitespace()))
        .exits(0);
    let ended = scratch.fieldcut(&["verify", "out", "--json"]);
    let verdict: Value = serde_json::from_str(&ended.exits(0).stdout).unwrap();
    verdict["warnings"].as_array().unwrap().clone()
}

/// The faults that have this code.
fn faults_of(scratch: &Scratch, code: Code) -> Vec<Value> {
    let all = faults(scratch).into_iter();
    all.filter(|fault| fault["code"] == code.name()).collect()
}

fn cut_out(scratch: &Scratch, file: &str, bounds: Bounds) {
    reshape(scratch, file, usize::MAX, |it| {
        it.difference(&geometry(bounds)).unwrap()
    });
}

#[test]
fn ditches_and_values_are_checked_in_every_format() {
    let flags = format!("{ROADS} {CANALS} --values values.geojson --format {LAYERS}");
    let scratch = village(&[("A", [0., 0., 60., 120.], 8)]);
    assert_eq!(cut(&scratch, &flags), [] as [Value; 0]);
    let ended = scratch.fieldcut(&["verify", "out"]);
    for extension in LAYERS.split(',') {
        ended.says(&format!("ditches.{extension}"));
    }
    let edits: [(&str, &str, &[Code]); 5] = [
        (
            "plots.gpkg",
            "UPDATE $ SET value = value + 0.1 WHERE fid = 1",
            &[Code::WrongAttribute],
        ),
        (
            "plots.shp",
            "UPDATE $ SET value = NULL",
            &[Code::WrongAttribute],
        ),
        (
            "ditches.shp",
            "UPDATE $ SET registered = 1",
            &[Code::WrongAttribute],
        ),
        (
            "ditches.gpkg",
            "UPDATE $ SET area_m2 = 1",
            &[Code::WrongAttribute],
        ),
        (
            "plots.gpkg",
            "DELETE FROM ditches",
            &[Code::Gap, Code::MissingPlot, Code::NoWater],
        ),
    ];
    for (file, statement, expected) in edits {
        sql(&scratch, file, statement);
        assert_eq!(codes(&scratch, file), expected, "{statement}");
        cut(&scratch, &flags);
    }
    std::fs::remove_file(scratch.path("out/ditches.fgb")).unwrap();
    assert_eq!(
        faults_of(&scratch, Code::MissingFile)[0]["file"],
        "ditches.fgb"
    );
}

#[test]
fn a_track_or_a_ditch_that_is_cut_off_serves_nobody() {
    let scratch = deep_field(&format!("{ROADS} {CANALS} --format shp"));
    cut_out(&scratch, "ditches.shp", [-1., 119., 61., 121.]);
    assert!(faults_of(&scratch, Code::NoAccess).is_empty());
    assert!(!faults_of(&scratch, Code::NoWater).is_empty());
    cut_out(&scratch, "tracks.shp", [-1., -1., 61., 1.]);
    let off_the_road = (scratch.features("out/plots.shp").into_iter())
        .filter(|plot| plot.geometry.envelope().MinY > ORIGIN.1)
        .count();
    assert!(off_the_road > 0);
    assert_eq!(faults_of(&scratch, Code::NoAccess).len(), off_the_road);
}

#[test]
fn a_narrowed_track_serves_nobody_beyond() {
    let scratch = deep_field(&format!("{ROADS} --format shp"));
    reshape(&scratch, "tracks.shp", usize::MAX, |track| {
        let rest = track.difference(&geometry([-1., 5., 61., 6.])).unwrap();
        rest.union(&track.buffer(-0.5, 4).unwrap()).unwrap()
    });
    assert!(!faults_of(&scratch, Code::NoAccess).is_empty());
}

#[test]
fn access_is_followed_through_the_field_in_front() {
    let scratch = village(&[("A", [0., 0., 60., 50.], 2), ("B", [0., 50., 60., 120.], 3)]);
    assert_eq!(
        cut(&scratch, &format!("{ROADS} --format shp")),
        [] as [Value; 0]
    );
    cut_out(&scratch, "tracks.shp", [-1., 10., 61., 11.]);
    let faults = faults_of(&scratch, Code::NoAccess);
    assert_eq!(faults.iter().filter(|it| it["field_id"] == "B").count(), 3);
}

#[test]
fn a_closed_in_plot_is_a_warning_unless_access_was_asked_for() {
    let scratch = village(&[("A", [0., 0., 90., 90.], 9)]);
    let warnings = cut(&scratch, "");
    assert_eq!(warnings.len(), 1);
    assert_eq!(warnings[0]["plot_id"], "A-5");
    let ended = scratch.fieldcut(&["verify", "out"]);
    ended.exits(0).reports(Code::Landlocked).says("0 faults");
    assert!(
        ended
            .stderr
            .starts_with("warning: plots.geojson: A-5 has 0.00 m")
    );

    // Without tracks, no layout gives every plot a side on a road that ends after 70 m.
    scratch
        .cut(&["--roads", "roads.geojson", "--min-frontage", "40"])
        .exits(0)
        .reports(Code::Landlocked);
    assert!(!faults_of(&scratch, Code::NoAccess).is_empty());
}

#[test]
fn a_plot_that_no_road_or_canal_can_reach_is_a_warning() {
    let scratch = village(&[
        ("A", [0., 0., 60., 120.], 2),
        ("B", [200., 0., 230., 30.], 1),
    ]);
    let warnings = cut(&scratch, &format!("{ROADS} {CANALS}"));
    let found = warnings.iter().map(|it| [&it["plot_id"], &it["code"]]);
    assert_eq!(
        Vec::from_iter(found),
        [["B-1", "landlocked"], ["B-1", "no-water"]]
    );
    let ended = scratch.fieldcut(&["verify", "out"]);
    ended.says("no road touches").says("no canal touches");
}

#[test]
fn only_the_first_warnings_are_printed() {
    let scratch = village(&[("A", [0., 0., 200., 200.], 100)]);
    assert_eq!(cut(&scratch, "--format gpkg").len(), 64);
    scratch
        .fieldcut(&["verify", "out"])
        .says("warning: and 14 more");
}

#[test]
fn a_grave_that_is_not_whole_in_its_plot_is_found() {
    let scratch = deep_field("--fixed graves.geojson --format gpkg");
    cut_out(&scratch, "plots.gpkg", [11.9, 19., 13., 23.]);
    let lost = faults_of(&scratch, Code::FixedObjectLost);
    assert_eq!(lost.len(), 1);
    assert!(
        lost[0]["message"]
            .as_str()
            .unwrap()
            .ends_with("a plot of A1")
    );
}

#[test]
fn a_household_that_gives_more_than_the_common_rate_is_found() {
    let scratch = village(&[("A", [0., 0., 60., 50.], 2), ("B", [0., 50., 60., 120.], 3)]);
    cut(&scratch, &format!("{ROADS} --deduction 10 --format gpkg"));
    reshape(&scratch, "plots.gpkg", 1, |plot| {
        plot.buffer(-0.5, 4).unwrap()
    });
    let wrong = faults_of(&scratch, Code::WrongShare);
    assert_eq!(wrong.len(), 1);
    let said = "holding of 1500.00 m² less the common deduction of 10.000% is 1350.00 m²";
    assert!(wrong[0]["message"].as_str().unwrap().ends_with(said));
}

#[test]
fn a_number_that_a_drawing_hides_is_no_wrong_household() {
    let scratch = village(&[("A", [0., 0., 60., 50.], 1)]);
    scratch.write(
        "table.csv",
        "field_id,household,area\nA,An 036085001234,1500\nA,An 036085001235,1500\n",
    );
    cut(&scratch, "--format dxf,kml,gpkg");
}
