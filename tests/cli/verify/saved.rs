//! `fieldcut verify` where the layers must be compared with the saved plots of the last run.

use fieldcut::Code;
use geo::Coord;

use super::editing::{dragging, gdal_tool, inner_corner, reshape, sql};
use super::{codes, faults, result};
use crate::layers::LAYERS;
use crate::support::{Scratch, rectangle};

fn four_equal_shares(width: f64, height: f64) -> Scratch {
    let rows =
        ["An", "Bình", "Cúc", "Dũng"].map(|name| format!("A,{name},{}\n", width * height / 4.));
    let table = format!("field_id,household,area\n{}", rows.concat());
    Scratch::with_inputs(&[rectangle("A", 0., width, height)], &table)
}

#[test]
fn equal_plots_that_traded_places_are_found() {
    let scratch = four_equal_shares(120., 80.);
    scratch.cut(&["--format", "gpkg"]).exits(0);
    let plots = scratch.features("out/plots.gpkg");
    let [first, second] = [0, 1].map(|plot| &plots[plot].geometry);
    reshape(&scratch, "plots.gpkg", 2, |outline| {
        Clone::clone(if outline == first { second } else { first })
    });
    assert_eq!(codes(&scratch, "plots.gpkg"), [Code::MovedPlot]);
    assert_eq!(faults(&scratch).len(), 2);
}

#[test]
fn a_plot_that_cannot_be_measured_is_named() {
    let scratch = result("gpkg", &[]);
    let corner = inner_corner(&scratch, "plots.gpkg");
    reshape(
        &scratch,
        "plots.gpkg",
        1,
        dragging(corner, Coord { x: 1e12, y: 0. }),
    );
    assert_eq!(codes(&scratch, "plots.gpkg"), [Code::Unmeasurable]);
    assert_eq!(faults(&scratch)[0]["plot_id"], "A-1");
}

#[test]
fn a_stale_field_is_measured_as_it_was_cut_after_the_system_changed() {
    for system in ["EPSG:4326", "EPSG:3405", "EPSG:32649"] {
        let scratch = four_equal_shares(900., 600.);
        scratch.cut(&["--track-width", "3"]).exits(0);
        let convert = ["-t_srs", system, "other.geojson", "fields.geojson"];
        gdal_tool(&scratch, "ogr2ogr", &convert);
        scratch.write("fields.geojson", scratch.read("other.geojson"));
        scratch
            .cut(&["--format", LAYERS, "--min-width", "5000"])
            .exits(3);
        scratch
            .fieldcut(&["verify", "out"])
            .exits(0)
            .says("4 plots");

        sql(
            &scratch,
            "plots.gpkg",
            "UPDATE $ SET area_m2 = area_m2 + 20 WHERE fid = 1",
        );
        assert_eq!(codes(&scratch, "plots.gpkg"), [Code::WrongAttribute]);
    }
}
