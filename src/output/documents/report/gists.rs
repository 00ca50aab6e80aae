//! The gist of a problem in Vietnamese, for the page to put before its English message.

use std::collections::BTreeMap;

use crate::Language;

/// By code. A problem that has none here is shown under its severity alone.
const VIETNAMESE: &[(&str, &str)] = &[
    ("axes-swapped", "Tọa độ X và Y bị đảo"),
    ("bad-attribute", "Thuộc tính của xứ đồng không hợp lệ"),
    ("bad-order", "Thứ tự bốc thăm bị thiếu hoặc trùng"),
    ("cut-failed", "Không tìm được cách chia xứ đồng"),
    ("doubtful-datum", "Cần kiểm tra lại hệ quy chiếu"),
    ("duplicate-field-id", "Trùng mã xứ đồng"),
    (
        "field-from-above",
        "Dòng thiếu tên xứ đồng được lấy theo dòng trên",
    ),
    ("fields-overlap", "Các xứ đồng chồng lên nhau"),
    ("holder-namesakes", "Có thể có các hộ trùng tên"),
    ("holder-spellings", "Tên chủ hộ được viết theo nhiều cách"),
    ("household-twice", "Một hộ có tên nhiều lần trong xứ đồng"),
    ("internal-error", "Lỗi của chương trình"),
    ("invalid-outline", "Ranh giới xứ đồng không hợp lệ"),
    ("large-reserve", "Đất dự trữ còn lại nhiều"),
    ("lost-letters", "Tên chủ hộ bị mất chữ có dấu"),
    ("min-width-unmet", "Thửa hẹp hơn bề rộng tối thiểu"),
    ("misplaced-outline", "Ranh giới nằm sai vị trí"),
    ("narrow-plot", "Thửa quá hẹp"),
    ("no-access", "Thửa không tiếp giáp đường"),
    ("no-datum-shift", "Thiếu tham số chuyển đổi sang WGS 84"),
    ("no-outline", "Xứ đồng không có ranh giới khép kín"),
    ("outline-repaired", "Ranh giới xứ đồng đã được sửa lỗi"),
    ("oversubscribed", "Tổng tiêu chuẩn vượt diện tích xứ đồng"),
    ("parcel-without-holder", "Thửa cũ không có tên chủ"),
    ("parcels-overlap", "Các thửa cũ chồng lên nhau"),
    ("plot-in-several-parts", "Thửa gồm nhiều phần rời nhau"),
    (
        "scale-factor",
        "Diện tích thực nhận lệch nhiều so với tiêu chuẩn",
    ),
    ("track-share", "Đường nội đồng chiếm nhiều đất của các hộ"),
    (
        "scale-far-from-one",
        "Tổng diện tích các xứ đồng lệch nhiều so với tổng tiêu chuẩn",
    ),
    ("small-plot", "Thửa nhỏ hơn diện tích tối thiểu"),
    ("stale-plots", "Các thửa được giữ từ lần chạy trước"),
    ("strip-width-unmet", "Bề rộng dải nằm ngoài giới hạn"),
    (
        "total-mismatch",
        "Dòng tổng cộng không khớp với các dòng chi tiết",
    ),
    ("uncertain-encoding", "Chưa chắc chắn về bảng mã tiếng Việt"),
    ("zero-area", "Dòng có diện tích bằng 0 đã bị bỏ qua"),
];

pub(super) fn gists(language: Language) -> BTreeMap<&'static str, &'static str> {
    match language {
        Language::En => BTreeMap::new(),
        Language::Vi => VIETNAMESE.iter().copied().collect(),
    }
}
