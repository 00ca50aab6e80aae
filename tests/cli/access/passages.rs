//! Fields that get their track or their ditch through a neighbour.

use std::fs;

use super::layers::{block, commune, fixture, flags, write_layer};
use super::oracle::*;
use crate::support::Scratch;

const BOTH: &str = "--roads roads.geojson --canals canals.geojson --track-width 3 --ditch-width 1";

/// Fields of 60 by 40 m, one behind the other. The road is in the south.
pub fn row_of_fields(count: usize) -> Scratch {
    let bounds = |row: usize| [0.0, 40.0 * row as f64, 60.0, 40.0 * (row + 1) as f64];
    let scratch = commune(&Vec::from_iter(
        ["A", "B", "C"]
            .into_iter()
            .take(count)
            .enumerate()
            .map(|(row, id)| (id, bounds(row), 3)),
    ));
    write_layer(&scratch, "roads", &[block("", [-10.0, -5.0, 70.0, 0.0])]);
    scratch
}

#[test]
fn a_track_leads_through_two_fields_to_a_third() {
    let scratch = row_of_fields(3);
    let plots = |threads: &str| {
        scratch
            .cut(&flags(&format!(
                "--roads roads.geojson --track-width 3 --fresh --threads {threads}"
            )))
            .exits(0);
        fs::read(scratch.path("out/plots.shp")).unwrap()
    };
    assert!(plots("1") == plots("3"));
    assert_all_reached(&scratch, layer(&scratch, "roads.geojson"));
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn two_fields_serve_each_other_with_a_track_and_a_ditch() {
    let scratch = row_of_fields(2);
    write_layer(&scratch, "canals", &[block("", [-10.0, 80.0, 70.0, 83.0])]);
    for kept in [0, 2] {
        scratch.cut(&flags(BOTH)).exits(0);
        assert_eq!(scratch.json("out/report.json")["summary"]["kept"], kept);
        assert_all_reached(&scratch, layer(&scratch, "roads.geojson"));
        assert_eq!(
            without_water(&scratch, layer(&scratch, "canals.geojson")),
            [].into()
        );
        assert_eq!(problem_count(&scratch, "no-water"), 0);
    }
}

#[test]
fn a_field_inside_another_gets_a_track_if_tracks_are_laid_as_needed() {
    let scratch = fixture("enclave-no-access", "fields.geojson", Some("e.csv"));
    scratch
        .cut(&flags("--track-width 3 --tracks needed"))
        .exits(0);
    assert_all_reached(&scratch, outside(&scratch));
}

#[test]
fn without_new_flags_a_neighbours_track_is_access() {
    // The track of A runs from west to east, and ends at B.
    let scratch = commune(&[
        ("A", [0.0, 0.0, 60.0, 60.0], 4),
        ("B", [60.0, 0.0, 80.0, 60.0], 1),
    ]);
    let mut fields = scratch.json("fields.geojson");
    fields["features"][0]["properties"]["bearing"] = 90.into();
    scratch.write("fields.geojson", fields.to_string());
    scratch.cut(&flags("--track-width 3")).exits(0);
    let plot = plot_of(&scratch, "B1");
    let on_track = contact(&plot.geometry, &layer(&scratch, "out/tracks.shp"));
    assert!(on_track > 2.9);
    assert!((plot.number("frontage") - (100.0 + on_track)).abs() < 0.05);
}
