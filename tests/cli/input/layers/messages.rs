//! Layers that cannot be read, or that have an unusable feature, and what the user is told.

use crate::input::{Commune, zipped};

const SQUARE: &str = "[[106,20],[106.001,20],[106.001,20.001],[106,20.001],[106,20]]";

/// Each line of `cases` is `file | content | flags | words`. An empty content leaves the file as it
/// is. In the content, `SQUARE` stands for a ring in degrees.
fn assert_all_refused(commune: &Commune, cases: &str) {
    for case in cases.trim().lines() {
        let parts = Vec::from_iter(case.split('|').map(str::trim));
        if !parts[1].is_empty() {
            commune.write(parts[0], parts[1].replace("SQUARE", SQUARE));
        }
        let ended = commune.layer(parts[0], &Vec::from_iter(parts[2].split_whitespace()));
        assert!(matches!(ended.code, Some(1 | 2)), "{case}: {ended:?}");
        ended.says(parts[3]);
    }
}

#[test]
fn files_that_hold_no_usable_layer() {
    let commune = Commune::new();
    commune.write("empty.gpkg", "");
    commune.write("clash.zip", zipped(&[("a", vec![1]), ("a/b.shp", vec![1])]));
    let mut false_size = zipped(&[("a.shp", vec![0; 500])]);
    let directory = false_size
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    for size in [22, directory + 24] {
        false_size[size..size + 4].copy_from_slice(&9_u32.to_le_bytes());
    }
    commune.write("false.zip", false_size);
    commune.ogr2ogr("-limit 1 one.shp fields.shp");
    commune.write("one.dbf", commune.bytes("fields.dbf"));
    assert_all_refused(
        &commune,
        r#"
        empty.gpkg | | | it is empty
        notes/a.txt | x | | is no format that fields are read from
        notes | | | it holds no layer
        a.zip | PK, but no more | | the archive cannot be unpacked
        false.zip | | | the archive cannot be unpacked
        clash.zip | | | cannot unpack "a/b.shp"
        alone.prj | x | | it has no .shp beside it
        one.shp | | | 1 shapes but its .dbf has 2 records
        earth.kml | | --layer x | it has no layer "x"
        a.json | {"features": []} | | no polygons and no closed lines
        a.json | {"type": "Point", "coordinates": [1, 2]} | | feature 1 is a point
        a.json | {"type": "Polygon"} | | feature 1 is no GeoJSON geometry
        a.json | {"features": [{}]} | | feature 1 is without a geometry
        a.json | {"type": "LineString", "coordinates": [[1, 2], [3, 4]]} | | a line that is not closed
        a.kml | <kml><Document> | | it ends too soon
        a.kml | <kml></Document> | | its XML is damaged
        a.gpkg | SQLite format 3 and then rubbish | | the database is damaged
        a.tab | create view a as select * from b | | it refers to other tables
        a.dxf | AutoCAD Binary DXF | | save it as an ASCII DXF
        fields.shp | | --field-id x | it has no column "x"
        a.json | {"type": "Polygon", "coordinates": [SQUARE]} | | --field-id @row numbers them
    "#,
    );
}

#[test]
fn systems_that_cannot_be_used() {
    assert_all_refused(
        &Commune::new(),
        r#"
        fields.shp | | --axes x | write east-north or north-east
        fields.shp | | --crs VN | "VN" is no known coordinate system
        fields.shp | | --crs EPSG:4978 | neither a map projection nor longitude
        fields.shp | | --crs +init=./own:1 | refers to another file
        a.json | {"crs": {"type": "link"}, "type": "Polygon", "coordinates": [SQUARE]} | | links are not followed
        a.json | | | EPSG:4326 for longitude and latitude
        a.json | {"type": "Polygon", "coordinates": [[[0, 0], [900, 0], [0, 900], [0, 0]]]} | | as in --crs EPSG:32648
    "#,
    );
}

#[test]
fn one_unusable_feature_fails_alone() {
    let commune = Commune::new();
    let cases = [
        ("[]", "feature 2 is empty"),
        ("[[[1e20, 0], [1, 0], [0, 1]]]", "not a usable number"),
        (
            "[[[590000, 2270000], [590100, 2270000], [590000, 2470000]]]",
            "look for a stray vertex",
        ),
        (
            &format!("[{SQUARE}]"),
            "is not in the layer's coordinate system",
        ),
        (
            "[[[590000, 2270000], [590100, 2270000]]]",
            "fewer than three corners",
        ),
    ];
    for (coordinates, words) in cases {
        let mut layer = commune.json("projected.geojson");
        layer["features"][1]["geometry"]["coordinates"] =
            serde_json::from_str(coordinates).unwrap();
        commune.write("a.geojson", layer.to_string());
        commune.layer("a.geojson", &[]).exits(3).says(words);
    }
}

#[test]
fn what_was_understood_about_the_system() {
    let commune = Commune::new();
    let cases = [
        (
            "lonlat.geojson",
            "--dry-run",
            "as the file names no other; areas are measured on the ellipsoid",
        ),
        (
            "no-prj.shp",
            "--dry-run --crs EPSG:9209",
            "(EPSG:9209), by --crs",
        ),
        (
            "fields.shp",
            "--dry-run --crs EPSG:5897",
            "by --crs in place of the file's VN-2000",
        ),
        ("fields.shp", "--dry-run --lang vi", "° Bắc; 106,36"),
        (
            "no-prj.shp",
            "--dry-run --crs +proj=tmerc\t+lon_0=20\t+ellps=krass",
            "state the system with --crs [no-datum-shift]",
        ),
    ];
    for (layer, flags, words) in cases {
        commune
            .layer(layer, &Vec::from_iter(flags.split(' ')))
            .exits(0)
            .says(words);
    }
}
