//! `fieldcut merge`: which gaps it closes, which outlines it keeps, and how it counts the land.

use std::fs;

use fieldcut::Code;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use super::*;

/// Parcels of 10 by 20 m in four columns and three rows, with bunds of `bund` between them.
fn block(west: f64, bund: f64) -> Vec<Value> {
    let cell = |number: u8| {
        let x = west + f64::from(number % 4) * (10.0 + bund);
        let y = f64::from(number / 4) * (20.0 + bund);
        parcel(
            ["An", "Bình", "Chi"][usize::from(number % 3)],
            [x, y, x + 10.0, y + 20.0],
        )
    };
    (0..12).map(cell).collect()
}

fn merged(parcels: &[Value], flags: &str) -> (Scratch, Value, Vec<Feature>) {
    let scratch = Scratch::new();
    scratch.write_fields(parcels);
    let summary = summary(&scratch, MERGE, flags);
    let fields = scratch.features("merged/fields.gpkg");
    assert_valid_and_apart(&fields);
    (scratch, summary, fields)
}

fn codes(summary: &Value) -> Vec<Code> {
    let code = |problem: &Value| Code::from_name(problem["code"].as_str().unwrap()).unwrap();
    summary["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(code)
        .collect()
}

fn corners(field: &Feature) -> usize {
    field.geometry.get_geometry(0).point_count() - 1
}

fn holding(scratch: &Scratch, household: &str) -> f64 {
    let table = rows(scratch, "merged/holdings.csv");
    table
        .iter()
        .find(|row| row["household"] == household)
        .unwrap()["area"]
        .parse()
        .unwrap()
}

#[test]
fn bunds_are_closed_and_roads_stay() {
    let (scratch, summary, fields) = merged(&[block(0.0, 0.5), block(44.5, 1.0)].concat(), "");
    let mut areas: Vec<f64> = fields.iter().map(|field| field.geometry.area()).collect();
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas, [41.5 * 61.0, 43.0 * 62.0]);
    assert!(fields.iter().all(|field| corners(field) == 4));
    assert_near(
        summary["won_m2"].as_f64().unwrap(),
        41.5 * 61.0 + 43.0 * 62.0 - 4_800.0,
        1e-6,
    );
    assert_eq!(holding(&scratch, "Bình"), 1_600.0);
    assert_eq!(scratch.json("merged/merge.json"), summary);
    assert_eq!(scratch.features("merged/fields.geojson").len(), 2);
}

#[test]
fn the_gap_width_says_what_a_bund_is() {
    for (flags, fields) in [
        ("--gap-width 0.4", 24),
        ("--gap-width 0.5", 2),
        ("--gap-width 3", 1),
    ] {
        assert_eq!(
            merged(&[block(0.0, 0.5), block(44.5, 0.5)].concat(), flags)
                .2
                .len(),
            fields
        );
    }
}

#[test]
fn a_bund_that_is_just_too_wide_is_pointed_out() {
    let mut parcels = block(0.0, 0.5);
    parcels[5] = parcel("An", [11.05, 20.5, 20.5, 40.5]);
    let (scratch, summary, _) = merged(&parcels, "--gap-width 1.2");
    assert_eq!(summary["problems"], json!([]));
    command(&scratch, MERGE)
        .exits(0)
        .reports(Code::NarrowHoles)
        .says("1 in F01");
}

#[test]
fn classes_do_not_overlap_where_their_corners_differ_by_under_a_millimetre() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let cell = |number: u8| {
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(east, north)| {
            let (x, y) = (f64::from(number % 6 + east), f64::from(number / 6 + north));
            let mut jitter = || random.random_range(-5e-4..5e-4);
            (
                16.0 * x - 9.0 * y + jitter(),
                12.0 * x + 12.0 * y + jitter(),
            )
        });
        let parcel = with(field("", &[&corners]), "holder", "An");
        with(parcel, "class", random.random_range(0..3))
    };
    let (_, summary, _) = merged(&(0..36).map(cell).collect::<Vec<_>>(), "--within class");
    assert_near(summary["fields_m2"].as_f64().unwrap(), 36.0 * 300.0, 0.5);
}

