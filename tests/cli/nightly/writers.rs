//! A rerun keeps the files of the last result only if the same program wrote them.

use std::fs;

use fieldcut::Code;
use serde_json::json;

use super::format_1::format_1_folder;
use crate::run::of_fields;
use crate::support::Scratch;

/// Gives `plots.cpg` a wrong content, and records that in the manifest, as a faulty writer would.
fn pretend_a_faulty_writer(scratch: &Scratch) {
    scratch.write("out/plots.cpg", "wrong");
    let mut manifest = scratch.json("out/.fieldcut/run.json");
    let mut files = manifest["files"].as_array_mut().unwrap().iter_mut();
    *files.find(|file| file["name"] == "plots.cpg").unwrap() =
        json!({"name": "plots.cpg", "bytes": 5, "crc32": crc32fast::hash(b"wrong")});
    scratch.write("out/.fieldcut/run.json", manifest.to_string());
}

#[test]
fn the_files_of_another_writer_are_written_again_and_the_plots_are_kept() {
    let scratch = format_1_folder();
    let plots = || fs::read(scratch.path("out/plots.shp")).unwrap();
    let rerun = || {
        let ended = scratch.fieldcut(&["run", "pipeline.toml"]);
        assert!(!ended.exits(3).stderr.contains(Code::FilesSetAside.name()));
    };
    let before = plots();
    pretend_a_faulty_writer(&scratch);
    rerun();
    assert_eq!(scratch.read("out/plots.cpg"), "UTF-8");
    assert!(plots() == before);
    let origins = json!(["kept", "kept", "stale", null, null]);
    assert_eq!(of_fields(&scratch, "origin"), origins);

    // Now the manifest is this program's own, so it does not write the same files again.
    pretend_a_faulty_writer(&scratch);
    rerun();
    assert_eq!(scratch.read("out/plots.cpg"), "wrong");
}
