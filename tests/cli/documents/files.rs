//! The documents as whole files: they are the same on every run, no name can act as code in them,
//! and a warning reports any text that they cannot hold.

use std::fs;

use calamine::{Data, Reader, Xlsx, open_workbook};
use fieldcut::{Code, Language};

use super::{cut_three_fields, row_with, rows};
use crate::support::{Scratch, rectangle};

const FORMATS: [&str; 2] = ["--format", "html,xlsx,csv,pdf"];
const DOCUMENTS: [&str; 8] = [
    "maps.pdf",
    "parcels.pdf",
    "register.csv",
    "register.xlsx",
    "report.html",
    "stakeout.csv",
    "statements.csv",
    "tapes.csv",
];

fn workbook(scratch: &Scratch) -> Xlsx<std::io::BufReader<fs::File>> {
    open_workbook(scratch.path("out/register.xlsx")).unwrap()
}

#[test]
fn every_run_writes_the_same_bytes() {
    let [one, many] = ["1", "3"].map(|n| cut_three_fields(&[FORMATS, ["--threads", n]].concat()));
    for name in DOCUMENTS {
        let bytes = |scratch: &Scratch| fs::read(scratch.path("out").join(name)).unwrap();
        assert!(bytes(&one) == bytes(&many), "{name} differs");
    }
}

#[test]
fn the_workbook_holds_what_the_csv_files_hold() {
    let scratch = cut_three_fields(&[FORMATS, ["--commune", "Xã An Hòa"]].concat());
    let sheets = workbook(&scratch).worksheets();
    assert_eq!(sheets.len(), 4);
    for ((_, sheet), table) in sheets
        .iter()
        .zip(["register", "statements", "stakeout", "tapes"])
    {
        let (lines, expected): (Vec<_>, _) = (sheet.rows().collect(), rows(&scratch, table));
        assert!(lines[0][0].to_string().ends_with("(DRAFT)"));
        assert!(lines[1][0].to_string().starts_with("Xã An Hòa"));
        assert_eq!(lines.len() - 4, expected.len());
        for (line, row) in lines[4..].iter().zip(&expected) {
            for (cell, heading) in line.iter().zip(lines[3].iter().map(Data::to_string)) {
                match cell {
                    Data::Float(number) => assert_eq!(*number, row.number(&heading)),
                    text => assert_eq!(text.to_string(), row.text(&heading)),
                }
            }
        }
    }
}

