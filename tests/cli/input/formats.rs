//! Formats that `ogr2ogr` cannot write, so that the tests build the files themselves. Also names
//! that look alike, and names with control characters.

use serde_json::{Value, json};

use super::{CLEAN, Commune, lines, zipped};

/// Each field's identifier and its one ring.
fn rings(commune: &Commune, layer: &str) -> Vec<(Value, Value)> {
    let layer = commune.json(layer);
    let features = layer["features"].as_array().unwrap().iter();
    let parts = |own: &Value| {
        (
            own["properties"].clone(),
            own["geometry"]["coordinates"][0].clone(),
        )
    };
    features.map(parts).collect()
}

#[test]
fn esri_json_and_topojson() {
    let commune = Commune::new();
    let feature = |(own, ring)| json!({"attributes": own, "geometry": {"rings": [ring]}});
    let features = rings(&commune, "projected.geojson")
        .into_iter()
        .map(feature);
    let esri = json!({
        "geometryType": "esriGeometryPolygon",
        "spatialReference": {"wkid": 9209},
        "fields": [{"name": "field_id", "type": "esriFieldTypeString"}],
        "features": Vec::from_iter(features),
    });
    commune.write("esri.json", esri.to_string());
    commune.assert_clean(&commune.layer("esri.json", &[]));

    let (properties, arcs): (Vec<_>, Vec<_>) =
        rings(&commune, "lonlat.geojson").into_iter().unzip();
    let polygon =
        |at: usize| json!({"type": "Polygon", "arcs": [[at]], "properties": properties[at]});
    let fields = json!({"type": "GeometryCollection", "geometries": [polygon(0), polygon(1)]});
    let topology = json!({"type": "Topology", "objects": {"fields": fields}, "arcs": arcs});
    commune.write("a.topojson", topology.to_string());
    commune.assert_clean(&commune.layer("a.topojson", &[]));
}

/// A record of a binary workbook, of fewer than 128 bytes.
fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let kind = match kind {
        ..0x80 => vec![kind as u8],
        _ => vec![kind as u8 | 0x80, (kind >> 7) as u8],
    };
    let body = parts.concat();
    [kind, vec![body.len() as u8], body].concat()
}

/// A text in a binary workbook: its length, then UTF-16.
fn wide(text: &str) -> Vec<u8> {
    let count = (text.encode_utf16().count() as u32).to_le_bytes();
    let units = text.encode_utf16().flat_map(u16::to_le_bytes);
    count.into_iter().chain(units).collect()
}

#[test]
fn a_binary_workbook() {
    let row = |number: u32| record(0, &[&number.to_le_bytes(), &[0; 13]]);
    let cell = |kind, column: u64, value: &[u8]| record(kind, &[&column.to_le_bytes(), value]);
    let text = |column, text| cell(6, column, &wide(text));
    let extent = [0_u32, 7, 0, 2].map(u32::to_le_bytes).concat();
    let mut sheet = vec![
        record(0x81, &[]),
        record(0x94, &[&extent]),
        record(0x91, &[]),
    ];
    sheet.extend([
        row(0),
        text(0, "Xứ đồng"),
        text(1, "Chủ hộ"),
        text(2, "Diện tích"),
    ]);
    for ((field, household, area), number) in CLEAN.into_iter().zip(1..) {
        let area = cell(5, 2, &area.to_le_bytes());
        sheet.extend([row(number), text(0, field), text(1, household), area]);
    }
    sheet.extend([record(0x92, &[]), record(0x82, &[])]);
    let entry = record(
        0x9c,
        &[&[0, 0, 0, 0, 1, 0, 0, 0], &wide("rId1"), &wide("List")],
    );
    let book = [
        record(0x83, &[]),
        record(0x8f, &[]),
        entry,
        record(0x90, &[]),
        record(0x84, &[]),
    ];
    let links = r#"<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>"#;
    let members = [
        ("xl/workbook.bin", book.concat()),
        ("xl/_rels/workbook.bin.rels", links.into()),
        ("xl/worksheets/sheet1.bin", sheet.concat()),
    ];
    let commune = Commune::new();
    commune.assert_clean(&commune.table(zipped(&members), &[]));
}

#[test]
fn a_column_is_found_under_its_cropped_name_but_not_under_a_shorter_one() {
    let commune = Commune::new();
    let layer = commune.read("projected.geojson");
    let run = |column: &str| {
        commune.write("a.geojson", layer.replace("field_id", column));
        commune.layer("a.geojson", &["--field-id", "household_id"])
    };
    commune.assert_clean(&run("HOUSEHOLD_"));
    commune.assert_refused(&run("household"), &["no column \"household_id\""]);
}

