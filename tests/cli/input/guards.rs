//! An input file cannot make the program open other files or addresses, crash, or use up memory.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::net::TcpListener;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::{Commune, fixture, zipped};

/// A GDAL virtual layer that shows the features of `source`.
fn vrt(source: &str) -> String {
    format!(
        "<OGRVRTDataSource><OGRVRTLayer name=\"fields\"><SrcDataSource>{source}</SrcDataSource>\
         </OGRVRTLayer></OGRVRTDataSource>"
    )
}

#[test]
fn nothing_is_written_beside_an_input() {
    let commune = Commune::new();
    commune.ogr2ogr("-dsco XSISCHEMA=OFF a.gml fields.shp");
    commune.ogr2ogr("a.gpkg fields.shp");
    let database = rusqlite::Connection::open(commune.path("a.gpkg")).unwrap();
    database.pragma_update(None, "journal_mode", "WAL").unwrap();
    drop(database);
    let listing = || -> BTreeSet<_> {
        let names = std::fs::read_dir(commune.path(""))
            .unwrap()
            .map(|file| file.unwrap().file_name());
        names.filter(|name| name != "out").collect()
    };
    let before = listing();
    for layer in ["a.gml", "a.gpkg", "earth.kml"] {
        commune.assert_clean(&commune.layer(layer, &[]));
    }
    assert_eq!(listing(), before);
}

#[test]
fn a_file_cannot_have_another_opened() {
    let commune = Commune::new();
    let other = commune.path("fields.shp").display().to_string();
    for name in ["a.vrt", "a.gml", "a.geojson", "a.gpkg"] {
        commune.write(name, vrt(&other));
        commune.assert_refused(&commune.layer(name, &[]), &["never opened"]);
    }
    let entity = format!("<!DOCTYPE kml [<!ENTITY x SYSTEM \"{other}\">]><kml ");
    commune.write("a.kml", commune.read("earth.kml").replace("<kml ", &entity));
    commune.assert_refused(&commune.layer("a.kml", &[]), &["DOCTYPE"]);

    let prj = commune.path("fields.prj").display().to_string();
    commune.write(
        "named.geojson",
        commune
            .read("projected.geojson")
            .replace("urn:ogc:def:crs:EPSG::9209", &prj),
    );
    commune.assert_refused(&commune.layer("named.geojson", &[]), &["--crs"]);

    let database = rusqlite::Connection::open(commune.path("a.sqlite")).unwrap();
    let table = format!(
        "CREATE TABLE t (x); PRAGMA writable_schema = ON; INSERT INTO sqlite_master VALUES \
         ('table', 'v', 'v', 0, 'CREATE VIRTUAL TABLE v USING VirtualShape(\"{other}\", UTF8, 9209)')"
    );
    database.execute_batch(&table).unwrap();
    drop(database);
    commune.assert_refused(&commune.layer("a.sqlite", &[]), &["virtual table"]);

    commune.write(
        "in/a.zip",
        zipped(&[("../escaped.geojson", commune.bytes("projected.geojson"))]),
    );
    let mut command = commune.command();
    let run = [
        "run",
        "--fields",
        "in/a.zip",
        "--entitlements",
        "clean.csv",
        "--out",
        "out",
    ];
    command
        .args(run)
        .env("TMPDIR", commune.path("in"))
        .output()
        .unwrap();
    assert_eq!(std::fs::read_dir(commune.path("in")).unwrap().count(), 1);
}

