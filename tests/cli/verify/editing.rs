//! Edits to written layers, made through GDAL as QGIS makes them.

use std::process::Command;

use gdal::vector::{Feature, Geometry, LayerAccess, ToGdal};
use gdal::{Dataset, DatasetOptions, GdalOpenFlags};
use geo::{Coord, CoordsIter, MapCoords};

use crate::support::Scratch;

fn open(scratch: &Scratch, file: &str) -> Dataset {
    let options = DatasetOptions {
        open_flags: GdalOpenFlags::GDAL_OF_UPDATE | GdalOpenFlags::GDAL_OF_VECTOR,
        ..DatasetOptions::default()
    };
    Dataset::open_ex(scratch.path(&format!("out/{file}")), options).unwrap()
}

/// Runs SQL on a file's layer. In the statement, `$` stands for the layer's name.
pub fn sql(scratch: &Scratch, file: &str, statement: &str) {
    let statement = statement.replace('$', file.split('.').next().unwrap());
    let arguments = [
        "-q",
        &format!("out/{file}"),
        "-dialect",
        "SQLite",
        "-sql",
        &statement,
    ];
    gdal_tool(scratch, "ogrinfo", &arguments);
}

pub fn gdal_tool(scratch: &Scratch, tool: &str, arguments: &[&str]) {
    let mut command = Command::new(tool);
    let ended = command
        .args(arguments)
        .current_dir(scratch.path(""))
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&ended.stderr);
    assert!(
        ended.status.success() && !errors.contains("ERROR"),
        "{errors}"
    );
}

/// Changes the outlines of a file's first features.
pub fn reshape(
    scratch: &Scratch,
    file: &str,
    count: usize,
    change: impl Fn(&Geometry) -> Geometry,
) {
    let dataset = open(scratch, file);
    let mut layer = dataset.layer(0).unwrap();
    let keys = Vec::from_iter(
        layer
            .features()
            .take(count)
            .map(|feature| feature.fid().unwrap()),
    );
    for key in keys {
        let mut feature: Feature = layer.feature(key).unwrap();
        feature
            .set_geometry(change(feature.geometry().unwrap()))
            .unwrap();
        layer.set_feature(feature).unwrap();
    }
}

/// Moves one vertex wherever it occurs.
pub fn dragging(vertex: Coord, by: Coord) -> impl Fn(&Geometry) -> Geometry {
    move |outline| {
        let drag = |at: Coord| if at == vertex { at + by } else { at };
        outline
            .to_geo()
            .unwrap()
            .map_coords(drag)
            .to_gdal()
            .unwrap()
    }
}

/// The corner of the first plot that the most plots share.
pub fn inner_corner(scratch: &Scratch, file: &str) -> Coord {
    let plots = scratch.features(&format!("out/{file}"));
    let outlines = Vec::from_iter(plots.iter().map(|plot| plot.geometry.to_geo().unwrap()));
    let users = |at: &Coord| {
        outlines
            .iter()
            .filter(|o| o.coords_iter().any(|c| c == *at))
            .count()
    };
    outlines[0].coords_iter().max_by_key(users).unwrap()
}
