//! Outlines on which the first release closed plots in or cut them badly.

use std::f64::consts::TAU;
use std::fs;

use fieldcut::Code;
use gdal::vector::Geometry;

use super::layers::{fixture, flags};
use super::oracle::*;
use crate::support::{Scratch, field, rectangle};

#[test]
fn an_edge_on_another_field_is_no_access() {
    let scratch = fixture("enclave-no-access", "fields.geojson", Some("e.csv"));
    scratch
        .cut(&flags("--track-width 3"))
        .exits(0)
        .reports(Code::Landlocked)
        .says("Xau-1 (Hộ E)");
    assert_eq!(plot_of(&scratch, "Hộ E").number("frontage"), 0.0);
    let (enclosed, _) = without_access(&scratch, outside(&scratch));
    assert_eq!(
        reported(&scratch, "without_access", Some("field-enclosed")),
        enclosed
    );
}

/// The first release wrote the folder `saved-by-0.1.0`, so never generate it again.
#[test]
fn plots_of_the_first_release_stay_and_get_the_warning() {
    let scratch = fixture("enclave-no-access", "fields.geojson", Some("e.csv"));
    for name in [
        ".fieldcut/state",
        ".fieldcut/run.json",
        "plots.geojson",
        "tracks.geojson",
    ] {
        let saved = fs::read(format!(
            "tests/fixtures/access/enclave-no-access/saved-by-0.1.0/{name}"
        ));
        scratch.write(&format!("out/{name}"), saved.unwrap());
    }
    let before = scratch.features("out/plots.geojson");
    scratch
        .cut(&flags("--track-width 3 --format geojson"))
        .exits(0)
        .reports(Code::Landlocked);
    assert_eq!(scratch.json("out/report.json")["summary"]["kept"], 2);
    let after = scratch.features("out/plots.geojson");
    assert!(
        before
            .iter()
            .map(|plot| &plot.geometry)
            .eq(after.iter().map(|plot| &plot.geometry))
    );
    assert_eq!(
        [&before, &after].map(|plots| plots[4].number("frontage")),
        [110.0, 0.0]
    );
}

#[test]
fn every_plot_of_a_split_field_can_be_reached() {
    let scratch = fixture("landlocked-with-tracks", "p.geojson", None);
    let pipeline = "out = 'out'\ntrack-width = 3\n[merge]\nparcels = 'fields.geojson'\nholder = 'household'\nmax-field = 10000\n";
    scratch.write("pipeline.toml", pipeline);
    scratch.fieldcut(&["run", "pipeline.toml"]).exits(0);
    assert_all_reached(&scratch, outside(&scratch));
}

#[test]
fn a_track_between_two_ponds_is_no_access() {
    let scratch = fixture("dead-track-landlocked", "fields.geojson", Some("e.csv"));
    scratch.cut(&flags("--track-width 3")).exits(0);
    assert_all_reached(&scratch, outside(&scratch));
}

#[test]
fn a_machine_can_pass_every_frontage() {
    let scratch = fixture("tiny-frontage", "fields.geojson", Some("e.csv"));
    scratch
        .cut(&flags("--track-width 3 --strip-width 27:33"))
        .exits(0);
    assert_all_reached(&scratch, outside(&scratch));
}

#[test]
fn no_plot_lies_on_both_sides_of_a_lane() {
    let scratch = fixture("plot-split-by-lane", "f.geojson", Some("t.csv"));
    scratch.cut(&[]).exits(0);
    assert!(
        !written(&scratch, "plots")
            .iter()
            .any(|plot| has_neck(&plot.geometry))
    );
    assert_eq!(problem_count(&scratch, "plot-with-neck"), 0);
}

#[test]
fn a_neck_that_no_cut_can_avoid_is_named() {
    let ring = [
        (0.0, 0.0),
        (70.0, 0.0),
        (70.0, 30.0),
        (40.0, 30.0),
        (40.0, 2.0),
        (30.0, 2.0),
        (30.0, 30.0),
        (0.0, 30.0),
    ];
    let scratch = Scratch::with_inputs(
        &[field("A", &[&ring])],
        "field_id,household,area\nA,Lan,1820\n",
    );
    scratch
        .cut(&[])
        .exits(0)
        .reports(Code::PlotWithNeck)
        .says("\"Lan\"");
    assert!(has_neck(&plot_of(&scratch, "Lan").geometry));
}

