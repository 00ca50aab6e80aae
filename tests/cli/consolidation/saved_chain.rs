//! A pipeline that merges and allocates keeps the plots that an earlier release saved.

use std::fs;
use std::path::Path;

use super::*;

const TABLE: &str = "out/consolidation/entitlements.csv";

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &target),
            false => drop(fs::copy(entry.path(), target).unwrap()),
        }
    }
}

fn released() -> Scratch {
    let scratch = Scratch::new();
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/chained-7a4f5ac");
    copy_folder(&fixture, &scratch.path(""));
    scratch
}

fn plots(scratch: &Scratch) -> Vec<(String, String)> {
    let plots = scratch.features("out/plots.geojson");
    let each = |plot: &Feature| (plot.text("household").into(), plot.geometry.wkt().unwrap());
    plots.iter().map(each).collect()
}

#[test]
fn unchanged_inputs_keep_the_fields_the_table_and_the_plots() {
    let scratch = released();
    let (table, before) = (scratch.read(TABLE), plots(&scratch));
    let old = scratch.json("out/report.json");
    // Neither a comment nor another format decides where plots lie.
    scratch.write(
        "pipeline.toml",
        scratch.read("pipeline.toml") + "# Posted\n",
    );
    let planned = summary(&scratch, "run pipeline.toml --json", "--dry-run");
    assert_eq!(planned["summary"]["kept"], 3);
    for flags in ["", "--format geojson,html"] {
        command(&scratch, &format!("run pipeline.toml {flags}")).exits(0);
        let report = scratch.json("out/report.json");
        assert_eq!(report["summary"]["kept"], old["summary"]["fields"]);
        assert_eq!(report["allocate"]["plots"], old["allocate"]["plots"]);
        assert_eq!(report["merge"]["fields"], old["merge"]["fields"]);
        assert_eq!(report["comparison"]["before"]["plots"], 14);
        assert_eq!(
            (scratch.read(TABLE), plots(&scratch)),
            (table.clone(), before.clone())
        );
    }
    command(&scratch, "verify out").exits(0);
}

#[test]
fn changed_parcels_or_settings_are_merged_and_allocated_again() {
    for (file, old, new, words) in [
        ("parcels.geojson", "\"H1\"", "\"Newcomer\"", "Newcomer"),
        ("pipeline.toml", "3500", "1500", "F06"),
        (
            "pipeline.toml",
            "3500",
            "3500\n[allocate]\norder = true",
            "order",
        ),
    ] {
        let scratch = released();
        assert!(!scratch.read(TABLE).contains(words));
        scratch.write(file, scratch.read(file).replace(old, new));
        command(&scratch, "run pipeline.toml").exits(0);
        assert!(scratch.read(TABLE).contains(words), "{words}");
    }
}

#[test]
fn an_edited_table_in_the_result_is_never_used() {
    let scratch = released();
    let swapped = scratch.read(TABLE).replace("H1", "X").replace("H2", "H1");
    let swapped = swapped.replace('X', "H2");
    scratch.write(TABLE, &swapped);
    command(&scratch, "run pipeline.toml").exits(0);
    assert_ne!(scratch.read(TABLE), swapped);
}
