//! Tables in XLSX, XLS and ODS workbooks: choosing the sheet, merged cells and damaged files.

use fieldcut::Code;
use rust_xlsxwriter::{Format, Workbook, Worksheet};

use super::{CLEAN, Commune, fixture, zipped};
use crate::support::Ended;

/// The clean table from row 2 down, with its identifiers stored as numbers.
fn clean_sheet(name: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap();
    sheet
        .write_row(1, 1, ["Xứ đồng", "Chủ hộ", "Diện tích"])
        .unwrap();
    for ((field, household, area), row) in CLEAN.into_iter().zip(2..) {
        sheet.write(row, 1, field.parse::<f64>().unwrap()).unwrap();
        sheet.write(row, 2, household).unwrap();
        sheet.write(row, 3, area).unwrap();
    }
    sheet
}

fn run(commune: &Commune, sheets: Vec<Worksheet>, flags: &[&str]) -> Ended {
    let mut book = Workbook::new();
    sheets
        .into_iter()
        .for_each(|sheet| book.push_worksheet(sheet));
    book.save(commune.path("BOOK.XLS")).unwrap();
    commune.run("fields.shp", "BOOK.XLS", flags)
}

#[test]
fn the_sheet_with_the_table_is_found_or_asked_for() {
    let commune = Commune::new();
    let mut cover = Worksheet::new();
    cover.write(0, 0, "Danh sách chủ hộ").unwrap();
    let mut hidden = clean_sheet("Old");
    hidden.set_hidden(true);
    let mut far = clean_sheet("List");
    far.write(1_000_000, 16_000, "stray").unwrap();
    commune.assert_clean(&run(&commune, vec![cover, hidden, far], &[]));

    let two = || {
        let mut draft = clean_sheet("Nháp");
        draft.write(2, 3, 1).unwrap();
        vec![draft, clean_sheet("Thôn Đông")]
    };
    commune.assert_refused(
        &run(&commune, two(), &[]),
        &["\"Nháp\", \"Thôn Đông\"", "--sheet"],
    );
    commune.assert_refused(
        &run(&commune, two(), &["--sheet", "x"]),
        &["no sheet \"x\"", "Nháp"],
    );
    for sheet in ["thon dong", "2"] {
        commune.assert_clean(&run(&commune, two(), &["--sheet", sheet]));
    }
}

#[test]
fn merged_cells_in_the_header_count_and_a_merged_area_is_held_together() {
    let commune = Commune::new();
    let plain = Format::new();
    let mut tiers = clean_sheet("List");
    tiers.merge_range(0, 1, 1, 1, "Xứ đồng", &plain).unwrap();
    tiers.merge_range(0, 2, 1, 2, "Chủ hộ", &plain).unwrap();
    tiers
        .merge_range(0, 3, 0, 4, "Diện tích (m²)", &plain)
        .unwrap();
    tiers.write_row(1, 3, ["được giao", "cũ"]).unwrap();
    tiers.merge_range(9, 1, 9, 2, "Tổng cộng", &plain).unwrap();
    tiers.write(9, 3, 12_600).unwrap();
    let flags = ["--area-column", "Diện tích (m²) được giao"];
    commune.assert_clean(&run(&commune, vec![tiers], &flags));

    let mut shared = clean_sheet("List");
    shared.merge_range(2, 3, 3, 3, "2160", &plain).unwrap();
    let together = "Lê Văn Bảy và Nguyễn Văn Đức";
    (run(&commune, vec![shared], &[]).exits(0))
        .reports(Code::CoHolders)
        .says(together);
    assert_eq!(commune.shares()[0], ("01".into(), together.into(), 2160.0));

    let mut two_fields = clean_sheet("List");
    two_fields.merge_range(5, 3, 6, 3, "2160", &plain).unwrap();
    commune.assert_refused(
        &run(&commune, vec![two_fields], &[]),
        &["row 7: the area is merged"],
    );
}

#[test]
fn a_stored_number_is_never_read_by_the_marks_of_typed_ones() {
    let commune = Commune::new();
    let mut sheet = clean_sheet("List");
    sheet.write(3, 3, "1.440,5").unwrap();
    commune.assert_clean(&run(&commune, vec![sheet], &[]));
}

#[test]
fn an_old_workbook_with_legacy_text_and_merged_fields() {
    let commune = Commune::new();
    let table = fixture("tcvn3-merged.xls");
    commune.assert_clean(&commune.run("fields.shp", table.to_str().unwrap(), &[]));
}

#[test]
fn an_old_workbook_with_a_malformed_record_is_refused() {
    let commune = Commune::new();
    let mut book = std::fs::read(fixture("tcvn3-merged.xls")).unwrap();
    // The record of two merged ranges: its type, its length and their count.
    let record = book
        .windows(6)
        .position(|bytes| bytes == [0xe5, 0, 18, 0, 2, 0])
        .unwrap();
    book[record + 2] = 0;
    commune.write("a.xls", book);
    let ended = commune.run("fields.shp", "a.xls", &[]);
    commune.assert_refused(&ended, &["cannot be read as a workbook"]);
    assert!(!ended.stderr.contains("panicked"));
}

pub(super) fn ods(styles: &str, rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>\
         <office:body><office:spreadsheet><table:table table:name=\"A\">\
         {rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    );
    zipped(&[
        (
            "mimetype",
            b"application/vnd.oasis.opendocument.spreadsheet".to_vec(),
        ),
        ("META-INF/manifest.xml", b"<manifest:manifest/>".to_vec()),
        ("content.xml", content.into_bytes()),
    ])
}

#[test]
fn an_open_document_with_merged_and_repeated_cells() {
    let commune = Commune::new();
    commune.ogr2ogr("plain.ods clean.csv");
    commune.assert_clean(&commune.run("fields.shp", "plain.ods", &[]));

    let cell = |text: &str, more: &str| {
        format!(
            "<table:table-cell office:value-type=\"string\" {more}><text:p>{text}</text:p></table:table-cell>"
        )
    };
    let row = |first: String, household: &str, area: &str| {
        format!(
            "<table:table-row>{first}{}{}</table:table-row>",
            cell(household, ""),
            cell(area, "")
        )
    };
    let mut rows =
        "<table:table-row table:number-rows-repeated=\"3\"><table:table-cell/></table:table-row>"
            .to_owned();
    rows += &row(cell("field_id", ""), "household", "area");
    for (position, (field, household, area)) in CLEAN.into_iter().enumerate() {
        let first = match position {
            0 => cell(field, "table:number-rows-spanned=\"4\""),
            1..4 => "<table:covered-table-cell/>".to_owned(),
            _ => cell(field, ""),
        };
        rows += &row(first, household, &area.to_string());
    }
    commune.write("merged.ods", ods("", &rows));
    commune.assert_clean(&commune.run("fields.shp", "merged.ods", &[]));

    let wide = cell("x", "table:number-columns-repeated=\"16000\"");
    let vast =
        format!("<table:table-row table:number-rows-repeated=\"1000000\">{wide}</table:table-row>");
    commune.write("vast.ods", ods("", &vast));
    commune.assert_refused(&commune.run("fields.shp", "vast.ods", &[]), &["limit"]);
}
