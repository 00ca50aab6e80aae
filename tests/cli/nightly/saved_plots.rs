//! A field keeps its saved plots until its own inputs change, and `changes.csv` lists what moved.

mod stale;

use std::collections::BTreeMap;
use std::os::unix::fs::MetadataExt;
use std::process::Command;

use fieldcut::Code;
use serde_json::json;

use super::published;
use crate::run::{TABLE, commune, fields, of_fields};
use crate::support::{Scratch, rectangle};

/// Each household's plot identifier, parcel number and outline.
fn plots(scratch: &Scratch) -> BTreeMap<String, (String, u32, Vec<u8>)> {
    let features = scratch.features("out/plots.gpkg").into_iter();
    let entry = |plot: crate::support::Feature| {
        let (id, parcel) = (
            plot.text("plot_id").to_owned(),
            plot.number("parcel") as u32,
        );
        (
            plot.text("household").to_owned(),
            (id, parcel, plot.geometry.wkb().unwrap()),
        )
    };
    features.map(entry).collect()
}

/// The first four columns of `changes.csv`.
fn changes(scratch: &Scratch) -> Vec<String> {
    let head = |row: &str| Vec::from_iter(row.split(',').take(4)).join(",");
    scratch
        .read("out/changes.csv")
        .lines()
        .skip(1)
        .map(head)
        .collect()
}

fn after_first_run() -> Scratch {
    let scratch = commune();
    scratch.cut(&[]).exits(0);
    assert!(changes(&scratch).is_empty());
    scratch
}

#[test]
fn a_rerun_with_no_change_keeps_the_very_files() {
    let scratch = after_first_run();
    let inode = || scratch.path("out/plots.gpkg").metadata().unwrap().ino();
    let before = (published(&scratch), inode());
    scratch.cut(&[]).exits(0);
    assert!((published(&scratch), inode()) == before);
    assert_eq!(of_fields(&scratch, "origin"), json!(["kept", "kept"]));
}

#[test]
fn what_does_not_decide_the_cuts_does_not_move_them() {
    let scratch = after_first_run();
    let before = plots(&scratch);
    let mut turned = fields();
    turned.reverse();
    turned[0]["geometry"]["coordinates"][0]
        .as_array_mut()
        .unwrap()
        .reverse();
    scratch.write_fields(&turned);
    let table =
        "note,field_id,household,area\nx,B,Dũng,3000\nx,A,Bình,4000\ny,A,An,2000\nx,B,Cúc,1000\n";
    scratch.write("table.csv", table);
    let flags = [
        "--format=gpkg,csv",
        "--lang=vi",
        "--threads=1",
        "--land-code=BHK",
    ];
    scratch.cut(&flags).exits(0);
    assert_eq!(of_fields(&scratch, "origin"), json!(["kept", "kept"]));
    assert_eq!(plots(&scratch), before);

    scratch.write("table.csv", table.replace("y,", "z,"));
    scratch.cut(&flags).exits(0);
    assert_eq!(of_fields(&scratch, "origin"), json!(["kept", "kept"]));
    for plot in scratch.features("out/plots.gpkg") {
        let note = if plot.text("household") == "An" {
            "z"
        } else {
            "x"
        };
        assert_eq!((plot.text("note"), plot.text("land_code")), (note, "BHK"));
    }
}

#[test]
fn saving_the_fields_in_another_format_moves_nothing() {
    let scratch = after_first_run();
    let before = plots(&scratch);
    let mut convert = Command::new("ogr2ogr");
    convert
        .args(["fields.shp", "fields.geojson"])
        .current_dir(scratch.path("."));
    assert!(convert.status().unwrap().success());
    let run = [
        "run",
        "--fields=fields.shp",
        "--entitlements=table.csv",
        "--out=out",
    ];
    let ended = scratch.fieldcut(&run);
    assert!(
        !ended
            .exits(0)
            .says("2 kept")
            .stderr
            .contains("system-changed")
    );
    assert_eq!(plots(&scratch), before);
}

