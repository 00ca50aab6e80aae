//! Detects the encoding of a table's cells, and rewrites the cells as clean Unicode.
//!
//! A sample of the cells is decoded in each candidate encoding, and each result is scored by how
//! much it looks like real words. The default encoding is kept unless another scores clearly higher.
//!
//! There are two cases. The file may hold bytes that are not UTF-8. Or it may be valid Unicode in
//! which text of an old Vietnamese encoding appears as Latin-1 letters: `NguyÔn` for `Nguyễn`.

use std::collections::HashMap;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::clean::{cleaned, is_printable_ascii, push_clean};
use super::encoding::{Encoding, as_bytes};
use super::plausibility::{is_vietnamese, score};
use super::quote::quoted;
use crate::input::cell_table::{CellKind, CellTable, Row};
use crate::messages::{Code, Message, msg};
use crate::model::Problem;

/// Another encoding replaces the default if its [`score`] is higher by this much. One rare
/// syllable is not enough for that.
const MIN_SCORE_LEAD: i32 = 3;
/// The largest number of distinct cells that are scored.
const MAX_SAMPLE_CELLS: usize = 1_000;

/// What is known of the encoding before the text is looked at.
#[derive(Clone, Copy)]
pub(in crate::input) struct EncodingHints {
    /// The encoding that the user gave. It replaces detection.
    pub stated: Option<Encoding>,
    /// The encoding that the file declares. It is used unless the text contradicts it.
    pub declared: Option<Encoding>,
    /// The name to report if the text is valid Unicode: "UTF-8", "UTF-16" or "Unicode".
    pub container: &'static str,
    /// The flag that sets this encoding, for messages.
    pub flag: &'static str,
}

/// The result of detection.
pub(in crate::input) struct Decoding {
    /// The encoding, as it is reported to the user.
    pub name: Message,
    /// A warning, if another encoding is also possible.
    pub doubt: Option<Problem>,
}

/// Decodes and cleans every cell. Fails if the text should be UTF-8 but is not valid.
pub(in crate::input) fn decode(
    cells: &mut CellTable,
    hints: EncodingHints,
) -> Result<Decoding, Message> {
    if is_printable_ascii(cells.text()) {
        Ok(Decoding {
            name: Message::verbatim(hints.container),
            doubt: None,
        })
    } else if cells.iter().any(|(_, kind)| kind == CellKind::Bytes) {
        decode_bytes(cells, hints)
    } else {
        Ok(decode_unicode(cells, hints))
    }
}

/// For a file that is not UTF-8.
fn decode_bytes(cells: &mut CellTable, hints: EncodingHints) -> Result<Decoding, Message> {
    // A reader may have marked every cell as bytes, also those that are sound UTF-8.
    let damaged = |row: Row| {
        let columns = (0..row.width).filter(|&column| row.kind(column) == CellKind::Bytes);
        let mut texts = columns.filter_map(|column| as_bytes(row.text(column)));
        Some((
            row.number,
            texts.find(|bytes| str::from_utf8(bytes).is_err())?,
        ))
    };
    let (row, example) = (cells.rows_from(0).find_map(damaged)).unwrap_or((1, Vec::new()));
    let undecoded = cells.iter().filter(|(_, kind)| *kind == CellKind::Bytes);
    let sample = sample(undecoded.map(|(text, _)| text));
    let (encoding, doubt) = match hints.stated {
        Some(stated) if stated.is_unicode() => {
            return Err(msg!(
                text_not_as_stated,
                row,
                encoding = stated.to_string(),
                flag = hints.flag
            ));
        }
        Some(stated) => (stated, None),
        None if (sample.iter())
            .all(|(_, bytes)| str::from_utf8(bytes).is_ok() || is_damaged_utf8(bytes)) =>
        {
            return Err(msg!(
                text_damaged_utf8,
                row,
                example = shown(Encoding::UTF_8, &example),
                flag = hints.flag
            ));
        }
        None => detect_in_bytes(&sample, hints),
    };
    // Some cells may be valid UTF-8. In a Latin script that does not happen by chance, so they
    // were pasted in and are kept. In other scripts it can, so they are decoded like the rest.
    let is_latin = encoding == Encoding::WESTERN || Encoding::VIETNAMESE.contains(&encoding);
    cells.rewrite(|text, kind, clean| match as_bytes(text) {
        Some(bytes) if kind == CellKind::Bytes => push_clean(&encoding.decode(&bytes), clean),
        _ if is_latin && !text.is_ascii() => push_clean(text, clean),
        _ => push_clean(&encoding.decode(text.as_bytes()), clean),
    });
    Ok(Decoding {
        name: Message::verbatim(encoding.to_string()),
        doubt,
    })
}

