//! The layers that go with the fields, in many forms: roads as lines or polygons, and fixed objects.

use serde_json::{Value, json};

use crate::input::Commune;
use crate::support::{Ended, ORIGIN, field, rectangle};

const SOUTH_ROAD: [(f64, f64); 4] = [(-20.0, -4.0), (140.0, -4.0), (140.0, 0.0), (-20.0, 0.0)];

/// One field of 120 by 50 m for three households.
fn commune() -> Commune {
    let commune = Commune::new();
    commune.write_fields(&[rectangle("A", 0.0, 120.0, 50.0)]);
    commune.write(
        "t.csv",
        "field_id,household,area\nA,An,1000\nA,Binh,2000\nA,Chi,3000\n",
    );
    commune
}

fn at((x, y): (f64, f64)) -> [f64; 2] {
    [ORIGIN.0 + x, ORIGIN.1 + y]
}

/// A GeoJSON file that names no system.
fn collection(features: &[Value]) -> String {
    json!({"type": "FeatureCollection", "features": features}).to_string()
}

fn drawing(entities: &str) -> String {
    format!("0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")
}

fn entity(kind: &str, layer: &str, groups: &str, points: &[(f64, f64)]) -> String {
    let point = |&point| format!("10\n{}\n20\n{}\n", at(point)[0], at(point)[1]);
    format!(
        "0\n{kind}\n8\n{layer}\n{groups}{}",
        String::from_iter(points.iter().map(point))
    )
}

fn run(commune: &Commune, flags: &str) -> Ended {
    commune.run_with(&format!(
        "fields.geojson t.csv --format geojson,shp {flags}"
    ))
}

/// Asserts that each plot lies on the road, which is the field's south side and no other.
#[track_caller]
fn assert_on_south_road(commune: &Commune, flags: &str) {
    run(commune, flags).exits(0);
    let plots = commune.plots();
    let frontages = plots
        .iter()
        .map(|plot| plot["properties"]["frontage"].as_f64().unwrap());
    let total: f64 = frontages.sum();
    assert!((119.0..130.0).contains(&total), "{flags}: {total}");
}

#[test]
fn a_centre_line_in_any_format_and_system() {
    let commune = commune();
    // It is longer than any field may be.
    let line = json!({"type": "LineString", "coordinates": [at((-90_000.0, -2.0)), at((-20.0, -2.0)), at((140.0, -2.0)), at((20_000.0, -2.0))]});
    commune.write(
        "road.geojson",
        collection(&[json!({"type": "Feature", "geometry": line})]),
    );
    for conversion in [
        "4326 road.kml",
        "3405 road.shp",
        "9209 road.fgb",
        "9209 road.dxf",
    ] {
        commune.ogr2ogr(&format!(
            "-s_srs EPSG:9209 -t_srs EPSG:{conversion} road.geojson"
        ));
    }
    for form in ["geojson", "kml", "shp", "fgb", "dxf"] {
        assert_on_south_road(&commune, &format!("--roads road.{form}"));
    }
}

#[test]
fn a_road_polygon_with_more_holes_than_a_field_may_have() {
    let commune = commune();
    let square =
        |x: f64, y: f64, side: f64| [(x, y), (x + side, y), (x + side, y + side), (x, y + side)];
    let holes = Vec::from_iter((0..1600).map(|at| {
        square(
            f64::from(at % 40) * 9.0,
            f64::from(at / 40) * 9.0 - 390.0,
            5.0,
        )
    }));
    let shell = square(-20.0, -400.0, 400.0);
    let rings = Vec::from_iter([&shell].into_iter().chain(&holes).map(|ring| &ring[..]));
    commune.write("road.geojson", collection(&[field("R", &rings)]));
    commune.ogr2ogr("-a_srs EPSG:9209 road.shp road.geojson");
    assert_on_south_road(&commune, "--roads road.shp");
}

