//! A field that fails keeps the plots of the last run that cut it, and they are marked as stale.

use std::process::Command;

use fieldcut::Code;
use serde_json::json;

use super::plots;
use crate::nightly::published;
use crate::run::{TABLE, commune, of_fields};
use crate::support::rectangle;

#[test]
fn a_field_that_fails_keeps_its_last_good_plots_marked_stale() {
    let scratch = commune();
    let exact = ["--areas", "exact"];
    scratch.cut(&exact).exits(0);
    let (before, files) = (plots(&scratch), published(&scratch));
    scratch.write("table.csv", format!("{TABLE}B,Em,900,West\n"));
    for _night in 0..2 {
        scratch
            .cut(&exact)
            .exits(3)
            .says("no land for Em [stale-plots]")
            .reports(Code::StalePlots);
        assert_eq!(plots(&scratch), before);
        assert_eq!(of_fields(&scratch, "status"), json!(["cut", "failed"]));
        assert_eq!(of_fields(&scratch, "origin"), json!(["kept", "stale"]));
        for plot in scratch.features("out/plots.gpkg") {
            assert_eq!(plot.text("stale") == "1", plot.text("field_id") == "B");
            assert_ne!(plot.text("hamlet"), "");
        }
    }
    scratch.write("table.csv", TABLE);
    scratch.cut(&exact).exits(0).says("2 kept");
    assert!(published(&scratch) == files);
}

#[test]
fn stale_plots_on_land_that_a_neighbour_took_over_are_reported() {
    let scratch = commune();
    scratch.cut(&["--areas=exact"]).exits(0);
    scratch.write_fields(&[
        rectangle("A", 0.0, 210.0, 60.0),
        rectangle("B", 210.0, 70.0, 50.0),
    ]);
    let ended = scratch.cut(&["--areas=exact"]);
    ended
        .exits(3)
        .says("500.0 m²")
        .reports(Code::StalePlotsOverlap);
}

#[test]
fn stale_plots_follow_the_layer_into_another_system() {
    let scratch = commune();
    scratch.cut(&["--areas=exact"]).exits(0);
    let in_degrees = || {
        scratch
            .features("out/plots.geojson")
            .pop()
            .unwrap()
            .geometry
            .envelope()
    };
    let before = in_degrees();
    let mut convert = Command::new("ogr2ogr");
    convert.args(["-t_srs", "EPSG:3405", "utm.gpkg", "fields.geojson"]);
    assert!(
        convert
            .current_dir(scratch.path("."))
            .status()
            .unwrap()
            .success()
    );
    scratch.write(
        "table.csv",
        TABLE.replace("4000", "3900").replace("3000", "9000"),
    );
    let run = [
        "run",
        "--fields=utm.gpkg",
        "--entitlements=table.csv",
        "--out=out",
        "--areas=exact",
    ];
    scratch.fieldcut(&run).exits(3);
    assert_eq!(of_fields(&scratch, "origin"), json!(["fresh", "stale"]));
    let after = in_degrees();
    assert!((after.MinX - before.MinX).hypot(after.MinY - before.MinY) < 1e-8);
}
