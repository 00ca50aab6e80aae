//! Fixed objects stay with their households, and relatives lie side by side.

use fieldcut::Code;
use serde_json::json;

use super::layers::{block, commune, flags, grave, line, with, write_layer};
use super::oracle::*;

#[test]
fn points_and_polygons_end_up_inside_their_households_plots() {
    let scratch = commune(&[("A", [0.0, 0.0, 90.0, 60.0], 5)]);
    let house = with(
        json!({"household": "A1"}),
        block("", [40.0, 25.0, 50.0, 35.0]),
    );
    write_layer(
        &scratch,
        "fixed",
        &[house, grave("a2", 85.0, 55.0), grave("A5", 3.0, 4.0)],
    );
    scratch.cut(&flags("--fixed fixed.geojson")).exits(0);
    for object in scratch.features("fixed.geojson") {
        let plot = plot_of(&scratch, &object.text("household").to_uppercase());
        assert!(
            plot.geometry.contains(&object.geometry),
            "{}",
            object.text("household")
        );
    }
    assert_eq!(problem_count(&scratch, "fixed-object-lost"), 0);
}

#[test]
fn each_object_that_cannot_stay_is_named_with_the_reason() {
    let scratch = commune(&[
        ("A", [0.0, 0.0, 60.0, 40.0], 2),
        ("B", [60.0, 0.0, 120.0, 40.0], 2),
    ]);
    let building = |household, bounds| with(json!({"household": household}), block("", bounds));
    let cases = [
        (
            vec![grave("A1", 30.0, 90.0)],
            "grave #1 of household \"A1\", at (590030, 2270090)",
        ),
        (vec![grave("A1", 30.0, 90.0)], "it lies in no field"),
        (vec![grave("B1", 30.0, 20.0)], "owed no land in this field"),
        (vec![grave("Nobody", 30.0, 20.0)], "\"Nobody\""),
        (
            vec![building("A1", [55.0, 10.0, 65.0, 20.0])],
            "across the fields A, B",
        ),
        (
            vec![building("A1", [10.0, -5.0, 20.0, 5.0])],
            "50% of it lies outside",
        ),
        (
            vec![building("A1", [5.0, 2.0, 55.0, 38.0])],
            "a plot of the household's size",
        ),
        (
            vec![grave("A1", 30.0, 20.0), grave("A2", 30.0, 20.0)],
            "it touches object grave #",
        ),
    ];
    for (objects, words) in cases {
        write_layer(&scratch, "fixed", &objects);
        scratch
            .cut(&flags("--fixed fixed.geojson"))
            .exits(0)
            .reports(Code::FixedObjectLost)
            .says(words);
    }
}

#[test]
fn an_object_needs_a_household_and_a_shape() {
    let scratch = commune(&[("A", [0.0, 0.0, 60.0, 40.0], 2)]);
    let cases = [
        (
            with(json!({"x": 1}), grave("", 9.0, 9.0)),
            "no column of households",
        ),
        (grave("", 9.0, 9.0), "feature 1: it names no household"),
        (
            with(json!({"household": "A1"}), line(&[(1.0, 1.0), (9.0, 9.0)])),
            "an open line",
        ),
    ];
    for (object, words) in cases {
        write_layer(&scratch, "fixed", &[object]);
        scratch
            .cut(&flags("--fixed fixed.geojson"))
            .exits(1)
            .says(words);
    }
}

#[test]
fn relatives_lie_side_by_side_and_the_share_met_is_reported() {
    let scratch = commune(&[
        ("A", [0.0, 0.0, 150.0, 30.0], 5),
        ("B", [0.0, 50.0, 30.0, 80.0], 1),
    ]);
    let rows = "A,An,900,Em\nA,Ba,900,\nA,Chi,900,Giang\nA,Dung,900,\nA,Em,900,\nB,Giang,900,\n";
    scratch.write(
        "table.csv",
        format!("field_id,household,area,beside\n{rows}"),
    );
    scratch
        .cut(&[])
        .exits(0)
        .reports(Code::BesideUnmet)
        .says("\"Chi\" and \"Giang\" have no field in common");
    assert!(
        contact(
            &plot_of(&scratch, "An").geometry,
            &plot_of(&scratch, "Em").geometry
        ) > 10.0
    );
    assert_eq!(
        scratch.json("out/report.json")["access"]["beside"],
        json!({"asked": 2, "met": 1, "share_met": 0.5})
    );
}
