//! What people really type is accepted where its meaning is plain. Otherwise the error says what to
//! type.

use serde_json::json;

use super::commune;
use crate::support::{Ended, Scratch};

fn typed(scratch: &Scratch, line: &str) -> Ended {
    scratch.fieldcut(&Vec::from_iter(line.split(' ')))
}

#[test]
fn a_number_may_have_a_decimal_comma_and_its_unit() {
    let scratch = commune();
    for (key, text, value) in [
        ("track-width", "2,5", json!(2.5)),
        ("track-width", "2,25 m", json!(2.25)),
        ("min-width", "4m", json!(4.0)),
        ("gap", "0,001", json!(0.001)),
        ("strip-width", "20,5:80", json!("20.5:80")),
        ("max-area-change", "7,5%", json!(7.5)),
    ] {
        let flag = format!("--{key}");
        scratch.cut(&[&flag, text, "--format=geojson"]).exits(0);
        assert_eq!(scratch.json("out/report.json")["settings"][key], value);
    }
}

#[test]
fn a_number_that_is_not_plain_is_refused_with_what_to_type() {
    let scratch = commune();
    for (line, words) in [
        ("merge --max-field 30,000", "write 30000 or 30.000"),
        ("run --strip-width 1,500:", "write 1500 or 1.500"),
        ("allocate --min-plot 1.000,5", "such as 2.5"),
        ("run --track-width wide", "such as 2.5"),
        ("run --first-parcel 1.000", "digits only"),
    ] {
        typed(&scratch, line).exits(2).says(words);
    }
}

#[test]
fn a_name_with_a_space_is_refused_with_its_quoted_form() {
    let scratch = commune();
    let keys = "fields = 'fields.geojson'\nentitlements = 'table.csv'\nout = 'out'";
    scratch.write("a.toml", keys);
    scratch.write("Đông Hòa.toml", keys);
    scratch.write("kết quả/notes.txt", "");
    for (line, words) in [
        ("run a.toml --commune Đông Hòa", r#"--commune "Đông Hòa""#),
        (
            "run --commune=An Bình Tây a.toml",
            r#"--commune "An Bình Tây""#,
        ),
        (
            "run a.toml --fields xứ đồng.shp",
            r#"--fields "xứ đồng.shp""#,
        ),
        ("run a.toml --format shp, kml", r#"--format "shp, kml""#),
        ("run Đông Hòa.toml", r#"type "Đông Hòa.toml""#),
        ("verify kết quả", r#"type "kết quả""#),
        ("merge --holder Chủ hộ --out m", r#"--holder "Chủ hộ""#),
        ("generate commune --out xã mới", r#"--out "xã mới""#),
        ("run a.toml --commune An Bình --lang vi", "dấu nháy"),
        ("run a.toml –track-width 3", "type --track-width"),
        ("run a.toml -out b", "type --out"),
    ] {
        typed(&scratch, line).exits(2).says(words);
        assert!(!scratch.path("out").exists(), "{line}");
    }
    // A pipeline file may follow a flag's value, whatever its name.
    scratch.write("nightly", keys);
    typed(&scratch, "run -q --commune An nightly").exits(0);
    (typed(&scratch, "run --commune An lost.toml").exits(1)).says("cannot read lost.toml");
}

#[test]
fn a_path_in_a_pipeline_file_may_have_backslashes() {
    let scratch = commune();
    // TOML would read `\f`, `\t` and `\n` as control characters, and refuse `\u` and `\2`.
    scratch.write("uỷ ban/up/fields.geojson", scratch.read("fields.geojson"));
    scratch.write("uỷ ban/table.csv", scratch.read("table.csv"));
    for (out, folder) in [
        (r#""out\new""#, "out/new"),
        (r#""out\2024\" # the last one"#, "out/2024"),
        (r"'out\single'", "out/single"),
        (r#""out\\double""#, "out/double"),
        (r#""out/x\u00e3""#, "out/xã"),
    ] {
        let inputs = "fields = \".\\uỷ ban\\up\\fields.geojson\"\r\n\
                      entitlements = \"uỷ ban\\table.csv\"\r\n";
        scratch.write("a.toml", format!("{inputs}format = 'geojson'\nout = {out}"));
        typed(&scratch, "run a.toml").exits(0);
        assert!(scratch.path(folder).join("plots.geojson").exists(), "{out}");
    }
    for path in [r"C:\Users\An\out", r"\\server\share\out", "D:/out"] {
        for key in ["out", "roads", "merge.parcels", "[allocate]\nwishes"] {
            scratch.write("a.toml", format!("{key} = \"{path}\""));
            let words = format!("{path} is a path on a Windows computer");
            typed(&scratch, "run a.toml").exits(2).says(&words);
        }
    }
}

#[test]
fn a_wrong_line_of_a_pipeline_file_is_shown_corrected() {
    let scratch = commune();
    for (line, corrected) in [
        ("track-width = 2,5", "track-width = 2.5"),
        ("track-width = '2,5'", "track-width = 2.5"),
        ("[merge]\nmax-field = 30,000", "max-field = 30000"),
        ("commune = Đông Hòa", "commune = 'Đông Hòa'"),
        ("commune = “Đông Hòa”", "commune = 'Đông Hòa'"),
        (r"out = kết quả\2024", r"out = 'kết quả\2024'"),
        ("fresh = True", "fresh = true"),
        ("threads: 2", "threads = 2"),
    ] {
        scratch.write("a.toml", line);
        let words = format!("did you mean this? {corrected}\n");
        typed(&scratch, "run a.toml").exits(2).says(&words);
    }
}

#[test]
fn verify_takes_a_file_of_the_result_or_its_pipeline() {
    let scratch = commune();
    scratch.cut(&[]).exits(0);
    scratch.write("a.toml", "out = 'out'");
    for file in [
        "out/plots.gpkg",
        "out/plots.shp",
        "out/report.json",
        "a.toml",
    ] {
        let ended = scratch.fieldcut(&["verify", file]);
        ended.exits(0).says("result in out").says("Checked 4 plots");
    }
    scratch.write("out/copy.geojson", "{}");
    (typed(&scratch, "verify out/copy.geojson").exits(1)).says(r#"fieldcut verify "out""#);
    (typed(&scratch, "verify fields.geojson").exits(1)).says("give the folder");
}

#[test]
fn run_says_what_to_give_in_place_of_a_layer_or_a_folder() {
    let scratch = commune();
    (typed(&scratch, "run fields.geojson table.csv").exits(2)).says("--fields LAYER");
    (typed(&scratch, "run .").exits(1)).says("such as ./pipeline.toml");
}
