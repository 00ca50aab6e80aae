//! `tests/fixtures/format-2` is an output folder with a saved state in format 2. It has roads,
//! canals, a passage, zones, a grave, a wish and a deduction. Every later version must open it and
//! keep its plots, so never generate it again.

use serde_json::json;

use super::format_1::{assert_still_holds, fixture_folder};
use crate::run::of_fields;
use crate::support::Feature;

#[test]
fn its_plots_tracks_ditches_and_shares_are_kept_exactly() {
    let scratch = fixture_folder("format-2");
    scratch.fieldcut(&["verify", "out"]).exits(0);
    let result = || {
        let piece = |piece: &Feature| json!([piece.geometry.wkb().unwrap(), piece.attributes]);
        let layers = ["plots", "tracks", "ditches"].map(|layer| {
            Vec::from_iter(
                scratch
                    .features(&format!("out/{layer}.shp"))
                    .iter()
                    .map(piece),
            )
        });
        let report = scratch.json("out/report.json");
        json!([layers, report["shares"], report["access"], report["fields"]])
    };
    let before = result();

    // A second format has all files written again, from the saved state.
    let ended = scratch.fieldcut(&["run", "pipeline.toml", "--format", "shp,kml"]);
    ended.exits(0).says("every household gives 8.000%");
    assert_eq!(of_fields(&scratch, "origin"), json!(["kept", "kept", null]));
    assert_still_holds(&before, &result(), &["origin"]);
}