#[test]
fn a_large_field_is_split_into_compact_ones() {
    let scratch = fixture("max-field-sliver", "p.geojson", None);
    scratch
        .fieldcut(&flags(
            "merge --parcels fields.geojson --holder household --max-field 30000 --out merged",
        ))
        .exits(0);
    let mut files = scratch
        .path("merged")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let layer = files.find(|name| {
        name.starts_with("fields.")
            && ["gpkg", "geojson", "shp"]
                .iter()
                .any(|end| name.ends_with(end))
    });
    let fields = scratch.features(&format!("merged/{}", layer.unwrap()));
    assert!((6..=8).contains(&fields.len()), "{}", fields.len());
    for field in fields {
        assert!(
            field.geometry.area() <= 30_000.0
                && !field.geometry.buffer(-25.0, 4).unwrap().is_empty()
        );
    }
}

/// A field with five lobes, and 20 households of unequal areas in a drawn order.
fn lobed_field() -> (Scratch, Vec<f64>) {
    let corner = |step: i32| {
        let angle = TAU * f64::from(step) / 20.0;
        let radius = 90.0 + 30.0 * (5.0 * angle + 0.4).sin();
        (1.3 * radius * angle.cos(), radius * angle.sin())
    };
    let scratch = Scratch::new();
    scratch.write_fields(&[field("A", &[&Vec::from_iter((0..20).map(corner))])]);
    let weights = Vec::from_iter((0..20).map(|number| f64::from(4 + number * 7 % 9)));
    let unit = layer(&scratch, "fields.geojson").area() / weights.iter().sum::<f64>();
    (
        scratch,
        weights.into_iter().map(|weight| weight * unit).collect(),
    )
}

#[test]
fn successive_lots_are_neighbours_or_the_break_is_reported() {
    let (scratch, areas) = lobed_field();
    let rows = areas
        .iter()
        .zip(1..)
        .map(|(area, lot)| format!("A,H{lot},{area:.1},{lot}\n"));
    scratch.write(
        "table.csv",
        String::from("field_id,household,area,order\n") + &String::from_iter(rows),
    );
    let ended = scratch.cut(&flags("--track-width 3"));
    ended.exits(0);
    let plot = |lot: usize| -> Geometry { plot_of(&scratch, &format!("H{lot}")).geometry };
    for lot in 1..areas.len() {
        let is_near = plot(lot)
            .buffer(13.0, 16)
            .unwrap()
            .intersects(&plot(lot + 1));
        assert_eq!(
            ended
                .stderr
                .contains(&format!("\"H{lot}\" and \"H{}\"", lot + 1)),
            !is_near,
            "{lot}"
        );
    }
}

#[test]
fn lots_on_two_sides_of_a_river_are_a_break() {
    let (west, east) = (
        rectangle("A", 0.0, 40.0, 40.0),
        rectangle("A", 140.0, 40.0, 40.0),
    );
    let mut both = west.clone();
    both["geometry"] = serde_json::json!({"type": "MultiPolygon", "coordinates": [west["geometry"]["coordinates"], east["geometry"]["coordinates"]]});
    let scratch = Scratch::with_inputs(
        &[both],
        "field_id,household,area,order\nA,An,1600,1\nA,Ba,1600,2\n",
    );
    scratch
        .cut(&[])
        .exits(0)
        .reports(Code::OrderBreak)
        .says("\"An\" and \"Ba\", 100 m");
}

#[test]
fn an_irregular_field_keeps_all_widths_with_exact_areas() {
    let (scratch, areas) = lobed_field();
    let rows = areas
        .iter()
        .zip(1..)
        .map(|(area, number)| format!("A,H{number},{:.1}\n", 0.92 * area));
    scratch.write(
        "table.csv",
        String::from("field_id,household,area\n") + &String::from_iter(rows),
    );
    scratch
        .cut(&flags(
            "--track-width 3 --areas exact --min-width 6 --strip-width 10:60",
        ))
        .exits(0);
    assert_all_reached(&scratch, outside(&scratch));
    scratch.fieldcut(&["verify", "out"]).exits(0);
}
