//! Decodes TCVN3 and VNI, two Vietnamese encodings from before Unicode that offices still use.
//!
//! Both relied on special fonts, which drew Vietnamese letters in place of Western ones. TCVN3 has
//! one byte for each letter. VNI writes most accents as a second byte after the vowel.

use std::sync::LazyLock;

use super::plausibility::is_family_name;

/// The letters for the bytes from 0x80 up in the standard TCVN 5712, of which TCVN3 is a subset.
/// Bytes 0xB0 to 0xB4 are bare accents in that standard. Here they keep their Latin-1 meaning,
/// because "m²" is far more common than a bare accent.
static TCVN_UPPER_HALF: LazyLock<Vec<char>> = LazyLock::new(|| {
    let rows = [
        "ÀẢÃÁẠẶẬÈẺẼÉẸỆÌỈĨ",
        "ÍỊÒỎÕÓỌỘỜỞỠỚỢÙỦŨ",
        "\u{a0}ĂÂÊÔƠƯĐăâêôơưđẰ",
        "°±²³´àảãáạẲằẳẵắẴ",
        "ẮẦẨẪẤỀặầẩẫấậèỂẻẽ",
        "éẹềểễếệìỉỄẾỒĩíịò",
        "Ổỏõóọồổỗốộờởỡớợù",
        "ỖủũúụừửữứựỳỷỹýỵỐ",
    ];
    rows.concat().chars().collect()
});

pub(super) fn tcvn3(bytes: &[u8]) -> String {
    let is_spaced = |at: usize| at > 0 && bytes[at - 1] == b' ' && bytes.get(at + 1) == Some(&b' ');
    let letter = |(at, &byte): (usize, &u8)| match byte {
        0x01 => 'Ú',
        0x02 => 'Ụ',
        0x04..=0x06 => ['Ừ', 'Ử', 'Ữ'][usize::from(byte - 0x04)],
        0x11..=0x17 => ['Ứ', 'Ự', 'Ỳ', 'Ỷ', 'Ỹ', 'Ý', 'Ỵ'][usize::from(byte - 0x11)],
        // Word turns a hyphen between spaces into this dash.
        0x96 if is_spaced(at) => '–',
        0x80.. => TCVN_UPPER_HALF[usize::from(byte - 0x80)],
        _ => byte.into(),
    };
    with_capitals(bytes.iter().enumerate().map(letter).collect())
}

/// Restores capital letters. TCVN3 has no capitals with a tone mark: typists used the small letter
/// and switched to a font that drew it as a capital. So text that is otherwise in upper case is
/// put wholly in upper case, and in a person's name each word gets an initial capital.
fn with_capitals(text: String) -> String {
    let is_upper_case = |word: &str| word.chars().skip(1).any(char::is_uppercase);
    let has_small = text.contains(|c: char| c.is_ascii_lowercase() || "ăâêôơưđ".contains(c));
    let has_toned_capital = text.contains(|c: char| c.is_uppercase() && c >= 'Ạ');
    if !has_small && !has_toned_capital && text.split(' ').any(is_upper_case) {
        return text.to_uppercase();
    }
    let starting = |test: fn(char) -> bool| text.split(' ').filter(|w| w.starts_with(test)).count();
    let has_family_name = text
        .split_once(' ')
        .is_some_and(|(first, _)| first.starts_with(char::is_uppercase) && is_family_name(first));
    let is_name = (has_family_name || starting(char::is_uppercase) >= 2)
        && starting(|c| c.is_ascii_lowercase() || "ăâêôơưđ".contains(c)) == 0;
    if !is_name {
        return text;
    }
    let capitalised = text.split_inclusive(' ').flat_map(|word| {
        let mut letters = word.chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        first.chain(letters)
    });
    capitalised.collect()
}

/// The result has accents as separate combining characters, so it still needs normalising.
pub(super) fn vni(bytes: &[u8]) -> String {
    let mut text = String::new();
    let western = encoding_rs::WINDOWS_1252
        .decode_without_bom_handling(bytes)
        .0;
    for c in western.chars() {
        let small = c.to_lowercase().next().unwrap_or(c);
        let follows = |vowels: &str| text.ends_with(|last| vowels.contains(last));
        if let Some(letter) = vni_letter(small) {
            text.extend(letter.to_uppercase().filter(|_| c != small));
            text.extend((c == small).then_some(letter));
        } else if let Some((vowels, accents)) = vni_accents(small) {
            text.push_str(if follows(vowels) { accents } else { "\u{fffd}" });
        } else {
            text.push(c);
        }
    }
    text
}

/// The letters that have a byte of their own. `code` is that byte, read as Windows-1252.
fn vni_letter(code: char) -> Option<char> {
    let position = "ôöñæóòî".chars().position(|known| known == code)?;
    "ơưđỉĩịỵ".chars().nth(position)
}

/// The vowels that this code may follow, and the accents that it puts on them.
fn vni_accents(code: char) -> Option<(&'static str, &'static str)> {
    const ANY: &str = "aeiouyơưAEIOUYƠƯ";
    const CIRCUMFLEX: &str = "aeoAEO";
    const BREVE: &str = "aA";
    Some(match code {
        'ù' => (ANY, "\u{301}"),
        'ø' => (ANY, "\u{300}"),
        'û' => (ANY, "\u{309}"),
        'õ' => (ANY, "\u{303}"),
        'ï' => (ANY, "\u{323}"),
        'â' => (CIRCUMFLEX, "\u{302}"),
        'á' => (CIRCUMFLEX, "\u{302}\u{301}"),
        'à' => (CIRCUMFLEX, "\u{302}\u{300}"),
        'å' => (CIRCUMFLEX, "\u{302}\u{309}"),
        'ã' => (CIRCUMFLEX, "\u{302}\u{303}"),
        'ä' => (CIRCUMFLEX, "\u{302}\u{323}"),
        'ê' => (BREVE, "\u{306}"),
        'é' => (BREVE, "\u{306}\u{301}"),
        'è' => (BREVE, "\u{306}\u{300}"),
        'ú' => (BREVE, "\u{306}\u{309}"),
        'ü' => (BREVE, "\u{306}\u{303}"),
        'ë' => (BREVE, "\u{306}\u{323}"),
        _ => return None,
    })
}
