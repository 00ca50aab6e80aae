//! Formats that GDAL reads only in part, and files whose name does not say what they are.

use crate::input::{Commune, zipped};

fn kml_ring(west: f64, side: f64) -> String {
    let (south, east) = (20.52 + west - 106.0, west + side);
    let north = south + side;
    format!(
        "<LinearRing><coordinates>{west},{south} {east},{south} {east},{north} {west},{north} \
         {west},{south}</coordinates></LinearRing>"
    )
}

fn kml(geometry: &str) -> String {
    format!("<?xml version=\"1.0\"?>\n<kml><Placemark><name>A</name>\n{geometry}</Placemark></kml>")
}

#[test]
fn every_ring_of_one_inner_boundary_is_a_hole() {
    let commune = Commune::with_example("kml-second-hole");
    commune.run("f.kml", "t.csv", &[]).exits(0);
    // The file is in degrees, so its area is that on the ellipsoid.
    assert!((commune.land_of("A") - 4800.0).abs() <= 1.0);

    commune.write("t.csv", "field_id,household,area\nA,An,9000\n");
    let shell = format!(
        "<outerBoundaryIs>{}</outerBoundaryIs>",
        kml_ring(106.0, 1e-3)
    );
    let ponds = [106.0001, 106.0004, 106.0007].map(|west| kml_ring(west, 1e-4));
    let land = |holes: String| {
        let polygon =
            format!("<Polygon>{shell}<innerBoundaryIs>{holes}</innerBoundaryIs></Polygon>");
        commune.write(
            "a.kml",
            kml(&format!("<MultiGeometry>{polygon}</MultiGeometry>")),
        );
        commune.run("a.kml", "t.csv", &[]).exits(0);
        commune.land_of("A")
    };
    assert_eq!(
        land(ponds.concat()),
        land(ponds.join("</innerBoundaryIs><innerBoundaryIs>"))
    );

    commune.ogr2ogr("-dsco FORMAT=GML3 -dsco XSISCHEMA=OFF a.gml a.kml");
    let (expected, gml) = (commune.land_of("A"), commune.read("a.gml"));
    let joined = gml.replace("</gml:interior><gml:interior>", "");
    assert_ne!(joined, gml);
    commune.write("a.gml", joined);
    commune.run("a.gml", "t.csv", &[]).exits(0);
    assert_eq!(commune.land_of("A"), expected);
}

#[test]
fn a_second_shape_where_one_is_allowed_is_refused_with_its_line() {
    let commune = Commune::new();
    let [first, second] = [106.0, 106.01].map(|west| kml_ring(west, 1e-3));
    let polygon =
        |rings: &str| format!("<Polygon><outerBoundaryIs>{rings}</outerBoundaryIs></Polygon>");
    let cases = [
        (
            polygon(&format!("{first}\n{second}")),
            "LinearRing in one outerBoundaryIs",
        ),
        (
            polygon(&first) + "\n" + &polygon(&second),
            "Polygon in one Placemark",
        ),
    ];
    for (geometry, words) in cases {
        commune.write("a.kml", kml(&geometry));
        commune.assert_refused(
            &commune.layer("a.kml", &[]),
            &["line 4 has a second", words],
        );
    }
}

#[test]
fn a_mapinfo_table_with_its_attributes_in_a_dbf() {
    let commune = Commune::with_example("mapinfo-dbf-table");
    let members = ["mdbf.tab", "mdbf.dbf", "mdbf.map", "mdbf.id"];
    commune.write(
        "a.zip",
        zipped(&members.map(|name| (name, commune.bytes(name)))),
    );
    let is_read = |name| {
        commune.run(name, "e.csv", &[]).exits(0);
        assert_eq!(commune.land_of("A"), 6000.0, "{name}");
    };
    for name in ["mdbf.tab", "mdbf.dbf", "mdbf.map", "a.zip"] {
        is_read(name);
    }

    let header = commune.read("mdbf.tab");
    std::fs::rename(commune.path("mdbf.dbf"), commune.path("THUA.DBF")).unwrap();
    commune.assert_refused(
        &commune.run("mdbf.tab", "e.csv", &[]),
        &["has no .dbf beside it"],
    );
    commune.write("mdbf.tab", header.replace("mdbf.dbf", r"D:\xa\thua.dbf"));
    is_read("mdbf.tab");
    commune.write("mdbf.tab", header.replace("Type DBF", "Type XLS"));
    commune.assert_refused(&commune.run("mdbf.tab", "e.csv", &[]), &["of type \"xls\""]);
}

#[test]
fn a_format_is_told_by_its_content() {
    let commune = Commune::with_example("zip-without-extension");
    commune.run("download", "t.csv", &[]).exits(0);
    assert_eq!(
        (commune.land_of("A"), commune.land_of("B")),
        (5000.0, 3000.0)
    );

    commune.ogr2ogr("a.gpkg fields.shp");
    commune.ogr2ogr("a.fgb fields.shp");
    commune.write("a.kmz", zipped(&[("doc.kml", commune.bytes("earth.kml"))]));
    for original in [
        "a.gpkg",
        "a.fgb",
        "a.kmz",
        "earth.kml",
        "lonlat.geojson",
        "cad.dxf",
    ] {
        let flags = if original == "cad.dxf" {
            &["--crs", "EPSG:9209"][..]
        } else {
            &[]
        };
        for name in ["download", "download.zip"] {
            commune.write(name, commune.bytes(original));
            commune.assert_clean(&commune.layer(name, flags));
        }
    }
}

#[test]
fn column_names_in_an_old_encoding_are_decoded_like_the_values() {
    let commune = Commune::with_example("legacy-column-names");
    let is_read = |name| {
        commune
            .run(name, "lege.csv", &["--crs", "EPSG:9209"])
            .exits(0);
        assert_eq!(commune.land_of("Đồng Cửa"), 6000.0, "{name}");
    };
    is_read("leg.csv");

    let outline = b"\"POLYGON((590000 2270000,590120 2270000,590120 2270050,590000 2270050,590000 2270000))\"";
    let in_vni = [
        &b"WKT,X\xf6\xf9 \xf1o\xe0ng\n"[..],
        outline,
        b",\xd1o\xe0ng C\xf6\xfba\n",
    ];
    commune.write("vni-layer.csv", in_vni.concat());
    is_read("vni-layer.csv");

    let mif = b"Version 300\nCharset \"Neutral\"\nColumns 1\n X\xf8_\xae\xe5ng Char(20)\nData\nRegion 1\n5\n\
        590000 2270000\n590120 2270000\n590120 2270050\n590000 2270050\n590000 2270000\n";
    commune.write("a.mif", mif);
    commune.write("a.mid", b"\"\xa7\xe5ng C\xf6a\"\n");
    is_read("a.mif");
}

#[test]
fn nan_in_geojson_is_a_missing_value_unless_it_is_text() {
    let commune = Commune::new();
    let layer = commune.json("projected.geojson").to_string();
    let layer = layer.replace(
        r#""properties":{"field_id""#,
        r#""properties":{"a":NaN,"b\\":-Infinity,"field_id""#,
    );
    assert!(layer.contains("NaN"));
    commune.write("a.geojson", layer.replace(r#""02""#, r#""\"NaN""#));
    commune.write("t.csv", "field_id,household,area\n\"\"\"NaN\",An,5400\n");
    commune.run("a.geojson", "t.csv", &[]).exits(0);
    assert_eq!(commune.land_of("\"NaN"), 5400.0);
}