#[test]
fn a_changed_field_alone_is_cut_again_and_gets_the_next_numbers() {
    let scratch = after_first_run();
    let before = plots(&scratch);
    scratch.write("table.csv", TABLE.replace("Cúc,1000", "=Em,1100"));
    scratch.cut(&[]).exits(0).says("3 households in 1 field");
    let after = plots(&scratch);
    assert_eq!(
        (&after["An"], &after["Bình"]),
        (&before["An"], &before["Bình"])
    );
    assert_eq!(after["=Em"].1 + after["Dũng"].1, 5 + 6);
    let rows = ["B,'=Em,added", "B,Cúc,removed", "B,Dũng,moved"];
    assert_eq!(
        changes(&scratch),
        rows.map(|row| format!("{row},entitlements"))
    );
    let change =
        json!({"field_id": "B", "reasons": ["entitlements"], "households": ["=Em", "Cúc", "Dũng"]});
    assert_eq!(scratch.json("out/report.json")["changes"], json!([change]));
    let (old, new) = (&before["Dũng"], &after["Dũng"]);
    let row = format!("{},{},3000.00,{},{},2926.83\n", old.0, old.1, new.0, new.1);
    assert!(scratch.read("out/changes.csv").ends_with(&row));

    scratch.cut(&[]).exits(0);
    assert!(changes(&scratch).is_empty());
}

#[test]
fn an_outline_an_attribute_and_a_setting_each_count_as_a_change() {
    let scratch = after_first_run();
    let mut fields = [rectangle("A", 0.0, 100.001, 60.0), fields().remove(1)];
    fields[1]["properties"]["bearing"] = json!(45);
    scratch.write_fields(&fields);
    scratch.cut(&[]).exits(0);
    let listed = &scratch.json("out/report.json")["changes"];
    assert_eq!(listed[0]["reasons"], json!(["outline"]));
    assert_eq!(listed[1]["reasons"], json!(["settings"]));

    scratch.cut(&["--gap", "0.001"]).exits(0);
    assert_eq!(changes(&scratch)[0], "A,An,renumbered,settings");
}

#[test]
fn land_that_is_gone_is_listed_and_its_numbers_are_not_used_again() {
    let scratch = after_first_run();
    scratch.write_fields(&[
        rectangle("A", 0.0, 100.0, 60.0),
        rectangle("C", 300.0, 10.0, 10.0),
    ]);
    scratch.write("table.csv", "field_id,household,area\nC,Em,100\n");
    scratch
        .cut(&[])
        .exits(0)
        .says("now have none: A, B;")
        .reports(Code::PlotsWithdrawn);
    let rows = [
        "A,An,removed,entitlements",
        "A,Bình,removed,entitlements",
        "B,Cúc,removed,field-removed",
        "B,Dũng,removed,field-removed",
        "C,Em,added,field-added",
    ];
    assert_eq!(changes(&scratch), rows);
    assert_eq!(plots(&scratch)["Em"].1, 5);
}

#[test]
fn another_system_for_the_same_coordinates_is_reported() {
    let ended = after_first_run().cut(&["--crs=EPSG:9210"]);
    ended
        .exits(0)
        .says("EPSG:9209")
        .reports(Code::SystemChanged);
}

#[test]
fn a_higher_first_parcel_renumbers_nothing_and_says_so() {
    let scratch = after_first_run();
    let before = plots(&scratch);
    scratch
        .cut(&["--first-parcel=50"])
        .exits(0)
        .reports(Code::NumbersKept);
    assert_eq!(plots(&scratch), before);
}

#[test]
fn a_field_that_is_missing_from_the_layer_but_still_owed_keeps_its_plots() {
    let scratch = after_first_run();
    let before = plots(&scratch);
    scratch.write_fields(&fields()[..1]);
    scratch.cut(&[]).exits(1);
    assert_eq!(plots(&scratch), before);
}

#[test]
fn fresh_gives_what_an_empty_folder_would() {
    let scratch = after_first_run();
    let first = plots(&scratch);
    scratch.write("table.csv", TABLE.replace("1000", "1100"));
    scratch.cut(&[]).exits(0);
    scratch.write("table.csv", TABLE);
    scratch.cut(&["--fresh"]).exits(0);
    assert_eq!(plots(&scratch), first);
    assert_eq!(of_fields(&scratch, "origin"), json!(["fresh", "fresh"]));
    assert_eq!(
        changes(&scratch),
        [
            "B,Cúc,moved,entitlements+fresh",
            "B,Dũng,moved,entitlements+fresh"
        ]
    );
}

#[test]
fn a_dry_run_foretells_the_changes_and_makes_none() {
    let scratch = after_first_run();
    let before = super::files(&scratch.path("out"));
    scratch.write("table.csv", TABLE.replace("1000", "1100"));
    scratch
        .cut(&["--dry-run"])
        .exits(0)
        .says("1 kept")
        .says("2 households in 1 field");
    assert!(super::files(&scratch.path("out")) == before);
}
