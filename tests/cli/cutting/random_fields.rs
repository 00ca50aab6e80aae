//! Seeded random outlines of every awkward kind. `FIELDCUT_TEST_SEED` draws others.

use std::f64::consts::TAU;

use gdal::vector::Geometry;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::oracle::{assert_tiled, rings, table};
use crate::support::{ORIGIN, Scratch};

type Ring = Vec<(f64, f64)>;
/// Parts, each an outer ring and its holes.
type Outline = Vec<Vec<Ring>>;

fn star(random: &mut ChaCha8Rng, centre: (f64, f64), radii: (f64, f64)) -> Ring {
    let corners = random.random_range(6..16);
    let corner = |number: i32| {
        let angle = TAU * (f64::from(number) + random.random_range(0.0..0.7)) / f64::from(corners);
        let radius = random.random_range(radii.0..radii.1);
        (
            centre.0 + radius * angle.cos(),
            centre.1 + radius * angle.sin(),
        )
    };
    (0..corners).map(corner).collect()
}

fn concave(random: &mut ChaCha8Rng) -> Outline {
    vec![vec![star(random, (0.0, 0.0), (15.0, 100.0))]]
}

fn holed(random: &mut ChaCha8Rng) -> Outline {
    let rings = [
        ((0.0, 0.0), (75.0, 100.0)),
        ((-22.0, 0.0), (4.0, 20.0)),
        ((22.0, 5.0), (4.0, 20.0)),
    ];
    vec![
        rings
            .map(|(centre, radii)| star(random, centre, radii))
            .to_vec(),
    ]
}

fn in_parts(random: &mut ChaCha8Rng) -> Outline {
    let parts = [
        ((-60.0, 0.0), (30.0, 55.0)),
        ((60.0, 0.0), (20.0, 55.0)),
        ((0.0, 80.0), (2.0, 20.0)),
    ];
    parts[..random.random_range(2..=3)]
        .iter()
        .map(|&(centre, radii)| vec![star(random, centre, radii)])
        .collect()
}

/// Squares of 20 m, so that equal shares cut through corners and along edges. They may touch at
/// corners, as parts or as holes.
fn squares(random: &mut ChaCha8Rng) -> Outline {
    let square = |cell: i32| {
        let (west, south) = (f64::from(cell % 4 * 20), f64::from(cell / 4 * 20));
        Geometry::bbox(west, south, west + 20.0, south + 20.0).unwrap()
    };
    let cells = (1..16).filter(|_| random.random_bool(0.72));
    let union = cells.fold(square(0), |union, cell| union.union(&square(cell)).unwrap());
    let open = |polygon: &Geometry| {
        rings(polygon)
            .into_iter()
            .map(|ring| ring[1..].to_vec())
            .collect()
    };
    if union.geometry_name() == "POLYGON" {
        return vec![open(&union)];
    }
    (0..union.geometry_count())
        .map(|part| open(&union.get_geometry(part)))
        .collect()
}

/// Turned, and moved to its own place near `origin`.
fn feature(id: usize, outline: &Outline, angle: f64, origin: (f64, f64)) -> Value {
    let (sine, cosine) = angle.sin_cos();
    let (east, north) = (
        origin.0 + 300.0 * (id % 10) as f64,
        origin.1 + 300.0 * (id / 10) as f64,
    );
    let place =
        |&(x, y): &(f64, f64)| [east + x * cosine - y * sine, north + x * sine + y * cosine];
    let close = |ring: &Ring| ring.iter().chain(&ring[..1]).map(place).collect::<Vec<_>>();
    let parts: Vec<Vec<_>> = outline
        .iter()
        .map(|rings| rings.iter().map(close).collect())
        .collect();
    let geometry = match &parts[..] {
        [part] => json!({"type": "Polygon", "coordinates": part}),
        _ => json!({"type": "MultiPolygon", "coordinates": parts}),
    };
    json!({"type": "Feature", "properties": {"field_id": format!("F{id}")}, "geometry": geometry})
}

fn cut_random_fields(seed: u64, count: usize, origin: (f64, f64), flags: &[&str]) {
    let shift =
        std::env::var("FIELDCUT_TEST_SEED").map_or(0, |seed| 100 * seed.parse::<u64>().unwrap());
    let random = &mut ChaCha8Rng::seed_from_u64(seed + shift);
    let (mut fields, mut rows) = (Vec::new(), Vec::new());
    for id in 0..count {
        let on_grid = id % 2 == 1;
        let outline = if on_grid {
            squares(random)
        } else {
            [concave, holed, in_parts][id / 2 % 3](random)
        };
        let angle = if id % 4 == 1 {
            0.0
        } else {
            random.random_range(0.0..TAU)
        };
        let field = feature(id, &outline, angle, origin);
        let area = Geometry::from_geojson(&field["geometry"].to_string())
            .unwrap()
            .area();
        let shares: Vec<f64> = match random.random_range(0..8) {
            0 => vec![1.0],
            1 => [1.0, 10_000.0, 3.0, 5_000.0][..random.random_range(2..=4)].to_vec(),
            _ if on_grid => vec![1.0; (area / 400.0).round() as usize * random.random_range(1..=2)],
            _ => (0..random.random_range(2..20))
                .map(|_| random.random_range(1.0..6.0))
                .collect(),
        };
        let scale =
            area / shares.iter().sum::<f64>() * if flags.contains(&"exact") { 0.8 } else { 1.0 };
        rows.push((
            format!("F{id}"),
            shares.iter().map(|share| share * scale).collect::<Vec<_>>(),
        ));
        fields.push(field);
    }
    let rows: Vec<(&str, &[f64])> = rows
        .iter()
        .map(|(id, areas)| (id.as_str(), areas.as_slice()))
        .collect();
    let scratch = Scratch::with_inputs(&fields, &table(&rows));
    scratch
        .cut(&[&["--format", "shp,geojson"], flags].concat())
        .exits(0);
    assert_tiled(&scratch);
    assert!(
        scratch
            .features("out/plots.geojson")
            .iter()
            .all(|plot| plot.geometry.is_valid())
    );
}

#[test]
fn are_tiled_with_the_least_perimeter() {
    cut_random_fields(1, 120, ORIGIN, &[]);
}

#[test]
fn are_tiled_at_negative_coordinates() {
    cut_random_fields(2, 40, (-1_000.0, -300_000.0), &["--objective", "peri-max"]);
}

#[test]
fn are_tiled_with_square_plots() {
    cut_random_fields(3, 40, ORIGIN, &["--objective", "aspect-ratio"]);
}

#[test]
fn are_tiled_with_tracks() {
    cut_random_fields(4, 60, ORIGIN, &["--track-width", "3"]);
}

#[test]
fn are_tiled_with_a_reserve() {
    cut_random_fields(5, 40, ORIGIN, &["--areas", "exact"]);
    cut_random_fields(6, 40, ORIGIN, &["--areas", "exact", "--track-width", "2"]);
}

#[test]
fn are_tiled_with_the_needed_tracks_and_ditches() {
    let flags = [
        "--track-width",
        "3",
        "--tracks",
        "needed",
        "--ditch-width",
        "1",
    ];
    cut_random_fields(7, 30, ORIGIN, &flags);
    cut_random_fields(8, 12, ORIGIN, &[&flags[..], &["--areas", "exact"]].concat());
}
