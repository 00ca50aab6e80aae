//! Formats, archives, layers and the column that identifies a field.

mod beside;
mod containers;
mod example;
mod messages;

use fieldcut::Code;
use serde_json::{Value, json};

use super::{Commune, zipped};

const PARTS: [&str; 4] = ["shp", "shx", "dbf", "prj"];

/// Writes the commune's layer with its features changed by `edit`, and returns the file's name.
fn edited(commune: &Commune, edit: impl FnOnce(&mut Vec<Value>)) -> &'static str {
    let mut layer = commune.json("projected.geojson");
    edit(layer["features"].as_array_mut().unwrap());
    commune.write("edited.geojson", layer.to_string());
    "edited.geojson"
}

#[test]
fn what_gdal_writes_is_read() {
    let commune = Commune::new();
    let forms = [
        ("a.gpkg", ""),
        ("curved.gpkg", "-nlt MULTISURFACE "),
        ("a.fgb", ""),
        ("a.gml", ""),
        ("degrees.gml", "-t_srs EPSG:4326 -dsco FORMAT=GML3.2 "),
        ("a.kmz", "-f LIBKML "),
        ("a.geojsonl", ""),
        ("a.sqlite", ""),
        ("a.gmt", ""),
        ("a.jml", ""),
        ("a.mif", "-t_srs EPSG:32648 "),
        ("a.csv", "-lco GEOMETRY=AS_WKT -lco CREATE_CSVT=YES "),
        ("a.gdb", "-f OpenFileGDB "),
        ("a.tab", "-t_srs EPSG:32648 "),
        ("z.shp", "-dim XYZ "),
        ("m.shp", "-dim XYM "),
        ("zm.shp", "-dim XYZM "),
        ("z.geojson", "-dim XYZ "),
        ("lines.shp", "-nlt MULTILINESTRING "),
    ];
    for (name, flags) in forms {
        println!("{name}");
        commune.ogr2ogr(&format!("{flags}{name} fields.shp"));
        let ended = commune.layer(name, &[]);
        if flags.contains("32648") {
            // In UTM, whose areas differ by 0.06%.
            ended.exits(0);
            commune.assert_shares(&super::CLEAN);
        } else {
            commune.assert_clean(&ended);
        }
    }
}

#[test]
fn shapefiles_in_capitals_without_an_index_or_zipped() {
    let commune = Commune::new();
    let part = |extension: &str| commune.bytes(&format!("fields.{extension}"));
    for extension in ["shp", "dbf", "prj"] {
        commune.write(
            &format!("old/XU DONG.{}", extension.to_uppercase()),
            part(extension),
        );
    }
    commune.assert_clean(&commune.layer("old/XU DONG.SHP", &[]));
    commune.assert_clean(&commune.layer("old", &[]));

    let archive = |stems: &[&str]| {
        let members = stems
            .iter()
            .flat_map(|stem| PARTS.map(|end| (format!("{stem}.{end}"), part(end))));
        let members: Vec<_> = members.collect();
        let members = members
            .iter()
            .map(|(name, content)| (name.as_str(), content.clone()));
        commune.write("fields.ZIP", zipped(&members.collect::<Vec<_>>()));
    };
    archive(&["xã/2026/fields", "__MACOSX/._fields"]);
    commune.assert_clean(&commune.layer("fields.ZIP", &[]));
    commune.ogr2ogr("-nlt MULTILINESTRING old/roads.shp fields.shp");
    commune.assert_clean(&commune.layer("old", &[]));
    commune.write(
        "a.zip",
        zipped(&[("a.json", commune.bytes("lonlat.geojson"))]),
    );
    commune.assert_clean(&commune.layer("a.zip", &[]));
    archive(&["roads", "fields"]);
    commune.assert_refused(&commune.layer("fields.ZIP", &[]), &["roads", "--layer"]);
    commune.assert_clean(&commune.layer("fields.ZIP", &["--layer", "fields"]));
}

#[test]
fn of_several_layers_the_one_with_outlines_is_read_or_asked_for() {
    let commune = Commune::new();
    commune.ogr2ogr("-nln names all.gpkg clean.csv");
    commune.ogr2ogr("-update -nln fields all.gpkg fields.shp");
    commune.assert_clean(&commune.layer("all.gpkg", &[]));
    commune.ogr2ogr("-update -nln ponds -limit 1 all.gpkg fields.shp");
    commune.assert_refused(
        &commune.layer("all.gpkg", &[]),
        &["\"fields\", \"ponds\"", "--layer"],
    );
    commune.assert_refused(
        &commune.layer("all.gpkg", &["--layer", "x"]),
        &["no layer \"x\""],
    );
    commune.assert_clean(&commune.layer("all.gpkg", &["--layer", "Fields"]));
}

#[test]
fn kml_folders_are_read_together_and_pins_are_passed_over() {
    let commune = Commune::new();
    let pin = "<Placemark><name>01</name><Point><coordinates>106.365,20.52</coordinates></Point></Placemark>";
    let kml = commune.read("earth.kml").replacen(
        "</Placemark>",
        &format!("</Placemark>{pin}</Folder><Folder>"),
        1,
    );
    commune.write("folders.kml", kml);
    commune.assert_clean(&commune.layer("folders.kml", &[]));
}

