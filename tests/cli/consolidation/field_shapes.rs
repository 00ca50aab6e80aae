//! The shapes of the fields that `fieldcut merge` makes: `--max-field`, roads, canals and necks.

use std::fs;

use gdal::vector::Geometry;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::support::ORIGIN;

fn land(rings: &[&[(f64, f64)]]) -> Value {
    with(field("", rings), "holder", "An")
}

fn centre_line(points: &[(f64, f64)]) -> Value {
    let mut line = field("", &[points]);
    let points = line["geometry"]["coordinates"][0].as_array().unwrap()[..points.len()].to_vec();
    line["geometry"] = json!({"type": "LineString", "coordinates": points});
    line
}

/// The fields, after a check that they cover the parcels. `ways` are written to `ways.geojson`.
fn fields(parcels: &[Value], ways: &[Value], flags: &str) -> Vec<Geometry> {
    let scratch = commune(ways, "");
    fs::rename(scratch.path("fields.geojson"), scratch.path("ways.geojson")).unwrap();
    scratch.write_fields(parcels);
    summary(&scratch, MERGE, flags);
    let fields = scratch.features("merged/fields.gpkg");
    assert_valid_and_apart(&fields);
    for parcel in scratch.features("fields.geojson") {
        let common = |field: &Feature| {
            field
                .geometry
                .intersection(&parcel.geometry)
                .unwrap()
                .area()
        };
        assert_near(fields.iter().map(common).sum(), parcel.geometry.area(), 0.5);
    }
    fields.into_iter().map(|field| field.geometry).collect()
}

/// The squared perimeter, over that of a square of the same area.
fn elongation(field: &Geometry) -> f64 {
    field.get_geometry(0).length().powi(2) / (16.0 * field.area())
}

#[test]
fn a_lane_leaves_no_sliver() {
    for (mouth, end) in [
        (276.8, (217.1, 309.5)),
        (60.0, (60.0, 350.0)),
        (120.0, (290.0, 250.0)),
    ] {
        let ring = [
            (0.0, 0.0),
            (mouth, 0.0),
            end,
            (end.0 + 5.9, end.1),
            (mouth + 6.1, 0.0),
            (400.0, 0.0),
            (400.0, 400.0),
            (0.0, 400.0),
        ];
        let fields = fields(&[land(&[&ring])], &[], "--max-field 30000");
        assert!((6..=7).contains(&fields.len()), "{}", fields.len());
        for field in fields {
            assert!(
                (12_000.0..30_001.0).contains(&field.area()),
                "{mouth}: {}",
                field.area()
            );
            // The land west of the second lane is only 60 m wide. A field of 21 by 400 m has 5.3.
            assert!(elongation(&field) < 2.3, "{mouth}: {}", elongation(&field));
        }
    }
}

#[test]
fn each_field_lies_on_a_road() {
    let (parcels, road) = (
        [parcel("An", [0.0, 0.0, 200.0, 200.0])],
        [parcel("", [-9.0, -4.0, 209.0, 0.0])],
    );
    let on_road = |flags| {
        let fields = fields(&parcels, &road, flags);
        assert_eq!(fields.len(), 4);
        fields
            .iter()
            .filter(|field| field.envelope().MinY == ORIGIN.1)
            .count()
    };
    assert_eq!(on_road("--max-field 10000"), 2);
    assert_eq!(on_road("--max-field 10000 --roads ways.geojson"), 4);
}

#[test]
fn without_roads_each_field_lies_on_the_outer_edge() {
    let fields = fields(
        &[parcel("An", [0.0, 0.0, 300.0, 300.0])],
        &[],
        "--max-field 10000",
    );
    for bounds in fields.iter().map(Geometry::envelope) {
        let sides = [
            bounds.MinX - ORIGIN.0,
            bounds.MaxX - ORIGIN.0,
            bounds.MinY - ORIGIN.1,
            bounds.MaxY - ORIGIN.1,
        ];
        assert!(
            sides.iter().any(|side| (side - 150.0).abs() > 149.99),
            "{sides:?}"
        );
    }
}

