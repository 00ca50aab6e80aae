//! `fieldcut generate`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use gdal::vector::Geometry;
use geo::Area;

use crate::consolidation::{assert_valid_and_apart, command, rows};
use crate::support::Scratch;

/// The area of an overlay's result, which may also be empty or only a line.
fn area(shared: Option<Geometry>) -> f64 {
    let shared = shared.unwrap();
    if shared.is_empty() {
        0.0
    } else {
        shared.to_geo().unwrap().unsigned_area()
    }
}

#[test]
fn the_shipped_communes_are_what_the_generator_writes() {
    let scratch = Scratch::new();
    command(&scratch, "generate --out data").exits(0);
    command(&scratch, "generate fragmented --out data/fragmented").exits(0);
    for name in [
        "fields.geojson",
        "entitlements.csv",
        "pipeline.toml",
        "roads.geojson",
        "canals.geojson",
        "with-roads.toml",
        "fragmented/roads.geojson",
        "fragmented/canals.geojson",
        "fragmented/values.geojson",
        "fragmented/graves.geojson",
        "fragmented/with-roads.toml",
        "fragmented/parcels.geojson",
        "fragmented/pipeline.toml",
    ] {
        let name = format!("data/{name}");
        let shipped =
            fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(&name)).unwrap();
        assert!(
            shipped == scratch.read(&name),
            "{name} differs; generate it again"
        );
    }
}

#[test]
fn a_commune_of_any_size_is_valid_and_its_table_fits() {
    for (households, fields) in [(1, 1), (7, 2), (30, 30), (400, 3), (3_000, 80)] {
        let scratch = Scratch::new();
        let sizes = format!("--households {households} --fields {fields} --seed {households}");
        command(&scratch, &format!("generate commune --out . {sizes}")).exits(0);
        let layer = scratch.features("fields.geojson");
        assert_eq!(layer.len(), fields);
        assert_valid_and_apart(&layer);
        let table = rows(&scratch, "entitlements.csv");
        let names: BTreeSet<_> = table.iter().map(|row| &row["household"]).collect();
        assert_eq!(names.len(), households);
        for field in &layer {
            let own = table
                .iter()
                .filter(|row| row["field_id"] == field.text("field_id"));
            let entitled: f64 = own.map(|row| row["area"].parse::<f64>().unwrap()).sum();
            assert!((entitled / field.geometry.area() - 1.0).abs() < 0.005);
        }
    }
}

#[test]
fn a_generated_commune_is_cut_by_its_own_pipeline_file() {
    let scratch = Scratch::new();
    command(&scratch, "generate commune --out example --households 40")
        .exits(0)
        .says("fieldcut run example/pipeline.toml");
    command(&scratch, "run example/pipeline.toml").exits(0);
    command(&scratch, "verify example/out").exits(0);
}

#[test]
fn a_generated_commune_is_consolidated_with_its_roads_and_passes_verify() {
    let scratch = Scratch::new();
    command(&scratch, "generate fragmented --out . --households 10").exits(0);
    command(&scratch, "run with-roads.toml").exits(0);
    assert!(scratch.json("out/report.json")["shares"]["deduction"].is_f64());
    assert_eq!(command(&scratch, "verify out").exits(0).stderr, "");
}

#[test]
fn a_fragmented_commune_has_about_ten_parcels_a_household() {
    let scratch = Scratch::new();
    command(
        &scratch,
        "generate fragmented --out . --households 30 --seed 5",
    )
    .exits(0);
    let parcels = scratch.features("parcels.geojson");
    assert_valid_and_apart(&parcels);
    let holders: BTreeSet<_> = parcels
        .iter()
        .map(|parcel| parcel.text("household"))
        .collect();
    assert_eq!(holders.len(), 30);
    assert!((240..360).contains(&parcels.len()), "{}", parcels.len());
}

