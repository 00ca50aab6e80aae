//! Text encodings, in CSV files, DBF tables and layers.

use fieldcut::Code;

use super::{Commune, latin1};

const LEGACY: [&str; 3] = ["tcvn3.csv", "vni.csv", "windows-1258.csv"];

#[test]
fn legacy_text_is_found_inside_unicode_and_inside_a_dbf() {
    let commune = Commune::new();
    for table in LEGACY.into_iter().chain(["clean.csv"]) {
        commune.assert_clean(&commune.table(latin1(&commune.bytes(table)), &[]));
        commune.ogr2ogr("-overwrite -lco ENCODING=ISO-8859-1 table.dbf table.csv");
        // Whatever the .cpg says, and without one.
        for code_page in ["UTF-8", "1252", "1251", ""] {
            commune.write("table.cpg", code_page);
            commune.assert_clean(&commune.run("fields.shp", "table.dbf", &[]));
        }
    }
}

#[test]
fn utf16_needs_no_mark() {
    let commune = Commune::new();
    let text = commune.read("clean.csv");
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let table: Vec<_> = text.encode_utf16().flat_map(bytes).collect();
        commune.assert_clean(&commune.table(table, &[]));
    }
}

#[test]
fn western_names_stay_western() {
    let commune = Commune::new();
    let names = [
        "François Müller",
        "João Conceição",
        "Loïc Martin",
        "Søren Ødegård",
    ];
    let rows: String = names
        .iter()
        .map(|name| format!("02,{name},1350\n"))
        .collect();
    let table = format!("field_id,household,area\n{rows}");
    for bytes in [
        table.as_bytes(),
        &encoding_rs::WINDOWS_1252.encode(&table).0,
    ] {
        let ended = commune.table(bytes, &[]);
        assert!(
            !ended.exits(0).stderr.contains("warning"),
            "{}",
            ended.stderr
        );
        commune.assert_shares(&names.map(|name| ("02", name, 1350.0)));
    }
}

#[test]
fn a_doubtful_encoding_is_reported_and_the_flag_settles_it() {
    let commune = Commune::new();
    let cases: [(&[u8], _, _); 2] = [
        (b"Lo\xefc", "vni", "Lọc"),
        (b"\xc8\xe2\xe0\xed", "windows-1251", "Иван"),
    ];
    for (name, encoding, meant) in cases {
        let table = [b"field_id,household,area\n02,", name, b",5400\n"].concat();
        commune
            .table(&table, &[])
            .exits(0)
            .reports(Code::UncertainEncoding)
            .says("--encoding");
        commune.table(&table, &["--encoding", encoding]).exits(0);
        commune.assert_shares(&[("02", meant, 5400.0)]);
    }
    let forced = commune.run("fields.shp", "vni.csv", &["--encoding", "utf-8"]);
    commune.assert_refused(&forced, &["row 2 is not UTF-8"]);
}

#[test]
fn a_damaged_letter_is_reported_by_its_row() {
    let commune = Commune::new();
    let lossy = commune.table("field_id,household,area\n02,Nguy?n V?n An,5400\n", &[]);
    lossy.exits(0).says("row 2").reports(Code::LostLetters);

    let mut table = commune.bytes("clean.csv");
    let inside = commune.read("clean.csv").find("Bảy").unwrap();
    table.insert(inside, 0xff);
    commune.assert_refused(&commune.table(table, &[]), &["row 4", "damaged"]);
}

#[test]
fn a_layers_names_are_decoded_like_a_tables() {
    let commune = Commune::new();
    commune.write(
        "table.csv",
        "field_id,household,area\nĐồng Trước,A,7200\nCửa Đình,B,5400\n",
    );
    let legacy = [b"\xa7\xe5ng Tr\xad\xedc".as_slice(), b"C\xf6a \xa7\xd7nh"];
    let layer = commune
        .read("projected.geojson")
        .replace("field_id", "DIADANH");
    let layer = layer.replace("\"01\"", &format!("\"{}\"", latin1(legacy[0])));
    commune.write(
        "named.geojson",
        layer.replace("\"02\"", &format!("\"{}\"", latin1(legacy[1]))),
    );
    commune.ogr2ogr("-lco ENCODING=ISO-8859-1 named.shp named.geojson");
    commune.write("named.cpg", "UTF-8");
    for layer in ["named.geojson", "named.shp"] {
        commune.run(layer, "table.csv", &[]).exits(0);
        commune.assert_shares(&[("Cửa Đình", "B", 5400.0), ("Đồng Trước", "A", 7200.0)]);
    }

    let kml = commune
        .read("earth.kml")
        .replace("utf-8", "windows-1251")
        .replace(">01<", ">Поле<");
    commune.write("russian.kml", encoding_rs::WINDOWS_1251.encode(&kml).0);
    commune.write("table.csv", "field_id,household,area\nПоле,A,7200\n");
    commune.run("russian.kml", "table.csv", &[]).exits(0);
}

#[test]
fn the_damaged_name_is_the_one_that_is_quoted() {
    let commune = Commune::new();
    let ended = commune.fault("damaged-letter-message", "layer.geojson", "full.csv", &[]);
    commune.assert_refused(&ended, &["row 1", "\"Fa\u{fffd} Völö-Geçrîvö\""]);

    // In both, the later name comes first in the alphabet.
    let damaged =
        |text: &str| Vec::from_iter(text.bytes().map(|b| if b == b'~' { 0xff } else { b }));
    let table = damaged("field_id,household,area\n02,Vũ Văn T~m,400\n02,Lê Văn B~y,5000\n");
    commune.assert_refused(&commune.table(table, &[]), &["row 2", "Vũ Văn T\u{fffd}m"]);
    let layer = commune
        .read("projected.geojson")
        .replace("\"01\"", "\"Bãi Sậy\"");
    commune.write(
        "l.geojson",
        damaged(&layer.replace("\"02\"", "\"Đồng Trướ~\"")),
    );
    commune.assert_refused(
        &commune.layer("l.geojson", &[]),
        &["row 2", "Đồng Trướ\u{fffd}"],
    );
}

#[test]
fn a_layers_column_names_are_decoded_like_its_values() {
    let commune = Commune::new();
    let crs = ["--crs", "EPSG:9209"];
    let expected = [("Đồng Cửa", "An", 2500.0), ("Đồng Cửa", "Binh", 3500.0)];
    commune
        .fault("legacy-column-names", "leg.csv", "lege.csv", &crs)
        .exits(0);
    commune.assert_shares(&expected);

    let outline = b"\n\"POLYGON((590000 2270000,590120 2270000,590120 2270050,590000 2270050,590000 2270000))\",";
    let vni: [&[u8]; 2] = [b"X\xf6\xf9 \xf1o\xe0ng", b"\xd1o\xe0ng C\xf6\xfba"];
    let windows_1258: [&[u8]; 2] = [b"X\xfd\xec \xf0\xf4\xccng", b"\xd0\xf4\xccng C\xfd\xd2a"];
    for [header, name] in [vni, windows_1258] {
        commune.write("l.csv", [b"WKT,", header, outline, name, b"\n"].concat());
        let table = super::fixture("faults/legacy-column-names/lege.csv");
        commune.run("l.csv", table.to_str().unwrap(), &crs).exits(0);
        commune.assert_shares(&expected);
    }
}
