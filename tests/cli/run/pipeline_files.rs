//! Runs whose settings come from pipeline files: their keys, their paths, and several files at once.

use serde_json::{Value, json};

use super::commune;
use crate::support::Scratch;

/// Writes `jobs/NAME.toml`, which publishes in `jobs/NAME`.
fn pipeline(scratch: &Scratch, name: &str, more: &str) -> String {
    let file = format!("jobs/{name}.toml");
    let paths = "fields = '../fields.geojson'\nentitlements = '../table.csv'";
    scratch.write(&file, format!("{paths}\nout = '{name}'\n{more}"));
    file
}

#[test]
fn paths_count_from_the_file_and_flags_override_it() {
    let scratch = commune();
    let keys = "format-version = 1\nobjective = 'peri-max'\nmin-width = 2\nmap-sheet = 12";
    let file = pipeline(&scratch, "a", keys);
    scratch.fieldcut(&["run", &file]).exits(0);
    assert_eq!(
        scratch.features("jobs/a/plots.shp")[0].text("map_sheet"),
        "12"
    );

    let overridden = ["run", &file, "--objective", "aspect-ratio", "--out", "here"];
    scratch.fieldcut(&overridden).exits(0);
    let settings = &scratch.json("here/report.json")["settings"];
    assert_eq!(settings["objective"], "aspect-ratio");
    assert_eq!(settings["min-width"], 2.0);
}

#[test]
fn a_file_saved_by_notepad_is_read() {
    let scratch = commune();
    let file = pipeline(&scratch, "a", "");
    scratch.write(
        &file,
        format!("\u{feff}{}", scratch.read(&file).replace('\n', "\r\n")),
    );
    scratch.fieldcut(&["run", &file]).exits(0);
}

#[test]
fn a_wrong_key_or_value_is_named_with_its_mend() {
    let scratch = commune();
    for (line, words) in [
        ("objectve = 'peri-max'", "did you mean `objective`"),
        ("track_width = 3", "did you mean `track-width`"),
        ("zzz = 3", "unknown key `zzz`"),
        ("objective = 'best'", "peri-sum"),
        ("track-width = 'wide'", "track-width = "),
        ("threads = -1", "threads = -1"),
        ("format-version = 2", "newer"),
        ("objective = ", "line 4"),
        ("[merge]\ngap_width = 1", "did you mean `gap-width`"),
    ] {
        let file = pipeline(&scratch, "a", line);
        scratch
            .fieldcut(&["run", &file])
            .exits(2)
            .says("a.toml")
            .says(words);
    }
    assert!(!scratch.path("jobs/a").exists());
}

#[test]
fn every_flag_that_is_a_setting_is_a_key() {
    let scratch = Scratch::new();
    let help = scratch.fieldcut(&["run", "-h"]).stdout;
    let flags = help
        .lines()
        .filter_map(|line| line.strip_prefix("      --"));
    let keys = Vec::from_iter(flags.filter_map(|line| line.split(' ').next()));
    assert!(keys.len() > 20, "{help}");
    for key in keys.into_iter().filter(|key| *key != "json") {
        scratch.write("a.toml", format!("{key} = 1979-05-27"));
        let ended = scratch.fieldcut(&["run", "a.toml"]);
        assert!(!ended.exits(2).stderr.contains("unknown key"), "{key}");
    }
}

#[test]
fn one_failing_pipeline_does_not_stop_the_others() {
    let scratch = commune();
    let (a, bad) = (
        pipeline(&scratch, "a", ""),
        pipeline(&scratch, "b", "no = 1"),
    );
    let c = pipeline(&scratch, "c", "");
    let ended = scratch.fieldcut(&["run", "--json", &a, &bad, "absent.toml", &c]);
    let lines = ended.exits(3).says("absent.toml").stdout.lines();
    let exit = |line| serde_json::from_str::<Value>(line).unwrap()["exit_code"].clone();
    assert_eq!(Value::from_iter(lines.map(exit)), json!([0, 2, 1, 0]));
    assert!(scratch.path("jobs/c/plots.shp").exists());

    scratch.fieldcut(&["run", &a, &c]).exits(0);
    scratch.fieldcut(&["run", &bad, "absent.toml"]).exits(1);
}

#[test]
fn two_pipelines_cannot_take_turns_in_one_folder() {
    let scratch = commune();
    let file = pipeline(&scratch, "a", "");
    scratch.write(
        "jobs/b.toml",
        scratch.read(&file) + "objective = 'peri-max'",
    );
    let both = ["run", &file, "jobs/b.toml"];
    scratch.fieldcut(&both).exits(3).says("earlier pipeline");
    assert_eq!(
        scratch.json("jobs/a/report.json")["settings"]["objective"],
        "peri-sum"
    );
    scratch
        .fieldcut(&[&both[..], &["--out", "x"]].concat())
        .exits(2);
}

#[test]
fn the_shipped_examples_work() {
    let scratch = Scratch::new();
    for name in ["commune", "consolidation"] {
        let file = format!("{}/pipelines/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        scratch.fieldcut(&["run", &file, "--out", name]).exits(0);
        scratch.fieldcut(&["verify", name]).exits(0);
    }
}
