//! Recognises identity numbers and phone numbers. They must never appear on anything that is posted.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

/// Whether a column's name says that it holds identity, tax or phone numbers.
pub(crate) fn is_personal_column(name: &str) -> bool {
    // Without accents: citizen's card, identity card, passport, papers, tax code and telephone.
    const PARTS: &str = "cccd cmnd cmtnd cancuoc chungminh dinhdanh hochieu sogiayto masothue \
                         dienthoai didong sodt sdt dtdd phone mobile passport identity idcard \
                         idnumber nationalid citizenid personalid taxid taxcode";
    const WORDS: [&str; 7] = ["cmt", "socmt", "mst", "tel", "zalo", "ssn", "nid"];
    let lower = name.to_lowercase().replace('đ', "d");
    let plain: String = lower.nfd().filter(char::is_ascii).collect();
    let words = || plain.split(|c: char| !c.is_ascii_alphanumeric());
    // A part must begin a word, or follow "số" (number): `MDSDT` (land use) is no phone.
    let tails = (0..words().count()).map(|skipped| String::from_iter(words().skip(skipped)));
    let has_part = |tail: String| {
        let tails = [&*tail, tail.trim_start_matches("so")];
        (PARTS.split(' ')).any(|part| {
            tails.iter().any(|tail| tail.starts_with(part)) || part.len() > 3 && tail.contains(part)
        })
    };
    tails.into_iter().any(has_part) || words().any(|word| WORDS.contains(&word))
}

/// `text` with `***` in place of each identity or phone number. It is borrowed if there is none.
///
/// Such a number has 9 to 13 digits, since a spreadsheet may have dropped its leading zeros. It
/// may be written in groups, as in `0912 345 678`. Dates, amounts such as `150.000.000`, and the
/// decimals of a number are kept.
pub(crate) fn without_personal_numbers(text: &str) -> Cow<'_, str> {
    let (mut result, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(offset) = text[at..].find(|c: char| c.is_ascii_digit()) {
        let start = at + offset;
        at = end_of_digits(text, start);
        if let Some(number) = personal_number_at(text, start) {
            result.extend([&text[copied..number.start], "***"]);
            (copied, at) = (number.end, number.end);
        }
    }
    match copied {
        0 => Cow::Borrowed(text),
        _ => Cow::Owned(result + &text[copied..]),
    }
}

/// The number whose first digit is at `start`, if it is a personal one.
fn personal_number_at(text: &str, start: usize) -> Option<Range<usize>> {
    let (before, mut end) = (&text[..start], end_of_digits(text, start));
    let first = &text[start..end];
    let has_plus = before.ends_with('+');
    let whole = before.strip_suffix('.').unwrap_or_default();
    let whole_digits = whole.bytes().rev().take_while(u8::is_ascii_digit).count();
    let is_own_word = !whole[..whole.len() - whole_digits].ends_with(char::is_alphabetic);
    if whole_digits > 0 && is_own_word {
        return None;
    }
    let is_phone = has_plus || first.starts_with('0') && first.len() >= 3 || first == "84";
    let mut digits = first.len();
    while first.len() < 9 && digits < 12 {
        let rest = text[end..].trim_start_matches([' ', '.', '-', ')']);
        let next = text.len() - rest.len();
        let group = end_of_digits(text, next) - next;
        let is_group = match is_phone {
            true => group >= 2 && next - end <= 2 && digits + group <= 12,
            false => first.len() == 3 && group == 3 && &text[end..next] == " ",
        };
        if !is_group {
            break;
        }
        (digits, end) = (digits + group, next + group);
    }
    (9..=13)
        .contains(&digits)
        .then(|| start - usize::from(has_plus)..end)
}

fn end_of_digits(text: &str, start: usize) -> usize {
    start + text[start..].bytes().take_while(u8::is_ascii_digit).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_recognised_by_name() {
        let personal = "CCCD|Số CMND/CCCD|so_cmt|SĐT|SoDT|Điện thoại|Số định danh cá nhân|Phone 2";
        for name in personal.split('|') {
            assert!(is_personal_column(name), "{name}");
        }
        for name in "DT|Diện tích|Địa danh|MDSDT|Số thửa|ma_ho|hotel|Ghi chú".split('|')
        {
            assert!(!is_personal_column(name), "{name}");
        }
    }

    #[test]
    fn numbers_are_blanked_and_other_figures_are_kept() {
        let numbers = "036085001234|36085001234|162345678|162 345 678|036 085 001 234|0912345678|\
                       0912.34.56.78|091-234-5678|+84 912 345 678|+84912345678";
        for number in numbers.split('|') {
            let text = format!("Lê Thị Cúc, {number} (thôn 2)");
            assert_eq!(without_personal_numbers(&text), "Lê Thị Cúc, *** (thôn 2)");
        }
        let others =
            "2024-03-15 10:30|01.02.2024|150.000.000|1440.123456789|01 02 03 04 05|725 497";
        for text in others.split('|') {
            assert_eq!(without_personal_numbers(text), text);
        }
    }
}