#[test]
fn names_stay_text_and_steer_no_path() {
    let names = [
        "=1+1",
        "@SUM(A1)",
        "</script><script>alert(1)</script>",
        "<!--a",
        ") Tj {}",
    ];
    let table: String = names.map(|name| format!("../../x,{name},400\n")).concat();
    let fields = [rectangle("../../x", 0.0, 50.0, 40.0)];
    let scratch = Scratch::with_inputs(&fields, &format!("field_id,household,area\n{table}"));
    scratch
        .cut(&[FORMATS, ["--commune", "</title>=2"]].concat())
        .exits(0);

    let statements = rows(&scratch, "statements");
    for name in ["'=1+1", "'@SUM(A1)", names[2]] {
        row_with(&statements, "Household", name);
    }
    let mut book = workbook(&scratch);
    for (tab, sheet) in book.worksheets() {
        assert!(book.worksheet_formula(&tab).unwrap().is_empty());
        for name in names {
            assert!(
                sheet
                    .cells()
                    .any(|(_, _, cell)| *cell == Data::String(name.into()))
            );
        }
    }
    let page = scratch.read("out/report.html");
    assert!(page.contains("alert(1)") && !page.contains("<script>alert") && !page.contains("<!--"));
    assert_eq!(page.matches("</title>").count(), 1);

    let mut written: Vec<_> = fs::read_dir(scratch.path("out"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .filter(|name| ![".fieldcut", "report.json", "changes.csv"].contains(&&**name))
        .collect();
    written.sort();
    assert_eq!(written, DOCUMENTS);
}

#[test]
fn letters_that_the_font_lacks_are_reported() {
    let fields = [rectangle("A", 0.0, 50.0, 40.0)];
    let scratch = Scratch::with_inputs(&fields, "field_id,household,area\nA,សុខា,2000\n");
    scratch
        .cut(&["--format", "pdf"])
        .exits(0)
        .reports(Code::PdfLettersMissing);
    assert!(
        scratch
            .read("out/report.json")
            .contains("pdf-letters-missing")
    );
}

#[test]
fn a_text_too_long_for_the_workbook_is_reported_and_stays_whole_in_csv() {
    let name = "a".repeat(40_000);
    let table = format!("field_id,household,area\nA,{name},2000\n");
    let scratch = Scratch::with_inputs(&[rectangle("A", 0.0, 50.0, 40.0)], &table);
    scratch
        .cut(&["--format", "xlsx,csv"])
        .exits(0)
        .reports(Code::XlsxTextCropped);
    assert_eq!(rows(&scratch, "statements")[0].text("Household"), name);
}

#[test]
fn the_report_page_has_each_problem_in_its_own_language() {
    let fields = [rectangle("A", 0.0, 50.0, 40.0)];
    let scratch = Scratch::with_inputs(&fields, "field_id,household,area\nA,An,9000\n");
    for (lang, language) in [("en", Language::En), ("vi", Language::Vi)] {
        scratch.cut(&["--areas", "exact", "--lang", lang]).exits(3);
        let page = scratch.read("out/report.html");
        assert!(page.contains(&Code::Oversubscribed.title().text(language)));
        let field = page.split("class=\"fields\">").nth(1).unwrap();
        let field: serde_json::Value = serde_json::from_str(field.lines().next().unwrap()).unwrap();
        let [severity, code, message]: [String; 3] =
            serde_json::from_value(field[6][0].clone()).unwrap();
        assert_eq!([&*severity, &code], ["error", Code::Oversubscribed.name()]);
        assert_eq!(message.contains("xứ đồng"), lang == "vi", "{message}");
        // `report.json` is for programs, and stays English.
        let in_json = scratch.read("out/report.json").contains(&message);
        assert_eq!(in_json, lang == "en", "{message}");
    }
}

#[test]
fn the_warnings_of_all_formats_are_printed_in_vietnamese() {
    let long = "a".repeat(40_000);
    let table = format!(
        "field_id,household,area,Parcel,địa chỉ cũ\nA,𠀀,1000,,\nA,{long},1000,,\nA,Tí,0.0001,,\n"
    );
    let scratch = Scratch::with_inputs(&[rectangle("A", 0.0, 100.0, 20.0)], &table);
    let ended = scratch.cut(&["--format", "all", "--lang", "vi"]);
    ended
        .exits(0)
        .says("cột \"Parcel\" của bảng được đổi tên thành \"Parcel_2\"")
        .says("trong shapefile, vì tên cột ở đó chỉ dài tối đa 10 byte")
        .says("cột \"household\" bị cắt bớt ở các thửa A-")
        .says("một số chữ trong \"𠀀\", nên thay chúng")
        .says("không có ranh giới trong GeoJSON và KML")
        .says("phông chữ của tệp PDF thiếu 1 chữ")
        .says("ô có nội dung quá dài");
}

#[cfg(unix)]
#[test]
fn a_workbook_that_cannot_be_written_gives_one_plain_error() {
    // The larger run keeps its rows in temporary files, which fail first.
    for fields in [20, 5100] {
        let layer = Vec::from_iter(
            (0..fields).map(|i| rectangle(&format!("F{i}"), 6.0 * f64::from(i), 5.0, 40.0)),
        );
        let table = String::from_iter((0..fields).map(|i| format!("F{i},H{i},200\n")));
        let scratch = Scratch::with_inputs(&layer, &format!("field_id,household,area\n{table}"));
        let script = "trap '' XFSZ; ulimit -f 16; exec \"$0\" run --fields fields.geojson \
                      --entitlements table.csv --out out --format xlsx";
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_fieldcut")]);
        let ended = shell.current_dir(scratch.path("")).output().unwrap();
        let printed = String::from_utf8_lossy(&ended.stderr);
        assert_eq!(ended.status.code(), Some(1), "{printed}");
        let is_log = |line: &&str| line.starts_with("stage ") || line.starts_with("progress ");
        let lines = Vec::from_iter(printed.lines().filter(|line| !is_log(line)));
        assert!(
            lines.len() == 1 && lines[0].starts_with("error: "),
            "{printed}"
        );
    }
}