#[test]
fn any_outline_is_split_within_the_limit() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..8 {
        let mut star = |corners: u8, radii: std::ops::Range<f64>| {
            Vec::from_iter((0..corners).map(|corner| {
                let (sin, cos) = (360.0 * f64::from(corner) / f64::from(corners))
                    .to_radians()
                    .sin_cos();
                let radius = random.random_range(radii.clone());
                (radius * cos, radius * sin)
            }))
        };
        let parcel = land(&[&star(14, 60.0..200.0), &star(5, 10.0..50.0)]);
        for field in fields(&[parcel], &[], "--max-field 9000") {
            assert!((900.0..9_001.0).contains(&field.area()), "{}", field.area());
        }
    }
}

#[test]
fn a_narrow_road_or_canal_is_not_closed_but_the_bunds_beside_it_are() {
    let parcels = [(0.0, 0.0), (0.0, 30.3), (20.8, 0.0), (20.8, 30.3)]
        .map(|(x, y)| parcel("An", [x, y, x + 20.0, y + 30.0]));
    assert_eq!(fields(&parcels, &[], "").len(), 1);
    for way in [
        parcel("", [20.0, 0.0, 20.8, 60.3]),
        centre_line(&[(20.3, 0.0), (20.4, 60.3)]),
    ] {
        for flag in ["--roads", "--canals", "--gap-width 3 --roads"] {
            let fields = fields(
                &parcels,
                std::slice::from_ref(&way),
                &format!("{flag} ways.geojson"),
            );
            assert_eq!(fields.len(), 2, "{flag}");
            fields
                .iter()
                .for_each(|field| assert_near(field.area(), 20.0 * 60.3, 0.05));
        }
    }
    // A line that only crosses a bund leaves no hole in it.
    let crossing = [centre_line(&[(2.0, -5.0), (2.0, 70.0)])];
    let fields = fields(&parcels, &crossing, "--roads ways.geojson");
    assert_near(fields[0].area(), 40.8 * 60.3, 1e-3);
}

#[test]
fn a_layer_of_roads_that_lies_elsewhere_is_refused() {
    let scratch = commune(&[parcel("", [900.0, 0.0, 904.0, 50.0])], "");
    fs::rename(scratch.path("fields.geojson"), scratch.path("ways.geojson")).unwrap();
    scratch.write_fields(&[parcel("An", [0.0, 0.0, 20.0, 50.0])]);
    command(&scratch, &format!("{MERGE} --roads ways.geojson"))
        .exits(1)
        .says("ways.geojson");
    assert!(!scratch.path("merged").exists());
}

#[test]
fn with_roads_a_field_is_divided_at_its_necks() {
    let with_lane = |end: f64| {
        land(&[&[
            (0.0, 0.0),
            (48.0, 0.0),
            (48.0, end),
            (52.0, end),
            (52.0, 0.0),
            (100.0, 0.0),
            (100.0, 60.0),
            (0.0, 60.0),
        ]])
    };
    let outer = [(0.0, 0.0), (100.0, 0.0), (100.0, 60.0), (0.0, 60.0)];
    let around_house = land(&[
        &outer,
        &[(40.0, 2.0), (60.0, 2.0), (60.0, 57.0), (40.0, 57.0)],
    ]);
    let (south, west) = (
        [parcel("", [0.0, -4.0, 100.0, 0.0])],
        [parcel("", [-4.0, 0.0, 0.0, 60.0])],
    );
    let roads = "--roads ways.geojson";
    for (parcel, road, flags, count) in [
        (with_lane(58.0), &south, roads, 2),
        (around_house, &south, roads, 2),
        (with_lane(58.0), &south, "", 1),
        (with_lane(55.0), &south, roads, 1),
        // The eastern part would lose its only way to the road.
        (with_lane(58.0), &west, roads, 1),
    ] {
        assert_eq!(fields(&[parcel], road, flags).len(), count);
    }
}
