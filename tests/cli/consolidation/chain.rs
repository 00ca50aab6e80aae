//! Runs merge, allocate and run on seeded random communes, and measures the result with GEOS.
//! No land may be made or lost, and no household may be dropped.

use gdal::vector::Geometry;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

fn union(features: &[Feature]) -> Geometry {
    let all = features.iter().map(|feature| feature.geometry.clone());
    all.reduce(|all, next| all.union(&next).unwrap()).unwrap()
}

fn area_by<'a>(features: &'a [Feature], column: &str) -> BTreeMap<&'a str, f64> {
    let mut areas = BTreeMap::new();
    for feature in features {
        *areas.entry(feature.text(column)).or_default() += feature.geometry.area();
    }
    areas
}

/// Takes `parcels.geojson` through the three commands.
fn assert_conserved(scratch: &Scratch, merging: &str) {
    let merged = summary(
        scratch,
        "merge --parcels parcels.geojson --holder household --out m --json",
        merging,
    );
    let allocate =
        "allocate --fields m/fields.gpkg --holdings m/holdings.csv --out m/table.csv --json";
    let allocated = summary(scratch, allocate, "--order");
    command(
        scratch,
        "run --fields m/fields.gpkg --entitlements m/table.csv --out out --format gpkg,geojson",
    )
    .exits(0);
    command(scratch, "verify out").exits(0);

    let figure = |name: &str| merged[name].as_f64().unwrap();
    let (parcels, plots) = (
        scratch.features("parcels.geojson"),
        scratch.features("out/plots.gpkg"),
    );
    assert_valid_and_apart(&plots);
    assert_eq!(allocated["plots"], plots.len());
    let (old, new) = (union(&parcels), union(&plots));
    assert_near(new.area(), old.area() + figure("won_m2"), 0.01);
    assert_near(
        old.difference(&new).unwrap().area(),
        figure("trimmed_m2"),
        0.01,
    );
    assert!(figure("trimmed_m2") < 2e-4 * old.area());
    assert!(
        old.buffer(1.0, 8).unwrap().contains(&new),
        "a road was taken"
    );

    let (held, received) = (area_by(&parcels, "household"), area_by(&plots, "household"));
    assert!(held.keys().eq(received.keys()));
    for (held, received) in held.values().zip(received.values()) {
        assert_near(received / held * old.area() / new.area(), 1.0, 0.001 + 1e-6);
    }
}

#[test]
fn on_generated_communes() {
    for (seed, merging) in [(1, ""), (2, "--max-field 6000"), (3, "--within hamlet")] {
        let scratch = Scratch::new();
        command(
            &scratch,
            &format!("generate fragmented --out . --households 24 --fields 3 --seed {seed}"),
        )
        .exits(0);
        assert_conserved(&scratch, merging);
    }
}

/// Turned rows of uneven parcels, with gaps, ragged ends, a road and mixed soils.
#[test]
fn on_ragged_parcels() {
    for seed in 0..8 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (sin, cos) = random.random_range(0.0..3.0_f64).sin_cos();
        let bund = [0.0, 0.3, 0.8][seed as usize % 3];
        let (mut parcels, mut south) = (Vec::new(), 0.0);
        for row in 0..4 {
            let (north, mut west) = (
                south + random.random_range(15.0..30.0),
                random.random_range(0.0..9.0),
            );
            for column in 0..7 {
                let east = west + random.random_range(8.0..25.0);
                let ring = [(west, south), (east, south), (east, north), (west, north)];
                let parcel = field(
                    "",
                    &[&ring.map(|(x, y)| (cos * x - sin * y, sin * x + cos * y))],
                );
                let parcel = with(
                    parcel,
                    "household",
                    format!("H{}", random.random_range(0..7)),
                );
                if random.random_bool(0.9) {
                    parcels.push(with(parcel, "soil", column / 4));
                }
                west = east + bund;
            }
            south = north + if row == 1 { 3.0 } else { bund };
        }
        let scratch = Scratch::new();
        scratch.write_fields(&parcels);
        scratch.write("parcels.geojson", scratch.read("fields.geojson"));
        assert_conserved(&scratch, ["", "--within soil"][seed as usize % 2]);
    }
}
