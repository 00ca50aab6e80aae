//! `--deduction`: all households give up the same share. The plots are measured with GEOS.

use fieldcut::Code;

use super::steering::{object, write_layer};
use super::*;

const RUN: &str = "run pipeline.toml";

/// Equal parcels of 25 m by 25 m: a square block of `side` by `side`, and one that lies apart.
fn block_and_one(side: u32, keys: &str) -> Scratch {
    let corners =
        (0..side * side).map(|n| (25.0 * f64::from(n % side), 25.0 * f64::from(n / side)));
    let parcels = (corners.chain([(110.0, 0.0)]).zip(1..))
        .map(|((x, y), n)| parcel(&format!("H{n:02}"), [x, y, x + 25.0, y + 25.0]));
    let scratch = Scratch::new();
    write_layer(&scratch, "parcels.geojson", &Vec::from_iter(parcels));
    let merge = "[merge]\nparcels = 'parcels.geojson'\nholder = 'holder'";
    let common = "out = 'out'\nformat = ['gpkg']\ntrack-width = 3";
    scratch.write("pipeline.toml", format!("{common}\n{keys}\n{merge}\n"));
    scratch
}

/// The area of each household's plots, and that of each reserve plot.
fn received(scratch: &Scratch) -> (BTreeMap<String, f64>, Vec<f64>) {
    let (mut households, mut reserve) = (BTreeMap::new(), Vec::new());
    for plot in scratch.features("out/plots.gpkg") {
        let (name, area) = (plot.text("household").to_owned(), plot.geometry.area());
        match plot.text("kind") {
            "household" => *households.entry(name).or_default() += area,
            _ => reserve.push(area),
        }
    }
    (households, reserve)
}

fn rate(scratch: &Scratch) -> f64 {
    let report = scratch.json("out/report.json");
    report["shares"]["deduction"].as_f64().unwrap()
}

#[track_caller]
fn assert_all_get(scratch: &Scratch, households: usize, due: f64) {
    let areas = received(scratch).0;
    assert_eq!(areas.len(), households);
    for area in areas.into_values() {
        assert_near(area, due, 0.001 * due + 0.01);
    }
    command(scratch, "verify out").exits(0);
}

#[track_caller]
fn assert_kept_by_another_run(scratch: &Scratch, line: &str) {
    let before = (received(scratch), rate(scratch));
    command(scratch, line).exits(0);
    let summary = &scratch.json("out/report.json")["summary"];
    assert_eq!(summary["kept"], summary["fields"]);
    assert_eq!((received(scratch), rate(scratch)), before);
}

#[test]
fn equal_holdings_stay_equal_although_only_one_field_needs_tracks() {
    let scratch = block_and_one(4, "deduction = 'common'");
    command(&scratch, RUN).exits(0);
    assert!(rate(&scratch) > 0.01);
    assert_all_get(&scratch, 17, 625.0 * (1.0 - rate(&scratch)));
    assert_eq!(received(&scratch).1, [0.0; 0]);
    let table = scratch.read("out/consolidation/entitlements.csv");
    assert_kept_by_another_run(&scratch, RUN);
    assert_eq!(scratch.read("out/consolidation/entitlements.csv"), table);
}

#[test]
fn a_percentage_leaves_one_reserve_plot() {
    let scratch = block_and_one(2, "deduction = 20");
    command(&scratch, RUN).exits(0);
    assert_all_get(&scratch, 5, 500.0);
    assert_eq!(received(&scratch).1.len(), 1);
    assert_kept_by_another_run(&scratch, RUN);
}

#[test]
fn a_percentage_that_is_too_low_is_refused_with_one_that_does() {
    let scratch = block_and_one(3, "");
    let refused = command(&scratch, &format!("{RUN} --deduction 0.1"));
    refused
        .exits(1)
        .says("a deduction of 0.10% leaves too little");
    assert!(!scratch.path("out/plots.gpkg").exists());
    let (_, advice) = refused.stderr.split_once("use --deduction ").unwrap();
    let enough: f64 = advice.split(' ').next().unwrap().parse().unwrap();
    command(&scratch, &format!("{RUN} --deduction {enough}")).exits(0);
    assert_all_get(&scratch, 10, 625.0 * (1.0 - enough / 100.0));
}

