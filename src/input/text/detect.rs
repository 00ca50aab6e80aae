//! Finds a grid's encoding, and leaves its cells as clean Unicode.

use std::collections::HashMap;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::clean::{is_printable_ascii, push_clean};
use super::encoding::{Encoding, as_bytes};
use super::plausibility::{is_vietnamese, score};
use super::quote::quoted;
use crate::input::cell_table::{CellKind, CellTable, Row};
use crate::messages::Code;
use crate::model::Problem;

/// The lead in [`score`] that overturns the conventional reading. One rare syllable is not enough.
const MIN_SCORE_LEAD: i32 = 3;
/// Distinct cells that are weighed.
const MAX_SAMPLE_CELLS: usize = 1_000;

/// What is known of the encoding before the text is looked at.
#[derive(Clone, Copy)]
pub(in crate::input) struct EncodingHints {
    /// By the user, and so obeyed.
    pub stated: Option<Encoding>,
    /// By the file, and so believed unless the text contradicts it.
    pub declared: Option<Encoding>,
    /// The name of the Unicode form that the text came in.
    pub container: &'static str,
    /// The flag that states it.
    pub flag: &'static str,
}

pub(in crate::input) struct Decoding {
    /// For people.
    pub name: String,
    pub doubt: Option<Problem>,
}

pub(in crate::input) fn decode(
    grid: &mut CellTable,
    hints: EncodingHints,
) -> Result<Decoding, String> {
    if is_printable_ascii(grid.text()) {
        Ok(Decoding {
            name: hints.container.to_owned(),
            doubt: None,
        })
    } else if grid.cells().any(|(_, kind)| kind == CellKind::Bytes) {
        decode_bytes(grid, hints)
    } else {
        Ok(decode_unicode(grid, hints))
    }
}

/// For a file that is not UTF-8.
fn decode_bytes(grid: &mut CellTable, hints: EncodingHints) -> Result<Decoding, String> {
    let has_bytes = |row: &Row| (0..row.width).any(|column| row.kind(column) == CellKind::Bytes);
    let row = grid
        .rows_from(0)
        .find(has_bytes)
        .map_or(1, |row| row.number);
    let cells = grid.cells().filter(|(_, kind)| *kind == CellKind::Bytes);
    let sample = sample(cells.map(|(text, _)| text));
    let (encoding, doubt) = match hints.stated {
        Some(stated) if stated.is_unicode() => {
            return Err(format!(
                "row {row} is not {stated}; name another {}, or leave it out to have it detected",
                hints.flag
            ));
        }
        Some(stated) => (stated, None),
        None if sample.iter().all(|(_, bytes)| is_damaged_utf8(bytes)) => {
            let text = sample
                .first()
                .map(|(_, bytes)| shown(Encoding::UTF_8, bytes));
            return Err(format!(
                "row {row} is UTF-8 with a damaged letter, as in {}; type it again, or name \
                 another encoding with {}",
                text.unwrap_or_default(),
                hints.flag
            ));
        }
        None => detect_in_bytes(&sample, hints),
    };
    // Latin text is never UTF-8 by accident, so such cells were pasted in. Other scripts can be.
    let is_latin = encoding == Encoding::WESTERN || Encoding::VIETNAMESE.contains(&encoding);
    grid.rewrite(|text, kind, clean| match as_bytes(text) {
        Some(bytes) if kind == CellKind::Bytes => push_clean(&encoding.decode(&bytes), clean),
        _ if is_latin && !text.is_ascii() => push_clean(text, clean),
        _ => push_clean(&encoding.decode(text.as_bytes()), clean),
    });
    Ok(Decoding {
        name: encoding.to_string(),
        doubt,
    })
}

/// Whether more of its Latin letters are sound UTF-8 than chance would make, and than are not.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let is_sound = |c: &char| ('À'..='ư').contains(c) || is_only_vietnamese(*c);
    text.chars().filter(is_sound).count() >= text.matches('\u{fffd}').count().max(2)
}

/// Whether it is one of the letters that no Western code page has.
fn is_only_vietnamese(letter: char) -> bool {
    ('Ạ'..='ỹ').contains(&letter)
}

fn detect_in_bytes(
    sample: &[(&str, Vec<u8>)],
    hints: EncodingHints,
) -> (Encoding, Option<Problem>) {
    let declared = hints.declared.filter(|declared| !declared.is_unicode());
    let conventional = declared.unwrap_or(Encoding::WESTERN);
    let total = |encoding: Encoding| -> i32 {
        let is_vietnamese = Encoding::VIETNAMESE.contains(&encoding);
        let readings = sample.iter().map(|(_, bytes)| encoding.decode(bytes));
        readings.map(|text| score(&text, is_vietnamese)).sum()
    };
    let others = [Encoding::WESTERN].into_iter().chain(Encoding::VIETNAMESE);
    let mut ranked: Vec<_> = ([conventional].into_iter().chain(others))
        .map(|encoding| (encoding, total(encoding)))
        .collect();
    let usual = ranked[0];
    ranked.sort_by_key(|(_, total)| -total);
    let is_overturned = ranked[0].1 >= usual.1 + MIN_SCORE_LEAD || usual.1 < 0 && ranked[0].1 > 0;
    let (chosen, chosen_total) = if is_overturned { ranked[0] } else { usual };

    let mut rivals = ranked.iter().filter(|(_, total)| *total >= chosen_total);
    let alternative = rivals.find_map(|&(rival, _)| {
        let mut readings =
            (sample.iter()).map(|(_, bytes)| [chosen, rival].map(|e| shown(e, bytes)));
        let [ours, theirs] = readings.find(|[ours, theirs]| ours != theirs)?;
        Some(format!("{ours} in {chosen} would be {theirs} in {rival}"))
    });
    let cause = if chosen_total <= 0 {
        let example = shown(chosen, &sample[0].1);
        Some(format!("in {chosen} it gives {example}"))
    } else {
        alternative.filter(|_| hints.declared != Some(chosen))
    };
    (chosen, cause.map(|cause| doubt(&cause, hints)))
}

