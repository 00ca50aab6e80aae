### Cutting one field.

code_cut_failed = Không tìm được cách chia xứ đồng
code_large_reserve = Đất dự trữ còn lại nhiều
code_min_width_unmet = Thửa hẹp hơn bề rộng tối thiểu
code_narrow_plot = Thửa quá hẹp
code_no_access = Thửa không có lối ra đường
code_oversubscribed = Tổng tiêu chuẩn vượt diện tích xứ đồng
code_plot_in_several_parts = Thửa gồm nhiều phần rời nhau
code_scale_factor = Diện tích thực nhận lệch nhiều so với tiêu chuẩn
code_solver_refused = Phương pháp giải không áp dụng được cho xứ đồng này
code_strip_width_unmet = Bề rộng dải nằm ngoài giới hạn
code_track_share = Đường nội đồng chiếm nhiều đất của các hộ

cut_household = hộ "{ $name }"
cut_reserve = quỹ đất dự trữ của xã

## Errors

cut_failed = không chia được: { $reason }; hãy kiểm tra ranh giới và các tiêu chuẩn của xứ đồng
cut_short_ring = ranh giới có một vòng chưa đủ ba đỉnh
cut_no_exact_areas = không tìm được các đường chia cho đúng diện tích{ $smallest }
cut_smallest = {" "}(nhỏ nhất là { $area } m² của hộ "{ $name }")
cut_oversubscribed = còn thiếu { $shortfall } m²: tổng tiêu chuẩn của các hộ là { $owed } m² mà xứ đồng
    chỉ có { $area } m²{ $tracks }; hãy chuyển bớt một hộ sang xứ đồng khác, hoặc dùng --areas scale
cut_of_which_tracks = , trong đó đường nội đồng chiếm { $area } m²
cut_min_width_unmet = không tìm được phương án nào đạt --min-width { $least }{ $with_strips }: ở phương
    án gần đạt nhất, thửa { $area } m² của { $holder } rộng { $width } m; hãy hạ giới hạn, hoặc chuyển hộ
    đó sang xứ đồng khác
cut_with_strip_width = {" "}cùng với --strip-width { $limits }
cut_strip_width_unmet = không tìm được phương án nào đạt --strip-width { $limits }: phương án gần đạt
    nhất có một dải rộng { $width } m; hãy nới rộng khoảng giới hạn
cut_no_access = không tìm được phương án nào để thửa { $area } m² của { $holder } giáp đường nội đồng
    hoặc ranh giới xứ đồng; hãy kiểm tra diện tích đó, hoặc đặt track_width của xứ đồng bằng 0

## Warnings

cut_sums = tổng tiêu chuẩn của các hộ là { $owed } m², xứ đồng có { $area } m²
cut_scale_factor = tiêu chuẩn được nhân với hệ số { $scale }: { $sums }; hãy kiểm tra đơn vị của bảng
    (--area-unit) và xem có sót hộ nào không
cut_track_share = tiêu chuẩn được nhân với hệ số { $scale }: { $sums }; đường nội đồng chiếm { $tracks } m²
cut_large_reserve = phần lớn xứ đồng còn lại làm đất dự trữ: { $sums }; hãy kiểm tra đơn vị của bảng
    (--area-unit)
cut_plot_in_parts = thửa của { $holder } gồm { $parts } phần rời nhau: { $reason }
cut_field_in_parts = xứ đồng gồm { $parts } phần, và không tìm được nhóm hộ nào vừa khít từng phần; hãy
    khai mỗi phần là một xứ đồng riêng
cut_apart_by_track = ở mọi phương án đã thử, đường nội đồng cùng một chỗ lõm hoặc vùng loại trừ của xứ
    đồng đều cắt rời một thửa
cut_apart_by_outline = ở mọi phương án đã thử, một chỗ lõm hoặc vùng loại trừ của xứ đồng đều cắt rời
    một thửa
cut_narrow_plot = thửa { $area } m² của { $holder } chỉ rộng { $width } m; hãy kiểm tra diện tích đó,
    hoặc đặt --min-width

## One polygon, through the library

cut_no_areas = chưa có diện tích nào để chia đa giác; hãy cho ít nhất một diện tích
cut_bad_area = diện tích của "{ $name }" là { $area }; hãy cho một số m² lớn hơn 0
cut_invalid_polygon = đa giác không hợp lệ (thư viện geo báo: { $original }); hãy sửa đa giác trước
