//! `fieldcut solve`: its JSON, its methods, and its refusals of bad flags and bad instances.

use fieldcut::partition::{InstanceClass, generate};
use serde_json::{Value, json};

use crate::support::{Ended, Scratch};

/// An instance whose best strips do not take the areas in sorted order. Brute force gives its
/// optima: `ASPECT` for aspect-ratio, and `PERI` for peri-max.
const MIXED: &str = "5 4 5\n3 9\n1\r\n5 2\n";
const ASPECT: f64 = 2.25;
const PERI: f64 = 12.0;

fn solve(instance: &str, flags: &str) -> Ended {
    let scratch = Scratch::new();
    scratch.write("field.v2.txt", instance);
    let arguments: Vec<_> = ["solve", "field.v2.txt"]
        .into_iter()
        .chain(flags.split_whitespace())
        .collect();
    scratch.fieldcut(&arguments)
}

/// The line of JSON for an instance that must be solved.
fn record(instance: &str, flags: &str) -> Value {
    serde_json::from_str(&solve(instance, &format!("--json {flags}")).exits(0).stdout).unwrap()
}

fn number(record: &Value, key: &str) -> f64 {
    record[key].as_f64().unwrap()
}

#[test]
fn json_has_the_keys_of_the_contract() {
    let record = record("6 4 3  4 1 1 4 1 1", "--objective peri-sum");
    assert_eq!(record["name"], "field.v2");
    assert_eq!(record["status"], "optimal");
    assert_eq!(record["strips"], json!([[1, 2, 4, 5], [0, 3]]));
    assert_eq!(
        (number(&record, "value"), number(&record, "lower_bound")),
        (32.0, 32.0)
    );
    assert!(number(&record, "seconds") >= 0.0);
}

#[test]
fn strips_span_the_first_side_and_the_rectangle_is_never_turned() {
    assert_eq!(record("2 2 1  1 1", "")["strips"], json!([[0, 1]]));
    assert_eq!(record("2 1 2  1 1", "")["strips"], json!([[0], [1]]));
}

#[test]
fn every_method_finds_the_optimum() {
    for (flags, optimum, status) in [
        ("--objective aspect-ratio", ASPECT, "optimal"),
        ("--objective aspect-ratio --method mip", ASPECT, "optimal"),
        (
            "--objective aspect-ratio --method mip-bisection",
            ASPECT,
            "feasible",
        ),
        (
            "--objective aspect-ratio --method mip-bisection --gap 0.01",
            ASPECT,
            "optimal",
        ),
        ("--objective peri-max", PERI, "optimal"),
        ("--objective peri-max --method mip", PERI, "optimal"),
    ] {
        let record = record(MIXED, flags);
        assert!(
            (number(&record, "value") - optimum).abs() < 1e-9,
            "{flags}: {record}"
        );
        assert!(
            (optimum - 0.01..=optimum + 1e-9).contains(&number(&record, "lower_bound")),
            "{flags}: {record}"
        );
        assert_eq!(record["status"], status, "{flags}");
    }
}

#[test]
fn a_time_limit_returns_the_layout_so_far() {
    let instance = generate(InstanceClass::LogNormal, 20, 1)
        .unwrap()
        .to_string();
    let optimum = number(&record(&instance, "--objective aspect-ratio"), "value");
    for method in ["search", "mip", "mip-bisection"] {
        let record = record(
            &instance,
            &format!("--objective aspect-ratio --method {method} --time-limit 0"),
        );
        assert_eq!(record["status"], "feasible", "{method}");
        assert!(
            (1.0..=optimum).contains(&number(&record, "lower_bound")),
            "{record}"
        );
        let strips: Vec<Vec<usize>> = serde_json::from_value(record["strips"].clone()).unwrap();
        assert_eq!(strips.concat().len(), 20);
    }
}

#[test]
fn a_model_too_large_is_refused_with_advice() {
    let instance = generate(InstanceClass::U, 500, 0).unwrap().to_string();
    solve(&instance, "--objective peri-max --method mip")
        .exits(1)
        .says("use method search");
    solve(&instance, "--objective peri-sum --method mip")
        .exits(0)
        .says("optimal");
}

#[test]
fn wrong_usage_exits_2() {
    for (flags, words) in [
        (
            "--objective peri-max --method mip-bisection",
            "does not solve peri-max",
        ),
        ("--objective square", "peri-sum, peri-max, aspect-ratio"),
        ("--gap -1", "zero or more"),
        ("--gap nan", "zero or more"),
        ("--time-limit -1", "seconds"),
        ("--time-limit inf", "seconds"),
    ] {
        solve(MIXED, flags).exits(2).says(words);
    }
}

#[test]
fn a_bad_instance_is_refused_with_its_file_and_fault() {
    for (instance, words) in [
        ("", "the number of areas is missing"),
        ("2 1", "the height is missing"),
        ("0 1 1", "at least one area"),
        ("2.5 1 2  1 1", "`2.5` is not a whole number"),
        ("2 1 2\n1\n1,0", "line 3: `1,0` is not a number"),
        ("3 1 2  1 1", "3 areas are announced but 2 follow"),
        ("99999999999999 1 1  1", "but 1 follow"),
        ("2 1 2  3 -1", "area number 2 is -1"),
        ("2 1 2  2 0", "area number 2 is 0"),
        ("1 1 1  NaN", "area number 1 is NaN"),
        ("1 1e300 1e300  inf", "the length is 1e300"),
        ("2 1 2  1 2", "add up to 3, but the rectangle holds 2"),
    ] {
        solve(instance, "")
            .exits(1)
            .says("field.v2.txt")
            .says(words);
    }
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let scratch = Scratch::new();
    scratch.write("good.txt", MIXED);
    let ended = scratch.fieldcut(&["solve", "absent.txt", "good.txt", "--json"]);
    ended.exits(3).says("absent.txt");
    assert_eq!(ended.stdout.lines().count(), 1);
}
