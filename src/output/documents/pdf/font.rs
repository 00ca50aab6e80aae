//! The font of the PDFs: DejaVu Sans Condensed, which has every Vietnamese letter.
//!
//! This file measures text, turns it into the two-byte codes that a page holds, and embeds the
//! letters that were used (a subset of the font) in the PDF.

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Rect, Ref, Str};
use rustc_hash::FxHashMap;
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

use super::file::PdfFile;

/// Tells a PDF reader that the codes are our own, and follow no standard character set.
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// A letter gets the next free code when it is first used. Even a letter that the font lacks gets
/// one, so that it can still be searched for and copied.
pub(super) struct Font {
    name: &'static str,
    data: &'static [u8],
    face: Face<'static>,
    /// The letter of each code. Code 0 is U+FFFD, and is also used when all 65,536 codes are taken.
    letters: Vec<Letter>,
    codes: FxHashMap<char, u16>,
}

struct Letter {
    text: char,
    /// Glyph 0, which prints as a box, if the font lacks the letter.
    glyph: GlyphId,
    /// As a multiple of the font size.
    width: f64,
}

impl Font {
    pub fn regular() -> Self {
        Self::new("DejaVuSansCondensed", dejavu::sans_condensed::regular())
    }

    pub fn bold() -> Self {
        Self::new("DejaVuSansCondensed-Bold", dejavu::sans_condensed::bold())
    }

    fn new(name: &'static str, data: &'static [u8]) -> Self {
        let mut font = Self {
            name,
            data,
            face: Face::parse(data, 0).expect("the built-in font is sound"),
            letters: Vec::new(),
            codes: FxHashMap::default(),
        };
        font.code(char::REPLACEMENT_CHARACTER);
        font
    }

    /// The width of the text, as a multiple of the font size.
    pub fn width(&mut self, text: &str) -> f64 {
        text.chars().fold(0.0, |width, letter| {
            let code = self.code(letter);
            width + self.letters[usize::from(code)].width
        })
    }

    /// The text as a page holds it: a two-byte code for each letter.
    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        text.chars()
            .flat_map(|letter| self.code(letter).to_be_bytes())
            .collect()
    }

    pub fn missing_letters(&self) -> impl Iterator<Item = char> {
        let missing = self.letters.iter().filter(|letter| letter.glyph.0 == 0);
        missing.map(|letter| letter.text)
    }

    fn code(&mut self, letter: char) -> u16 {
        let text = if letter.is_control() { ' ' } else { letter };
        if let Some(&code) = self.codes.get(&text) {
            return code;
        }
        let Ok(code) = u16::try_from(self.letters.len()) else {
            return 0;
        };
        let glyph = self.face.glyph_index(text).unwrap_or_default();
        let advance = self.face.glyph_hor_advance(glyph).unwrap_or(0);
        let width = f64::from(advance) / f64::from(self.face.units_per_em());
        self.letters.push(Letter { text, glyph, width });
        self.codes.insert(text, code);
        code
    }

    /// Writes the letters used so far as the font object `id`.
    pub fn embed(&self, file: &mut PdfFile, id: Ref) -> Result<(), subsetter::Error> {
        let mut glyphs = GlyphRemapper::new();
        let mut unicode = UnicodeCmap::<u16>::new(Name(b"Letters"), IDENTITY);
        let mut glyph_of_code = Vec::new();
        for (letter, code) in self.letters.iter().zip(0..=u16::MAX) {
            glyph_of_code.extend(glyphs.remap(letter.glyph.0).to_be_bytes());
            unicode.pair(code, letter.text);
        }
        let program = subsetter::subset(self.data, 0, &glyphs)?;
        let name = subset_name(self.name, &program);
        let name = Name(name.as_bytes());
        let program = file.add_font_program(&program);
        let [glyph_of_code, unicode] =
            [&glyph_of_code[..], &unicode.finish()].map(|bytes| file.add_stream(bytes));
        let (descendant, descriptor) = (file.next_id(), file.next_id());

        let pdf = &mut file.pdf;
        pdf.type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);
        pdf.cid_font(descendant)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_stream(glyph_of_code)
            .widths()
            .consecutive(0, self.letters.iter().map(|l| l.width as f32 * 1e3));
        let per_mille = |units: i16| f32::from(units) * 1e3 / f32::from(self.face.units_per_em());
        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(per_mille);
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(per_mille(self.face.ascender()))
            .descent(per_mille(self.face.descender()))
            .cap_height(729.0)
            .stem_v(90.0)
            .font_file2(program);
        Ok(())
    }
}

/// PDF asks that a subset's name begins with six capital letters. They keep different subsets of
/// one font apart, for example when files are merged.
fn subset_name(name: &str, program: &[u8]) -> String {
    let hash = crc32fast::hash(program);
    let capital = |place| char::from(b'A' + (hash / 26_u32.pow(place) % 26) as u8);
    format!("{}+{name}", (0..6).map(capital).collect::<String>())
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;
    use crate::Language;
    use crate::output::documents::phrases::Phrases;

    #[test]
    fn both_weights_have_every_vietnamese_letter_and_every_phrase() {
        let tones = ['\u{300}', '\u{301}', '\u{303}', '\u{309}', '\u{323}'];
        let toned = "aăâeêioôơuưy".chars().flat_map(|v| tones.map(|t| [v, t]));
        let small: String = "ăâđêôơư".chars().chain(toned.flatten()).nfc().collect();
        assert_eq!(small.chars().count(), 67);
        let phrases = serde_json::json!([Language::En, Language::Vi].map(Phrases::of)).to_string();
        for mut font in [Font::regular(), Font::bold()] {
            font.width(&format!("{small}{}{phrases}°′″…ក", small.to_uppercase()));
            assert_eq!(font.missing_letters().collect::<String>(), "ក");
        }
    }
}
