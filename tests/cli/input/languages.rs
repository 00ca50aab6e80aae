//! What the table reader says, in English and in Vietnamese.

use fieldcut::Code;

use super::{Commune, lines};

const HEADER: &str = "field_id,household,area\n";

/// Asserts that `--lang vi` says the second words, and not the first, which English says.
#[track_caller]
fn assert_translated(
    commune: &Commune,
    table: &str,
    flags: &str,
    [english, vietnamese]: [&str; 2],
) {
    let run = |language| {
        let mut flags = Vec::from_iter(flags.split_whitespace());
        flags.extend(["--dry-run", "--lang", language]);
        commune.run("fields.shp", table, &flags)
    };
    let (first, second) = (run("en"), run("vi"));
    first.says(english);
    second.says(vietnamese);
    assert_eq!(first.code, second.code);
    assert!(!second.stdout.contains(english) && !second.stderr.contains(english));
}

/// Each line of `cases` is `table | flags | English words | Vietnamese words`. In the table, `/`
/// ends a row, and `H/` at the start stands for the clean header.
fn assert_all_translated(cases: &str) {
    let commune = Commune::new();
    for case in cases.trim().lines() {
        println!("{case}");
        let parts = Vec::from_iter(case.split('|').map(str::trim));
        commune.write(
            "t.csv",
            parts[0].replacen("H/", HEADER, 1).replace('/', "\n"),
        );
        assert_translated(&commune, "t.csv", parts[1], [parts[2], parts[3]]);
    }
}

#[test]
fn refused_rows() {
    assert_all_translated(
        r#"
        H/02,An,/02,Ba,5 | | row 2: the area is empty | dòng 2: ô diện tích để trống
        H/02,An,-5/02,Ba,x | | these rows cannot be used | dòng 2: diện tích "-5" là số âm
        H/02,An,x | | is not a number | diện tích "x" không phải là số
        H/02,An,1e13 | | larger than any field | lớn hơn mọi xứ đồng
        H/02,An,1.5/02,Ba,"2,5" | | column's decimal point | dấu thập phân của cột là dấu chấm
        H/02,An,2699,5 | | more cells than | nhiều ô hơn số tiêu đề
        H/02,An,5/02,,7/02,Ba,9 | | but no household | nhưng không có chủ hộ
        H/,An,5 | | the field is empty | ô xứ đồng để trống
        H/02,A,5/02,B,5/02,Cong,10 | | a total or a household | "Cong" có thể là dòng tổng
        H/0l,An,5 | | did you mean "01" | có phải là "01" không
        H/02,A,x/02,B,x/02,C,x/02,D,x/02,E,x | | rows 2 to 6 | dòng 2 đến 6
        H/02,"An,5/02,Ba,5 | | is not closed | dấu ngoặc kép chưa đóng
        "#,
    );
}

#[test]
fn refused_tables() {
    assert_all_translated(
        r#"
        / | | it is empty | bảng không có nội dung
        H/ | | no households | không có hộ nào
        <html> | | HTML or XML | HTML hoặc XML
        a,b,c/1,2,3 | | no column of field_id | không tìm thấy cột xứ đồng
        H/02,An,5 | --area-column x | no column is called "x" | không có cột nào tên là "x"
        field,owner,area 1,area 2/02,An,5,6 | | could each be the area | đều có thể là cột diện tích
        H/02,An,15 sào | | whose size differs | một sào bằng bao nhiêu m²
        H/02,An,1 sào/02,Ba,1 công | | only one | nhiều đơn vị (công, sào)
        field,owner,area (1000 m2)/02,An,5 | | a multiple of a unit | bội số của một đơn vị
        field,owner,area,unit/02,An,5,ha/02,Ba,5,x | | is not known | không nhận ra đơn vị "x"
        field;owner;area/02;An;1.500 | | is 1.5 with a decimal point | là 1,5 nếu
        H/ | --decimal x | write point or comma | hãy viết point
        H/ | --area-unit sào | the size of a sào | diện tích một sào
        H/ | --area-unit x | is no unit | không phải là đơn vị
        H/ | --encoding x | no known encoding | không nhận ra bảng mã "x"
        "#,
    );
}

