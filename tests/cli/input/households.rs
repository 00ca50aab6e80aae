//! Namesakes, co-holders, and wishes to lie beside another household.

use fieldcut::Code;

use super::Commune;

const BY_ID: [&str; 2] = ["--household-id", "cccd"];
const HEADER: &str = "field_id,household,area,CCCD,Liền kề\n";

#[test]
fn identifiers_number_the_namesakes_and_never_enter_a_name() {
    let commune = Commune::new();
    let mut rows = [
        "01,Lê Văn An,3000,000900000002,\n",
        "01,Lê Văn An,4200,000900000001,\n",
        "02,Le Van An,5000,900000001,\n",
        "02,Vũ Thị Ba,400,,\n",
    ];
    for _ in 0..2 {
        let ended = commune.table(HEADER.to_owned() + &rows.concat(), &BY_ID);
        assert!(!ended.exits(0).stderr.contains("household-twice"));
        commune.assert_shares(&[
            ("01", "Lê Văn An (1)", 4200.0),
            ("01", "Lê Văn An (2)", 3000.0),
            ("02", "Lê Văn An (1)", 5000.0),
            ("02", "Vũ Thị Ba", 400.0),
        ]);
        rows.reverse();
    }
    let unasked = HEADER.replace("CCCD", "household_id") + &rows.concat();
    commune
        .table(unasked, &[])
        .exits(0)
        .reports(Code::HouseholdTwice);
}

#[test]
fn identifiers_that_contradict_the_names_are_refused() {
    let commune = Commune::new();
    let rows = "01,An,1,11,\n01,An,1,12,\n02,An,1,,\n02,Ba,1,13,\n02,Chi,1,13,\n";
    let ended = commune.table(HEADER.to_owned() + rows, &BY_ID);
    commune.assert_refused(
        &ended,
        &[
            "row 4: several households",
            "row 5: \"Ba\" has the same identifier as \"Chi\"",
        ],
    );
    commune.assert_refused(&commune.layer("fields.shp", &BY_ID), &["--household-id"]);
}

#[test]
fn a_neighbour_is_found_by_name_or_identifier_or_else_reported() {
    let commune = Commune::new();
    let rows = "02,An,900,000900000001,ba\n02,An,900,000900000002,000900000009\n\
                02,Ba,900,3,000900000002\n02,Chi,900,4,An\n02,Dung,900,5,Dung\n02,Em,900,6,Nobody\n";
    let ended = commune.table(HEADER.to_owned() + rows, &BY_ID);
    (ended.exits(0).reports(Code::BesideUnknown))
        .says("row 3: no household is called \"***\"")
        .says("row 5: \"An\" could be any of \"An (1)\", \"An (2)\"")
        .says("row 6: it names the household itself")
        .says("row 7: no household is called \"Nobody\"");
    let neighbours = commune.column("Liền kề");
    assert_eq!([&neighbours[0], &neighbours[2]], ["Ba", "An (2)"]);
}

#[test]
fn co_holders_get_one_plot_and_are_always_reported() {
    let commune = Commune::new();
    let header = "STT,field_id,household,area,note\n";
    let cases = [
        ("2,02,An và Ba,5000,\n", "note: co-holders"),
        (
            "2,02,An,5000,đồng sử dụng\n3,02,Ba,,Đồng sử dụng\n",
            "note: co-holders",
        ),
        (
            "2,02,An,5000,\n3,,Ba (đồng sử dụng),0,\n",
            "note: co-holders",
        ),
        ("2,02,An,5000,\n,,Ba,,\n", "warning: a name with no area"),
    ];
    for (rows, words) in cases {
        let ended = commune.table(format!("{header}1,02,Chi,400,\n{rows}"), &[]);
        ended
            .exits(0)
            .reports(Code::CoHolders)
            .says(words)
            .says("row 3");
        commune.assert_shares(&[("02", "An và Ba", 5000.0), ("02", "Chi", 400.0)]);
    }
    let apart = commune.table(
        format!("{header}1,02,An,2700,\n2,02,Ba,2700,co-holder\n"),
        &[],
    );
    apart
        .exits(0)
        .reports(Code::CoHolders)
        .says("land of its own: row 3");
    for forgotten in ["2,02,Ba,,", "2,02,Ba,,không sử dụng", "2,01,Ba,,co-holder"] {
        let ended = commune.table(format!("{header}1,02,An,5400,\n{forgotten}\n"), &[]);
        commune.assert_refused(&ended, &["row 3: the area is empty"]);
    }
}

#[test]
fn columns_of_wishes_and_land_values_are_not_passed_over_in_silence() {
    let commune = Commune::new();
    for header in [
        "NV1",
        "Nguyện vọng 2 (xứ đồng)",
        "Nguyện vọng III",
        "Chỉ định",
        "he_so",
        "Hệ số K",
    ] {
        let ended = commune.table(
            format!("field_id,household,area,{header}\n02,An,5400,1\n"),
            &[],
        );
        ended.exits(0).reports(Code::UnusedColumns).says(header);
    }
}
