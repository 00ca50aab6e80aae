//! A workbook is read as its sheet shows it: number formats, lines through text, hidden rows and
//! columns, and formulas. XLSX, XLS and ODS must agree.

use fieldcut::Code;
use rust_xlsxwriter::{Format, Workbook, Worksheet};

use super::workbooks::ods;
use super::{Commune, fixture};
use crate::support::Ended;

const ROWS: [(&str, &str, f64); 3] = [
    ("02", "An", 2400.0),
    ("02", "Ba", 200.0),
    ("02", "Chi", 3000.0),
];

fn xlsx(commune: &Commune, change: impl FnOnce(&mut Worksheet)) -> Ended {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    (sheet.write_row(0, 0, ["field_id", "household", "area", "other"])).unwrap();
    for ((field, household, area), row) in ROWS.into_iter().zip(1..) {
        sheet.write_row(row, 0, [field, household]).unwrap();
        sheet.write(row, 2, area).unwrap();
    }
    change(sheet);
    book.save(commune.path("t.xlsx")).unwrap();
    commune.run("fields.shp", "t.xlsx", &[])
}

/// Each sheet of `appearance.xls`, which the Python package xlwt wrote, has `ROWS` with one change.
fn xls(commune: &Commune, sheet: &str) -> Ended {
    let book = fixture("appearance.xls");
    commune.run("fields.shp", book.to_str().unwrap(), &["--sheet", sheet])
}

/// `ROWS` as ODS, after each first text in the XML was replaced by the second.
fn open_document(commune: &Commune, changes: &[(&str, &str)]) -> Ended {
    let styles = r#"<style:style style:name="line"><style:text-properties
        style:text-line-through-style="solid"/></style:style>
        <style:style style:name="child" style:parent-style-name="line"/>"#;
    let row = |name: &str, texts: [&str; 3]| {
        let cells = texts.map(|text| {
            format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
        });
        format!(
            r#"<table:table-row id="{name}">{}<!--{name}--></table:table-row>"#,
            cells.concat()
        )
    };
    let mut rows = row("other", ["field_id", "household", "area"]);
    rows.extend(ROWS.map(|(field, name, area)| row(name, [field, name, &area.to_string()])));
    let other =
        r#"<table:table-cell office:value-type="string"><text:p>other</text:p></table:table-cell>"#;
    for (old, new) in changes.iter().chain(&[("<!--other-->", other)]) {
        assert!(rows.contains(old), "{old}");
        rows = rows.replace(old, new);
    }
    for (_, name, _) in ROWS {
        rows = rows.replace(&format!("<!--{name}-->"), "");
    }
    commune.write("t.ods", ods(styles, &rows));
    commune.run("fields.shp", "t.ods", &[])
}

fn number_format(code: &str) -> Format {
    Format::new().set_num_format(code)
}