/// For Unicode, in which legacy text appears as the Latin-1 letters that share its codes.
fn decode_unicode(grid: &mut CellTable, hints: EncodingHints) -> Decoding {
    let texts = || grid.cells().map(|(text, _)| text);
    // With true Vietnamese letters about, legacy text can only be in some of the cells.
    let is_mixed = texts().any(|text| text.contains(is_only_vietnamese));
    let (encoding, doubt) = match hints.stated {
        Some(stated) => (Some(stated).filter(|stated| !stated.is_unicode()), None),
        None => detect_in_unicode(&sample(texts()), is_mixed, hints),
    };
    let mut known = HashMap::new();
    grid.rewrite(
        |text, _, clean| match encoding.filter(|_| !is_printable_ascii(text)) {
            None => push_clean(text, clean),
            Some(encoding) => {
                let decoded = known.entry(text.to_owned()).or_insert_with(|| {
                    let bytes = as_bytes(text)?;
                    let decoded = encoding.decode(&bytes);
                    let is_kept = is_mixed && gain(text, &bytes, encoding) <= 0;
                    let decoded = (!is_kept && !decoded.contains('\u{fffd}')).then_some(decoded);
                    let reading = decoded.as_deref().unwrap_or(text);
                    let other = hints
                        .stated
                        .is_none()
                        .then(|| in_another_font(reading, &bytes));
                    other.flatten().or(decoded)
                });
                push_clean(decoded.as_deref().unwrap_or(text), clean);
            }
        },
    );
    let name = match encoding {
        Some(encoding) => format!("{encoding} held as Latin-1 letters in {}", hints.container),
        None => hints.container.to_owned(),
    };
    Decoding { name, doubt }
}

/// A list put together from several hamlets' can hold both legacy fonts.
fn in_another_font(reading: &str, bytes: &[u8]) -> Option<String> {
    if is_vietnamese(reading) {
        return None;
    }
    let others = [Encoding::Tcvn3, Encoding::Vni].into_iter();
    others
        .map(|encoding| encoding.decode(bytes).nfc().collect::<String>())
        .find(|other| {
            is_vietnamese(other) && score(other, true) >= score(reading, false) + MIN_SCORE_LEAD
        })
}

fn detect_in_unicode(
    sample: &[(&str, Vec<u8>)],
    is_mixed: bool,
    hints: EncodingHints,
) -> (Option<Encoding>, Option<Problem>) {
    let odd: Vec<_> = (sample.iter().filter(|(text, _)| !is_vietnamese(text))).collect();
    if odd.is_empty() {
        return (None, None);
    }
    let lead = |encoding: Encoding| -> i32 {
        let gain = |(text, bytes): &(&str, Vec<u8>)| gain(text, bytes, encoding);
        let of_odd = odd.iter().map(|cell| gain(cell).max(0)).sum();
        if is_mixed {
            of_odd
        } else {
            sample.iter().map(gain).sum::<i32>().min(of_odd * 2)
        }
    };
    let candidates = Encoding::VIETNAMESE.into_iter().chain([Encoding::UTF_8]);
    match (candidates.map(|e| (e, lead(e)))).max_by_key(|(_, lead)| *lead) {
        Some((encoding, MIN_SCORE_LEAD..)) => (Some(encoding), None),
        Some((encoding, 1..)) if hints.declared == Some(encoding) => (Some(encoding), None),
        Some((encoding, 1..)) => {
            let example = odd
                .iter()
                .max_by_key(|(text, bytes)| gain(text, bytes, encoding));
            let cause = example.map(|(text, bytes)| {
                let other = shown(encoding, bytes);
                format!("{} would be {other} in {encoding}", quoted(text))
            });
            (None, cause.map(|cause| doubt(&cause, hints)))
        }
        _ => (None, None),
    }
}

/// How much more plausible `text` is as `bytes` in this encoding.
fn gain(text: &str, bytes: &[u8], encoding: Encoding) -> i32 {
    score(&encoding.decode(bytes), encoding != Encoding::UTF_8) - score(text, false)
}

/// Distinct cells that an encoding could change, the same whatever the order of the rows.
fn sample<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<(&'a str, Vec<u8>)> {
    let is_telling = |text: &&str| !is_printable_ascii(text) && !text.contains(is_only_vietnamese);
    let distinct: FxHashSet<_> = texts.filter(is_telling).collect();
    let mut distinct: Vec<_> = distinct.into_iter().collect();
    distinct.sort_unstable();
    let step = distinct.len().div_ceil(MAX_SAMPLE_CELLS).max(1);
    let spread = distinct.into_iter().step_by(step);
    let starts = spread.map(|text| &text[..text.floor_char_boundary(400)]);
    starts
        .filter_map(|text| Some((text, as_bytes(text)?)))
        .collect()
}

fn shown(encoding: Encoding, bytes: &[u8]) -> String {
    let mut clean = String::new();
    push_clean(&encoding.decode(bytes), &mut clean);
    quoted(&clean)
}

fn doubt(cause: &str, hints: EncodingHints) -> Problem {
    let flag = hints.flag;
    let message = format!("the text's encoding is not certain: {cause}; {flag} settles it");
    Problem::warning(Code::UncertainEncoding, message)
}
