//! Puts each text of a DXF file at the place that it labels.
//!
//! GDAL reads a text's position from groups 10 and 20. For most alignments these are only where
//! the letters begin, which may be in the neighbouring field.

use std::borrow::Cow;

use geo::{Coord, Vector2DOps};

use super::record::Record;

/// An arrow often ends exactly on a line. Its label is placed this far before the tip, in the
/// drawing's units, so that it stays on the side that the arrow comes from.
const ARROW_SETBACK: f64 = 0.01;
/// The group that begins an embedded object, which has positions of its own.
const EMBEDDED_OBJECT: u16 = 101;

/// Prepares a `TEXT`, `MTEXT`, `ATTRIB` or `ATTDEF` for GDAL.
pub(super) fn anchor(text: &mut Record) {
    // An attribute of several lines has its text in an embedded object.
    if let Some(start) = text.0.iter().position(|group| group.0 == EMBEDDED_OBJECT) {
        let embedded = Record(text.0.split_off(start));
        if text.get(1).is_none_or(<[u8]>::is_empty) {
            text.set(
                1,
                Vec::from_iter(embedded.all(3).chain(embedded.all(1))).concat(),
            );
        }
    }
    if text.kind() == "MTEXT" {
        for (_, value) in text.0.iter_mut().filter(|group| matches!(group.0, 1 | 3)) {
            while let Some(split) = split_stacked_text(value) {
                *value = Cow::Owned(split);
            }
        }
        return;
    }
    let vertical = text.integer(if text.kind() == "TEXT" { 73 } else { 74 });
    let (Some(start), Some(alignment)) = (text.points(10).next(), text.points(11).next()) else {
        return;
    };
    match (text.integer(72), vertical) {
        (0, 0) => {}
        // Some programs write zeros here, and the true position in the other groups.
        _ if alignment == Coord::zero() && start.magnitude() > 1e4 => {}
        // "Aligned" and "fit" text is stretched between the two points.
        (3 | 5, 0) => text.move_to((start + alignment) / 2.0),
        _ => text.move_to(alignment),
    }
}

/// The place that a leader points at. Its points run from the arrow's tip to the text.
pub(super) fn arrow_target(mut points: impl Iterator<Item = Coord>) -> Option<Coord> {
    let tip = points.next()?;
    let back = points.find_map(|point| (point - tip).try_normalize());
    Some(tip + back.unwrap_or_default() * ARROW_SETBACK)
}

/// The text of a `MULTILEADER`, as an `MTEXT` at the place that its first arrow points at.
pub(super) fn text_of_multileader<'a>(leader: &Record) -> Option<Record<'a>> {
    const ARROW: &str = "LEADER_LINE{";
    // A leader has either a text, or a block with attributes.
    let own = leader
        .all(304)
        .next()
        .filter(|text| *text != ARROW.as_bytes());
    let attributes = leader.all(302).filter(|text| *text != b"LEADER{");
    let lines = Vec::from_iter(own.into_iter().chain(attributes));
    let target = leader.after(304, ARROW).and_then(|arrow| {
        // The arrow's last point is stored before it, in the record of its landing.
        let landing = leader.after(302, "LEADER{")?.points(10).next();
        let own = Record(
            arrow
                .0
                .into_iter()
                .take_while(|group| group.0 != 305)
                .collect(),
        );
        arrow_target(own.points(10).chain(landing))
    });
    let mut text = Record::new("MTEXT");
    text.set(8, leader.layer());
    text.move_to(target.or_else(|| leader.points(12).next())?);
    text.set(1, lines.join(&br"\P"[..]));
    anchor(&mut text);
    (!lines.is_empty()).then_some(text)
}

/// A label often shows a parcel's number above its area, like a fraction: `\S1/720;`. GDAL would
/// read that as 1720. This puts the two numbers on lines of their own (`\P` is a line break).
fn split_stacked_text(line: &[u8]) -> Option<Vec<u8>> {
    let start = line.windows(2).position(|code| code == br"\S")?;
    let end = start + line[start..].iter().position(|&byte| byte == b';')?;
    let bar = start
        + line[start..end]
            .iter()
            .position(|byte| b"/^#".contains(byte))?;
    let (above, below) = (&line[start + 2..bar], &line[bar + 1..end]);
    Some([&line[..start], above, below, &line[end + 1..]].join(&br"\P"[..]))
}
