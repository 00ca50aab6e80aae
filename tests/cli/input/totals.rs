//! Totals under unusual labels, or under none.

use fieldcut::Code;

use super::{CLEAN, Commune, lines};

const HEADER: &str = "Xứ đồng,Chủ hộ,Diện tích\n";

/// The clean table with a line above each field's rows, and one at the end.
fn table([first, second, last]: [&str; 3], repeats_fields: bool) -> String {
    let rows = lines(|field, household, area| {
        let named = if repeats_fields { field } else { "" };
        format!("{named},{household},{area}")
    });
    let rows: Vec<_> = rows.lines().collect();
    let (upper, lower) = (rows[..4].join("\n"), rows[4..].join("\n"));
    format!("{HEADER}{first}\n{upper}\n{second}\n{lower}\n{last}\n")
}

#[test]
fn short_and_local_labels_are_totals() {
    let commune = Commune::new();
    let ends = [
        "02,Tiểu kế,5400",
        "02,3 hộ,5400",
        ",T.Cộng,12600",
        ",TC,12600",
        ",TOÀN XÃ,12600",
    ];
    for last in ends {
        commune.assert_clean(&commune.table(table(["", "", last], true), &[]));
    }
    for last in [",Cả thôn,12600", ",Σ,12600"] {
        commune.assert_clean(&commune.table(table(["01", "02", last], false), &[]));
    }
}

#[test]
fn a_heading_that_carries_its_groups_sum_gets_no_land() {
    let commune = Commune::new();
    let forms = [
        (["01,,7200", "02,,5400", ""], true),
        ([",Thôn Đông,7200", ",Thôn Tây,5400", ""], true),
        (
            ["01,Thôn Đông,7200", "02,Thôn Tây,5400", ",Tổng cộng,12600"],
            false,
        ),
    ];
    for (headings, repeats_fields) in forms {
        let ended = commune.table(table(headings, repeats_fields), &[]);
        commune.assert_clean(ended.reports(Code::UnlabelledTotal));
    }
}

#[test]
fn a_row_that_may_be_somebodys_land_is_never_left_out() {
    let commune = Commune::new();
    let ended = commune.table(table(["", "", "02,Gesamt,5400"], true), &[]);
    ended
        .exits(0)
        .reports(Code::NameLikeTotal)
        .says("row 11: \"Gesamt\" is taken as a household");
    assert_eq!(commune.shares().len(), CLEAN.len() + 1);

    // The last row is the sum of the other two, but the field has room for all three.
    let halves = |name: &str| format!("{HEADER}02,An,1000\n02,Ba,1700\n02,{name},2700\n");
    commune.table(halves("Thôn Đông"), &[]).exits(0);
    assert_eq!(commune.shares().len(), 3);
    commune.assert_refused(&commune.table(halves(""), &[]), &["row 4", "no household"]);

    let ended = commune.table(table(["", "", ",Thôn Đông,300"], true), &[]);
    commune.assert_refused(&ended, &["row 11: the field is empty"]);
}
