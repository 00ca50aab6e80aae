//! Checks that the phrases agree with the catalogue, and with the Rust and JavaScript that use them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use super::*;

/// The page's script builds the names of these phrases from its data.
const COMPUTED: [&str; 4] = ["severity_", "state_", "peri_", "aspect_ratio"];

fn texts(language: Language) -> BTreeMap<String, String> {
    serde_json::from_value(serde_json::json!(Phrases::of(language))).unwrap()
}

/// Every `name` that is written as `phrases.name` in the documents' files with this extension.
fn names_used_in(extension: &str) -> BTreeSet<String> {
    let mut paths = vec![PathBuf::from("src/output/documents")];
    let mut names = BTreeSet::new();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|e| e.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == extension) {
            let source = fs::read_to_string(path).unwrap();
            let is_outside = |letter: char| !letter.is_ascii_lowercase() && letter != '_';
            let uses = source.split("phrases.").skip(1);
            names.extend(uses.flat_map(|rest| rest.split(is_outside).next().map(String::from)));
        }
    }
    names.remove("");
    names
}

#[test]
fn the_phrases_are_those_of_the_catalogue() {
    let catalogue = fs::read_to_string("messages/en/documents.ftl").unwrap();
    let ids = (catalogue.lines()).filter_map(|line| line.strip_prefix("doc_")?.split(' ').next());
    assert_eq!(
        BTreeSet::from_iter(ids.map(String::from)),
        BTreeSet::from_iter(texts(Language::En).into_keys())
    );
}

#[test]
fn every_phrase_is_used_and_the_script_uses_no_other() {
    let known = BTreeSet::from_iter(texts(Language::En).into_keys());
    let (in_rust, in_script) = (names_used_in("rs"), names_used_in("js"));
    assert_eq!(in_script.difference(&known).next(), None);
    let is_used = |name: &String| {
        in_rust.contains(name)
            || in_script.contains(name)
            || COMPUTED.iter().any(|start| name.starts_with(start))
    };
    let unused = Vec::from_iter(known.iter().filter(|name| !is_used(name)));
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn values_are_found_by_name_and_are_not_read_as_templates() {
    let values = [("area", "7,5"), ("field", "{area}")];
    assert_eq!(
        fill(Phrases::of(Language::Vi).owed_in, &values),
        "CHƯA CÓ THỬA tại {area}: còn thiếu 7,5 m²"
    );
}
