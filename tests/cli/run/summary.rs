//! The figures that the summary of a run prints.

use super::commune;
use crate::support::{Scratch, field, rectangle};

#[test]
fn every_run_says_where_the_land_lies() {
    let scratch = commune();
    for flag in ["--fresh", "--threads=1", "--dry-run"] {
        (scratch.cut(&[flag]).exits(0)).says("The land lies at 20.51977° N, 106.36532° E");
    }
    (scratch.cut(&["--lang=vi"]).exits(0)).says("Khu đất nằm ở 20,51977");
    (scratch.cut(&["--json"]).exits(0)).says(r#""location":"20.51977"#);
}

#[test]
fn the_land_under_tracks_is_that_of_their_layer() {
    let scratch = commune();
    let ended = scratch.cut(&["--track-width=2", "--strip-width=:45"]);
    let tracks = scratch.features("out/tracks.shp");
    let area: f64 = tracks.iter().map(|track| track.geometry.area()).sum();
    // The two fields have 10,000 m².
    let words = format!("Tracks: {area:.0} m², {:.2}% of the land", area / 100.0);
    assert!(!ended.exits(0).says(&words).stdout.contains("Ditches"));
}

#[test]
fn plots_without_access_and_the_wishes_for_neighbours_are_counted() {
    let outer = [(0.0, 0.0), (100.0, 0.0), (100.0, 100.0), (0.0, 100.0)];
    let inner = [(40.0, 40.0), (60.0, 40.0), (60.0, 60.0), (40.0, 60.0)];
    let fields = [
        field("A", &[&outer, &inner]),
        field("B", &[&inner]),
        rectangle("C", 200.0, 40.0, 20.0),
    ];
    let table = "field_id,household,area,beside\n\
                 A,An,9600,\nB,Bình,400,Cúc\nC,Cúc,400,\nC,Dũng,400,Cúc\n";
    (Scratch::with_inputs(&fields, table).cut(&[]).exits(0))
        .says("Plots without access: 1\n")
        .says("beside a relative: 1 of 2 met (50%)");
}
