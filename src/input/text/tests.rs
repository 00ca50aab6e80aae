//! Lists of names are encoded in each way, and detection must give them back.
use std::collections::HashMap;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::select;
use unicode_normalization::UnicodeNormalization;

use super::{Encoding, EncodingHints, decode};
use crate::input::cell_table::CellTable;

const FAMILY: &str =
    "Nguyễn Trần Lê Phạm Hoàng Huỳnh Phan Vũ Võ Đặng Bùi Đỗ Hồ Ngô Dương Lý Quách Lâm Nông";
const MIDDLE: &str = "Văn Thị Hữu Minh Quốc Thanh Xuân Khắc";
const GIVEN: &str = "An Bảy Cường Diệp Gấm Hằng Hoa Huệ Khuyên Lợi Mận Mỹ Nghĩa Nguyệt Nhẫn Phước \
                     Quỳnh Sửu Tám Thắng Thuỷ Tuấn Vĩnh Vượng Yến Chỉnh Lụa Rõ";
const WESTERN: &str = "José João François Müller Søren Björn Zoë Chloë Loïc Núñez Peña André Åsa \
                       Jürgen Straße Gonçalves Hélène Noël Siân Seán Ó'Néill Þór Maï Côté Sá Niccolò \
                       Raúl Inês Simões Bø Käthe Léa Éric Martin Smith";

/// The cells after decoding, and whether there was doubt.
fn decoded(cells: &[Vec<u8>]) -> (Vec<String>, bool) {
    let mut table = CellTable::default();
    table.start_row(1).unwrap();
    cells.iter().for_each(|cell| table.push_bytes(cell));
    let hints = EncodingHints {
        stated: None,
        declared: None,
        container: "UTF-8",
        flag: "--encoding",
    };
    let has_doubt = decode(&mut table, hints).map_or(true, |decoding| decoding.doubt.is_some());
    (table.row(0).texts().map(str::to_owned).collect(), has_doubt)
}

/// Encodes `text` by looking up the shortest bytes that decode to each letter. This does not check
/// the decoding tables. The tests of the binary do that, with files from other programs.
fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    static CODES: LazyLock<[HashMap<String, Vec<u8>>; 3]> = LazyLock::new(|| {
        Encoding::VIETNAMESE.map(|encoding| {
            let pairs = (b'A'..=255)
                .flat_map(|letter| (0xc0..=255).map(move |accent| vec![letter, accent]));
            let codes = pairs.chain((b' '..=255).map(|byte| vec![byte]));
            codes
                .map(|bytes| (encoding.decode(&bytes).nfc().collect(), bytes))
                .collect()
        })
    });
    text.chars()
        .flat_map(|letter| CODES[encoding][&letter.to_string()].clone())
        .collect()
}

fn as_latin1_letters(bytes: &[u8]) -> Vec<u8> {
    Encoding::WESTERN.decode(bytes).into_bytes()
}

fn names(
    lists: &[&'static str],
    count: std::ops::Range<usize>,
) -> impl Strategy<Value = Vec<String>> + use<> {
    let words: Vec<_> = lists
        .iter()
        .map(|list| select(Vec::from_iter(list.split(' '))))
        .collect();
    prop::collection::vec(words.prop_map(|words| words.join(" ")), count)
}

proptest! {
    #![proptest_config(crate::input::seeded())]

    #[test]
    fn vietnamese_names_survive_every_encoding(
        names in names(&[FAMILY, MIDDLE, GIVEN], 3..8),
        encoding in 0..3_usize,
    ) {
        let bytes: Vec<_> = names.iter().map(|name| encoded(name, encoding)).collect();
        let letters = bytes.iter().map(|bytes| as_latin1_letters(bytes)).collect();
        let decomposed =
            names.iter().map(|name| format!("\u{a0}{} ", name.nfd()).into_bytes()).collect();
        for cells in [bytes, letters, decomposed] {
            prop_assert_eq!(decoded(&cells), (names.clone(), false));
        }
    }

    #[test]
    fn one_name_is_read_rightly_or_with_doubt(
        names in names(&[FAMILY, MIDDLE, GIVEN], 1..2),
        encoding in 0..3_usize,
    ) {
        let (text, has_doubt) = decoded(&[encoded(&names[0], encoding)]);
        prop_assert!(text == names || has_doubt, "{text:?}");
        prop_assert_eq!(decoded(&[names[0].clone().into_bytes()]), (names, false));
    }

    #[test]
    fn western_names_are_never_taken_for_vietnamese(names in names(&[WESTERN, WESTERN], 1..6)) {
        let bytes = names.iter().map(|name| encoding_rs::WINDOWS_1252.encode(name).0.into_owned());
        prop_assert_eq!(&decoded(&bytes.collect::<Vec<_>>()).0, &names);
        let utf8: Vec<_> = names.iter().cloned().map(String::into_bytes).collect();
        prop_assert_eq!(&decoded(&utf8).0, &names);
    }

    #[test]
    fn legacy_names_pasted_among_unicode_ones_are_read_too(
        names in names(&[FAMILY, "Thị", GIVEN], 6..7),
        encoding in 1..3_usize,
    ) {
        let cell = |(at, name): (usize, &String)| match at {
            0..3 => name.clone().into_bytes(),
            _ => as_latin1_letters(&encoded(name, encoding)),
        };
        prop_assert_eq!(decoded(&Vec::from_iter(names.iter().enumerate().map(cell))).0, names);
    }

    #[test]
    fn any_bytes_come_out_as_trimmed_nfc(cells in prop::collection::vec(any::<Vec<u8>>(), 1..4)) {
        let (texts, has_doubt) = decoded(&cells);
        for text in texts {
            let is_clean =
                text == text.trim() && text.nfc().eq(text.chars()) && !text.contains(char::is_control);
            prop_assert!(is_clean || has_doubt && text.contains(|c| c > '\u{7f}'), "{text:?}");
        }
    }
}

#[test]
fn tcvn3_gets_back_the_capitals_that_its_second_font_showed() {
    let cells = [
        b"NGUY\xd4N V\xa1N \xa7\xf8C".to_vec(),
        b"Tr\xc7n Th\xde \xb8nh".to_vec(),
        b"Nh\xb5 \xeb".to_vec(),
    ];
    assert_eq!(
        decoded(&cells).0,
        ["NGUYỄN VĂN ĐỨC", "Trần Thị Ánh", "Nhà ở"]
    );
}

#[test]
fn short_lists_of_highland_names_and_rare_syllables_are_read_rightly() {
    let lists = [
        &["H'Bia Niê", "Y Ngông Niê Kdăm", "Rơ Châm Đrung"][..],
        &["Hoàng Xuân Tý", "Lê Ba"],
    ];
    for names in lists {
        for encoding in 0..3 {
            let bytes: Vec<_> = names.iter().map(|name| encoded(name, encoding)).collect();
            let letters = bytes.iter().map(|bytes| as_latin1_letters(bytes)).collect();
            for cells in [bytes, letters] {
                assert_eq!(decoded(&cells).0, names);
            }
        }
    }
}

#[test]
fn one_sheet_may_hold_both_legacy_fonts() {
    let cells = ["NguyÔn V¨n §øc", "Traàn Thò Hoa", "Ph¹m ThÞ MËn", "Lª ¸nh"].map(Vec::from);
    let names = ["Nguyễn Văn Đức", "Trần Thị Hoa", "Phạm Thị Mận", "Lê Ánh"];
    assert_eq!(decoded(&cells).0, names);
}
