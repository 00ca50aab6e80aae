//! `merge` and `allocate` refuse bad input and impossible rules. They give the reason, and write
//! nothing.

use super::*;

#[track_caller]
fn assert_refused(scratch: &Scratch, line: &str, code: i32, reason: &str) {
    command(scratch, line).exits(code).says(reason);
    assert!(!scratch.path("table.csv").exists() && !scratch.path("merged").exists());
}

#[test]
fn faulty_parcels() {
    let bow_tie = field(
        "",
        &[&[(30.0, 0.0), (50.0, 20.0), (50.0, 0.0), (30.0, 20.0)]],
    );
    let sound = parcel("An", [0.0, 0.0, 20.0, 20.0]);
    for (second, reason) in [
        (with(bow_tie, "holder", "Bình"), "feature 2 (Bình)"),
        (parcel(" ", [20.0, 0.0, 40.0, 20.0]), "name no holder: 2"),
        (
            parcel("Bình", [10.0, 0.0, 30.0, 20.0]),
            "1 (An) and 2 (Bình) overlap by 200.0 m²",
        ),
        (parcel("-", [20.0, 0.0, 40.0, 20.0]), "name no holder: 2"),
        (parcel("Total", [20.0, 0.0, 40.0, 20.0]), "rename them"),
        (sound.clone(), "overlap by 400.0 m²"),
        (
            with(parcel("Bình", [20.0, 0.0, 40.0, 20.0]), "k", 0),
            "feature 2: k is",
        ),
    ] {
        assert_refused(&commune(&[sound.clone(), second], ""), MERGE, 1, reason);
    }
}

#[test]
fn wrong_settings_of_merge() {
    let scratch = commune(&[parcel("An", [0.0, 0.0, 20.0, 20.0])], "");
    for flag in [
        "--gap-width -1",
        "--gap-width nan",
        "--max-field 3",
        "--straighten 5",
    ] {
        assert_refused(
            &scratch,
            &format!("{MERGE} {flag}"),
            2,
            flag.split(' ').next().unwrap(),
        );
    }
    assert_refused(
        &scratch,
        &format!("{MERGE} --within soil"),
        1,
        "the columns are: holder",
    );
}

#[test]
fn impossible_allocations() {
    let scratch = commune(
        &fields_of(&[1_050.0, 1_950.0]),
        "household,area/a,1000/b,1000/c,1000",
    );
    for (flags, code, reason) in [
        ("--pin a=A --pin b=A", 1, "(a, b) need 950.0 m² more"),
        ("--pin a=A", 1, "leave 50.0 m² of it"),
        ("--pin a=A --pin a=B", 1, "both A and B"),
        ("--pin z=A", 1, "--pin z=A: "),
        ("--pin a=Q", 1, "no field is called"),
        ("--min-plot 600", 1, "no allocation exists"),
        ("--min-plot 1100", 1, "field A (1050.0 m²)"),
        ("--pin a", 2, "HOUSEHOLD=FIELD"),
        ("--tolerance 0.1", 2, "such as 0.1%"),
        ("--tolerance -1%", 2, "--tolerance"),
        ("--min-plot -5", 2, "--min-plot"),
        ("--min-plot 1e12", 2, "give 0 or more m²"),
        ("--tolerance some", 2, "write a percentage"),
        ("--wishes holdings.csv", 1, "no column named wishes"),
    ] {
        assert_refused(&scratch, &format!("{ALLOCATE} {flags}"), code, reason);
    }
}

#[test]
fn faulty_holdings_and_fields() {
    let fields = fields_of(&[1_000.0]);
    for (table, reason) in [
        ("household,area/a,400/b,300/a,300", "a is on rows 2, 4"),
        ("household,area/a,400/b,lots", "row 3"),
        ("household,area/a,0", "no household holds any land"),
        (
            "household,area,wishes/a,1000,A;Z",
            "row 2: no field is called",
        ),
    ] {
        assert_refused(&commune(&fields, table), ALLOCATE, 1, reason);
    }
    let worthless = [with(fields[0].clone(), "k", -1)];
    assert_refused(
        &commune(&worthless, "household,area/a,1000"),
        ALLOCATE,
        1,
        "field A: k is",
    );
}

