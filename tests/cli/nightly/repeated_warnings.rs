//! A rerun that keeps its plots or its files gives their warnings again, in the language asked for.

use std::os::unix::fs::MetadataExt;

use fieldcut::Code;

use super::format_1::format_1_folder;
use crate::run::{TABLE, fields};
use crate::support::{Ended, Scratch};

/// Asserts that every warning of the report was printed, and none of them in English.
#[track_caller]
fn assert_all_translated(scratch: &Scratch, ended: &Ended) {
    let report = scratch.json("out/report.json");
    let owners = report["fields"].as_array().unwrap().iter().chain([&report]);
    for problem in owners.flat_map(|owner| owner["problems"].as_array().unwrap()) {
        let [code, english] = ["code", "message"].map(|key| problem[key].as_str().unwrap());
        ended.says(&format!("[{code}]"));
        assert!(!ended.stderr.contains(english), "{}", ended.stderr);
    }
}

fn warnings(ended: &Ended) -> Vec<&str> {
    let lines = ended.stderr.lines();
    lines.filter(|line| line.starts_with("warning:")).collect()
}

#[test]
fn the_warnings_of_the_cutter_and_the_writers_are_repeated_in_vietnamese() {
    let table = TABLE.replace("3000", "7000");
    let scratch = Scratch::with_inputs(&fields(), &table.replace("hamlet", &"long".repeat(4)));
    let inode = || scratch.path("out/plots.shp").metadata().unwrap().ino();
    let first = scratch.cut(&["--lang=vi"]);
    let written = inode();

    let second = scratch.cut(&["--lang=vi"]);
    assert_eq!(inode(), written);
    second.exits(0).reports(Code::ScaleFactor);
    second.reports(Code::ShapefileNameShortened);
    assert_eq!(warnings(&second), warnings(&first));
    assert_all_translated(&scratch, &second);
}

#[test]
fn the_warnings_of_plots_that_the_first_release_saved_are_given_in_vietnamese() {
    let scratch = format_1_folder();
    for _night in 0..2 {
        let ended = scratch.fieldcut(&["run", "pipeline.toml", "--lang=vi"]);
        ended.exits(3).reports(Code::PlotInSeveralParts);
        assert_all_translated(&scratch, &ended);
    }
}

#[test]
fn messages_in_an_unknown_form_do_not_make_the_manifest_unreadable() {
    let scratch = format_1_folder();
    let mut manifest = scratch.json("out/.fieldcut/run.json");
    manifest["warning_messages"] = serde_json::json!({"from": "a later release"});
    scratch.write("out/.fieldcut/run.json", manifest.to_string());
    scratch.fieldcut(&["run", "pipeline.toml"]).exits(3);
    assert!(!scratch.path("out/.fieldcut/set-aside").exists());
}