/// Whether the bytes look like UTF-8 with a few bad bytes: they have at least two valid accented
/// letters, and no more invalid sequences than such letters.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    let is_sound = |c: &char| ('À'..='ư').contains(c) || is_only_vietnamese(*c);
    text.chars().filter(is_sound).count() >= text.matches('\u{fffd}').count().max(2)
}

/// Whether it is one of the Vietnamese letters that no Western code page has.
fn is_only_vietnamese(letter: char) -> bool {
    ('Ạ'..='ỹ').contains(&letter)
}

/// Chooses an encoding for bytes that are not UTF-8. The default is the declared one, or else
/// Windows-1252. Warns if the result is implausible, or if another encoding is as good.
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
        let (chosen, rival) = (chosen.to_string(), rival.to_string());
        Some(msg!(text_two_readings, ours, chosen, theirs, rival))
    });
    let cause = if chosen_total <= 0 {
        let example = shown(chosen, &sample[0].1);
        Some(msg!(
            text_implausible_reading,
            encoding = chosen.to_string(),
            example
        ))
    } else {
        alternative.filter(|_| hints.declared != Some(chosen))
    };
    (chosen, cause.map(|cause| doubt(cause, hints)))
}

/// For a file that is valid Unicode, but may hold an old encoding as Latin-1 letters.
fn decode_unicode(cells: &mut CellTable, hints: EncodingHints) -> Decoding {
    let texts = || cells.iter().map(|(text, _)| text);
    // If real Vietnamese letters occur, only some cells can be in an old encoding. Each cell is
    // then judged by itself.
    let is_mixed = texts().any(|text| text.contains(is_only_vietnamese));
    let (encoding, doubt) = match hints.stated {
        Some(stated) => (Some(stated).filter(|stated| !stated.is_unicode()), None),
        None => detect_in_unicode(&sample(texts()), is_mixed, hints),
    };
    let mut known = HashMap::new();
    cells.rewrite(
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
                        .then(|| in_other_legacy_encoding(reading, &bytes));
                    other.flatten().or(decoded)
                });
                push_clean(decoded.as_deref().unwrap_or(text), clean);
            }
        },
    );
    let name = match encoding {
        Some(encoding) => msg!(
            text_as_latin1,
            encoding = encoding.to_string(),
            container = hints.container
        ),
        None => Message::verbatim(hints.container),
    };
    Decoding { name, doubt }
}

/// A list that was put together from several hamlets can mix TCVN3 and VNI. If `reading` is not
/// Vietnamese, this returns a clearly better decoding of the same cell, if there is one.
fn in_other_legacy_encoding(reading: &str, bytes: &[u8]) -> Option<String> {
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

/// Returns the encoding that the Latin-1 letters stand for, or `None` to keep the text as it is.
/// If an encoding is only a little better, the text is kept and a warning is returned.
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
                msg!(
                    text_other_reading,
                    text = quoted(text),
                    other,
                    encoding = encoding.to_string()
                )
            });
            (None, cause.map(|cause| doubt(cause, hints)))
        }
        _ => (None, None),
    }
}

/// How much higher a cell scores when its `bytes` are decoded in `encoding` than as `text`.
fn gain(text: &str, bytes: &[u8], encoding: Encoding) -> i32 {
    score(&encoding.decode(bytes), encoding != Encoding::UTF_8) - score(text, false)
}

/// Picks distinct cells that another encoding would change, each with its bytes. The choice does
/// not depend on the order of the rows.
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

/// The decoded text in quotation marks, for a message.
fn shown(encoding: Encoding, bytes: &[u8]) -> String {
    quoted(&cleaned(&encoding.decode(bytes)))
}

fn doubt(cause: Message, hints: EncodingHints) -> Problem {
    let message = msg!(text_uncertain_encoding, cause, flag = hints.flag);
    Problem::warning(Code::UncertainEncoding, message)
}
