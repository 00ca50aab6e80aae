//! Runs the cases listed in `cases/cases.json`. Each names a layer, a table and flags, and must give
//! the clean plots or a stated message. Also tests `--dry-run` and bad values of the input flags.

use super::Commune;

#[test]
fn each_listed_case_gives_the_clean_plots_or_its_message() {
    let commune = Commune::new();
    let cases = commune.json("cases.json");
    let cases = cases.as_array().unwrap();
    assert_eq!(cases.len(), 21);
    commune.assert_clean(&commune.layer("fields.shp", &[]));
    let geometries = || Vec::from_iter(commune.plots().iter().map(|plot| plot["geometry"].clone()));
    let clean = geometries();
    for case in cases {
        println!("{}", case["name"]);
        let text = |key: &str| case[key].as_str().unwrap();
        let flags = case["args"].as_array().unwrap().iter();
        let flags: Vec<_> = flags.map(|flag| flag.as_str().unwrap()).collect();
        let ended = commune.run(text("fields"), text("entitlements"), &flags);
        if let Some(words) = case["expect"]["message"].as_str() {
            commune.assert_refused(&ended, &[words]);
        } else if text("name") == "sao" {
            // Its figures are rounded to a millionth of a sào.
            ended.exits(0);
            let pairs = commune.shares().into_iter().zip(super::CLEAN);
            assert_eq!(
                pairs
                    .filter(|(a, b)| a.1 == b.1 && (a.2 - b.2).abs() < 1e-3)
                    .count(),
                7
            );
        } else {
            commune.assert_clean(&ended);
            assert!(!ended.stderr.contains("warning"), "{}", ended.stderr);
            assert!(text("fields") != "fields.shp" || geometries() == clean);
        }
    }
}

#[test]
fn a_dry_run_says_how_all_was_understood_and_writes_nothing() {
    let commune = Commune::new();
    let ended = commune.run("custom-prj.shp", "excel-vi.csv", &["--dry-run"]);
    for words in [
        "EPSG:9209",
        "semicolons",
        "UTF-8",
        "area = \"Diện tích (m2)\"",
        "comma",
        "m²",
        "1.0000",
        "row 11",
    ] {
        ended.exits(0).says(words);
    }
    assert!(!commune.path("out").exists());
    for (table, encoding) in [
        ("tcvn3.csv", "TCVN3"),
        ("vni.csv", "VNI"),
        ("windows-1258.csv", "Windows-1258"),
        ("utf16-tabs.txt", "UTF-16"),
    ] {
        commune
            .run("fields.shp", table, &["--dry-run"])
            .says(encoding);
    }
}

#[test]
fn a_bad_value_of_a_flag_is_wrong_usage() {
    let commune = Commune::new();
    let flags = [
        ["--area-unit", "sào"],
        ["--area-unit", "0"],
        ["--area-unit", "-5"],
        ["--encoding", "klingon"],
        ["--crs", "EPSG:1"],
        ["--decimal", "x"],
        ["--axes", "up"],
    ];
    for flag in flags {
        commune.layer("fields.shp", &flag).exits(2).says(flag[0]);
    }
}