#[test]
fn a_pond_stays_a_hole_and_an_inner_corner_stays_sharp() {
    let mut parcels = block(0.0, 0.5);
    parcels.remove(11);
    parcels.remove(5);
    let (_, _, fields) = merged(&parcels, "");
    assert_eq!((fields.len(), corners(&fields[0])), (1, 6));
    assert_eq!(fields[0].geometry.geometry_count(), 2);
    assert_near(
        fields[0].geometry.area(),
        41.5 * 61.0 - 10.5 * 20.5 - 11.0 * 21.0,
        1e-3,
    );
}

#[test]
fn a_parcel_on_its_own_is_left_as_surveyed() {
    let ring = [
        (0.0, 0.0),
        (30.0, -0.01),
        (60.0, 0.0),
        (60.0, 9.0),
        (0.0, 1.0),
    ];
    let (scratch, summary, fields) = merged(&[with(field("", &[&ring]), "holder", "An")], "");
    let old = &scratch.features("fields.geojson")[0].geometry;
    assert!(old.within(&fields[0].geometry) && fields[0].geometry.within(old));
    assert_near(summary["won_m2"].as_f64().unwrap(), 0.0, 1e-9);
}

#[test]
fn parcels_that_meet_at_a_point_are_two_fields() {
    let turned = |ring: [(f64, f64); 4]| {
        let ring = ring.map(|(x, y)| (0.906 * x - 0.423 * y, 0.423 * x + 0.906 * y));
        with(field("", &[&ring]), "holder", "An")
    };
    for overlap in [0.0, 1e-7, 0.004] {
        let near = 20.0 - overlap;
        let parcels = [
            turned([(0.0, 0.0), (20.0, 0.0), (20.0, 20.0), (0.0, 20.0)]),
            turned([(near, near), (40.0, near), (40.0, 40.0), (near, 40.0)]),
        ];
        assert_eq!(merged(&parcels, "").2.len(), 2);
    }
}

#[test]
fn classes_stay_apart_and_share_their_vertices() {
    let class = |(number, parcel): (usize, Value)| {
        with(
            parcel,
            "soil",
            ["clay", "sand"][usize::from(number == 2 || number == 3)],
        )
    };
    let parcels: Vec<Value> = block(0.0, 0.0).into_iter().enumerate().map(class).collect();
    let (_, summary, fields) = merged(&parcels, "--within soil");
    let shapes: Vec<_> = fields
        .iter()
        .map(|f| (f.text("soil"), f.geometry.area(), corners(f)))
        .collect();
    assert_eq!(shapes, [("clay", 2_000.0, 6), ("sand", 400.0, 4)]);
    assert_near(summary["won_m2"].as_f64().unwrap(), 0.0, 1e-6);
}

#[test]
fn a_thin_parcel_of_another_class_is_not_taken_for_a_bund() {
    let parcels = [("a", 0.0, 10.0), ("b", 10.0, 10.8), ("a", 10.8, 20.0)]
        .map(|(soil, west, east)| with(parcel("An", [west, 0.0, east, 50.0]), "soil", soil));
    let (_, summary, fields) = merged(&parcels, "--within soil");
    assert_eq!(fields.len(), 3);
    assert_near(summary["fields_m2"].as_f64().unwrap(), 1_000.0, 1e-3);
}

#[test]
fn parcels_of_different_value_stay_apart_and_count_by_value() {
    let parcels = [
        with(parcel("An", [0.0, 0.0, 10.0, 30.0]), "k", 1.5),
        parcel("An", [10.0, 0.0, 20.0, 30.0]),
    ];
    let (scratch, summary, fields) = merged(&parcels, "");
    assert_eq!(codes(&summary), [Code::LandValue]);
    assert_eq!(
        fields
            .iter()
            .map(|field| field.number("k"))
            .collect::<Vec<_>>(),
        [1.5, 1.0]
    );
    assert_eq!(holding(&scratch, "An"), 500.0);
}

