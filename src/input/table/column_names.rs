//! Recognises a table's columns by their headers, in English or Vietnamese.
//!
//! Headers are compared in folded form: lower case, without accents, spaces or punctuation. So the
//! word lists here have `xudong` for "Xứ đồng" (field) and `dientich` for "Diện tích" (area).

use super::unit::Unit;
use crate::input::text::fold;
use crate::messages::{Message, msg};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum ColumnRole {
    Field,
    Household,
    Area,
    /// The household's place in the drawn order (the lottery).
    Order,
    /// What tells namesakes apart. It is read only if the user names it.
    Id,
}

impl ColumnRole {
    /// The column's standard header.
    pub fn name(self) -> &'static str {
        match self {
            Self::Field => "field_id",
            Self::Household => "household",
            Self::Area => "area",
            Self::Order => "order",
            Self::Id => "household_id",
        }
    }

    /// What messages call the column. In each language this is also a header that is recognised.
    pub fn label(self) -> Message {
        msg!(table_column_role, role = self.name())
    }

    /// The flag with which the user names this column.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Field => "--field-column",
            Self::Household => "--household-column",
            Self::Area => "--area-column",
            Self::Order => "--order-column",
            Self::Id => "--household-id",
        }
    }

    /// Three lists: the usual headers, words that may be part of a longer header, and vague
    /// headers that count only if nothing fits better.
    fn vocabulary(self) -> [&'static str; 3] {
        match self {
            Self::Field => [
                "field fieldname fieldno fieldnumber fieldcode xudong tenxudong maxudong diadanh \
                 canhdong tencanhdong khudong tendong madong",
                "xudong canhdong diadanh",
                "block blockid dong khu vung lo",
            ],
            Self::Household => [
                "householdname householdhead headofhousehold chuho tenchuho hovaten hoten tenchu \
                 tenho hogiadinh chusudung chusd tenchusd owner ownername holder landholder farmer \
                 farmername fullname nameofhousehold nameofowner tenhogiadinh",
                "chuho hovaten hoten chusudung nguoisudung",
                "name ten ho householdid hh hhid maho family",
            ],
            Self::Area => [
                "dientich dt dtich entitlement entitled entitledarea",
                "dientich area entitle",
                "size share",
            ],
            // Not "STT" or "thứ tự": those only number the rows.
            Self::Order => [
                "draworder lotorder sotham boctham thutuboctham soboctham thututham",
                "",
                "",
            ],
            Self::Id => ["", "", ""],
        }
    }

    /// Two lists of words that change the meaning of a longer header. With a word of the first, it
    /// is about something else, such as the address of the household. With a word of the second, it
    /// may be, so it gets a worse rank.
    fn qualifiers(self) -> [&'static str; 2] {
        match self {
            Self::Household => [
                "diachi cccd cmnd cmt cancuoc namsinh ngaysinh dienthoai sdt gioitinh quanhe chuky \
                 kyten dientich",
                "machu maso manguoi tenvo tenchong",
            ],
            Self::Area => ["areacode areaname areaid", "fieldarea dientichxudong"],
            Self::Field => ["dientich dtxudong", ""],
            Self::Order | Self::Id => ["", ""],
        }
    }

    /// How well `header` fits this role, or `None` if it does not. Lower is better: 0 is the
    /// standard header, 1 a usual one, 2 a longer one that contains a known word, and 3 a vague one.
    pub fn rank(self, header: &str) -> Option<u8> {
        let whole = fold(header);
        let bare = fold(header.split(['(', '[']).next().unwrap_or(header));
        let is = |name: &str| {
            let rest = bare.strip_prefix(name);
            rest.is_some_and(|rest| {
                rest.is_empty() || self == Self::Area && Unit::named(rest).is_some()
            })
        };
        let [usual, parts, vague] = self.vocabulary().map(str::split_whitespace);
        let first =
            |words: std::str::SplitWhitespace| words.filter_map(|word| whole.find(word)).min();
        let part = first(parts);
        let [foreign, doubtful] = self
            .qualifiers()
            .map(|words| first(words.split_whitespace()));
        // The word that comes first decides: "Họ tên, địa chỉ" (name, address) holds the name.
        let has_part = part.is_some_and(|part| foreign.is_none_or(|foreign| part < foreign));
        [
            is(&fold(self.name())),
            usual.into_iter().any(is),
            has_part && doubtful.is_none(),
            has_part || vague.into_iter().any(is) || self == Self::Area && is_only_a_unit(header),
        ]
        .iter()
        .position(|fits| *fits)
        .map(|rank| rank as u8)
    }
}

fn is_only_a_unit(header: &str) -> bool {
    header.len() > 1 && Unit::named(header).is_some()
}

/// The unit in the header of an area column, even if it is joined to the name as in `AreaHa`.
pub(super) fn unit_of(header: &str) -> Option<Unit> {
    Unit::in_header(header).or_else(|| {
        let folded = fold(header);
        let names = ColumnRole::Area.vocabulary()[0].split(' ').chain(["area"]);
        let mut rests = names.filter_map(|name| folded.strip_prefix(name));
        // Folding removes accents, so "cộng" (total) would be mistaken for the unit "công".
        let is_unit =
            |rest: &&str| rest.len() > 1 && (header.is_ascii() || header.contains("công"));
        rests.find_map(|rest| Some(rest).filter(is_unit).and_then(Unit::named))
    })
}

/// Whether this is the header of a column that gives each row's unit.
pub(super) fn names_units(header: &str) -> bool {
    ["unit", "units", "areaunit", "dvt", "donvi", "donvitinh"].contains(&&*fold(header))
}

/// Whether two neighbouring columns hold the two halves of a person's name.
pub(super) fn are_name_halves(first: &str, second: &str) -> bool {
    let (first, second) = (fold(first), fold(second));
    let family = ["ho", "hodem", "holot", "hovadem", "hovatendem", "hotendem"];
    let western = [
        "firstname",
        "givenname",
        "lastname",
        "surname",
        "familyname",
    ];
    family.contains(&&*first) && second == "ten"
        || western.contains(&&*first) && western.contains(&&*second)
}
