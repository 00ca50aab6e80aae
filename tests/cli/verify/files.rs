//! `fieldcut verify` on files that were rewritten, damaged or deleted.

use std::fs;

use fieldcut::Code;
use serde_json::Value;

use super::editing::{gdal_tool, sql};
use super::{codes, faults, result};
use crate::layers::{LAYERS, hamlet};

#[test]
fn edits_to_the_other_formats_are_found() {
    let scratch = result("kml", &[]);
    scratch.write(
        "out/plots.kml",
        scratch.read("out/plots.kml").replace(">Cúc<", ">Cục<"),
    );
    assert_eq!(codes(&scratch, "plots.kml"), [Code::WrongHousehold]);

    let scratch = result("dxf", &[]);
    let drawing = scratch.read("out/plots.dxf");
    scratch.write("out/plots.dxf", drawing.replace("\n1\nAn\n", "\n1\nAnh\n"));
    assert_eq!(codes(&scratch, "plots.dxf"), [Code::WrongHousehold]);
    scratch.write(
        "out/plots.dxf",
        drawing.replace("\n2270040.0\n", "\n2270039.0\n"),
    );
    assert_eq!(
        codes(&scratch, "plots.dxf"),
        [Code::OutsideField, Code::WrongArea]
    );

    let scratch = result("fgb,gpkg", &[]);
    fs::remove_file(scratch.path("out/plots.fgb")).unwrap();
    gdal_tool(
        &scratch,
        "ogr2ogr",
        &[
            "out/plots.fgb",
            "out/plots.gpkg",
            "plots",
            "-where",
            "fid > 1",
        ],
    );
    assert_eq!(codes(&scratch, "plots.fgb"), [Code::Gap, Code::MissingPlot]);
}

#[test]
fn saving_a_layer_anew_in_another_order_and_system_is_no_fault() {
    let scratch = result("gpkg", &[]);
    fs::rename(scratch.path("out/plots.gpkg"), scratch.path("old.gpkg")).unwrap();
    let reversed = "SELECT geom, plot_id, field_id, household, entitled, area_m2, parcel, registered \
                    FROM plots ORDER BY fid DESC";
    let arguments = [
        "out/plots.gpkg",
        "old.gpkg",
        "-sql",
        reversed,
        "-nln",
        "saved",
        "-t_srs",
        "EPSG:3405",
    ];
    gdal_tool(&scratch, "ogr2ogr", &arguments);
    assert_eq!(
        scratch.features("out/plots.gpkg")[0].text("plot_id"),
        "Đồng-B-1"
    );
    scratch.fieldcut(&["verify", "out"]).exits(0);
}

#[test]
fn a_missing_or_damaged_file_is_a_fault() {
    for file in [
        "plots.geojson",
        "tracks.shp",
        "plots.dbf",
        "plots.prj",
        "tracks.gpkg",
    ] {
        let scratch = result("geojson,shp,gpkg", &["--track-width", "3"]);
        fs::remove_file(scratch.path(&format!("out/{file}"))).unwrap();
        let is_named = |f: &Value| f["file"] == file && f["code"] == Code::MissingFile.name();
        assert!(faults(&scratch).iter().any(is_named), "{file}");
    }
    let scratch = result(LAYERS, &[]);
    for extension in LAYERS.split(',') {
        let name = format!("out/plots.{extension}");
        let whole = fs::read(scratch.path(&name)).unwrap();
        scratch.write(&name, &whole[..whole.len() * 2 / 3]);
        assert!(
            faults(&scratch).iter().any(|f| f["file"] == name[4..]),
            "{name}"
        );
        scratch.write(&name, whole);
    }
    sql(
        &scratch,
        "plots.gpkg",
        "ALTER TABLE plots DROP COLUMN household",
    );
    scratch
        .fieldcut(&["verify", "out"])
        .exits(1)
        .reports(Code::UnreadableFile)
        .says("no column household");
}

#[test]
fn a_folder_without_layers_is_not_called_clean() {
    result("html", &[])
        .fieldcut(&["verify", "out"])
        .exits(1)
        .says("no layer");
    hamlet()
        .fieldcut(&["verify", "."])
        .exits(1)
        .says("holds no result");
    hamlet()
        .fieldcut(&["verify", "nowhere"])
        .exits(1)
        .says("nowhere");
}
