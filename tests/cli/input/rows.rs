//! Headers, numbers, units, totals and bad rows, in text tables.

use fieldcut::Code;

use super::{Commune, lines};
use crate::support::{Scratch, rectangle};

const HEADER: &str = "field_id,household,area\n";

fn clean_rows() -> String {
    lines(|field, household, area| format!("{field},{household},{area}"))
}

#[test]
fn separators_line_ends_and_headers_of_any_usual_kind() {
    let commune = Commune::new();
    let forms = [
        ("sep=;\r\nXU_DONG;TEN_CHU;DIEN_TICH\r\n", ";", "\r\n"),
        ("DIADANH|Họ và tên|DT\r", "|", "\r"),
        (
            "Diện tích các hộ, theo xứ đồng, chủ hộ\n\n Field \tOwner\tArea (sq m)\n",
            "\t",
            "\n\n",
        ),
        (
            "\"Tên xứ đồng\", \"Họ tên chủ hộ\", \"Diện tích\nđược giao\"\n(1),(2),(3)\n",
            ", ",
            "\n",
        ),
        ("xứ đồng;chủ hộ;diện tích\n;;(m2)\n1;2;3\n", ";", "\n"),
    ];
    for (header, separator, end) in forms {
        let rows = clean_rows().replace(',', separator).replace('\n', end);
        commune.assert_clean(&commune.table(format!("{header}{rows}"), &[]));
    }
}

#[test]
fn flags_name_the_columns_and_settle_a_tie() {
    let commune = Commune::new();
    let table = format!("where,who,how much\n{}", clean_rows());
    commune.assert_refused(
        &commune.table(&table, &[]),
        &["--household-column", "\"how much\""],
    );
    let flags = [
        "--field-column",
        "WHERE",
        "--household-column",
        "who",
        "--area-column",
        "how much",
    ];
    commune.assert_clean(&commune.table(&table, &flags));

    let rows = lines(|field, household, area| format!("{field},{household},9,{area}"));
    let table = format!("Xứ đồng,Chủ hộ,Diện tích cũ,Diện tích mới\n{rows}");
    commune.assert_refused(&commune.table(&table, &[]), &["--area-column"]);
    commune.assert_clean(&commune.table(&table, &["--area-column", "dien tich moi"]));
    assert_eq!(commune.plots()[0]["properties"]["Diện tích cũ"], "9");
}

#[test]
fn a_name_in_two_columns_is_joined() {
    let commune = Commune::new();
    let rows = lines(|field, household, area| {
        let (family, given) = household.rsplit_once(' ').unwrap();
        format!("{field},{family},{given},{area}")
    });
    commune.assert_clean(&commune.table(format!("Xứ đồng,Họ đệm,Tên,Diện tích\n{rows}"), &[]));
}

#[test]
fn units_come_from_the_header_a_title_a_cell_or_a_column() {
    let commune = Commune::new();
    let hectares = |suffix: &str| {
        lines(|field, household, area| format!("{field},{household},{}{suffix}", area / 1e4))
    };
    let tables = [
        format!("field_id,household,area_ha\n{}", hectares("")),
        format!("Đơn vị tính: ha\n{HEADER}{}", hectares("")),
        format!("{HEADER}{}", hectares(" ha").replace("0.216 ha", "2160m²")),
        format!("field_id,household,area,ĐVT\n{}", hectares(",ha")),
        format!(
            "Đơn vị: xã Ha Nam\nfield_id,household,Diện tích tổng cộng\n{}",
            clean_rows()
        ),
    ];
    for table in tables {
        commune.assert_clean(&commune.table(table, &[]));
    }
    commune
        .assert_clean(&commune.table(format!("{HEADER}{}", hectares("")), &["--area-unit", "ha"]));
    let local = format!("{HEADER}02,A,10 sào\n02,B,1800 m2\n");
    commune.assert_refused(&commune.table(&local, &[]), &["sào", "--area-unit"]);
    commune.table(&local, &["--area-unit", "360"]).exits(0);
    commune.assert_shares(&[("02", "A", 3600.0), ("02", "B", 1800.0)]);
    let stated = commune.run("fields.shp", "hectares.csv", &["--area-unit", "m2"]);
    stated.reports(Code::UnitOverridden);
    let sized = commune.table(
        format!("{HEADER}02,A,15\n"),
        &["--area-unit", "360", "--dry-run"],
    );
    sized.says("360 m² (--area-unit)");
}

