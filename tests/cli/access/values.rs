//! Cutting by value.

use std::f64::consts::TAU;

use fieldcut::Code;
use gdal::vector::Geometry;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::layers::{block, commune, flags, with, write_layer, zone};
use super::oracle::*;
use crate::support::{Feature, Scratch, field};

/// By a GEOS overlay.
fn value(shape: &Geometry, zones: &[Feature]) -> f64 {
    zones
        .iter()
        .map(|zone| shape.intersection(&zone.geometry).unwrap().area() / zone.number("k"))
        .sum()
}

/// A star-shaped ring with corners between two distances from `centre`.
fn random_ring(
    rng: &mut ChaCha8Rng,
    centre: (f64, f64),
    radii: std::ops::Range<f64>,
) -> Vec<(f64, f64)> {
    let count = rng.random_range(5..10);
    let corner = |step: i32| {
        let angle = TAU * (f64::from(step) + rng.random_range(0.0..0.6)) / f64::from(count);
        let radius = rng.random_range(radii.clone());
        (
            centre.0 + radius * angle.cos(),
            centre.1 + radius * angle.sin(),
        )
    };
    (0..count).map(corner).collect()
}

/// A random outline, perhaps with a pond. The zones are an island, and two halves with a crooked boundary.
fn random_field(rng: &mut ChaCha8Rng) -> Scratch {
    let (outer, pond) = (
        random_ring(rng, (0.0, 0.0), 45.0..80.0),
        random_ring(rng, (0.0, 0.0), 4.0..9.0),
    );
    let scratch = Scratch::new();
    scratch.write_fields(&[field(
        "A",
        &[&outer[..], &pond[..]][..rng.random_range(1..=2)],
    )]);
    let border =
        Vec::from_iter((-4..=4).map(|step| (rng.random_range(-40.0..5.0), 25.0 * f64::from(step))));
    let half = |x: f64| [&border[..], &[(x, 100.0), (x, -100.0)]].concat();
    let island = random_ring(rng, (35.0, 5.0), 10.0..25.0);
    let shapes = [
        field("", &[&half(-500.0)]),
        field("", &[&half(500.0), &island]),
        field("", &[&island]),
    ];
    write_layer(
        &scratch,
        "zones",
        &shapes.map(|shape| with(json!({"k": rng.random_range(0.6..2.5)}), shape)),
    );
    scratch
}

#[test]
fn each_plot_has_its_due_on_random_outlines_and_zones() {
    let rules = [
        "",
        "--track-width 3 --tracks needed",
        "--areas exact",
        "--track-width 3 --ditch-width 1",
    ];
    for seed in 0..12 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (scratch, rules) = (random_field(&mut rng), rules[seed as usize % rules.len()]);
        let zones = scratch.features("zones.geojson");
        let whole = value(&layer(&scratch, "fields.geojson"), &zones);
        let weights =
            Vec::from_iter((0..rng.random_range(2..7)).map(|_| rng.random_range(1.0..4.0)));
        let dues = Vec::from_iter(
            weights
                .iter()
                .map(|weight| (0.97 * whole * weight / weights.iter().sum::<f64>()).round()),
        );
        let rows = dues
            .iter()
            .enumerate()
            .map(|(number, due)| format!("A,H{number},{due}\n"));
        scratch.write(
            "table.csv",
            String::from("field_id,household,area\n") + &String::from_iter(rows),
        );
        scratch
            .cut(&flags(&format!("--values zones.geojson {rules}")))
            .exits(0);

        let corridors = ["tracks", "ditches"]
            .into_iter()
            .flat_map(|name| written(&scratch, name));
        let to_share = whole
            - corridors
                .map(|corridor| value(&corridor.geometry, &zones))
                .sum::<f64>();
        let scale = if rules.contains("exact") {
            1.0
        } else {
            to_share / dues.iter().sum::<f64>()
        };
        for (number, due) in dues.iter().enumerate() {
            let plot = plot_of(&scratch, &format!("H{number}"));
            for received in [value(&plot.geometry, &zones), plot.number("value")] {
                assert!(
                    (received - scale * due).abs() < 0.01,
                    "seed {seed}: H{number} has {received}, not {}",
                    scale * due
                );
            }
        }
        assert_eq!(problem_count(&scratch, "scale-factor"), 0, "seed {seed}");
    }
}