#[test]
fn old_land_that_straightening_leaves_out_is_reported() {
    // Where the two parcels meet, the south side bulges by 0.5 m. That is a triangle of 10 m².
    let west = [(0.0, 0.0), (20.0, -0.5), (20.0, 20.0), (0.0, 20.0)];
    let east = [(20.0, -0.5), (40.0, 0.0), (40.0, 20.0), (20.0, 20.0)];
    let parcels = [west, east].map(|ring| with(field("", &[&ring]), "holder", "An"));
    assert_eq!(codes(&merged(&parcels, "").1), []);
    let (_, summary, _) = merged(&parcels, "--straighten 0.6");
    assert_eq!(codes(&summary), [Code::LandTrimmed]);
    assert_near(summary["trimmed_m2"].as_f64().unwrap(), 10.0, 1e-3);
}

#[test]
fn a_large_field_is_split_evenly() {
    let (_, summary, fields) = merged(&block(0.0, 0.5), "--max-field 600");
    assert_eq!(fields.len(), 5);
    for field in &fields {
        assert_near(field.geometry.area(), 41.5 * 61.0 / 5.0, 0.01);
    }
    assert_near(summary["fields_m2"].as_f64().unwrap(), 41.5 * 61.0, 1e-3);
}

#[test]
fn an_overlapping_sliver_is_counted_once_and_shared() {
    // All three claim the square of 1 by 1 m in the middle.
    let parcels = [
        parcel("An", [0.0, 0.0, 21.0, 21.0]),
        parcel("Bình", [20.0, 0.0, 41.0, 21.0]),
        parcel("Chi", [0.0, 20.0, 41.0, 41.0]),
    ];
    let (scratch, summary, _) = merged(&parcels, "");
    assert_near(
        holding(&scratch, "An"),
        400.0 + 10.0 + 10.0 + 1.0 / 3.0,
        1e-3,
    );
    assert_near(summary["parcels_m2"].as_f64().unwrap(), 41.0 * 41.0, 1e-3);
    assert_eq!(codes(&summary), [Code::ParcelsOverlap]);
}

#[test]
fn doubts_about_holders_are_reported() {
    let at = |holder, west, address| {
        with(
            parcel(holder, [west, 0.0, west + 10.0, 20.0]),
            "address",
            address,
        )
    };
    let parcels = [
        at("Lê An", 0.0, "Đoài"),
        at("Lê An", 10.0, "Trung"),
        at("LE AN", 20.0, "Đoài"),
        at("", 30.0, ""),
    ];
    let (scratch, summary, _) = merged(&parcels, "--vacant-holder Commune");
    assert_eq!(
        codes(&summary),
        [
            Code::HolderNamesakes,
            Code::HolderSpellings,
            Code::ParcelWithoutHolder
        ]
    );
    assert_eq!(holding(&scratch, "Commune"), 200.0);
    let apart = MERGE.replace("holder holder", "holder holder,address");
    assert_eq!(
        super::summary(&scratch, &apart, "--vacant-holder Commune")["households"],
        4
    );
    assert_eq!(holding(&scratch, "Lê An, Trung"), 200.0);
}

#[test]
fn the_order_of_the_parcels_does_not_matter() {
    let mut parcels = [block(0.0, 0.3), block(50.0, 0.7)].concat();
    let first = merged(&parcels, "--max-field 1500").0;
    parcels.reverse();
    parcels.swap(3, 17);
    let second = merged(&parcels, "--max-field 1500").0;
    for name in [
        "fields.gpkg",
        "fields.geojson",
        "holdings.csv",
        "merge.json",
    ] {
        let read = |scratch: &Scratch| fs::read(scratch.path("merged").join(name)).unwrap();
        assert!(read(&first) == read(&second), "{name}");
    }
}

#[test]
fn parcels_in_degrees_are_measured_in_metres() {
    let (scratch, in_grid, _) = merged(&block(0.0, 0.5), "--gap-width 0");
    fs::rename(
        scratch.path("merged/fields.geojson"),
        scratch.path("degrees.geojson"),
    )
    .unwrap();
    let in_degrees = summary(
        &scratch,
        "merge --parcels degrees.geojson --holder field_id --out again --json",
        "",
    );
    assert_eq!(
        (&in_grid["fields"], &in_degrees["fields"]),
        (&12.into(), &1.into())
    );
    assert_near(in_degrees["fields_m2"].as_f64().unwrap(), 41.5 * 61.0, 0.3);
    assert_eq!(corners(&scratch.features("again/fields.gpkg")[0]), 4);
}
