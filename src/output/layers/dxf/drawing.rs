//! A drawing's entities as DXF text: each value on a line, after a line with its group code.

use std::ops::Range;

use geo::{Area, Centroid, Contains, Coord, Distance, Euclidean, InteriorPoint, Polygon};

use crate::model::Shape;
use crate::output::layers::{decimal, rings};

/// The owner of the extended data, which ties each line and label to its parcel.
pub(super) const APPLICATION: &str = "FIELDCUT";
/// In metres: 2 mm on a map at 1:1,000.
const TEXT_HEIGHT: f64 = 2.0;
const DECIMALS: u32 = 7;
/// What one line of text holds.
const LINE_BYTES: usize = 250;
/// The entities' handles, which all have eight digits.
pub(super) const HANDLES: Range<u32> = 0x1000_0000..0x7000_0000;
/// The handle of the block record that owns every entity.
pub(super) const MODEL_SPACE: u32 = 0x90;

pub(super) struct DrawnParcel<'a> {
    pub level: &'static str,
    pub shape: &'a Shape,
    pub area: f64,
    pub number: u32,
    pub registered_tenths: u64,
    pub land_code: &'a str,
    pub household: &'a str,
}

#[derive(Default)]
pub(super) struct Drawing {
    pub bytes: Vec<u8>,
    /// Where each entity's handle goes, once it is known how many came before.
    handle_places: Vec<usize>,
}

impl Drawing {
    pub fn parcel(&mut self, parcel: &DrawnParcel, vertices: &[Coord]) {
        let level = parcel.level;
        let number = parcel.number.to_string();
        let parts = rings::parts(parcel.shape, vertices);
        for (position, ring) in parts.iter().flat_map(|rings| rings.iter().enumerate()) {
            let corners = &ring[1..];
            self.entity("LWPOLYLINE", level, "AcDbPolyline");
            self.group("90", itoa::Buffer::new().format(corners.len()));
            self.lines("70\n1\n");
            for &vertex in corners {
                self.point(["10", "20"], vertices[vertex as usize]);
            }
            self.tie_to_parcel(&number);
            // Whether the ring is a hole.
            self.group("1070", if position > 0 { "1" } else { "0" });
        }
        let tenths = parcel.registered_tenths;
        let area = format!("{}.{}", tenths / 10, tenths % 10);
        let drawn = parcel.shape.to_geo(vertices);
        let metre = (drawn.unsigned_area() / parcel.area).sqrt();
        for (centre, room) in drawn.iter().filter_map(label_place) {
            let height = (TEXT_HEIGHT * metre).min(room / 3.0);
            let labels = [
                ("LAND_CODE", parcel.land_code, 2.1),
                ("NUMBER", &number, 0.7),
                ("AREA", &area, -0.7),
                ("HOUSEHOLD", parcel.household, -2.1),
            ];
            for (level, text, rise) in labels.into_iter().filter(|label| !label.1.is_empty()) {
                let at = centre + Coord::from((0.0, rise * height));
                // Letters are about 0.8 of their height wide.
                let fitting = 2.0 * room / (0.8 * text.chars().count() as f64);
                self.label(level, text, at, height.min(fitting));
                self.tie_to_parcel(&number);
            }
        }
    }

    /// The text, with its entities' handles taken from `free`; `None` if those run out.
    pub fn numbered(mut self, free: &mut Range<u32>) -> Option<Vec<u8>> {
        for place in self.handle_places {
            let handle = format!("{:X}", free.next()?);
            self.bytes[place..][..handle.len()].copy_from_slice(handle.as_bytes());
        }
        Some(self.bytes)
    }

    /// Centres text on a point. GDAL and QGIS decode escapes only in MTEXT, which can also be long.
    fn label(&mut self, level: &str, text: &str, at: Coord, height: f64) {
        let is_plain = text.len() <= LINE_BYTES && text.chars().all(|c| escape(c).is_none());
        match is_plain {
            true => self.entity("TEXT", level, "AcDbText"),
            false => self.entity("MTEXT", level, "AcDbMText"),
        }
        self.point(["10", "20"], at);
        self.number("40", height);
        if is_plain {
            self.group("1", text);
            self.lines("72\n1\n");
            self.point(["11", "21"], at);
            return self.lines("100\nAcDbText\n73\n2\n");
        }
        self.lines("71\n5\n");
        let mut line = String::new();
        for letter in text.chars().map(|c| escape(c).unwrap_or_else(|| c.into())) {
            if line.len() + letter.len() > LINE_BYTES {
                self.group("3", &std::mem::take(&mut line));
            }
            line += &letter;
        }
        self.group("1", &line);
    }

    fn tie_to_parcel(&mut self, number: &str) {
        self.group("1001", APPLICATION);
        self.group("1071", number);
    }

    fn entity(&mut self, kind: &str, level: &str, class: &str) {
        self.group("0", kind);
        self.handle_places.push(self.bytes.len() + "5\n".len());
        self.lines(&format!(
            "5\n00000000\n330\n{MODEL_SPACE:X}\n100\nAcDbEntity\n"
        ));
        self.group("8", level);
        self.group("100", class);
    }

    pub fn point(&mut self, codes: [&str; 2], at: Coord) {
        self.number(codes[0], at.x);
        self.number(codes[1], at.y);
    }

    fn number(&mut self, code: &str, number: f64) {
        self.lines(code);
        self.lines("\n");
        decimal::push(&mut self.bytes, number, DECIMALS);
        self.lines("\n");
    }

    pub fn group(&mut self, code: &str, value: &str) {
        for piece in [code, "\n", value, "\n"] {
            self.lines(piece);
        }
    }

    pub fn lines(&mut self, text: &str) {
        self.bytes.extend(text.as_bytes());
    }
}

/// A point inside, and its distance from the boundary.
fn label_place(part: &Polygon) -> Option<(Coord, f64)> {
    let centroid = part.centroid().filter(|centroid| part.contains(centroid));
    let point = centroid.or_else(|| part.interior_point())?;
    let rings = part.interiors().iter().chain([part.exterior()]);
    let room = rings.map(|ring| Euclidean.distance(&point, ring));
    Some((point.0, room.fold(f64::INFINITY, f64::min)))
}

/// How MTEXT spells a character that is not ASCII, or that would end the line or start one of
/// CAD's codes (`\P`, `^J`, `%%d`). `None` for the rest.
fn escape(letter: char) -> Option<String> {
    Some(match letter {
        '\\' | '{' | '}' => format!("\\{letter}"),
        '^' => "^ ".to_owned(),
        '%' => "{%}".to_owned(),
        ' '..='~' => return None,
        _ if letter.is_control() => " ".to_owned(),
        _ if has_no_escape(letter) => "\\U+FFFD".to_owned(),
        _ => format!("\\U+{:04X}", u32::from(letter)),
    })
}

/// An escape has four digits. GDAL turns a UTF-16 pair of them into bytes that are no UTF-8, and
/// some programs then refuse the whole drawing.
pub(super) fn has_no_escape(letter: char) -> bool {
    letter > '\u{ffff}'
}
