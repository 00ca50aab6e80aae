//! Coordinate systems that are missing, wrong or have their axes swapped.

mod places;

use fieldcut::Code;
use serde_json::Value;

use super::Commune;

fn with_axes_swapped(
    commune: &Commune,
    name: &str,
    features: std::ops::Range<usize>,
) -> &'static str {
    let mut layer = commune.json(name);
    for feature in features {
        let ring = &mut layer["features"][feature]["geometry"]["coordinates"][0];
        let points = ring.as_array_mut().unwrap().iter_mut();
        points
            .filter_map(Value::as_array_mut)
            .for_each(|point| point.swap(0, 1));
    }
    commune.write("swapped.geojson", layer.to_string());
    "swapped.geojson"
}

#[test]
fn swapped_axes_are_put_right_and_reported() {
    let commune = Commune::new();
    for name in ["projected.geojson", "lonlat.geojson"] {
        let swapped = with_axes_swapped(&commune, name, 0..2);
        commune.assert_clean(commune.layer(swapped, &[]).reports(Code::AxesSwapped));
        commune.assert_clean(&commune.layer(swapped, &["--axes", "north-east"]));
    }
    let one = with_axes_swapped(&commune, "projected.geojson", 1..2);
    commune
        .layer(one, &[])
        .exits(3)
        .reports(Code::MisplacedOutline)
        .says("field 02")
        .says("the other way round");
}

#[test]
fn gml_with_the_latitude_first_under_either_name_of_the_system() {
    let commune = Commune::new();
    commune.ogr2ogr("-t_srs EPSG:4326 -dsco FORMAT=GML3 a.gml fields.shp");
    let gml = commune.read("a.gml");
    assert!(gml.contains("<gml:posList>20.5"));
    commune.write(
        "short.gml",
        gml.replace("urn:ogc:def:crs:EPSG::4326", "EPSG:4326"),
    );
    commune.assert_clean(&commune.layer("a.gml", &[]));
    commune.assert_clean(&commune.layer("short.gml", &[]));
}

#[test]
fn coordinates_that_cannot_be_in_the_system_ask_for_it() {
    let commune = Commune::new();
    let degrees_as_metres = commune.layer("lonlat.geojson", &["--crs", "EPSG:9209"]);
    commune.assert_refused(&degrees_as_metres, &["--crs"]);
    commune.write(
        "local.geojson",
        r#"{"type": "Polygon", "coordinates": [[[0, 0], [80, 0], [80, 50], [0, 0]]]}"#,
    );
    commune.assert_refused(&commune.layer("local.geojson", &[]), &["--crs"]);
    commune.write("no-prj.prj", "not a system");
    commune.assert_refused(&commune.layer("no-prj.shp", &[]), &["--crs"]);
    commune.assert_clean(&commune.layer("no-prj.shp", &["--crs", "EPSG:9209"]));
    commune.ogr2ogr("no-system.gpkg metres-no-crs.geojson -a_srs NONE");
    commune.assert_refused(&commune.layer("no-system.gpkg", &[]), &["--crs"]);
}

#[test]
fn land_far_outside_the_region_of_its_system_is_cut_with_a_warning() {
    let commune = Commune::new();
    // A UTM zone for Europe, which begins far north of Vietnam's latitude.
    let ended = commune.layer("no-prj.shp", &["--crs", "EPSG:25832"]);
    ended.exits(0).reports(Code::OutsideSystem);
    commune.assert_shares(&super::CLEAN);
}

#[test]
fn home_made_names_keep_the_shift_and_an_unknown_datum_is_reported() {
    let commune = Commune::new();
    let prj = commune.read("custom-prj.prj");
    let with = |prj: String| {
        commune.write("custom-prj.prj", prj);
        commune.layer("custom-prj.shp", &[])
    };
    commune.assert_clean(&with(prj.replace("D_Vietnam_2000", "D_VN2000_NamDinh")));
    let nameless = prj.replace("VN_2000", "Tinh");
    with(nameless.replace("D_Vietnam_2000", "D_Tinh"))
        .exits(0)
        .reports(Code::NoDatumShift)
        .says("EPSG:9209");
    with(nameless.replace("D_Vietnam_2000", "D_WGS_1984"))
        .exits(0)
        .reports(Code::DoubtfulDatum);
}

#[test]
fn feet_give_square_metres() {
    let commune = Commune::new();
    let definition = "+proj=tmerc +lon_0=105.5 +k=0.9999 +x_0=500000 +ellps=WGS84 +units=us-ft";
    let mut layer = commune.json("metres-no-crs.geojson");
    for feature in layer["features"].as_array_mut().unwrap() {
        let points = feature["geometry"]["coordinates"][0]
            .as_array_mut()
            .unwrap();
        for value in points
            .iter_mut()
            .flat_map(|point| point.as_array_mut().unwrap())
        {
            *value = (value.as_f64().unwrap() * 3937.0 / 1200.0).into();
        }
    }
    commune.write("feet.geojson", layer.to_string());
    commune
        .layer("feet.geojson", &["--crs", definition])
        .exits(0);
    assert_eq!(commune.plots()[0]["properties"]["area_m2"], 719.5);
}
