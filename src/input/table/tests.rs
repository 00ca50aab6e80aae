//! Numbers and units, as people write them.

use proptest::prelude::*;

use super::column_names::unit_of;
use super::number::DecimalMark::{Comma, Point};
use super::number::{DetectedMark, detect_mark};
use super::unit::split_unit;

/// Writes `hundredths / 100` with this decimal mark and this thousands separator.
fn written(hundredths: u64, decimals: usize, decimal: char, thousands: &str) -> String {
    let digits: Vec<_> = (hundredths / 100).to_string().into_bytes();
    let groups: Vec<_> = digits
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    format!(
        "{}{decimal}{:0<decimals$}",
        groups.join(thousands),
        format!("{:02}", hundredths % 100)
    )
}

proptest! {
    #![proptest_config(crate::input::seeded())]

    #[test]
    fn a_column_is_read_as_it_was_written_or_called_ambiguous(
        amounts in prop::collection::vec(prop_oneof![0..100_000_u64, 0..10_000_000_000_u64], 1..6),
        decimals in 2..5_usize,
        (mark, decimal, thousands) in prop::sample::select(vec![
            (Point, '.', ""), (Point, '.', ","), (Point, '.', "'"),
            (Comma, ',', ""), (Comma, ',', "."), (Comma, ',', " "),
        ]),
    ) {
        let cells: Vec<_> =
            amounts.iter().map(|&n| written(n, decimals, decimal, thousands)).collect();
        for (cell, amount) in cells.iter().zip(&amounts) {
            prop_assert_eq!(mark.parse(cell), Some(*amount as f64 / 100.0));
        }
        let could_be_thousands =
            decimals == 3 && amounts.iter().all(|n| (100..100_000).contains(n));
        let expected =
            if could_be_thousands { DetectedMark::Ambiguous(&cells[0]) } else { DetectedMark::Mark(mark) };
        prop_assert_eq!(detect_mark(cells.iter().map(String::as_str)), expected);
    }

    #[test]
    fn any_text_is_a_finite_number_with_its_own_digits_or_none(
        text in "[-+0-9.,' eE]{0,9}|\\PC{0,6}",
    ) {
        let (number, _) = split_unit(&text);
        for value in [Point, Comma].into_iter().filter_map(|mark| mark.parse(number)) {
            prop_assert!(value.is_finite());
            let digits =
                |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "").trim_matches('0').to_owned();
            if !number.contains(['e', 'E']) {
                prop_assert_eq!(digits(&value.to_string()), digits(number));
            }
        }
    }
}

#[test]
fn marks_out_of_place_make_no_number() {
    for text in [
        "1,44,0", "12 34", "1.440.5", "0,216.5", "1,,000", ".", "-", "1e", "inf", "3-4",
    ] {
        assert_eq!([Point.parse(text), Comma.parse(text)], [None; 2], "{text}");
    }
    assert_eq!(Point.parse("1,23,456.5"), Some(123_456.5));
    assert_eq!(Comma.parse("1,44E+03"), Some(1440.0));
}

#[test]
fn headers_give_their_units_and_ordinary_words_give_none() {
    let headers = [
        ("Diện tích (m²)", Some("m²")),
        ("area [m^2]", Some("m²")),
        ("AreaHa", Some("ha")),
        ("DT_HA", Some("ha")),
        ("Area in square metres", Some("m²")),
        ("Diện tích (sào Bắc Bộ 360 m2)", Some("sào")),
        ("Diện tích (công tầm lớn)", Some("công")),
        ("dien_tich_cong", Some("công")),
        ("Diện tích (1000 m2)", Some("a multiple of a unit")),
        ("Diện tích đất công ích", None),
        ("Diện tích cộng", None),
        ("Diện tích vụ hạ", None),
        ("Area A", None),
    ];
    for (header, unit) in headers {
        assert_eq!(unit_of(header).map(|unit| unit.name), unit, "{header}");
    }
}
