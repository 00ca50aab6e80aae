//! Pipeline files that merge and allocate before they cut.

use std::collections::BTreeSet;

use crate::support::{Feature, Scratch};

const MERGE: &str = "[merge]\nparcels = 'parcels.geojson'\nholder = 'household'\n";

fn fragmented() -> Scratch {
    let scratch = Scratch::new();
    let generate = ["generate", "fragmented", "--out", ".", "--households", "40"];
    scratch.fieldcut(&generate).exits(0);
    scratch
}

fn households(features: &[Feature]) -> BTreeSet<&str> {
    features.iter().map(|f| f.text("household")).collect()
}

#[test]
fn old_parcels_become_plots_and_the_steps_files_are_published_with_them() {
    let scratch = fragmented();
    let run = ["run", "pipeline.toml"];
    scratch
        .fieldcut(&["run", "pipeline.toml", "--dry-run"])
        .exits(0);
    assert!(!scratch.path("out").exists());
    scratch.fieldcut(&run).exits(0).says("Before and after");
    scratch.fieldcut(&["verify", "out"]).exits(0);

    let (parcels, plots) = (
        scratch.features("parcels.geojson"),
        scratch.features("out/plots.gpkg"),
    );
    assert_eq!(households(&parcels), households(&plots));
    let table = scratch.read("out/consolidation/entitlements.csv");
    assert_eq!(table.lines().count(), plots.len() + 1);

    let report = scratch.json("out/report.json");
    assert_eq!(report["comparison"]["before"]["plots"], parcels.len());
    assert_eq!(report["comparison"]["after"]["plots"], plots.len());
    assert_eq!(report["allocate"]["plots"], plots.len());
    let area: f64 = plots.iter().map(|plot| plot.geometry.area()).sum();
    assert!((report["merge"]["fields_m2"].as_f64().unwrap() - area).abs() < 0.01);
    let inputs = report["inputs"].as_array().unwrap().iter();
    assert!(
        inputs
            .map(|input| &input["path"])
            .eq(["pipeline.toml", "parcels.geojson"])
    );

    scratch.fieldcut(&run).exits(0);
    let again = scratch.json("out/report.json");
    assert_eq!(again["summary"]["kept"], report["summary"]["cut"]);
    assert_eq!(again["files"], report["files"]);
}

#[test]
fn either_step_may_be_done_by_hand() {
    let scratch = fragmented();
    scratch.fieldcut(&["run", "pipeline.toml"]).exits(0);
    let whole = scratch.read("out/plots.geojson");
    for (name, keys) in [
        (
            "merged",
            format!("entitlements = 'out/consolidation/entitlements.csv'\n{MERGE}"),
        ),
        (
            "allocated",
            "fields = 'out/consolidation/fields.gpkg'\n[allocate]\n\
             holdings = 'out/consolidation/holdings.csv'\nparcels = 'parcels.geojson'"
                .to_owned(),
        ),
    ] {
        scratch.write("half.toml", keys);
        scratch
            .fieldcut(&["run", "half.toml", "--out", name])
            .exits(0)
            .says("Before and after");
        assert!(
            scratch.read(&format!("{name}/plots.geojson")) == whole,
            "{name}"
        );
    }
}

#[test]
fn two_sources_for_one_thing_are_refused() {
    let scratch = Scratch::new();
    for (keys, words) in [
        (format!("fields = 'f'\n{MERGE}"), "leave out `fields`"),
        (
            format!("entitlements = 'e'\n{MERGE}[allocate]"),
            "leave out `entitlements`",
        ),
        (
            format!("{MERGE}[allocate]\nparcels = 'p'"),
            "leave out its `parcels`",
        ),
        (
            "fields = 'f'\n[allocate]\nfields = 'g'".to_owned(),
            "other fields",
        ),
        ("fields = 'f'\n[allocate]".to_owned(), "needs `holdings`"),
        ("merge = true".to_owned(), "as a table"),
    ] {
        scratch.write("a.toml", keys);
        scratch
            .fieldcut(&["run", "a.toml", "--out", "out"])
            .exits(2)
            .says(words);
    }
}