#[test]
fn features_that_are_no_outlines_keep_their_positions_and_fail_alone() {
    let commune = Commune::new();
    let others = [
        json!(null),
        json!({"type": "Point", "coordinates": [590_000, 2_270_000]}),
        json!({"type": "LineString", "coordinates": [[590_000, 2_270_000], [590_010, 2_270_000]]}),
        json!({"type": "Polygon", "coordinates": [[]]}),
        json!({"type": "Polygon", "coordinates": "none"}),
    ];
    let layer = edited(&commune, |features| {
        let others = others.map(|geometry| json!({"type": "Feature", "geometry": geometry}));
        features.splice(1..1, others);
    });
    commune.write("table.csv", "field_id,household,area\n1,A,7200\n7,B,5400\n");
    let expected = [("1", "A", 7200.0), ("7", "B", 5400.0)];
    commune
        .run(layer, "table.csv", &["--field-id", "@row"])
        .exits(0);
    commune.assert_shares(&expected);
    assert_eq!(commune.plots()[1]["properties"]["area_m2"], 5400.0);

    commune.write("table.csv", commune.read("table.csv") + "3,C,10\n");
    let ended = commune.run(layer, "table.csv", &["--field-id", "@row"]);
    ended
        .exits(3)
        .reports(Code::NoOutline)
        .says("feature 3 is a point");
    commune.assert_shares(&expected);
}

#[test]
fn a_shapefile_without_its_dbf_is_read_by_position_with_a_warning() {
    let commune = Commune::new();
    std::fs::remove_file(commune.path("fields.dbf")).unwrap();
    let ended = commune.table(
        "field_id,household,area\n2,A,5400\n",
        &["--field-id", "@row"],
    );
    ended.exits(0).reports(Code::NoAttributes);
    assert_eq!(commune.plots()[0]["properties"]["area_m2"], 5400.0);
}

#[test]
fn a_deleted_record_takes_its_shape_with_it() {
    let commune = Commune::new();
    let mut table = commune.bytes("fields.dbf");
    let first_record = usize::from(table[8]);
    table[first_record] = b'*';
    commune.write("fields.dbf", table);
    commune
        .table("field_id,household,area\n02,A,1\n", &[])
        .exits(0);
    assert_eq!(commune.plots()[0]["properties"]["area_m2"], 5400.0);
}

#[test]
fn the_identifying_column_is_found_by_its_name_and_checked_against_the_table() {
    let commune = Commune::new();
    let with = |first: Value, second: Value| {
        edited(&commune, |features| {
            features[0]["properties"] = first;
            features[1]["properties"] = second;
        })
    };
    commune.assert_clean(&commune.layer(
        with(json!({"id": 7, "ten": "01"}), json!({"id": 8, "ten": "02"})),
        &[],
    ));
    let crossed = with(
        json!({"id": 2, "name": "01"}),
        json!({"id": 1, "name": "02"}),
    );
    commune.assert_refused(
        &commune.layer(crossed, &[]),
        &["\"name\", \"id\"", "--field-id"],
    );
    let unknown = with(json!({"kh": "01"}), json!({"kh": "02"}));
    commune.assert_refused(
        &commune.layer(unknown, &[]),
        &["--field-id", "the table's names are in \"kh\""],
    );
    commune.assert_clean(&commune.layer(unknown, &["--field-id", "KH"]));
    let long = with(json!({"xu_dong_s": "01"}), json!({"xu_dong_s": "02"}));
    commune.assert_refused(
        &commune.layer(long, &["--field-id", "xu_dong_s_2"]),
        &["no column"],
    );
}

#[test]
fn outlines_that_share_an_identifier_fail_together() {
    let commune = Commune::new();
    let layer = edited(&commune, |features| features.push(features[0].clone()));
    commune
        .layer(layer, &[])
        .exits(3)
        .reports(Code::DuplicateFieldId)
        .says("features 1, 3")
        .says("--field-id");
    commune.assert_shares(&super::CLEAN[4..]);
}

#[test]
fn a_fields_own_rules_are_read_also_under_cropped_names_and_a_bad_one_fails_it() {
    let commune = Commune::new();
    let layer = edited(&commune, |features| {
        features[1]["properties"]["track_width"] = json!("-3")
    });
    commune.ogr2ogr(&format!("rules.shp {layer}"));
    commune
        .layer("rules.shp", &[])
        .exits(3)
        .says("its track_width is \"-3\"");
    commune.assert_shares(&super::CLEAN[..4]);
    for (name, value) in [
        ("bearing", "north"),
        ("Bearing", "400"),
        ("objective", "best"),
    ] {
        let layer = edited(&commune, |features| {
            features[0]["properties"][name] = json!(value)
        });
        commune
            .layer(layer, &[])
            .exits(3)
            .says(value)
            .reports(Code::BadAttribute);
    }
    let layer = edited(&commune, |features| {
        features[0]["properties"] = json!({"field_id": "01", "bearing": "53,13°", "objective": "Aspect_Ratio", "track_width": null});
    });
    commune.assert_clean(&commune.layer(layer, &[]));
    let fields = &commune.json("out/report.json")["fields"];
    assert_eq!(
        [&fields[0]["objective"], &fields[1]["objective"]],
        ["aspect-ratio", "peri-sum"]
    );
}

#[test]
fn a_field_hidden_by_a_duplicate_identifier_is_explained() {
    let commune = Commune::new();
    let layer = edited(&commune, |all| {
        all[1]["properties"]["field_id"] = json!("01")
    });
    let words = ["no field is called \"02\"", "duplicates such as \"01\""];
    commune.assert_refused(&commune.layer(layer, &[]), &words);
}
