//! Makes up Vietnamese names for households, fields and hamlets.
//!
//! No two words of a list differ only in their accents. Otherwise `merge` would warn that two
//! names may be spellings of one household.

use std::collections::BTreeSet;

use crate::optimisation::StableRng;

pub(super) const HAMLETS: [&str; 8] = [
    "Thôn Đoài",
    "Thôn Trung",
    "Thôn Đông",
    "Thôn Thượng",
    "Thôn Hạ",
    "Thôn Nội",
    "Thôn Ngoại",
    "Thôn Trại",
];

/// Words for the names of fields, which all begin with "Đồng".
const FIELDS: &str = "Cửa Chùa Gạo Sen Chiêm Bãi Mả Vực Quán Cầu Trũng Gò Đình Bến Lác Miếu Giếng \
    Dâu Cói Ngà Tre Sậy Láng Vàng Đê Rộc Bưởi Mía Nổi Cống";
/// Family names. The most common ones are listed more than once, so that they are drawn more often.
const FAMILY: &str = "Nguyễn Nguyễn Nguyễn Nguyễn Nguyễn Trần Trần Phạm Phạm Lê Lê Vũ Hoàng Bùi Đỗ \
    Đặng Ngô Dương Đào Đinh Lương Tạ Trịnh Phan";
/// Middle and given names, of men and of women.
const PERSONAL: [(&str, &str); 2] = [
    (
        "Văn Văn Văn Văn Đức Hữu Xuân Quang Đình Công Minh Ngọc",
        "An Bách Bình Chiến Chính Cường Dũng Duy Đạt Định Giang Hải Hiếu Hòa Hùng Huy Khánh Khoa \
         Kiên Lâm Lộc Long Lợi Mạnh Nam Nghĩa Phong Phúc Quân Quý Sơn Tài Tân Thắng Thành Thịnh \
         Tiến Toàn Trung Tuấn Tùng Việt Vinh Vượng",
    ),
    (
        "Thị Thị Thị Thị Thị Thị Thu Kim Thanh",
        "Bích Cúc Duyên Đào Gấm Hà Hạnh Hiền Hồng Huệ Hương Lan Liên Loan Lụa Mai Mơ Nga Ngát \
         Nhung Oanh Phượng Quyên Sen Thảo Thơm Thủy Trang Tuyết Vân Xuyến Yến",
    ),
];

/// Distinct names of heads of households.
pub(super) fn households(count: usize, rng: &mut StableRng) -> Vec<String> {
    let words = |list: &'static str| list.split_whitespace().collect::<Vec<_>>();
    let family = words(FAMILY);
    let personal = PERSONAL.map(|(middle, given)| (words(middle), words(given)));
    let mut taken = BTreeSet::new();
    let mut names = Vec::new();
    let mut clashes = 0;
    while names.len() < count {
        let (middle, given) = &personal[usize::from(rng.below(3) == 0)];
        let mut parts = vec![rng.pick(&family), rng.pick(middle), rng.pick(given)];
        // In a large commune the names of three words run out, so a fourth word is added.
        if clashes > 2 {
            parts.push(rng.pick(given));
        }
        let name = parts.join(" ");
        if parts.windows(2).all(|pair| pair[0] != pair[1]) && taken.insert(name.clone()) {
            names.push(name);
            clashes = 0;
        } else {
            clashes += 1;
        }
    }
    names
}

/// The name of the field at this position. Names get a number once all words are used.
pub(super) fn field(position: usize) -> String {
    let names: Vec<&str> = FIELDS.split_whitespace().collect();
    let name = names[position % names.len()];
    match position / names.len() {
        0 => format!("Đồng {name}"),
        round => format!("Đồng {name} {}", round + 1),
    }
}
