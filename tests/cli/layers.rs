//! Runs the binary, and reads the layers that it writes back with GDAL.

mod degrees;
pub mod ditches;
mod geopackage;
mod text;

use std::collections::BTreeMap;
use std::fs;

use gdal::Dataset;
use gdal::spatial_ref::{AxisMappingStrategy, CoordTransform, SpatialRef};
use gdal::vector::{LayerAccess, OGRwkbGeometryType};
use serde_json::{Value, json};

use crate::support::{Feature, Scratch, field, rectangle};

/// Every layer format, as a value for `--format`.
pub const LAYERS: &str = "geojson,shp,gpkg,dxf,kml,fgb";
/// The layer formats that have attributes.
const TABLES: [&str; 5] = ["geojson", "shp", "gpkg", "kml", "fgb"];

/// A rectangle of six equal plots, and a leaning field with a pond in its only plot.
pub fn hamlet() -> Scratch {
    let leaning = [(300., 0.), (380., 10.), (390., 70.), (305., 60.)];
    let pond = [(330., 20.), (350., 20.), (340., 40.)];
    let fields = [
        rectangle("A", 0., 120., 90.),
        field("Đồng-B", &[&leaning, &pond]),
    ];
    let names = ["An", "Bình", "Cúc", "Dũng", "Én", "Phúc"];
    let rows = names
        .map(|name| format!("A,{name},1800,Thôn {name}\n"))
        .concat();
    let table = format!("field_id,household,area,hamlet\n{rows}Đồng-B,Giáp,4675,\n");
    Scratch::with_inputs(&fields, &table)
}

fn by_id(features: Vec<Feature>, column: &str) -> BTreeMap<String, Feature> {
    let entry = |feature: Feature| (feature.text(column).to_owned(), feature);
    features.into_iter().map(entry).collect()
}

fn system(scratch: &Scratch, name: &str) -> SpatialRef {
    let dataset = Dataset::open(scratch.path(name)).unwrap();
    dataset.layer(0).unwrap().spatial_ref().unwrap()
}

fn to_the_grid(from: &SpatialRef) -> CoordTransform {
    let mut grid = SpatialRef::from_epsg(9209).unwrap();
    grid.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
    CoordTransform::new(from, &grid).unwrap()
}

