//! Recognises the headers of columns that steer who gets which land: pins, wishes, land values and
//! neighbours. The word lists are in the form of [`fold`], so `nguyenvong` is "Nguyện vọng".

use super::text::fold;

const PINS: &str = "pin pins pinned pinfield pinnedfield chidinh xudongchidinh chidinhxudong \
                    dongchidinh andinh codinh xudongcodinh ghim batbuoc xudongbatbuoc";
const WISHES: &str = "wishes wish choice preference nguyenvong nv nvong nguyenvongso nguyenvongthu \
                      xudongnguyenvong nguyenvongxudong luachon xudongmongmuon mongmuon \
                      xudongdangky dangkyxudong";
const LAND_VALUES: &str = "k hesok heso hsk hesoquydoi hesoquydoik hsqd hesodat hesokdat \
                           hesochuyendoi hesoquydoidat coefficient kfactor";
const NEIGHBOURS: &str = "beside nextto bencanh hobencanh canhho ocanh ocanhho canhnha lienke \
                          holienke lienkeho lienkevoi lienkevoiho xinlienke xincanh xincanhho \
                          ganho giapho nguyenvonglienke";

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PlanningColumn {
    /// The one field in which a household must get its land.
    Pin,
    /// Fields that it would like. The rank is the number in the header, as in `NV2`, or else 0.
    Wish(u32),
    /// `k`: the m² that equal one m² of standard land.
    LandValue,
    /// A household to lie next to.
    Beside,
}

impl PlanningColumn {
    /// A remark in brackets is ignored, as in `Nguyện vọng 1 (xứ đồng)`.
    pub fn of(header: &str) -> Option<Self> {
        let bare = header.split(['(', '[']).next().unwrap_or(header);
        Self::named(header).or_else(|| Self::named(bare))
    }

    fn named(header: &str) -> Option<Self> {
        let name = fold(header);
        let is_in = |words: &str, name: &str| words.split(' ').any(|word| word == name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        // A header of two rows gives "Nguyện vọng NV1".
        let is_wish = is_in(WISHES, stem) || stem.strip_prefix("nguyenvong") == Some("nv");
        let roman = ["i", "ii", "iii", "iv", "v"].into_iter().zip(1..);
        let roman =
            roman.filter(|(end, _)| name.strip_suffix(end).is_some_and(|s| is_in(WISHES, s)));
        let ranked = (is_wish.then(|| name[stem.len()..].parse().unwrap_or(0)))
            .or(roman.map(|(_, rank)| rank).next());
        let others = [
            (PINS, Self::Pin),
            (LAND_VALUES, Self::LandValue),
            (NEIGHBOURS, Self::Beside),
        ];
        let other = others.into_iter().find(|(words, _)| is_in(words, &name));
        ranked.map(Self::Wish).or(other.map(|(_, column)| column))
    }
}