#[test]
fn a_rate_that_does_not_hold_is_not_stated() {
    let scratch = block_and_one(3, "deduction = 'common'");
    // The pins keep everybody whole, and let the first allocation pass with its estimate of tracks.
    let pins = Vec::from_iter((1..=9).map(|n| format!("H{n:02}=F01")));
    let pins = format!("[allocate]\ntolerance = '5%'\npin = {pins:?}\n");
    let keys = scratch
        .read("pipeline.toml")
        .replace("width = 3", "width = 1");
    scratch.write("pipeline.toml", keys + &pins);
    command(&scratch, RUN).exits(0);
    command(&scratch, &format!("{RUN} --track-width 9"))
        .reports(Code::DeductionUnequal)
        .says("H10 (");
    assert!(scratch.json("out/report.json")["shares"]["deduction"].is_null());
}

#[test]
fn values_and_graves_serve_all_three_steps() {
    let keys = "deduction = 'common'\nvalues = 'values.geojson'\nfixed = 'fixed.geojson'";
    let scratch = block_and_one(2, keys);
    let zones = [
        with(parcel("", [-9.0, -9.0, 20.0, 99.0]), "k", 1),
        with(parcel("", [20.0, -9.0, 199.0, 99.0]), "k", 1.25),
    ];
    write_layer(&scratch, "values.geojson", &zones);
    write_layer(
        &scratch,
        "fixed.geojson",
        &[object("H01", 120.0, 10.0, 2.0)],
    );
    command(&scratch, RUN).exits(0);

    let zones = scratch.features("values.geojson");
    let worth = |name: &str, file: &str, column: &str| -> f64 {
        let mut shapes = scratch.features(file);
        shapes.retain(|shape| shape.text(column) == name);
        let pairs = (shapes.iter()).flat_map(|shape| zones.iter().map(move |zone| (shape, zone)));
        let part = |(shape, zone): (&Feature, &Feature)| {
            shape.geometry.intersection(&zone.geometry).unwrap().area() / zone.number("k")
        };
        pairs.map(part).sum()
    };
    for name in ["H01", "H02", "H03", "H04", "H05"] {
        let due = worth(name, "parcels.geojson", "holder") * (1.0 - rate(&scratch));
        assert_near(
            worth(name, "out/plots.gpkg", "household"),
            due,
            0.0011 * due,
        );
    }
    let grave = scratch.features("fixed.geojson").remove(0).geometry;
    let plots = scratch.features("out/plots.gpkg");
    let around = plots.iter().find(|plot| plot.geometry.contains(&grave));
    assert_eq!(around.unwrap().text("household"), "H01");
}

#[test]
fn with_given_entitlements_the_worst_field_sets_the_rate() {
    let fields = [
        rectangle("A", 0.0, 40.0, 50.0),
        rectangle("B", 99.0, 38.0, 50.0),
    ];
    let table = "field_id,household,area\nA,a,1000\nA,b,1000\nB,c,1000\nB,d,1000\n";
    let scratch = Scratch::with_inputs(&fields, table);
    let run = "run --fields fields.geojson --entitlements table.csv --out out --format gpkg";
    command(&scratch, &format!("{run} --deduction 4"))
        .exits(1)
        .says("--deduction 5.00 or more");
    for (deduction, due, reserves) in [("common", 950.0, 1), ("10%", 900.0, 2)] {
        let line = format!("{run} --deduction {deduction}");
        command(&scratch, &line).exits(0);
        assert_all_get(&scratch, 4, due);
        assert_eq!(received(&scratch).1.len(), reserves);
        assert_kept_by_another_run(&scratch, &line);
    }
}

#[test]
fn a_layer_for_one_step_alone_is_refused() {
    let scratch = block_and_one(1, "");
    let keys = scratch.read("pipeline.toml") + "[allocate]\nvalues = 'values.geojson'\n";
    scratch.write("pipeline.toml", keys);
    (command(&scratch, RUN).exits(2)).says("`values` must serve every step");
}