#[test]
fn warnings_and_findings() {
    assert_all_translated(
        r#"
        H/02,An,5400/,Total,5000 | | a total of 5000.0 m² | ghi tổng cộng 5000,0 m²
        H/02,An,5400/02,Ba,0 | | gets no plot | "Ba" có diện tích bằng 0
        H/02,An,400/02,An,5000 | | more than once | các dòng 2, 3: "An" có tên nhiều lần
        H/02,An,400/,Ba,5000 | | taken from above | được lấy theo dòng trên
        H/02,V?n,5400 | | seems to have lost | bị mất chữ có dấu
        H/02,An,5.400 | | fit the fields only | được hiểu là 5400, vì
        H/02,An,1.500 | | commas separate | dấu phẩy đã được dùng
        H/02,An,5400 | | separated by commas | phân cách bằng dấu phẩy
        H/02,An,5400 | | none is named | bảng không ghi đơn vị
        H/02,Loïc,5400 | | would be "Lọc" in VNI | theo VNI sẽ là "Lọc"
        H/02,An,15 sào | --area-unit 360 | sào of 360 m² | sào (360 m²)
        H/02,An,1.33 acres | | acres | mẫu Anh
        field,owner,area_ha/02,An,1080 | --area-unit 5 | makes each 5 m² | mỗi đơn vị là 5 m²
        H/02,An,2400/02,Ba,3000/,,5400 | | is the sum of others | bằng tổng các dòng khác
        H/02,An,2400/02,Ba,3000/02,Chi,5400 | | fill the field without it | đã đủ diện tích xứ đồng
        field,owner,area,order/02,An,400,1/02,Ba,5000, | | the order is missing | thiếu thứ tự bốc thăm
        field,owner,area,order/02,An,400,1/02,Ba,5000,1 | | more than once | bị trùng
        field,Họ đệm,Tên,area/02,Lê,An,5400 | | and the next | và cột kế tiếp
        field,owner,area,order/02,An,5400,x | | not a whole number | không phải là số nguyên
        "#,
    );
}

#[test]
fn damaged_files_and_encodings() {
    let commune = Commune::new();
    let dbf = commune.bytes("fields.dbf");
    let named = |name: &[u8]| [HEADER.as_bytes(), b"02,", name, b",5400\n"].concat();
    let damaged_name = named(&["Nguyễn Văn B".as_bytes(), b"\xff"].concat());
    let cases = [
        (
            "t.dbf",
            dbf[..9].to_vec(),
            "has no header",
            "thiếu phần đầu",
        ),
        (
            "t.dbf",
            dbf[..40].to_vec(),
            "damaged header",
            "hỏng phần đầu",
        ),
        (
            "t.dbf",
            dbf[..dbf.len() - 9].to_vec(),
            "1 of 2",
            "1 trong số 2",
        ),
        (
            "t.xls",
            b"\xd0\xcf\x11\xe0".to_vec(),
            "as a workbook",
            "tệp bảng tính",
        ),
        ("t.csv", named(b"\0"), "a zero byte", "ký tự có mã 0"),
        ("t.csv", damaged_name, "damaged letter", "chữ bị hỏng"),
        ("t.csv", named(b"Lo\xefc"), "would be", "còn theo VNI là"),
    ];
    for (name, content, english, vietnamese) in cases {
        commune.write(name, content);
        assert_translated(&commune, name, "", [english, vietnamese]);
    }
}

#[test]
fn the_headers_that_a_vietnamese_message_asks_for_are_recognised() {
    let commune = Commune::new();
    let rows = lines(|field, household, area| format!("{field},{household},{area}"));
    let refused = commune.table(format!("a,b,c\n{rows}"), &["--lang", "vi"]);
    let advice = refused.stderr.split("tiêu đề cột là \"").skip(1);
    let headers = Vec::from_iter(advice.filter_map(|rest| rest.split('"').next()));
    let table = format!("{}\n{rows},Tổng cộng,12600\n", headers.join(","));
    commune.assert_clean(&commune.table(&table, &[]));
    let ended = commune.table(&table, &["--dry-run", "--lang", "vi"]);
    ended.reports(Code::TotalRows).says("dòng 9");
}
