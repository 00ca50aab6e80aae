//! Tables in the dialects of DBF: dBASE, Clipper and Visual FoxPro.

use super::Commune;

/// A column's name, its type, and the bytes 16 to 18 of its descriptor: width, decimals and flags.
type Column = (&'static str, u8, [u8; 3]);

/// Runs a table of one record, which gives An all of field 02 and has `values` in these columns.
fn run(commune: &Commune, columns: &[Column], values: &[u8]) {
    let usual = [
        ("field_id", b'C', [2, 0, 0]),
        ("household", b'C', [2, 0, 0]),
        ("area", b'N', [4, 0, 0]),
    ];
    let record = [b" 02An5400", values].concat();
    let mut file = vec![0x30, 24, 1, 1, 1, 0, 0, 0];
    file.extend((32 * (columns.len() as u16 + 4) + 1).to_le_bytes());
    file.extend((record.len() as u16).to_le_bytes());
    file.resize(32, 0);
    for (name, kind, sizes) in usual.iter().chain(columns) {
        let mut descriptor = [0; 32];
        descriptor[..name.len()].copy_from_slice(name.as_bytes());
        descriptor[11] = *kind;
        descriptor[16..19].copy_from_slice(sizes);
        file.extend(descriptor);
    }
    commune.write("t.dbf", [&file[..], b"\r", &record].concat());
    commune.run("fields.shp", "t.dbf", &[]).exits(0);
    commune.assert_shares(&[("02", "An", 5400.0)]);
}

#[test]
fn the_decimals_of_a_text_column_are_a_width_only_if_the_record_has_room() {
    let commune = Commune::new();
    commune
        .fault("dbf-char-decimals", "c9209.geojson", "cdec.dbf", &[])
        .exits(0);
    assert_eq!(commune.column("household"), ["An", "Binh", "Chi"]);

    let last = ("last", b'C', [3, 0, 0]);
    for (sizes, width) in [([44, 1, 0], 300), ([254, 1, 0], 254), ([5, 2, 0], 5)] {
        let note = "x".repeat(width);
        run(
            &commune,
            &[("note", b'C', sizes), last],
            format!("{note}end").as_bytes(),
        );
        assert_eq!(
            [commune.column("note"), commune.column("last")],
            [[note], ["end".into()]]
        );
    }
}

#[test]
fn the_types_of_visual_foxpro_give_no_raw_bytes() {
    let commune = Commune::new();
    commune
        .fault("dbf-foxpro", "c9209.geojson", "vfp.dbf", &[])
        .exits(0);
    assert_eq!(commune.column("NGAY")[0], "2024-03-05 10:30:00");
    assert!(!commune.read("out/plots.geojson").contains("_NULLFLAGS"));

    let columns = [
        ("varchar", b'V', [6, 0, 0]),
        ("null", b'I', [4, 0, 2]),
        ("integer", b'I', [4, 0, 2]),
        ("blank", b'T', [8, 0, 0]),
        ("picture", b'G', [4, 0, 0]),
        ("_NullFlags", b'0', [1, 0, 5]),
    ];
    run(
        &commune,
        &columns,
        b"abcde\x03\x07\0\0\0\x08\0\0\0\0\0\0\0\0\0\0\0A\x01\0\0\x03",
    );
    let values = columns[..5]
        .iter()
        .map(|column| commune.column(column.0).remove(0));
    assert_eq!(Vec::from_iter(values), ["abc", "", "8", "", ""]);
}