#[test]
fn a_worth_is_measured_against_the_median_zone() {
    let scratch = commune(&[("A", [0.0, 0.0, 100.0, 40.0], 2)]);
    let scored =
        |score: &str, west, east| with(json!({"Điểm": score}), block("", [west, 0.0, east, 40.0]));
    write_layer(
        &scratch,
        "zones",
        &[
            scored("40", 0.0, 20.0),
            scored("80", 20.0, 70.0),
            scored("100,0", 70.0, 100.0),
        ],
    );
    scratch
        .cut(&flags("--values zones.geojson --value-column diem"))
        .exits(0);
    // 800 m² at half, 2,000 m² at full and 1,200 m² at five quarters of the standard make 3,900 m².
    for plot in written(&scratch, "plots") {
        assert!((plot.number("value") - 1950.0).abs() < 0.01);
    }
    assert!(
        scratch.json("out/report.json")["understood"]["standard land"]
            .to_string()
            .contains("worth of 80")
    );
}

#[test]
fn land_under_no_zone_or_two_is_refused_with_its_place() {
    let scratch = commune(&[("A", [0.0, 0.0, 100.0, 40.0], 2)]);
    for (west, words) in [
        (54.0, "no zone covers the 160.0 m² of land at (590052"),
        (
            46.0,
            "zones 1 and 2 overlap: both claim the 160.0 m² of land at (590048",
        ),
    ] {
        write_layer(
            &scratch,
            "zones",
            &[
                zone(1.0, [0.0, 0.0, 50.0, 40.0]),
                zone(2.0, [west, 0.0, 100.0, 40.0]),
            ],
        );
        scratch
            .cut(&flags("--values zones.geojson"))
            .exits(1)
            .says("field A")
            .says(words);
        assert!(!scratch.path("out/report.json").exists());
    }
}

#[test]
fn a_sliver_counts_once() {
    let scratch = commune(&[("A", [0.0, 0.0, 100.0, 40.0], 2)]);
    for west in [49.8, 50.2] {
        write_layer(
            &scratch,
            "zones",
            &[
                zone(1.25, [0.1, 0.0, 50.0, 40.0]),
                zone(1.25, [west, 0.0, 100.0, 40.0]),
            ],
        );
        let ended = scratch.cut(&flags("--values zones.geojson --fresh"));
        ended
            .exits(0)
            .reports(Code::ScaleFactor)
            .says("in standard land, households are owed 4000.0 m² and the field has 3200.0 m²");
        assert!((plot_of(&scratch, "A1").geometry.area() - 2000.0).abs() < 0.01);
    }
}

#[test]
fn bad_zones_are_refused() {
    let scratch = commune(&[("A", [0.0, 0.0, 100.0, 40.0], 2)]);
    let whole = |properties| vec![with(properties, block("", [0.0, 0.0, 100.0, 40.0]))];
    let cases = [
        (vec![], "", "is empty"),
        (whole(json!({"score": 3})), "", "no column k"),
        (whole(json!({"k": 120})), "", "feature 1: k is \"120\""),
        (
            whole(json!({"k": 1})),
            "--value-column price",
            "no column \"price\"",
        ),
        (
            whole(json!({"price": 0})),
            "--value-column price",
            "its worth is \"0\"",
        ),
    ];
    for (zones, column, words) in cases {
        write_layer(&scratch, "zones", &zones);
        scratch
            .cut(&flags(&format!("--values zones.geojson {column}")))
            .exits(1)
            .says(words);
    }
    scratch
        .cut(&flags("--value-column price"))
        .exits(2)
        .says("--values");
}
