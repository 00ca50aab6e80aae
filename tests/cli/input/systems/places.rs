//! Where on Earth the result lies: withdrawn and left-over codes, wrong zones, unusual grids, and
//! PROJ's database.

use fieldcut::Code;
use gdal::spatial_ref::{AxisMappingStrategy, SpatialRef};
use geo::{Distance, Geodesic, Point};
use serde_json::json;

use crate::input::Commune;

/// The north-east corner of the plots in a file, as GDAL converts it to longitude and latitude.
fn corner(commune: &Commune, file: &str) -> Point {
    let mut wgs84 = SpatialRef::from_epsg(4326).unwrap();
    wgs84.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
    let plots = commune.features(&format!("out/{file}"));
    let boxes = plots
        .iter()
        .map(|plot| plot.geometry.transform_to(&wgs84).unwrap().envelope());
    boxes.fold(Point::new(-180.0, -90.0), |most, own| {
        Point::new(most.x().max(own.MaxX), most.y().max(own.MaxY))
    })
}

#[track_caller]
fn assert_near(commune: &Commune, longitude: f64, latitude: f64) {
    let found = corner(commune, "plots.geojson");
    assert!(
        Geodesic.distance(found, Point::new(longitude, latitude)) < 250.0,
        "{found:?}"
    );
}

/// Writes `a.geojson`: a field `A` of 120 by 50 m on the ground, in the system with this code.
fn field_at(commune: &Commune, code: u32, (longitude, latitude): (f64, f64)) {
    let ring = [[0, 0], [120, 0], [120, 50], [0, 50], [0, 0]];
    let geometry = json!({"type": "Polygon", "coordinates": [ring]});
    commune.write(
        "local.geojson",
        json!({"type": "Feature", "properties": {"field_id": "A"}, "geometry": geometry})
            .to_string(),
    );
    let local = format!("+proj=tmerc\t+lon_0={longitude}\t+lat_0={latitude}\t+datum=WGS84");
    let _ = std::fs::remove_file(commune.path("a.geojson"));
    commune.ogr2ogr(&format!(
        "-s_srs {local} -t_srs EPSG:{code} a.geojson local.geojson"
    ));
    commune.write(
        "e.csv",
        "field_id,household,area\nA,An,1100\nA,Binh,2000\nA,Chi,2900\n",
    );
}

/// One column of the stake-out list.
fn stakeout(commune: &Commune, header: &str) -> Vec<f64> {
    let mut reader = csv::Reader::from_path(commune.path("out/stakeout.csv")).unwrap();
    let column = reader
        .headers()
        .unwrap()
        .iter()
        .position(|own| own == header)
        .unwrap();
    reader
        .records()
        .map(|row| row.unwrap()[column].parse().unwrap())
        .collect()
}

#[test]
fn a_withdrawn_code_means_the_system_that_replaces_it() {
    let commune = Commune::with_example("deprecated-epsg-6957");
    for code in ["EPSG:6957", "urn:ogc:def:crs:EPSG::6957"] {
        commune
            .run("plain.shp", "e.csv", &["--crs", code])
            .has_no_warning();
        assert_near(&commune, 105.865, 20.520);
    }
    commune
        .run("plain.shp", "e.csv", &["--crs", "EPSG:6959"])
        .exits(0);
    assert_near(&commune, 108.615, 20.520);

    // The withdrawn definition has its false easting and northing exchanged.
    let withdrawn = SpatialRef::from_definition("urn:ogc:def:crs:EPSG::6957").unwrap();
    commune.write("plain.prj", withdrawn.to_wkt().unwrap());
    commune.run("plain.shp", "e.csv", &[]).has_no_warning();
    assert_near(&commune, 105.865, 20.520);
    assert!(
        commune
            .read("out/report.json")
            .contains("replaces the withdrawn")
    );
}

#[test]
fn parameters_beat_a_left_over_code_in_every_format() {
    let commune = Commune::with_example("stale-authority");
    let utm = commune.read("stale.prj");
    let vn2000 = SpatialRef::from_epsg(9209).unwrap().to_wkt().unwrap();
    let shift = "TOWGS84[-191.9,-39.3,-111.45,0,0,0,0],AUTHORITY[\"EPSG\",\"4756\"]";
    let unofficial = vn2000.replace("105.5]", "105.6]");
    let cases = [
        (utm.clone(), 106.363),
        (
            utm.replace("105.5", "105")
                .replace("0.9999", "0.9996")
                .replace("500000", "400000"),
            106.822,
        ),
        (vn2000.replace("105.5]", "105.75]"), 106.615),
        (
            unofficial.replace(
                "AUTHORITY[\"EPSG\",\"6756\"]",
                &shift.replace("4756", "6756"),
            ),
            106.465,
        ),
        (unofficial, 106.465),
    ];
    for (prj, longitude) in cases {
        commune.write("stale.prj", &prj);
        commune
            .run_with("stale.shp e.csv --format geojson,gpkg,fgb,shp")
            .exits(0);
        assert_near(&commune, longitude, 20.520);
        for file in ["plots.gpkg", "plots.fgb", "plots.shp"] {
            let apart =
                Geodesic.distance(corner(&commune, file), corner(&commune, "plots.geojson"));
            assert!(apart < 0.01, "{file} is {apart} m off for {prj}");
        }
        commune.fieldcut(&["verify", "out"]).exits(0);
    }
}

