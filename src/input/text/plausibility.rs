//! Scores how much a decoded text looks like something that a person typed. Encoding detection
//! decodes the same bytes in several ways, and compares these scores.
//!
//! Every Vietnamese word is one syllable: optional opening consonants, a rhyme from a short list,
//! and at most one tone mark. A wrong decoding seldom produces such a syllable, and it seldom turns
//! a Western name into one.

use unicode_normalization::UnicodeNormalization;

use super::clean::is_printable_ascii;

// The points for one word.
const USUAL_WORD: i32 = 4;
const SYLLABLE: i32 = 2;
const FOREIGN_WORD: i32 = 1;
const NONSENSE: i32 = -2;

/// The five Vietnamese tone marks, as combining characters.
pub(in crate::input) const TONES: [char; 5] =
    ['\u{300}', '\u{301}', '\u{303}', '\u{309}', '\u{323}'];
/// The consonants that can begin a syllable.
const ONSETS: &str = "b c ch d đ g gh gi h k kh l m n ng ngh nh p ph qu r s t th tr v x";
/// The rhymes that do not end in a consonant.
const OPEN_RHYMES: &str = "a e ê i o ô ơ u ư y ai ao au ay âu ây eo êu ia iu oa oe oi ôi ơi ua uê \
    ui uy uơ ưa ưi ưu iêu yêu oai oao oay oeo uây uôi uya uyu ươi ươu";
/// The vowels that can be followed by one of the [`FINALS`].
const CLOSED_VOWELS: &str = "a ă â e ê i o ô ơ u ư iê yê oa oă oe oo uâ uê uô uy ươ uyê";
/// The consonants that can end a syllable.
const FINALS: &str = "c ch m n ng nh p t";
const FAMILY_NAMES: &str = "nguyễn trần lê phạm hoàng huỳnh vũ võ đặng bùi đỗ hồ ngô dương lý đinh \
    đào đoàn trịnh lương hà tô tạ lò";
/// Common middle names, and common words in a land register.
const USUAL_WORDS: &str = "văn thị hữu đức xuân ngọc đình công bá hoà hòa hùng dũng sơn \
    ông bà hộ họ và tên chủ xứ đồng diện tích thôn xã xóm tổng cộng thửa đất ruộng sào số";
/// Names from the Central Highlands. Most of them do not follow the pattern of a syllable.
const HIGHLAND_WORDS: &str = "niê kdăm mlô êban byă êcăm êñuôl kbuôr knơng buôn rơ rơmah rcăm kpă \
    ksơr kơ krông bkrông hđơk đắk đăk lắk lăk";
/// Letter sequences that are common in undecoded VNI text, and do not occur in Western languages.
const VNI_PAIRS: [&str; 10] = ["aâ", "oâ", "ieâ", "aê", "aø", "aû", "öô", "öø", "ôø", "ieä"];

/// Adds up the points of the words that are not ASCII. Higher is more plausible.
///
/// `assumes_vietnamese` means that the text was decoded with a Vietnamese encoding. Then each
/// foreign word loses points instead of gaining them.
pub(super) fn score(text: &str, assumes_vietnamese: bool) -> i32 {
    let text: String = text.nfc().collect();
    let is_foreign = |word: &str| {
        word.is_ascii() && word.contains(char::is_lowercase) && word.len() > 2 && !is_syllable(word)
    };
    // Next to a foreign name such as Martin, a word is a Vietnamese syllable only by chance.
    let has_foreign_word = words(&text).any(is_foreign);
    let is_usual = |word: &str| {
        let word = word.to_lowercase();
        [FAMILY_NAMES, USUAL_WORDS, HIGHLAND_WORDS]
            .iter()
            .any(|list| is_listed(list, &word))
    };
    let expects_vietnamese =
        assumes_vietnamese || !has_foreign_word && accented_words(&text).any(is_usual);
    let score = |word: &str| {
        let small = word.to_lowercase();
        if !is_well_formed(word) || VNI_PAIRS.iter().any(|pair| small.contains(pair)) {
            NONSENSE
        } else if is_usual(word) {
            USUAL_WORD
        } else if !is_syllable(word) {
            FOREIGN_WORD * if expects_vietnamese { -1 } else { 1 }
        } else if has_foreign_word {
            FOREIGN_WORD
        } else {
            SYLLABLE
        }
    };
    accented_words(&text).map(score).sum()
}

pub(super) fn is_family_name(word: &str) -> bool {
    is_listed(FAMILY_NAMES, &word.to_lowercase())
}

/// Whether every word that is not ASCII is a Vietnamese syllable.
pub(super) fn is_vietnamese(text: &str) -> bool {
    accented_words(text).all(|word| is_well_formed(word) && is_syllable(word))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| {
        c.is_whitespace()
            || c.is_ascii_punctuation()
            || c.is_ascii_digit()
            || "°²‘’“”–—…".contains(c)
    };
    text.split(is_gap)
}

fn accented_words(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(|word| !is_printable_ascii(word))
}

/// Whether the word could be one of any language. It must not mix Latin letters with other
/// characters. A capital may follow a small letter only if both are ASCII, as in McCoy.
fn is_well_formed(word: &str) -> bool {
    let letters: Vec<char> = word.chars().collect();
    let is_latin = |c: &char| *c < '\u{250}' || ('Ḁ'..='ỿ').contains(c);
    if !letters.iter().any(is_latin) {
        return letters[0].is_alphabetic() && !letters.contains(&'\u{fffd}');
    }
    let is_letter = |c: &char| is_latin(c) && c.is_alphabetic() && !"ªµº".contains(*c);
    let has_stray_capital = letters.windows(2).any(|pair| {
        pair[0].is_lowercase() && pair[1].is_uppercase() && !pair.iter().all(char::is_ascii)
    });
    // When another alphabet is decoded as Latin-1, every letter comes out with an accent.
    let is_all_accents =
        letters.len() > 3 && !letters.iter().any(char::is_ascii) && !is_syllable(word);
    letters.iter().all(is_letter) && !has_stray_capital && !is_all_accents
}

fn is_syllable(word: &str) -> bool {
    if word.len() > 24 {
        return false;
    }
    let (tones, rest): (Vec<_>, Vec<_>) =
        (word.to_lowercase().nfd()).partition(|c| TONES.contains(c));
    let toneless: String = rest.into_iter().nfc().collect();
    let is_rhyme = |rhyme: &str| {
        is_listed(OPEN_RHYMES, rhyme)
            || FINALS.split(' ').any(|last| {
                // A syllable that ends in c, ch, p or t must have the tone sắc (á) or nặng (ạ).
                let tone_fits = last.starts_with(['m', 'n'])
                    || word.is_ascii()
                    || matches!(tones[..], ['\u{301}' | '\u{323}']);
                let vowel = rhyme.strip_suffix(last);
                tone_fits && vowel.is_some_and(|vowel| is_listed(CLOSED_VOWELS, vowel))
            })
    };
    let onsets = ONSETS.split(' ').chain(["", "q"]);
    let mut rhymes = onsets.filter_map(|onset| toneless.strip_prefix(onset));
    tones.len() <= 1 && rhymes.any(is_rhyme)
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