#[test]
fn an_impossible_allocation_with_pins_suggests_removing_one() {
    let scratch = commune(
        &fields_of(&[1_050.0, 1_950.0, 1_000.0]),
        "household,area,pin/a,1000,/b,1000,/c,1000,/d,1000,C",
    );
    let line = format!("{ALLOCATE} --min-plot 600");
    assert_refused(&scratch, &line, 1, "remove a pin or raise --tolerance");
}

#[test]
fn a_drawn_order_never_replaces_a_given_one() {
    let scratch = commune(&fields_of(&[1_000.0]), "household,area,order/a,1000,1");
    assert_refused(
        &scratch,
        &format!("{ALLOCATE} --order"),
        1,
        "an order column already",
    );
}

#[test]
fn old_parcels_of_other_people() {
    let field = with(fields_of(&[1_000.0]).remove(0), "holder", "z");
    let scratch = commune(&[field], "household,area/a,1000");
    let line = format!("{ALLOCATE} --parcels fields.geojson --holder holder");
    assert_refused(&scratch, &line, 1, "none of its holders");
}

#[test]
fn old_parcels_in_another_place() {
    let scratch = commune(&fields_of(&[1_000.0]), "household,area/a,1000");
    let far = parcel("a", [0.0, 90_000.0, 20.0, 90_050.0]);
    super::steering::write_layer(&scratch, "old.geojson", &[far]);
    let line = format!("{ALLOCATE} --parcels old.geojson --holder holder");
    assert_refused(&scratch, &line, 1, "nowhere near the fields");
}

#[test]
fn the_library_names_a_file_that_was_not_given() {
    let options = fieldcut::consolidation::AllocateOptions::default();
    let out = Scratch::new().path("table.csv");
    let error = fieldcut::consolidation::allocate(&options, &Default::default(), &out).unwrap_err();
    assert!(error.to_string().contains("--fields is missing"), "{error}");
}

#[test]
fn too_many_households_and_fields() {
    let field = |n: u32| rectangle(&format!("F{n}"), 20.0 * f64::from(n), 10.0, 10.0);
    let holdings = String::from_iter((0..12_501).map(|n| format!("/H{n},16")));
    let scratch = commune(
        &Vec::from_iter((0..2_000).map(field)),
        &format!("household,area{holdings}"),
    );
    assert_refused(&scratch, ALLOCATE, 1, "12501 households and 2000 fields");
}

#[test]
fn the_table_must_be_a_csv_file() {
    let scratch = commune(&fields_of(&[1_000.0]), "household,area/a,1000");
    for (out, reason) in [(".", "this is not a file"), ("table.xlsx", "ends in .csv")] {
        assert_refused(&scratch, &ALLOCATE.replace("table.csv", out), 1, reason);
    }
    assert!(!scratch.path("table.xlsx").exists());
}

#[test]
fn inputs_are_never_overwritten() {
    let scratch = commune(
        &[with(fields_of(&[1_000.0]).remove(0), "holder", "a")],
        "household,area/a,1000",
    );
    let before = [scratch.read("fields.geojson"), scratch.read("holdings.csv")];
    assert_refused(
        &scratch,
        &ALLOCATE.replace("table.csv", "./holdings.csv"),
        1,
        "input",
    );
    assert_refused(&scratch, &MERGE.replace("merged", "."), 1, "fields.geojson");
    assert_eq!(
        before,
        [scratch.read("fields.geojson"), scratch.read("holdings.csv")]
    );
    assert!(!scratch.path("fields.gpkg").exists());
}

#[test]
fn a_refused_allocation_is_explained_in_vietnamese() {
    let scratch = commune(
        &fields_of(&[1_050.0, 1_950.0]),
        "household,area/a,1000/b,1000/c,1000",
    );
    for (flags, reason) in [
        (
            "--pin a=A --pin b=A",
            "xứ đồng A (a, b) cần nhiều hơn 950,0 m²",
        ),
        (
            "--min-plot 600",
            "lệch không quá 0,1% so với tiêu chuẩn; hãy giảm --min-plot",
        ),
        ("--min-plot 1100", "c (1000,0 m²); xứ đồng A (1050,0 m²)"),
    ] {
        assert_refused(
            &scratch,
            &format!("{ALLOCATE} --lang vi {flags}"),
            1,
            reason,
        );
    }
}