#[test]
fn every_format_has_the_same_attributes_and_the_right_areas() {
    let scratch = hamlet();
    scratch
        .cut(&["--format", LAYERS, "--track-width", "3"])
        .exits(0);
    for (layer, id) in [("plots", "plot_id"), ("tracks", "track_id")] {
        let expected = by_id(scratch.features(&format!("out/{layer}.gpkg")), id);
        assert!(!expected.is_empty());
        for extension in TABLES {
            let name = format!("out/{layer}.{extension}");
            let back = to_the_grid(&system(&scratch, &name));
            let features = by_id(scratch.features(&name), id);
            assert!(features.keys().eq(expected.keys()), "{name}");
            for (feature, expected) in features.values().zip(expected.values()) {
                for (column, value) in &expected.attributes {
                    match value.parse::<f64>() {
                        Ok(number) => assert_eq!(feature.number(column), number, "{name} {column}"),
                        Err(_) => assert_eq!(feature.text(column), value, "{name} {column}"),
                    }
                }
                assert!(feature.geometry.is_valid(), "{name}");
                let outline = feature.geometry.transform(&back).unwrap();
                assert!(
                    (outline.area() - feature.number("area_m2")).abs() < 0.05,
                    "{name}"
                );
                let [found, wanted] = [&outline, &expected.geometry].map(|g| g.envelope());
                assert!(
                    (found.MinX - wanted.MinX).hypot(found.MaxY - wanted.MaxY) < 0.01,
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn a_plot_carries_its_figures() {
    let table = "field_id,household,area,order\nA,An,1000,7\n";
    let scratch = Scratch::with_inputs(&[rectangle("A", 0., 50., 50.)], table);
    scratch
        .cut(&["--format", "geojson", "--areas", "exact"])
        .exits(0);
    let layer = scratch.json("out/plots.geojson");
    let mut plots = layer["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|f| &f["properties"]);
    let plot = plots
        .clone()
        .find(|plot| plot["kind"] == "household")
        .unwrap();
    let expected = json!({
        "field_id": "A", "household": "An", "entitled": 1000.0, "area_m2": 1000.0, "perim_m": 140.0,
        "aspect": 2.5, "map_sheet": "1", "land_code": "LUC", "registered": 1000.0, "frontage": 90.0,
        "block": 1, "parts": 1, "stale": 0, "order": "7",
    });
    for (column, value) in expected.as_object().unwrap() {
        assert_eq!(&plot[column], value, "{column}");
    }
    let reserve = plots.find(|plot| plot["kind"] == "reserve").unwrap();
    assert_eq!(
        (&reserve["area_m2"], &reserve["order"]),
        (&json!(1500.0), &Value::Null)
    );
    assert!(!scratch.path("out/tracks.geojson").exists());
}

#[test]
fn a_drawing_has_closed_boundaries_with_their_labels_inside() {
    let scratch = hamlet();
    scratch
        .cut(&["--format", "dxf,shp", "--track-width", "3"])
        .exits(0);
    let entities = scratch.features("out/plots.dxf");
    let on = |level: &'static str| entities.iter().filter(move |e| e.text("Layer") == level);
    for (level, name) in [("BOUNDARY", "out/plots.shp"), ("TRACK", "out/tracks.shp")] {
        for parcel in scratch.features(name) {
            for index in 0..parcel.geometry.geometry_count() {
                let ring = parcel.geometry.get_geometry(index);
                let is_drawn = |line: &Feature| {
                    (line.geometry.area() - ring.area()).abs() < 1e-3
                        && (line.geometry.envelope().MinX - ring.envelope().MinX).abs() < 1e-6
                };
                assert!(on(level).any(is_drawn), "{name}");
            }
            let mut labels = vec![
                ("NUMBER", "parcel"),
                ("AREA", "registered"),
                ("LAND_CODE", "land_code"),
            ];
            labels.extend((level == "BOUNDARY").then_some(("HOUSEHOLD", "household")));
            for (level, column) in labels {
                let inside = on(level).filter(|label| parcel.geometry.contains(&label.geometry));
                let texts: Vec<_> = inside.map(|label| label.text("Text")).collect();
                assert_eq!(texts, [parcel.text(column)]);
            }
        }
    }
}

#[test]
fn out_crs_sets_the_system_of_the_formats_that_name_one() {
    for (flags, code) in [(&[][..], 9209), (&["--out-crs", "EPSG:3405"], 3405)] {
        let scratch = hamlet();
        scratch
            .cut(&[&["--format", LAYERS], flags].concat())
            .exits(0);
        for extension in ["shp", "gpkg", "fgb"] {
            let name = format!("out/plots.{extension}");
            let named = system(&scratch, &name);
            assert_eq!(named.auth_code().unwrap(), code, "{name}");
            let plot = &by_id(scratch.features(&name), "household")["Giáp"];
            let outline = plot.geometry.transform(&to_the_grid(&named)).unwrap();
            assert!((outline.envelope().MinX - 590_300.).abs() < 1e-4, "{name}");
        }
    }
    hamlet()
        .cut(&["--out-crs", "EPSG:0"])
        .exits(2)
        .says("--out-crs");
    hamlet()
        .cut(&["--format", "shp,dwg"])
        .exits(2)
        .says("\"dwg\" is no format");
}

#[test]
fn a_field_that_the_output_system_cannot_show_is_named() {
    let other_side_of_the_earth = "+proj=ortho +lon_0=-75 +datum=WGS84";
    let scratch = hamlet();
    scratch
        .cut(&["--format", "shp", "--out-crs", other_side_of_the_earth])
        .exits(1)
        .says("field A cannot be placed in")
        .says("check --crs and --out-crs");
    assert!(!scratch.path("out/plots.shp").exists());
}

#[test]
fn a_run_without_plots_writes_empty_layers() {
    let scratch = hamlet();
    scratch
        .cut(&["--format", LAYERS, "--min-width", "500"])
        .exits(3);
    for extension in ["geojson", "shp", "gpkg", "dxf", "kml", "fgb"] {
        assert!(
            scratch
                .features(&format!("out/plots.{extension}"))
                .is_empty()
        );
    }
    let shapefile = Dataset::open(scratch.path("out/plots.shp")).unwrap();
    let kind = shapefile.layer(0).unwrap().defn().geometry_type();
    assert_eq!(kind, OGRwkbGeometryType::wkbPolygon);
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    // Enough plots for several rounds of chunks.
    let fields = Vec::from_iter(
        (0..150).map(|k| rectangle(&format!("F{k}"), 300. * f64::from(k), 200., 150.)),
    );
    let rows = (0..150 * 30).map(|k| format!("F{},H{k},{}\n", k / 30, 710 + 20 * (k % 30)));
    let table = format!("field_id,household,area\n{}", String::from_iter(rows));
    let [one, many] = ["1", "5"].map(|threads| {
        let scratch = Scratch::with_inputs(&fields, &table);
        scratch
            .cut(&["--format", LAYERS, "--threads", threads])
            .exits(0);
        scratch
    });
    for extension in ["geojson", "shp", "shx", "dbf", "gpkg", "dxf", "kml", "fgb"] {
        let name = format!("out/plots.{extension}");
        let is_same = fs::read(one.path(&name)).unwrap() == fs::read(many.path(&name)).unwrap();
        assert!(is_same, "{name}");
    }
    assert_eq!(
        many.json("out/plots.geojson")["features"]
            .as_array()
            .unwrap()
            .len(),
        4500
    );
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_is_an_error_in_every_format() {
    let table = String::from_iter((0..60).map(|k| format!("A,H{k},500\n")));
    for format in LAYERS.split(',') {
        let table = format!("field_id,household,area\n{table}");
        let scratch = Scratch::with_inputs(&[rectangle("A", 0., 200., 150.)], &table);
        scratch.cut(&["--format", format]).exits(0);
        let largest = if format == "shp" { "dbf" } else { format };
        let bytes = fs::metadata(scratch.path(&format!("out/plots.{largest}")))
            .unwrap()
            .len();
        fs::remove_dir_all(scratch.path("out")).unwrap();
        // Only the file's last block is refused, with an error rather than a signal.
        let script = format!(
            "trap '' XFSZ; ulimit -f {}; exec \"$0\" run --fields fields.geojson \
             --entitlements table.csv --out out --format {format}",
            (bytes - 1) / 512
        );
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_fieldcut")]);
        let ended = shell.current_dir(scratch.path("")).output().unwrap();
        let message = String::from_utf8_lossy(&ended.stderr);
        assert_eq!(ended.status.code(), Some(1), "{format}: {message}");
        assert!(!scratch.path(&format!("out/plots.{format}")).exists());
        assert!(message.contains("plots."), "{format}: {message}");
    }
}