#[test]
fn a_stored_number_cannot_tell_one_point_one_from_one_point_ten() {
    let commune = Commune::new();
    let layer = commune.read("projected.geojson");
    commune.write(
        "a.geojson",
        layer
            .replace("\"01\"", "\"1.1\"")
            .replace("\"02\"", "\"1.10\""),
    );
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet
        .write_row(0, 0, ["household", "field_id", "area"])
        .unwrap();
    sheet
        .write(1, 0, "An")
        .unwrap()
        .write_row(1, 1, [1.1, 5400.0])
        .unwrap();
    book.save(commune.path("a.xlsx")).unwrap();
    let ended = commune.run("a.geojson", "a.xlsx", &[]);
    commune.assert_refused(&ended, &["row 2", "any of \"1.1\", \"1.10\""]);
}

#[test]
fn control_characters_in_a_file_never_reach_the_terminal() {
    const HOSTILE: &str = "a\u{1b}[2J\u{9b}\u{7}z";
    let commune = Commune::new();
    commune.ogr2ogr(&format!("-nln {HOSTILE} a.gpkg fields.shp"));
    let system = commune
        .read("fields.prj")
        .replace("VN", HOSTILE)
        .replace("105.5", "105.4");
    let part = |name: &str| commune.bytes(name);
    let shapes = format!("{HOSTILE}.shp");
    commune.write("damaged.zip", zipped(&[(&shapes, b"x".to_vec())]));
    let members = [
        ("a.shp", part("fields.shp")),
        ("a.dbf", part("fields.dbf")),
        ("a.prj", system.into()),
    ];
    commune.write("system.zip", zipped(&members));
    let rows = lines(|field, _, area| format!("{field},\u{202e}{HOSTILE},{area},x"));
    commune.write(
        "t.csv",
        format!("field_id,household,area,{HOSTILE}\n{rows}"),
    );
    for layer in ["a.gpkg", "damaged.zip", "system.zip"] {
        let ended = commune.run(layer, "t.csv", &["--dry-run"]);
        let printed = format!("{}{}", ended.stdout, ended.stderr);
        let is_hostile = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert!(
            printed.contains("[2J") && !printed.contains(is_hostile),
            "{printed:?}"
        );
    }
}

#[test]
fn an_unreadable_layer_is_explained_in_vietnamese_without_a_librarys_english() {
    let commune = Commune::new();
    let start = |name: &str| commune.bytes(name)[..150].to_vec();
    let text = |content: &str| content.as_bytes().to_vec();
    commune.ogr2ogr("whole.gpkg fields.shp");
    commune.ogr2ogr("-limit 1 unpaired.shp fields.shp");
    let point = r#"{"type": "Point", "coordinates": [106, 20]}"#;
    // The file, its content, and how the message begins in English and in Vietnamese.
    #[rustfmt::skip]
    let cases = [
        ("empty.gpkg", vec![], "it is empty", "tệp rỗng"),
        ("a.bin", text("no layer"), "it is damaged, or is no", "tệp bị hỏng, hoặc không"),
        ("a.gpkg", start("whole.gpkg"), "the database is damaged (", "cơ sở dữ liệu bị hỏng; hãy"),
        ("a.shp", start("fields.shp"), "the shapefile is damaged (", "shapefile bị hỏng; hãy"),
        ("alone.dbf", start("fields.dbf"), "it has no .shp", "không có tệp .shp"),
        ("unpaired.dbf", commune.bytes("fields.dbf"), "it has 1 shapes", "tệp có 1 hình"),
        ("a.zip", text("PK"), "the archive cannot be unpacked (", "không giải nén được tệp; hãy"),
        ("b.zip", zipped(&[("a.txt", vec![])]), "it holds no layer", "bên trong không có lớp"),
        ("a.kml", text("<kml></a>"), "its XML is damaged (", "nội dung XML bị hỏng; hãy"),
        ("b.kml", text("<kml>"), "its XML is damaged (it ends", "nội dung XML bị hỏng (thiếu"),
        ("a.dxf", text("AutoCAD Binary DXF"), "it is a binary DXF", "đây là tệp DXF nhị phân"),
        ("a.tab", text("Create View a"), "it refers to other tables", "tệp trỏ tới các bảng khác"),
        ("a.json", text("{\n x}"), "it is not valid GeoJSON (key must be a string at line 2 column 2)",
            "tệp không đúng chuẩn GeoJSON (lỗi ở dòng 2, cột 2); hãy"),
        ("b.json", text(point), "it holds no polygons: feature 1 is a point",
            "tệp không có vùng nào: đối tượng 1 là một điểm"),
    ];
    for (name, content, english, vietnamese) in cases {
        commune.write(name, content);
        for (language, words) in [("en", english), ("vi", vietnamese)] {
            let ended = commune.layer(name, &["--lang", language]);
            commune.assert_refused(&ended, &[&format!(": {words}")]);
        }
    }
}
