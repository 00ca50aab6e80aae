//! Headers and columns that could be mistaken for others.

use fieldcut::Code;

use super::{Commune, lines};

#[test]
fn a_merged_name_header_saved_as_csv_keeps_the_given_names() {
    let commune = Commune::new();
    let rows = lines(|field, household, area| {
        let (family, given) = household.rsplit_once(' ').unwrap();
        format!("{field},{family},{given},{area}")
    });
    commune.assert_clean(&commune.table(format!("Xứ đồng,Họ và tên,,Diện tích\n{rows}"), &[]));
    let rows = lines(|field, household, area| format!("{field},{household},xóm 3,{area}"));
    commune.assert_clean(&commune.table(format!("Xứ đồng,Họ và tên,,Diện tích\n{rows}"), &[]));
}

#[test]
fn half_of_a_number_cannot_pass_for_a_note_nor_thousands_for_square_metres() {
    let commune = Commune::new();
    let ended = commune.table(
        "field_id,household,area,note\n02,An,4,680\n02,Ba,720\n",
        &[],
    );
    commune.assert_refused(&ended, &["row 2", "quotes"]);
    let ended = commune.table("field_id,household,Diện tích (nghìn m2)\n02,An,5.4\n", &[]);
    commune.assert_refused(&ended, &["multiple", "--area-unit"]);
}

#[test]
fn a_header_that_only_speaks_of_a_column_is_not_that_column() {
    let commune = Commune::new();
    let rows = lines(|field, household, area| format!("{field},84,{household},{area}"));
    for header in [
        "Xứ đồng,Địa chỉ chủ hộ,Tên,Diện tích",
        "Xứ đồng,Mã chủ hộ,Họ và tên chủ hộ,Diện tích",
        "Khu,Diện tích xứ đồng,Tên,Diện tích",
        "Xứ đồng,Số,Họ tên và địa chỉ,Diện tích",
        "Field,Area code,Name,Size (m2)",
    ] {
        commune.assert_clean(&commune.table(format!("{header}\n{rows}"), &[]));
    }
    for (header, flag) in [
        (
            "Xứ đồng,CCCD chủ hộ,Người nhận,Diện tích",
            "--household-column",
        ),
        ("Field,Field area,Name,Share m2", "--area-column"),
    ] {
        commune.assert_refused(&commune.table(format!("{header}\n{rows}"), &[]), &[flag]);
    }
}

#[test]
fn a_column_of_teams_holds_no_units_and_a_column_of_units_no_unknown_ones() {
    let commune = Commune::new();
    let header = "Xứ đồng,Chủ hộ,Diện tích,Đơn vị\n";
    let rows = lines(|field, household, area| format!("{field},{household},{area},A"));
    commune.assert_clean(&commune.table(format!("{header}{rows}"), &[]));
    let ended = commune.table(format!("{header}02,An,400,m2\n02,Ba,0.5,hect.\n"), &[]);
    commune.assert_refused(&ended, &["row 3: the unit \"hect.\""]);
}

#[test]
fn the_numbers_under_each_pages_header_are_no_household() {
    let commune = Commune::new();
    let page = "STT,Xứ đồng,Chủ hộ,Diện tích\n1,2,3,4\n";
    let rows = lines(|field, household, area| format!("{page}1,{field},{household},{area}"));
    commune.assert_clean(&commune.table(rows, &[]));
}

#[test]
fn a_second_column_of_areas_is_reported_unless_the_user_chose() {
    let commune = Commune::new();
    let rows = lines(|field, household, area| format!("{field},{household},9,{area}"));
    let table = format!("Xứ đồng,Chủ hộ,Diện tích cũ,Diện tích\n{rows}");
    let ended = commune.table(&table, &[]);
    commune.assert_clean(
        ended
            .reports(Code::SeveralAreaColumns)
            .says("not \"Diện tích cũ\""),
    );
    let chosen = commune.table(&table, &["--area-column", "Diện tích"]);
    commune.assert_clean(&chosen);
    assert!(!chosen.stderr.contains("warning"), "{}", chosen.stderr);
}
