//! Mistakes in a pipeline file are explained in Vietnamese, though the TOML library speaks English.

use fieldcut::Language;
use fieldcut::consolidation::{AllocateOptions, MergeOptions};
use fieldcut::pipeline::Settings;

use crate::support::Scratch;

/// The words before an error of the library that was not translated.
const UNTRANSLATED: &str = "thư viện TOML báo";

#[test]
fn the_usual_mistakes_are_explained_with_their_place() {
    let scratch = Scratch::new();
    for (line, words) in [
        ("out = ", "giá trị bị thiếu"),
        ("out = result", "phải đặt trong dấu nháy"),
        ("fresh = True", "giá trị bị thiếu hoặc viết sai"),
        ("commune = 'Đông' x", "dòng 2, cột 18"),
        ("out = \"result", "dấu nháy đóng"),
        ("out = 'result", "dấu nháy đóng"),
        ("out = result'", "dấu nháy mở"),
        (r#"sheet = "D:\ket qua""#, "dấu nháy đơn"),
        (r#"out = "C:\Users""#, "trên máy Windows"),
        ("threads = 2", "đã có ở trên"),
        ("track-width = 2,5", "dấu chấm"),
        ("track-width: 2", "khóa = giá trị"),
        ("xã = 'An'", "khóa viết không dấu"),
        ("format = ['shp' 'kml']", "dấu phẩy"),
        ("format = ['shp'", "dấu ngoặc đóng"),
        ("[merge", "dấu ngoặc đóng"),
        (
            "track-width = 'wide'",
            "`track-width = \"wide\"`: hãy viết một số",
        ),
        ("first-parcel = -1", "số nguyên không âm"),
        ("fresh = 'yes'", "true hoặc false"),
        ("lang = 'fr'", "các giá trị en, vi"),
        ("objective = 'best'", "peri-sum, peri-max, aspect-ratio"),
        ("strip-width = '9'", "không phải là khoảng bề rộng"),
        ("objectve = 1", "có phải ý bạn là `objective`"),
        ("[allocate]\npin = 'An=A'", "trong [allocate]: `pin = "),
        ("format-version = 2", "phiên bản mới hơn"),
    ] {
        scratch.write("a.toml", format!("threads = 1\n{line}\n"));
        let mut command = scratch.command();
        command.args(["run", "a.toml"]).env("FIELDCUT_LANG", "vi");
        let ended = command.output().unwrap();
        let log = String::from_utf8(ended.stderr).unwrap();
        assert_eq!(ended.status.code(), Some(2), "{log}");
        assert!(log.contains(words), "{line}: {log}");
        assert!(!log.contains(UNTRANSLATED), "{line}: {log}");
    }
}

#[test]
fn a_syntax_error_in_english_is_the_librarys_own() {
    let scratch = Scratch::new();
    for text in ["out = 'Đông' x", "a = 1\r\nb = [1\r\n", "\u{feff}out = "] {
        scratch.write("a.toml", text);
        let original = text.parse::<toml::Table>().unwrap_err().to_string();
        let ended = scratch.fieldcut(&["run", "a.toml"]);
        ended.exits(2).says(original.trim());
    }
}

#[test]
fn a_value_of_the_wrong_type_is_explained_for_every_key() {
    let scratch = Scratch::new();
    let mut refused = 0;
    for (heading, defaults) in [
        ("", serde_json::json!(Settings::default())),
        ("[merge]", serde_json::json!(MergeOptions::default())),
        ("[allocate]", serde_json::json!(AllocateOptions::default())),
    ] {
        for key in defaults.as_object().unwrap().keys() {
            for value in ["true", "'x'", "1.5", "-1", "['x']", "[1]", "1979-05-27"] {
                scratch.write("a.toml", format!("{heading}\n{key} = {value}"));
                let file = scratch.path("a.toml");
                if let Err(failure) = Settings::try_layered(Some(&file), &toml::Table::new()) {
                    let [english, vietnamese] = [Language::En, Language::Vi]
                        .map(|language| failure.message().text(language));
                    assert_ne!(english, vietnamese);
                    assert!(!vietnamese.contains(UNTRANSLATED), "{vietnamese}");
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 100, "{refused}");
}