#[test]
fn a_mark_that_could_be_either_is_settled_by_the_fields_or_by_the_user() {
    let commune = Commune::new();
    let table = |rows: &str| format!("field_id;household;area\n{rows}");
    for mark in [".", ","] {
        let ended = commune.table(table(&format!("02;A;4{mark}680\n02;B;720\n")), &[]);
        ended
            .exits(0)
            .reports(Code::UncertainDecimalMark)
            .says("--decimal");
        commune.assert_shares(&[("02", "A", 4680.0), ("02", "B", 720.0)]);
    }
    let unfitting = table("02;A;1.500\n02;B;720\n");
    commune.assert_refused(
        &commune.table(&unfitting, &[]),
        &["\"1.500\"", "--decimal comma"],
    );
    commune.table(&unfitting, &["--decimal", "comma"]).exits(0);
    commune.assert_shares(&[("02", "A", 1500.0), ("02", "B", 720.0)]);
    let mixed = table("02;A;1800,5\n02;B;1799.5\n02;C;1800,0\n");
    commune.assert_refused(&commune.table(mixed, &[]), &["row 3", "1799.5"]);
}

#[test]
fn an_unquoted_comma_or_a_stray_quote_cannot_lose_anything() {
    let commune = Commune::new();
    let refused = [
        (format!("{HEADER}02,A,2700\n02,B,2699,5\n"), "row 3"),
        (
            "field_id,household,area,note\n02,A,2699,5,\n02,B,2700,\n".to_owned(),
            "row 2",
        ),
        (
            "field_id,household,area,note\n02,A,2700,\"wet\n02,B,2700,\n".to_owned(),
            "row 2",
        ),
        (
            "field_id,household,area,note\n02,A,1800,\"\n02,B,1800,\"\n02,C,1800,\n".to_owned(),
            "row 2",
        ),
    ];
    for (table, row) in refused {
        commune.assert_refused(&commune.table(table, &[]), &[row]);
    }
}

#[test]
fn totals_headings_and_signatures_are_no_households() {
    let commune = Commune::new();
    let rows = clean_rows();
    let (first, second) = rows.split_at(rows.find("02,").unwrap());
    let footer = ",,\n,\"Ngày 3 tháng 5 năm 2026\",\nNgười lập,Nguyễn Văn A,Chủ tịch\n";
    let forms = [
        format!("{first},Cộng,7200\n{second},Cộng,5400\nTỔNG CỘNG:,7 hộ,12600\n{footer}"),
        format!(
            ",Tổng số,12600\n,Thôn Đông,\n{first}01 Total,,7200\n{HEADER}{second}02,Total 02,5400\n"
        ),
        format!("{rows},TONG CONG,12600\n"),
    ];
    for form in forms {
        let ended = commune.table(format!("{HEADER}{form}"), &[]);
        commune.assert_clean(&ended);
        assert!(!ended.stderr.contains("warning"), "{}", ended.stderr);
    }
    for (total, code) in [
        (",,12600", Code::UnlabelledTotal),
        (",Total,13000", Code::TotalMismatch),
    ] {
        let ended = commune.table(format!("{HEADER}{rows}{total}\n"), &[]);
        commune.assert_clean(ended.reports(code).says("row 9"));
    }
}

#[test]
fn households_that_sound_like_totals_keep_their_land() {
    let commune = Commune::new();
    let names = [
        "Công",
        "Cộng đồng thôn 3",
        "Tong Van Ba",
        "Total Farms",
        "Tống Thị Cộng",
        "Tổng công ty Lúa",
    ];
    let rows: String = names
        .iter()
        .map(|name| format!("02,{name},900\n"))
        .collect();
    commune
        .table(format!("{HEADER}{rows}"), &[])
        .exits(0)
        .reports(Code::NameLikeTotal);
    commune.assert_shares(&names.map(|name| ("02", name, 900.0)));
    let doubtful = commune.table(format!("{HEADER}02,A,1350\n02,B,1350\n02,Cong,2700\n"), &[]);
    commune.assert_refused(&doubtful, &["row 4", "a total or a household"]);
}

#[test]
fn all_bad_rows_are_listed_by_the_numbers_that_the_user_sees() {
    let commune = Commune::new();
    let rows = "01,A,10\n01,B,10\n01,,20\n\n01,\"C\nD\",ten\n0l,E,5\n,F,5\n01,G,-1\n01,H,NaN\n01,nt,5\n01,J,1e400\n02,K,\n";
    let expected = [
        "row 6: it has an area but no household",
        "row 8: the area \"ten\"",
        "row 9: no field is called \"0l\"; did you mean \"01\"?",
        "row 10: the field is empty",
        "row 11: the area \"-1\" is negative",
        "row 12: the area \"NaN\"",
        "row 13: it has an area but no household",
        "row 14: the area \"1e400\"",
        "row 15: the area is empty",
    ];
    for end in ["\n", "\r\n", "\r"] {
        let table = format!("Title\n\n{HEADER}{rows}").replace('\n', end);
        commune.assert_refused(&commune.table(table, &[]), &expected);
    }
    let last = commune.table(format!("{HEADER}02,A,5400\n\n03,B,-5\n"), &[]);
    commune.assert_refused(&last, &["row 4: no field", "row 4: the area"]);
    for empty in ["", HEADER] {
        commune.assert_refused(&commune.table(empty, &[]), &["table.csv"]);
    }
}