#[test]
fn a_file_cannot_have_an_address_opened() {
    let commune = Commune::new();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("http://{}/x", listener.local_addr().unwrap());

    commune.ogr2ogr("-dsco XSISCHEMA=OFF a.gml fields.shp");
    let gml = commune.read("a.gml");
    let schema = format!(
        "<wfs:FeatureCollection xmlns:wfs=\"http://www.opengis.net/wfs\" xsi:schemaLocation=\"http://ogr.maptools.org/ \
         {address}?SERVICE=WFS&amp;VERSION=1.1.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=fields\" "
    );
    let mut linked = commune.json("projected.geojson");
    linked["crs"] = json!({"type": "link", "properties": {"href": address, "type": "proj4"}});
    let network_link =
        format!("<NetworkLink><Link><href>{address}</href></Link></NetworkLink><Folder>");
    let files = [
        ("a.vrt", vrt(&format!("/vsicurl/{address}"))),
        (
            "wfs.xml",
            format!("<OGRWFSDataSource><URL>{address}</URL></OGRWFSDataSource>"),
        ),
        (
            "schema.gml",
            gml.replace("<ogr:FeatureCollection", &schema)
                .replace("</ogr:FeatureC", "</wfs:FeatureC"),
        ),
        (
            "system.gml",
            gml.replace("urn:ogc:def:crs:EPSG::9209", &address),
        ),
        ("link.geojson", linked.to_string()),
        (
            "name.geojson",
            commune
                .read("projected.geojson")
                .replace("urn:ogc:def:crs:EPSG::9209", &address),
        ),
        (
            "link.kml",
            commune.read("earth.kml").replace("<Folder>", &network_link),
        ),
        ("no-prj.prj", address.clone()),
    ];
    for (name, content) in files {
        commune.write(name, content);
        let ended = commune.layer(name, &[]);
        ended.exits(i32::from(!["schema.gml", "link.kml"].contains(&name)));
        let call = listener.accept().map(drop).map_err(|error| error.kind());
        assert_eq!(call, Err(ErrorKind::WouldBlock), "{name}");
    }
}

#[test]
fn past_a_limit_comes_a_refusal() {
    let commune = Commune::new();
    let nested = |open: &str, close: &str| open.repeat(10_000) + &close.repeat(10_000);
    commune.write(
        "deep.kml",
        format!("<kml>{}</kml>", nested("<Folder>", "</Folder>")),
    );
    commune.write(
        "deep.geojson",
        format!("{{\"features\": {}}}", nested("[", "]")),
    );
    let mut archive = zipped(&[("a.shp", vec![0; 100])]);
    let directory = archive
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    // The size that the member says it unpacks to.
    archive[directory + 24..][..4].copy_from_slice(&(2_u32 << 30).to_le_bytes());
    commune.write("vast.zip", &archive);
    for layer in ["deep.kml", "deep.geojson", "vast.zip"] {
        commune.assert_refused(&commune.layer(layer, &[]), &["limit"]);
    }
    commune.assert_refused(&commune.run("fields.shp", "vast.zip", &[]), &["limit"]);
    archive[directory + 24..][..4].copy_from_slice(&10_u32.to_le_bytes());
    commune.write("false.zip", archive);
    commune.assert_refused(&commune.layer("false.zip", &[]), &["cannot be unpacked"]);

    let crowd: String = (0..=100_000)
        .map(|number| format!("01,H{number},1\n"))
        .collect();
    let ended = commune.table(format!("field_id,household,area\n02,A,5400\n{crowd}"), &[]);
    ended.exits(3).says("limit of 100000");
}

#[test]
fn a_file_that_is_cut_short_is_refused_and_a_damaged_one_never_crashes() {
    let commune = Commune::new();
    commune.write("a.xls", std::fs::read(fixture("tcvn3-merged.xls")).unwrap());
    commune.ogr2ogr("a.gpkg fields.shp");
    commune.ogr2ogr("a.fgb fields.shp");
    commune.ogr2ogr("a.gml fields.shp");
    let layers = [
        "fields.shp",
        "fields.shx",
        "fields.dbf",
        "projected.geojson",
        "earth.kml",
        "cad.dxf",
        "a.gpkg",
        "a.fgb",
        "a.gml",
    ];
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for name in layers.into_iter().chain(["merged-cells.xlsx", "a.xls"]) {
        let run = || match layers.contains(&name) {
            true => commune.layer(name, &["--crs", "EPSG:9209"]),
            false => commune.run("fields.shp", name, &[]),
        };
        let sound = commune.bytes(name);
        commune.write(name, &sound[..sound.len() * 9 / 10]);
        let ended = run();
        assert_eq!(ended.code, Some(1), "{name}: {ended:?}");
        for _ in 0..4 {
            let mut damaged = sound.clone();
            for _ in 0..3 {
                damaged[random.random_range(0..sound.len())] = random.random();
            }
            commune.write(name, damaged);
            let ended = run();
            assert!(
                matches!(ended.code, Some(0 | 1 | 3)) && !ended.stderr.contains("panicked"),
                "{name}: {ended:?}"
            );
        }
        commune.write(name, sound);
    }
}
