//! `fieldcut allocate` with preferences: wishes for fields, pins to a field, and nearness to old
//! land.

use fieldcut::Code;

use super::*;

fn three_fields(table: &str) -> Scratch {
    commune(&fields_of(&[2_000.0, 2_000.0, 2_000.0]), table)
}

/// The fields of the households `a` to `f`, one word for each household.
fn given(scratch: &Scratch) -> String {
    ["a", "b", "c", "d", "e", "f"]
        .map(|household| fields_given(scratch, household))
        .join(" ")
}

const EQUALS: &str = "household,area/a,1000/b,1000/c,1000/d,1000/e,1000/f,1000";

#[test]
fn wishes_are_met_by_rank() {
    // Three want C first, and only c has a second choice.
    let scratch = three_fields(
        "household,area,wishes/a,1000,C/b,1000,C/c,1000,C;B/d,1000,A/e,1000,A;B/f,1000,",
    );
    let summary = summary(&scratch, ALLOCATE, "");
    assert_eq!(given(&scratch), "C C B A A B");
    assert_near(
        summary["first_wish"]["achieved"].as_f64().unwrap(),
        0.8,
        1e-6,
    );
    assert_near(summary["any_wish"]["achieved"].as_f64().unwrap(), 1.0, 1e-6);
    assert!(
        scratch
            .read("table.csv")
            .starts_with("field_id,household,area\n")
    );
}

#[test]
fn wishes_and_pins_may_have_a_table_of_their_own() {
    let scratch = three_fields(EQUALS);
    scratch.write(
        "wishes.csv",
        "household,wish_2,wish_1,pin\na,A,B,\nb,,B,\nc,,A,C\nd,,C,\n",
    );
    assert_eq!(
        summary(&scratch, ALLOCATE, "--wishes wishes.csv")["pinned"],
        1
    );
    assert_eq!(given(&scratch), "B B C C A A");
}

#[test]
fn a_wish_never_costs_a_plot_but_a_pin_may() {
    let fields = fields_of(&[1_000.0, 3_000.0]);
    let scratch = commune(&fields, "household,area,wish/a,1000,B/b,3000,A");
    assert_eq!(summary(&scratch, ALLOCATE, "")["plots"], 2);
    let pinned = summary(&scratch, ALLOCATE, "--pin a=B");
    assert_eq!(
        (&pinned["plots"], &pinned["status"]),
        (&3.into(), &"optimal".into())
    );
    assert_eq!(
        [fields_given(&scratch, "a"), fields_given(&scratch, "b")],
        ["B", "AB"]
    );
}

#[test]
fn pins_may_fill_a_field_or_all_of_them() {
    let scratch = three_fields(EQUALS);
    assert_eq!(
        summary(&scratch, ALLOCATE, "--pin a=C --pin f=C")["plots"],
        6
    );
    assert_eq!(given(&scratch).replace(['A', 'B'], "-"), "C - - - - C");
    let all = "--pin a=C --pin f=C --pin b=A --pin e=A --pin c=B --pin d=B";
    for tolerance in ["0", "0.1%"] {
        assert_eq!(
            summary(
                &scratch,
                ALLOCATE,
                &format!("{all} --tolerance {tolerance}")
            )["status"],
            "optimal"
        );
        assert_eq!(given(&scratch), "C A B B A C");
    }
}

#[test]
fn households_go_near_their_old_land() {
    let places = [
        ("a", 990.0),
        ("b", 480.0),
        ("c", 30.0),
        ("d", 1_040.0),
        ("e", -20.0),
        ("f", 530.0),
        ("g", 0.0),
    ];
    let old = Scratch::new();
    old.write_fields(&places.map(|(holder, west)| parcel(holder, [west, 0.0, west + 10.0, 100.0])));
    let scratch = three_fields(EQUALS);
    scratch.write("old.geojson", old.read("fields.geojson"));
    let summary = summary(&scratch, ALLOCATE, "--parcels old.geojson --holder holder");
    assert_eq!(given(&scratch), "C B A C A B");
    assert_near(
        summary["distance_m"]["achieved"].as_f64().unwrap(),
        150.0 / 6.0,
        0.01,
    );
    assert_eq!(
        summary["problems"][0]["code"],
        Code::HolderNotInHoldings.to_string()
    );
}

#[test]
fn large_holdings_take_the_fields_that_they_wish_for() {
    let scratch = commune(
        &fields_of(&[1_000.0; 6]),
        "household,area,wishes/a,3000,A C F/b,2000,B D/c,1000,E",
    );
    summary(&scratch, ALLOCATE, "");
    assert_eq!(given(&scratch).trim(), "ACF BD E");
}

#[test]
fn old_land_may_be_far_flung_but_not_all_misplaced() {
    let scratch = commune(
        &[
            rectangle("A", 0.0, 10.0, 100.0),
            rectangle("B", 150e3, 10.0, 100.0),
        ],
        "household,area/a,2000",
    );
    let flags = format!("{ALLOCATE} --parcels old.geojson --holder holder");
    for (south, code) in [(0.0, 0), (200e3, 1)] {
        let old = commune(
            &[0.0, 150e3].map(|west| parcel("a", [west, south, west + 10.0, south + 100.0])),
            "",
        );
        scratch.write("old.geojson", old.read("fields.geojson"));
        command(&scratch, &flags).exits(code);
    }
}

#[test]
fn a_field_filled_by_a_pin_does_not_disturb_the_others_wishes() {
    let table = "household,area,wishes,pin/a,2000,A D E,/b,2000,B C E,/c,1000,,E";
    let scratch = commune(&fields_of(&[1_000.0; 5]), table);
    for seed in 0..4 {
        summary(&scratch, ALLOCATE, &format!("--seed {seed}"));
        assert_eq!(given(&scratch).trim(), "AD BC E");
    }
}