#[test]
fn a_field_named_once_above_its_rows_is_carried_down() {
    let commune = Commune::new();
    let rows = clean_rows()
        .replace("\n01,", "\n,")
        .replace("02,", ",")
        .replacen(",Trần Thị Hoa,1080", "02,,\n,Trần Thị Hoa,1080", 1);
    commune.assert_clean(
        commune
            .table(format!("{HEADER}{rows}"), &[])
            .reports(Code::FieldFromAbove),
    );
    let headed = "STT,field_id,household,area\n,01,Total,7200\n1,,A,7200\n,02,Total,5400\n2,,B,5400\nTổng cộng,,2 hộ,12600\n";
    commune.table(headed, &[]).exits(0);
    commune.assert_shares(&[("01", "A", 7200.0), ("02", "B", 5400.0)]);
    let unnamed = commune.table(
        "STT,field_id,household,area\n1,01,A,7200\nĐồng 02,,,\n2,,B,5400\n",
        &[],
    );
    commune.assert_refused(&unnamed, &["row 4: the field is empty"]);
    let interleaved = commune.table(format!("{HEADER}01,A,1\n02,A,1\n,B,1\n01,C,1\n"), &[]);
    commune.assert_refused(&interleaved, &["row 4: the field is empty"]);
}

#[test]
fn a_zero_gets_no_plot_and_a_repeated_household_gets_two() {
    let commune = Commune::new();
    let ended = commune.table(
        format!("{HEADER}02,A,1800\n02,B,0\n02,A,3600\n01,C,0\n"),
        &[],
    );
    ended
        .exits(0)
        .reports(Code::ZeroArea)
        .reports(Code::HouseholdTwice)
        .says("row 3: \"B\" has an area of 0")
        .says("rows 2, 4: \"A\" is listed more than once");
    commune.assert_shares(&[("02", "A", 1800.0), ("02", "A", 3600.0)]);
    assert_eq!(
        commune.json("out/report.json")["fields"][0]["status"],
        "skipped"
    );
}

#[test]
fn identifiers_join_where_only_one_field_can_be_meant() {
    let commune = Commune::new();
    let rows = clean_rows()
        .replacen("01,", "1,", 1)
        .replacen("01,", "1.0,", 1)
        .replace("02,", "=\"002\",");
    commune.assert_clean(&commune.table(format!("{HEADER}{rows}"), &[]));

    let ids = ["1", "01", "1.1", "Đồng Hoà"];
    let fields: Vec<_> = (ids.iter().zip(0..))
        .map(|(id, at)| rectangle(id, f64::from(at) * 20.0, 10.0, 10.0))
        .collect();
    let scratch = Scratch::with_inputs(
        &fields,
        &format!("{HEADER}001,A,100\n1.10,B,100\nDong Hoa,C,100\n"),
    );
    let ended = scratch.cut(&[]);
    ended
        .exits(1)
        .says("could be any of \"1\", \"01\"")
        .says("no field is called \"1.10\"")
        .says("did you mean \"Đồng Hoà\"");
    scratch.write(
        "table.csv",
        format!("{HEADER}1,A,100\n01,B,100\nđồng  hòa,C,100\n"),
    );
    scratch.cut(&["--format", "geojson"]).exits(0);
    let owners = super::plots(&scratch)
        .into_iter()
        .map(|plot| plot["properties"]["household"].clone());
    assert_eq!(owners.collect::<Vec<_>>(), ["B", "A", "C"]);
}

#[test]
fn a_bad_order_fails_its_field_only() {
    let commune = Commune::new();
    for (orders, words) in [
        (["1", "1"], "more than once"),
        (["1", ""], "missing"),
        (["1", "2.5"], "\"2.5\""),
    ] {
        let [first, second] = orders;
        let table = format!(
            "field_id,household,area,Số thăm\n01,A,3600,{first}\n01,B,3600,{second}\n02,C,5400,\n"
        );
        commune
            .table(table, &[])
            .exits(3)
            .reports(Code::BadOrder)
            .says(words);
        commune.assert_shares(&[("02", "C", 5400.0)]);
    }
}

#[test]
fn rows_that_are_left_out_are_listed() {
    let table = format!("{HEADER},Thôn Đông,\n{},Tổng cộng,12600\n", clean_rows());
    Commune::new()
        .table(table, &["--dry-run"])
        .exits(0)
        .reports(Code::OtherRows)
        .says("remarks: row 2 (\"Thôn Đông\")")
        .reports(Code::TotalRows)
        .says("totals: row 10");
}

#[test]
fn a_field_with_too_many_households_fails_alone() {
    let commune = Commune::new();
    let crowd = String::from_iter((0..=100_000).map(|number| format!("01,H{number},1\n")));
    let ended = commune.table(format!("{HEADER}{crowd}02,C,5400\n"), &[]);
    ended
        .exits(3)
        .reports(Code::TooManyHouseholds)
        .says("100001 households");
    commune.assert_shares(&[("02", "C", 5400.0)]);
}