#[test]
fn other_columns_have_their_number_formats() {
    let commune = Commune::new();
    commune
        .fault("xlsx-leading-zeros", "c9209.geojson", "zeros.xlsx", &[])
        .exits(0);
    let shown =
        ["phone", "cccd", "share", "born", "time"].map(|name| commune.column(name).remove(0));
    assert_eq!(
        shown,
        ["0912345678", "036085001234", "25%", "1965-03-05", "8:30:00"]
    );

    let cells = [
        (36_085_001_234.0, "000000000000", "036085001234"),
        (0.25, "0%", "25%"),
        (8.5 / 24.0, "hh:mm", "08:30"),
    ];
    let check = |ended: Ended| {
        ended.exits(0);
        assert_eq!(commune.column("other"), cells.map(|cell| cell.2));
    };
    check(xls(&commune, "Formats"));
    check(xlsx(&commune, |sheet| {
        for ((value, code, _), row) in cells.into_iter().zip(1..) {
            (sheet.write_with_format(row, 3, value, &number_format(code))).unwrap();
        }
    }));
    let [a, b, c] = cells.map(|(value, _, text)| {
        format!(r#"<table:table-cell office:value-type="float" office:value="{value}"><office:annotation><text:p>x</text:p></office:annotation><text:p>{text}</text:p></table:table-cell>"#)
    });
    check(open_document(
        &commune,
        &[("<!--An-->", &a), ("<!--Ba-->", &b), ("<!--Chi-->", &c)],
    ));
}

#[test]
fn an_area_keeps_its_digits_and_takes_the_unit_of_its_format() {
    let commune = Commune::new();
    xlsx(&commune, |sheet| {
        (sheet.write_with_format(1, 2, 2400.4, &number_format("#,##0"))).unwrap();
        (sheet.write_with_format(3, 2, 0.3004, &number_format("0.0 \"ha\""))).unwrap();
        (sheet.write_with_format(2, 0, 2, &number_format("0.00"))).unwrap();
    })
    .exits(0);
    commune.assert_shares(&[("02", "An", 2400.4), ROWS[1], ("02", "Chi", 3004.0)]);
}

#[test]
fn a_row_that_is_struck_through_gets_no_land() {
    let commune = Commune::new();
    let ended = commune.fault("xlsx-struck-row", "f.geojson", "t.xlsx", &[]);
    ended.exits(0).reports(Code::StruckRows).says("row 4");
    assert_eq!(commune.column("household"), ["H1", "H2", "H8", "H3", "H4"]);

    let check = |ended: Ended| {
        ended.exits(0).reports(Code::StruckRows).says("row 3");
        commune.assert_shares(&[ROWS[0], ROWS[2]]);
    };
    let struck = Format::new().set_font_strikethrough();
    check(xlsx(&commune, |sheet| {
        (sheet.write_rich_string(2, 1, &[(&struck, "B"), (&struck, "a")])).unwrap();
        sheet.write_with_format(2, 2, 200, &struck).unwrap();
    }));
    check(xls(&commune, "Struck"));
    check(open_document(
        &commune,
        &[(r#"id="Ba""#, r#"table:default-cell-style-name="child""#)],
    ));
}

#[test]
fn a_line_through_a_part_of_a_row_is_refused() {
    let commune = Commune::new();
    let (struck, plain) = (Format::new().set_font_strikethrough(), Format::new());
    let check = |ended: Ended, cell| commune.assert_refused(&ended, &[cell, "struck through"]);
    check(
        xlsx(&commune, |sheet| {
            _ = sheet.write_with_format(2, 2, 200, &struck).unwrap()
        }),
        "C3",
    );
    let runs = [(&struck, "Ba"), (&plain, " Bốn")];
    check(
        xlsx(&commune, |sheet| {
            _ = sheet.write_rich_string(2, 1, &runs).unwrap()
        }),
        "B3",
    );
    check(xls(&commune, "Part"), "B3");
    let span = r#"><text:span text:style-name="line">Ba</text:span> Bốn<"#;
    check(open_document(&commune, &[(">Ba<", span)]), "B3");
}

#[test]
fn a_hidden_row_is_refused_and_a_hidden_column_is_the_last_choice() {
    let commune = Commune::new();
    let check = |ended: Ended| commune.assert_refused(&ended, &["row 3: it is hidden"]);
    check(xlsx(&commune, |sheet| _ = sheet.set_row_hidden(2).unwrap()));
    check(xls(&commune, "Hidden"));
    check(open_document(
        &commune,
        &[(r#"id="Ba""#, r#"table:visibility="filter""#)],
    ));

    let ended = xlsx(&commune, |sheet| _ = sheet.set_column_hidden(2).unwrap());
    ended.exits(0).reports(Code::HiddenColumn).says("\"area\"");
    xlsx(&commune, |sheet| {
        sheet.set_column_hidden(2).unwrap();
        (sheet.write_column(0, 3, ["Diện tích mới", "1800", "1800", "1800"])).unwrap();
    })
    .exits(0);
    commune.assert_shares(&ROWS.map(|(field, household, _)| (field, household, 1800.0)));
}

#[test]
fn a_formula_without_a_saved_value_is_named() {
    let commune = Commune::new();
    let advice = "is a formula with no saved value; open and save the workbook";
    let check = |ended: Ended, cell| commune.assert_refused(&ended, &[&format!("{cell} {advice}")]);
    check(
        commune.fault("xlsx-formula-unsaved", "f.geojson", "t.xlsx", &[]),
        "C2",
    );
    // This library saves 0 as the value.
    check(
        xlsx(&commune, |sheet| {
            _ = sheet.write_formula(2, 2, "=100*2").unwrap()
        }),
        "C3",
    );
    check(xls(&commune, "Formula"), "C3");
    let value = r#"office:value-type="string"><text:p>200</text:p>"#;
    check(
        open_document(&commune, &[(value, r#"table:formula="of:=100*2">"#)]),
        "C3",
    );

    let copied = xlsx(&commune, |sheet| {
        _ = sheet.write_formula(2, 3, "=C3").unwrap()
    });
    copied.exits(0).reports(Code::UnsavedFormula).says("D3");
    let saved = rust_xlsxwriter::Formula::new("=100*2").set_result("200");
    xlsx(&commune, |sheet| {
        _ = sheet.write_formula(2, 2, saved).unwrap()
    })
    .exits(0);
    commune.assert_shares(&ROWS);
}