#[test]
fn one_of_several_layers_is_chosen_after_a_hash() {
    let commune = commune();
    commune.write("road.geojson", collection(&[field("R", &[&SOUTH_ROAD])]));
    commune.ogr2ogr("-a_srs EPSG:9209 -nln duong all.gpkg road.geojson");
    commune.ogr2ogr("-update -nln xu_dong all.gpkg fields.geojson");
    let lines = entity("LWPOLYLINE", "duong", "90\n4\n70\n1\n", &SOUTH_ROAD)
        + &entity(
            "LWPOLYLINE",
            "muong",
            "90\n2\n",
            &[(0.0, 51.0), (120.0, 51.0)],
        );
    commune.write("all.dxf", drawing(&lines));
    for file in ["all.gpkg", "all.dxf"] {
        commune.assert_refused(
            &run(&commune, &format!("--roads {file}")),
            &["as in FILE#duong"],
        );
        commune.assert_refused(
            &run(&commune, &format!("--roads {file}#x")),
            &["it has no layer \"x\"; it has"],
        );
        assert_on_south_road(&commune, &format!("--roads {file}#duong"));
    }
}

#[test]
fn the_wrong_system_that_crs_replaces_for_the_fields_is_replaced_for_the_roads_too() {
    let commune = commune();
    commune.write("road.geojson", collection(&[field("R", &[&SOUTH_ROAD])]));
    commune.ogr2ogr("-a_srs EPSG:32648 road.shp road.geojson");
    commune.write(
        "fields.geojson",
        commune.read("fields.geojson").replace("9209", "32648"),
    );
    assert_on_south_road(&commune, "--roads road.shp --crs EPSG:9209");
}

#[test]
fn a_road_layer_that_is_empty_damaged_or_of_points_is_told_apart() {
    let commune = commune();
    let point =
        json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": at((0.0, 0.0))}});
    let mut in_metres = json!({"crs": {"properties": {"name": "EPSG:4326"}}});
    in_metres["features"] = json!([field("R", &[&SOUTH_ROAD])]);
    let cases = [
        (collection(&[]), "empty"),
        ("{\"features\": [".to_owned(), "not valid GeoJSON"),
        (collection(&[point]), "feature 1 is a point; draw it again"),
        (
            in_metres.to_string(),
            "export the layer again, with its coordinate system",
        ),
    ];
    for (content, words) in cases {
        commune.write("road.geojson", content);
        commune.assert_refused(&run(&commune, "--roads road.geojson"), &[words]);
    }
}

#[test]
fn a_grave_as_a_point_a_labelled_symbol_or_a_label_alone() {
    let commune = commune();
    let grave = (70.0, 25.0);
    let point = json!({"type": "Feature", "properties": {"household": "An"}, "geometry": {"type": "Point", "coordinates": at(grave)}});
    commune.write("a.geojson", collection(&[point]));
    commune.ogr2ogr("-s_srs EPSG:9209 -t_srs EPSG:4326 a.shp a.geojson");
    let label = |place| entity("TEXT", "chu", "1\nAn\n", &[place]);
    commune.write("label.dxf", drawing(&label(grave)));
    commune.write(
        "point.dxf",
        drawing(&(entity("POINT", "mo", "", &[grave]) + &label((78.0, 25.0)))),
    );
    commune.write(
        "circle.dxf",
        drawing(&(entity("CIRCLE", "mo", "40\n1\n", &[grave]) + &label((62.0, 25.0)))),
    );
    let place =
        gdal::vector::Geometry::from_wkt(&format!("POINT ({} {})", at(grave)[0], at(grave)[1]))
            .unwrap();
    for file in ["a.geojson", "a.shp", "label.dxf", "point.dxf", "circle.dxf"] {
        run(&commune, &format!("--fixed {file}")).exits(0);
        let plots = commune.features("out/plots.shp");
        let around = plots
            .iter()
            .find(|plot| plot.geometry.contains(&place))
            .unwrap();
        assert_eq!(around.text("household"), "An", "{file}");
    }
}
