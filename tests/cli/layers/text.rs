//! Users' text and column names must reach every layer unchanged, or else cause a warning.

use fieldcut::Code;

use super::{LAYERS, TABLES};
use crate::support::{Scratch, rectangle};

fn with_rows(header: &str, rows: &[&str]) -> Scratch {
    let rows = String::from_iter(rows.iter().map(|row| format!("A,1000,{row}\n")));
    let field = rectangle("A", 0., 50., 20. * rows.matches("A,1000,").count() as f64);
    Scratch::with_inputs(&[field], &format!("field_id,area,{header}\n{rows}"))
}

#[test]
fn text_that_looks_like_code_stays_text() {
    let names = [
        "=1+1",
        "<script>alert(1)</script>",
        "]]>&amp; \"x\" 'y'",
        "'); DROP TABLE plots; --",
        "%%d \\P {\\fArial;b} ^J \\U+0041",
        "Nguyễn Thị Ánh",
    ];
    let rows = names.map(|name| format!("\"{}\"", name.replace('"', "\"\"")));
    let scratch = with_rows("household", &rows.each_ref().map(String::as_str));
    scratch.cut(&["--format", LAYERS]).exits(0);
    let mut expected = names;
    expected.sort_unstable();
    for extension in TABLES {
        let plots = scratch.features(&format!("out/plots.{extension}"));
        let mut found = Vec::from_iter(plots.iter().map(|plot| plot.text("household")));
        found.sort_unstable();
        assert_eq!(found, expected, "{extension}");
    }
    let entities = scratch.features("out/plots.dxf");
    let labels = entities
        .iter()
        .filter(|entity| entity.text("Layer") == "HOUSEHOLD");
    let mut found = Vec::from_iter(labels.map(|label| label.text("Text")));
    found.sort_unstable();
    assert_eq!(found, expected);
    // A viewer shows the description as HTML.
    for plot in scratch.features("out/plots.kml") {
        assert!(!plot.text("description").replace("<br/>", "").contains('<'));
    }
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn a_line_break_or_a_rare_character_breaks_no_file() {
    let scratch = with_rows(
        "household,note",
        &["\"a\n0\nEOF\",\"x\u{1}\ny\"", "𠀀 Lý,\u{ffff}"],
    );
    let ended = scratch.cut(&["--format", LAYERS]);
    ended
        .exits(0)
        .reports(Code::DxfLettersMissing)
        .says("𠀀 Lý");
    let entities = scratch.features("out/plots.dxf");
    assert!(
        entities
            .iter()
            .any(|label| label.text("Text") == "\u{fffd} Lý")
    );
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn long_text_is_cropped_only_with_a_warning_and_between_characters() {
    let name = "ễ".repeat(100);
    let scratch = with_rows("household", &[&name]);
    let ended = scratch.cut(&["--format", LAYERS]);
    ended
        .exits(0)
        .reports(Code::ShapefileTextCropped)
        .says("holds for A-1");
    for extension in TABLES {
        let kept = if extension == "shp" { 84 } else { 100 };
        let plots = scratch.features(&format!("out/plots.{extension}"));
        assert_eq!(plots[0].text("household"), "ễ".repeat(kept), "{extension}");
    }
    let entities = scratch.features("out/plots.dxf");
    assert!(entities.iter().any(|entity| entity.text("Text") == name));
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn columns_that_clash_or_are_too_long_are_renamed_with_a_warning() {
    let header = "household,Parcel,FID,geom,\"a\"\"<b>\",địa chỉ cũ,địa chỉ mới";
    let scratch = with_rows(header, &["An,p,f,g,q,old,new"]);
    let ended = scratch.cut(&["--format", LAYERS]);
    ended
        .exits(0)
        .reports(Code::ColumnRenamed)
        .reports(Code::ShapefileNameShortened)
        .says("\"Parcel\" is called \"Parcel_2\"")
        .says("\"địa chỉ mới\" is called \"địa c_2\"");
    assert_eq!(
        scratch.json("out/report.json")["problem_counts"]["column-renamed"],
        3
    );
    for extension in TABLES {
        let plot = &scratch.features(&format!("out/plots.{extension}"))[0];
        let [old, new] = match extension {
            "shp" => ["địa ch", "địa c_2"],
            _ => ["địa chỉ cũ", "địa chỉ mới"],
        };
        let values =
            ["parcel", "Parcel_2", "FID_2", "geom_2", "a\"<b>", old, new].map(|c| plot.text(c));
        assert_eq!(
            values,
            ["1", "p", "f", "g", "q", "old", "new"],
            "{extension}"
        );
    }
}

#[test]
fn a_row_too_wide_for_a_shapefile_is_refused() {
    let header = String::from_iter((0..270).map(|k| format!(",c{k}")));
    let row = format!(",{}", "x".repeat(250)).repeat(270);
    let scratch = with_rows(&format!("household{header}"), &[&format!("An{row}")]);
    scratch
        .cut(&["--format", "shp"])
        .exits(1)
        .says("leave shp out of --format");
    scratch.cut(&["--format", "gpkg"]).exits(0);
}
