//! The flags, and the defaults and lists in their help, agree with the library's options.

use std::collections::BTreeSet;

use clap::{Arg, Command};
use fieldcut::consolidation::{AllocateOptions, MergeOptions};
use fieldcut::generate::CommuneOptions;
use fieldcut::partition::{InstanceClass, Method, Objective};
use fieldcut::pipeline::Settings;
use fieldcut::{AreaRule, Format, InputOptions, Language};
use serde_json::{Map, Value, json};

use super::library::{command, languages, variant_names};

/// Each command with the library's default options for it, keyed by the flags' names.
fn defaults() -> [(&'static str, Map<String, Value>); 4] {
    let object = |options: Value| options.as_object().unwrap().clone();
    let with_input = |options| {
        let input = object(json!(InputOptions::default()));
        object(options).into_iter().chain(input).collect()
    };
    [
        ("run", object(json!(Settings::default()))),
        ("merge", with_input(json!(MergeOptions::default()))),
        ("allocate", with_input(json!(AllocateOptions::default()))),
        ("generate commune", object(json!(CommuneOptions::default()))),
    ]
}

fn help(command: &Command, flag: &str) -> String {
    let argument = command.get_arguments().find(|a| a.get_long() == Some(flag));
    argument.unwrap().get_help().unwrap().to_string()
}

#[test]
fn every_option_has_a_flag_and_every_flag_an_option() {
    let not_options = ["help", "json", "lang", "out", "quiet"];
    for (name, options) in defaults() {
        let command = command(name, Language::En);
        let flags = command.get_arguments().filter_map(Arg::get_long);
        assert_eq!(
            BTreeSet::from_iter(flags.chain(not_options)),
            BTreeSet::from_iter(options.keys().map(String::as_str).chain(not_options)),
            "{name}"
        );
    }
}

#[test]
fn the_help_shows_the_default_of_every_option_that_has_one() {
    for (name, options) in defaults() {
        for (flag, default) in options {
            if [json!(null), json!(false), json!(""), json!([])].contains(&default) {
                continue;
            }
            for language in languages() {
                let help = help(&command(name, language), &flag);
                let shown = help.strip_suffix(']').and_then(|h| h.rsplit(": ").next());
                let shown = shown.unwrap_or_else(|| panic!("no default in: {help}"));
                let agrees = match &default {
                    // This reads percentages as well as plain numbers.
                    Value::Number(n) => AllocateOptions::parse_tolerance(shown).ok() == n.as_f64(),
                    Value::Array(_) => Value::from_iter(shown.split(',')) == default,
                    text => text == shown,
                };
                assert!(agrees, "{name} --{flag} is {default} by default: {help}");
            }
        }
    }
}

#[test]
fn the_help_names_every_choice() {
    let classes = Vec::from_iter(InstanceClass::ALL.iter().map(|class| class.name()));
    for (name, flag, choices) in [
        ("run", "format", variant_names::<Format>()),
        ("run", "areas", variant_names::<AreaRule>()),
        ("run", "lang", variant_names::<Language>()),
        ("run", "objective", variant_names::<Objective>()),
        ("run", "method", variant_names::<Method>()),
        ("solve", "lang", variant_names::<Language>()),
        ("solve", "objective", variant_names::<Objective>()),
        ("solve", "method", variant_names::<Method>()),
        ("generate instance", "class", &classes),
    ] {
        for language in languages() {
            let help = help(&command(name, language), flag);
            let before_default = help.split('[').next().unwrap();
            let words = Vec::from_iter(before_default.split([' ', ',', '.', ':']));
            for choice in choices {
                assert!(words.contains(choice), "{choice} is not in: {help}");
            }
        }
    }
}
