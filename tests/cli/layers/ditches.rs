//! Ditches are parcels: they are in every layer format, and in the register and the stake-out list.

use super::{LAYERS, TABLES};
use crate::support::{Scratch, field, rectangle};

/// A field of nine plots with a road to its north and a canal to its south.
pub fn between_road_and_canal(flags: &[&str]) -> Scratch {
    let table = String::from_iter((0..9).map(|i| format!("A,H{i},{}\n", 1400 + 50 * i)));
    let scratch = Scratch::new();
    for (name, south, north) in [("roads", 150.0, 155.0), ("canals", -3.0, 0.0)] {
        scratch.write_fields(&[field(
            name,
            &[&[(0.0, south), (96.0, south), (96.0, north), (0.0, north)]],
        )]);
        scratch.write(&format!("{name}.geojson"), scratch.read("fields.geojson"));
    }
    scratch.write_fields(&[rectangle("A", 0.0, 96.0, 150.0)]);
    scratch.write("table.csv", format!("field_id,household,area\n{table}"));
    let site = "--roads roads.geojson --canals canals.geojson --track-width 3 --ditch-width 1 --objective aspect-ratio";
    scratch
        .cut(&[&Vec::from_iter(site.split(' ')), flags].concat())
        .exits(0);
    scratch
}

#[test]
fn ditches_are_numbered_registered_and_written_in_every_format() {
    let scratch = between_road_and_canal(&["--format", &format!("{LAYERS},csv")]);
    let ditches = scratch.features("out/ditches.shp");
    assert!(!ditches.is_empty());
    for extension in TABLES {
        let features = scratch.features(&format!("out/ditches.{extension}"));
        assert_eq!(features.len(), ditches.len(), "{extension}");
        for ditch in features {
            assert!(ditch.text("ditch_id").starts_with("A-D") && ditch.geometry.is_valid());
            assert_eq!(
                (ditch.text("land_code"), ditch.number("width_m")),
                ("DTL", 1.0)
            );
        }
    }
    for (drawing, count) in [
        ("plots", ditches.len()),
        ("tracks", 0),
        ("ditches", ditches.len()),
    ] {
        let entities = scratch.features(&format!("out/{drawing}.dxf"));
        assert_eq!(
            entities
                .iter()
                .filter(|entity| entity.text("Layer") == "DITCH")
                .count(),
            count
        );
    }
    assert!(scratch.path("out/ditches.qml").exists());

    let parcels = Vec::from_iter(
        ["plots", "tracks", "ditches"]
            .iter()
            .flat_map(|layer| scratch.features(&format!("out/{layer}.shp"))),
    );
    let mut numbers = Vec::from_iter(
        parcels
            .iter()
            .map(|parcel| parcel.number("parcel") as usize),
    );
    numbers.sort_unstable();
    assert_eq!(numbers, Vec::from_iter(1..=parcels.len()));
    let tenths = parcels
        .iter()
        .map(|parcel| (10.0 * parcel.number("registered")).round());
    assert_eq!(tenths.sum::<f64>(), 144_000.0);
    let register = scratch.read("out/register.csv");
    for ditch in &ditches {
        let (number, area) = (ditch.text("parcel"), ditch.number("registered"));
        assert!((area - ditch.geometry.area()).abs() < 0.1);
        assert!(
            register.contains(&format!("\n1,{number},Ditch,UBQ,DTL,{area:.1},")),
            "{register}"
        );
    }
    assert!(!parcels[0].attributes.contains_key("value"));
    scratch.fieldcut(&["verify", "out"]).exits(0);
}