#[test]
fn land_outside_its_zone_gets_a_warning_and_every_run_says_where_it_lies() {
    let commune = Commune::with_example("wrong-zone-silent");
    commune
        .run("f.geojson", "t.csv", &[])
        .exits(0)
        .reports(Code::OutsideSystem)
        .says("20.51970° N, 109.36531° E");
    for wrong in ["EPSG:9205", "EPSG:9207", "EPSG:9216", "EPSG:32748"] {
        let ended = commune.run("f.geojson", "t.csv", &["--crs", wrong]);
        assert_eq!(
            ended.stderr.contains("[outside-system]"),
            wrong != "EPSG:32748",
            "{wrong}"
        );
        assert!(!ended.stderr.contains("off too"));
    }
    assert!(commune.read("out/report.json").contains("° S, "));
    for right in ["EPSG:9209", "EPSG:5897", "EPSG:3405", "EPSG:32648"] {
        commune
            .run("f.geojson", "t.csv", &["--crs", right])
            .has_no_warning();
        assert!(commune.read("out/report.json").contains("° N, 10"));
    }
}

#[test]
fn the_warning_says_if_a_wrong_zone_changes_areas() {
    let commune = Commune::with_example("wrong-zone-shrinks-areas");
    commune
        .run("f.geojson", "t.csv", &[])
        .reports(Code::OutsideSystem)
        .says("areas are 2.1% off too");
    assert!((commune.land_of("A") / 5000.0 - 0.979).abs() < 1e-3);
    for (code, place) in [(3950, (3.0, 41.0)), (32648, (115.0, 20.0))] {
        field_at(&commune, code, place);
        commune
            .run("a.geojson", "e.csv", &[])
            .reports(Code::OutsideSystem)
            .says("% off too");
    }
}

#[test]
fn an_equal_area_grid_gives_true_lengths() {
    let commune = Commune::with_example("equal-area-grid");
    let has_true_sides = |layer: &str| {
        commune
            .run_with(&format!("{layer} e.csv --format csv,geojson"))
            .exits(0);
        let sides = stakeout(&commune, "Side (m)");
        assert_eq!(
            sides
                .iter()
                .filter(|side| (*side - 50.0).abs() < 0.005)
                .count(),
            6,
            "{sides:?}"
        );
        assert_eq!(commune.land_of("A"), 6000.0);
        commune.fieldcut(&["verify", "out"]).exits(0);
    };
    has_true_sides("c6933.geojson");
    for (code, place) in [(3035, (-8.0, 39.0)), (5070, (-96.0, 37.5))] {
        field_at(&commune, code, place);
        has_true_sides("a.geojson");
    }
}

#[test]
fn axes_that_point_south_or_west_are_turned_east_and_north() {
    let commune = Commune::with_example("krovak-axes");
    let list = |layer: &str| {
        commune
            .run_with(&format!("{layer} e.csv --format csv,geojson"))
            .exits(0);
        ["X north (m)", "Y east (m)", "Bearing (°)"].map(|header| stakeout(&commune, header))
    };
    let (east_north, place) = (list("b5514.geojson"), corner(&commune, "plots.geojson"));
    assert_eq!(list("b5513.geojson"), east_north);
    assert!(Geodesic.distance(place, corner(&commune, "plots.geojson")) < 0.01);
    assert!(
        commune
            .read("out/report.json")
            .contains("the result is in S-JTSK / Krovak East North (EPSG:5514)")
    );

    // Křovák counted from Ferro, and a South African zone. The field's long sides run east.
    for (code, place) in [(2065, (15.0, 50.0)), (2053, (29.5, -26.0))] {
        field_at(&commune, code, place);
        let [northings, eastings, _] = list("a.geojson");
        assert!(
            northings.iter().all(|&northing| northing < -1e6),
            "{northings:?}"
        );
        assert!(
            eastings
                .iter()
                .all(|&easting| (easting > 0.0) == (code == 2053))
        );
        assert_near(&commune, place.0, place.1);
    }
}

#[test]
fn a_system_may_count_from_another_meridian_than_greenwich() {
    let commune = Commune::with_example("prime-meridian");
    commune.run("c31252.geojson", "e.csv", &[]).has_no_warning();
    // Jakarta, and Paris with its angles in grads.
    for (code, place) in [(5330, (107.0, -6.5)), (27572, (6.0, 47.0))] {
        field_at(&commune, code, place);
        commune.run("a.geojson", "e.csv", &[]).has_no_warning();
        assert_near(&commune, place.0, place.1);
    }
}

#[test]
fn a_variable_that_points_at_another_versions_database_does_no_harm() {
    let commune = Commune::new();
    commune.write("empty/readme", "");
    commune.write("damaged/proj.db", "no database");
    commune.write("old/proj.db", "");
    let old = "CREATE TABLE metadata (key, value); INSERT INTO metadata VALUES
        ('DATABASE.LAYOUT.VERSION.MAJOR', 1), ('DATABASE.LAYOUT.VERSION.MINOR', 0)";
    rusqlite::Connection::open(commune.path("old/proj.db"))
        .unwrap()
        .execute_batch(old)
        .unwrap();
    for (variable, folder, layer) in [
        ("PROJ_DATA", "old", "fields.shp"),
        ("PROJ_LIB", "damaged", "lonlat.geojson"),
        ("PROJ_DATA", "empty", "earth.kml"),
    ] {
        let run = format!(
            "run --fields {layer} --entitlements clean.csv --out out --fresh --format geojson,gpkg,fgb"
        );
        for arguments in [
            &*run,
            "verify out",
            &format!("generate fragmented --out made-{folder}"),
        ] {
            let mut command = commune.command();
            let output = command
                .env(variable, commune.path(folder))
                .args(arguments.split(' '))
                .output()
                .unwrap();
            assert!(output.status.success(), "{arguments}: {output:?}");
        }
        assert_near(&commune, 106.366, 20.520);
    }
}