#[test]
fn every_field_has_a_road_and_a_canal_that_take_none_of_its_land() {
    for (households, seed) in [(1, 1), (40, 2), (300, 3)] {
        let scratch = Scratch::new();
        let sizes = format!("--households {households} --seed {seed}");
        command(&scratch, &format!("generate commune --out . {sizes}")).exits(0);
        for layer in ["roads.geojson", "canals.geojson"] {
            let network = scratch.features(layer);
            assert!(network.iter().all(|piece| piece.geometry.is_valid()));
            for field in scratch.features("fields.geojson") {
                let shared = |margin: f64| -> f64 {
                    let land = field.geometry.buffer(margin, 4).unwrap();
                    let common = network.iter().map(|it| land.intersection(&it.geometry));
                    common.map(area).sum()
                };
                assert_eq!(shared(-0.02), 0.0, "{layer}, {sizes}");
                assert!(shared(0.1) > 0.1 * 30.0, "{layer}, {sizes}");
            }
        }
    }
}

#[test]
fn zones_cover_the_parcels_and_each_grave_is_on_its_familys_land() {
    let scratch = Scratch::new();
    command(&scratch, "generate fragmented --out . --households 60").exits(0);
    let [parcels, zones, graves] =
        ["parcels", "values", "graves"].map(|name| scratch.features(&format!("{name}.geojson")));
    assert_eq!((zones.len(), graves.len()), (12, 3));
    assert_valid_and_apart(&zones);
    for parcel in &parcels {
        let shared = zones
            .iter()
            .map(|it| it.geometry.intersection(&parcel.geometry));
        let covered: f64 = shared.map(area).sum();
        assert!((covered - parcel.geometry.area()).abs() < 1e-4);
    }
    for grave in &graves {
        let parcel = parcels
            .iter()
            .find(|it| it.geometry.contains(&grave.geometry));
        assert_eq!(parcel.unwrap().text("household"), grave.text("household"));
    }
}

#[test]
fn a_users_file_is_replaced_only_by_force() {
    let scratch = Scratch::new();
    scratch.write("entitlements.csv", "mine");
    command(&scratch, "generate commune --out .")
        .exits(1)
        .says("entitlements.csv")
        .says("--force");
    assert_eq!(scratch.read("entitlements.csv"), "mine");
    assert!(!scratch.path("fields.geojson").exists());
    command(&scratch, "generate commune --out . --force").exits(0);
    // Writing the same again changes nothing, so it needs no force. Another commune does.
    command(&scratch, "generate commune --out .").exits(0);
    command(&scratch, "generate commune --out . --seed 2").exits(1);
}

#[test]
fn a_failed_write_puts_the_old_files_back() {
    let scratch = Scratch::new();
    scratch.write("fields.geojson", "mine");
    scratch.write("pipeline.toml/in-the-way", "");
    command(&scratch, "generate commune --out . --force")
        .exits(1)
        .says("pipeline.toml");
    assert_eq!(scratch.read("fields.geojson"), "mine");
    assert_eq!(fs::read_dir(scratch.path(".")).unwrap().count(), 2);
}

#[test]
fn sizes_out_of_range_are_wrong_usage() {
    let scratch = Scratch::new();
    command(&scratch, "generate commune --out a --households 0")
        .exits(2)
        .says("--households");
    command(
        &scratch,
        "generate fragmented --out a --households 5 --fields 6",
    )
    .exits(2)
    .says("--fields");
    command(&scratch, "generate instance --number 0")
        .exits(2)
        .says("--number");
}

#[test]
fn an_instance_of_each_class_can_be_solved() {
    let scratch = Scratch::new();
    for class in ["U", "mu", "MN", "quota", "log-normal"] {
        let instance = |seed| {
            command(
                &scratch,
                &format!("generate instance --class {class} -n 12 --seed {seed}"),
            )
        };
        let text = &instance(3).exits(0).stdout.clone();
        assert_eq!(text.split_whitespace().count(), 3 + 12);
        assert_eq!(*text, instance(3).stdout);
        assert_ne!(*text, instance(4).stdout);
        scratch.write("instance.txt", text);
        command(&scratch, "solve instance.txt --objective peri-sum")
            .exits(0)
            .says("optimal");
    }
}
