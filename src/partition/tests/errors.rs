//! Tests that each error of the partition solvers has its released English text, and a Vietnamese
//! text in which the parts are translated too.

use super::*;
use crate::Language;

#[track_caller]
fn assert_says(error: Error, english: &str, vietnamese: &str) {
    assert_eq!(error.to_string(), english);
    let text = error.message().text(Language::Vi);
    assert!(text.contains(vietnamese), "{text}");
}

fn refused(text: &str) -> Error {
    text.parse::<Instance>().unwrap_err()
}

#[test]
fn a_syntax_error_is_told_in_both_languages() {
    for (text, english, vietnamese) in [
        ("", "the number of areas is missing", "thiếu số thửa;"),
        ("2", "the length is missing", "thiếu chiều dài;"),
        ("2 1", "the height is missing", "thiếu chiều cao;"),
        ("2.5", "`2.5` is not a whole number of areas", "ghi `2.5`;"),
        ("1 1 1,0", "`1,0` is not a number", "`1,0` không phải là số"),
        ("1 `1`", "``1`` is not a number", "``1`` không phải là số"),
        (
            "3 1 2 1 1",
            "3 areas are announced but 2 follow",
            "là 3 nhưng phía sau có 2",
        ),
        (
            "99999999999 1 1",
            "99999999999 areas are announced but 0 follow",
            "là 99999999999 nhưng",
        ),
    ] {
        let english = format!("line 1: {english}; an instance is `n length height`, then n areas");
        assert_says(refused(text), &english, vietnamese);
    }
}

#[test]
fn unusable_numbers_are_told_in_both_languages() {
    for (text, english, vietnamese) in [
        (
            "1 1e300 1 1",
            "the length is 1e300",
            "chiều dài đang là 1e300;",
        ),
        ("1 1 0 1", "the height is 0.0", "chiều cao đang là 0.0;"),
        (
            "2 1 2 3 -1.5",
            "area number 2 is -1.5",
            "diện tích thứ 2 đang là -1.5;",
        ),
    ] {
        let english = format!("{english}; it must be a positive number, between 1e-50 and 1e50");
        assert_says(refused(text), &english, vietnamese);
    }
    assert_says(
        refused("0 1 1"),
        "an instance needs at least one area",
        "ít nhất một diện tích",
    );
    assert_says(
        refused("2 1 2 1 2.5"),
        "the areas add up to 3.5, but the rectangle holds 2; correct the areas or a side",
        "tổng các diện tích là 3,5",
    );
    assert_says(
        generate(InstanceClass::U, 100_000_001, 0).unwrap_err(),
        "100000001 areas were asked for; the generator makes at most 100000000",
        "tối đa 100000000",
    );
}

#[test]
fn wrong_options_are_told_in_both_languages() {
    let instance = generate(InstanceClass::U, 61, 0).unwrap();
    let refused = |change: fn(&mut Options)| {
        let mut options = Options::new(Objective::PeriMax);
        change(&mut options);
        solve(&instance, &options).unwrap_err()
    };
    assert_says(
        refused(|options| options.gap = -0.5),
        "the gap is -0.5; it must be a number, zero or more",
        "(--gap) đang là -0.5; giá trị này phải là một số từ 0 trở lên",
    );
    assert_says(
        refused(|options| options.effort = f64::NAN),
        "the effort is NaN; it must be a number, zero or more",
        "(--effort) đang là NaN",
    );
    assert_says(
        refused(|options| options.method = Method::MipBisection),
        "method mip-bisection does not solve peri-max; use method search or mip",
        "mip-bisection không giải được mục tiêu peri-max",
    );
    assert_says(
        refused(|options| options.method = Method::Mip),
        "the MIP model of 61 plots has about 226981 rows, and at most 60 plots are accepted; \
         use method search, which takes any number",
        "cho 61 thửa có khoảng 226981 ràng buộc",
    );
    assert_eq!(
        "lp".parse::<Method>().unwrap_err(),
        "`lp` is not one of search, mip, mip-bisection"
    );
    assert!(
        Method::parse("lp")
            .unwrap_err()
            .text(Language::Vi)
            .starts_with("`lp` không hợp lệ")
    );
}

#[test]
fn a_failure_to_solve_is_told_in_both_languages() {
    for (cause, vietnamese) in [
        ("rounding made its bound false", "(sai số làm tròn"),
        ("it rejects a layout that is valid", "(bộ giải bác bỏ"),
        ("SolveError", "(thư viện HiGHS báo: SolveError)"),
    ] {
        let english = format!("the MIP solver failed ({cause}); use method search");
        assert_says(Error::Mip(cause.into()), &english, vietnamese);
    }
    for (proved, english, vietnamese) in [
        (true, "exists", "không tồn tại"),
        (false, "was found", "không tìm được"),
    ] {
        let english = format!("no layout {english} that keeps the limits on widths");
        assert_says(Error::Unmet { item: None, proved }, &english, vietnamese);
    }
}
