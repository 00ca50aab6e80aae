//! The usage errors of the catalogue say what clap's own errors say.

use clap::error::ErrorKind;
use fieldcut::Language;

use super::library::{command, program};
use crate::cli::usage_error::cause;

#[test]
fn the_english_text_of_each_kind_is_that_of_clap() {
    for line in [
        "run --feilds a",
        "rnu",
        "--lang en",
        "merge --holder h",
        "generate --out a commune",
        "run --out a --out b",
        "solve a --effort 2 --time-limit 3",
        "run --fresh=yes",
        "run --out",
        "completions sh",
        "run --areas all",
    ] {
        let arguments = ["fieldcut"].into_iter().chain(line.split(' '));
        let error = (program(Language::En).try_get_matches_from(arguments)).unwrap_err();
        let words = |text: &str| text.replace(',', "").split_whitespace().collect::<String>();
        let claps = error.to_string();
        assert_eq!(
            words(&format!("error: {}", cause(&error))),
            words(claps.split("\n\n").next().unwrap())
        );
    }
}

/// A new flag whose parser returns a plain `String` would put English into a Vietnamese error.
#[test]
fn every_refused_value_gets_advice_from_the_catalogue() {
    let mut refused = 0;
    for name in [
        "run",
        "solve",
        "merge",
        "allocate",
        "generate commune",
        "generate instance",
    ] {
        let command = command(name, Language::Vi);
        for flag in command.get_arguments().filter_map(|flag| flag.get_long()) {
            for value in ["?", "-1", "99999999999"] {
                let arguments = [name, &format!("--{flag}={value}")].map(str::to_owned);
                let error = command.clone().try_get_matches_from(arguments).err();
                if let Some(error) = error.filter(|e| e.kind() == ErrorKind::ValueValidation) {
                    let text = cause(&error).to_string();
                    assert!(!text.contains("the parser says"), "{text}");
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 30, "{refused}");
}
