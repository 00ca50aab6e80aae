### Allocating households to fields.

code_deduction_unequal = Tỷ lệ khấu trừ không như nhau giữa các hộ
code_holder_not_in_holdings = Chủ thửa cũ không có trong bảng diện tích các hộ
code_scale_far_from_one = Tổng diện tích các xứ đồng lệch nhiều so với tổng tiêu chuẩn
code_small_plot = Thửa nhỏ hơn diện tích tối thiểu
code_zero_holding = Hộ không có đất nên không được phân bổ

## Settings

allocate_missing_file = thiếu { $flag }; hãy nêu tên tệp
allocate_tolerance_unreadable = hãy viết số phần trăm như 0.1%, hoặc tỷ lệ như 0.001
allocate_tolerance_out_of_range = --tolerance đang là { $percent }%; hãy nhập từ 0 đến dưới 10%, và
    viết số phần trăm kèm dấu %, ví dụ 0.1%
allocate_min_plot_out_of_range = --min-plot đang là { $area }; hãy nhập từ 0 m² trở lên
allocate_pin_unreadable = --pin đang là { $pin }; hãy viết theo dạng CHỦ_HỘ=XỨ_ĐỒNG
allocate_key_of_one_step = `{ $key }` phải dùng chung cho mọi bước của lần chạy; hãy chuyển khóa này lên
    đầu tệp pipeline, trước [merge] và [allocate]
allocate_out_is_input = đây là tệp đầu vào, và tệp đầu vào không bao giờ bị ghi đè; hãy chọn --out khác
allocate_out_is_no_file = đây không phải là tệp; hãy đặt cho --out một tên tệp, ví dụ entitlements.csv
allocate_out_is_no_csv = bảng được ghi ở dạng CSV; hãy đặt cho --out một tên tệp có đuôi .csv

## Fields and holdings

allocate_no_fields = tệp này không có xứ đồng nào
allocate_no_land = không hộ nào có đất
allocate_repeated_name = { $household } có tên ở các dòng { $rows }; mỗi hộ chỉ ghi một dòng, và hãy
    ghi thêm để phân biệt các hộ trùng tên
allocate_has_order = bảng đã có cột order; hãy xóa cột đó, hoặc bỏ --order
allocate_too_large = { $households } hộ và { $fields } xứ đồng tạo thành hơn { $max } cặp; hãy phân bổ
    riêng từng xã
allocate_zero_holdings = các hộ sau có 0 m² nên không được giao đất: { $households }
allocate_household_in_row = { $household } (dòng { $row })
allocate_unusual_scale = mỗi m² đang sử dụng được nhận lại { $scale } m² trên các xứ đồng; hãy kiểm tra
    đơn vị của bảng (--area-unit), và xem có thiếu xứ đồng hay hộ nào không

## Wishes, pins and old parcels

allocate_in_row = dòng { $row }: { $cause }
allocate_in_pin = --pin { $pin }: { $cause }
allocate_no_wish_column = bảng không có cột nào tên là wishes, wish_1 hoặc pin
allocate_household_without_land = { $household } có 0 m² nên không được giao đất
allocate_two_pins = { $household } được chỉ định vào cả { $first } và { $second }; hãy chọn một xứ đồng
allocate_pins_overfill = các hộ được chỉ định vào xứ đồng { $field } ({ $households }) cần nhiều hơn
    { $excess } m² so với diện tích { $area } m² của xứ đồng; hãy bỏ bớt một chỉ định
allocate_pins_leave_too_little = các hộ được chỉ định vào xứ đồng { $field } ({ $households }) chỉ để
    lại { $left } m², ít hơn --min-plot { $min_plot } m²; hãy bỏ bớt một chỉ định
allocate_empty_outline = có một ranh giới rỗng
allocate_no_known_holder = không chủ hộ nào của lớp này có trong bảng diện tích các hộ; hãy nêu đúng cột
    chủ hộ bằng --holder
allocate_parcels_far_away = lớp này nằm rất xa các xứ đồng; hãy kiểm tra hệ tọa độ của cả hai lớp
allocate_unknown_holders = các chủ hộ sau có thửa cũ nhưng không có trong bảng diện tích các hộ, nên
    không được giao đất: { $holders }

## Fixed objects

allocate_object_lost = không thể giữ công trình { $object } cho hộ { $household }: { $why }
allocate_object_pinned_elsewhere = công trình nằm ở xứ đồng { $field }, nhưng hộ được chỉ định vào
    { $pinned }; hãy bỏ chỉ định đó
allocate_object_too_large = công trình chiếm { $area } m², mà tiêu chuẩn của hộ chỉ còn { $due } m²
allocate_object_field_full = các hộ được chỉ định và các công trình khác đã chiếm hết xứ đồng { $field };
    hãy bỏ bớt một chỉ định
allocate_object_not_placed = chưa tìm được phương án nào giao đất cho hộ ở xứ đồng { $field } mà vẫn giữ
    các quy tắc khác; hãy giảm --min-plot, bỏ bớt một chỉ định hoặc tăng --tolerance

## The result

allocate_too_small = các hộ hoặc xứ đồng sau không đủ đất cho một thửa theo --min-plot { $min_plot } m²:
    { $names }. Hãy giảm --min-plot, hoặc dùng --keep-small để giữ nguyên các phần đất này
allocate_household_with_area = { $name } ({ $area } m²)
allocate_field_with_area = xứ đồng { $field } ({ $area } m²)
allocate_none_exists = không có phương án phân bổ nào giao hết mọi xứ đồng thành các thửa từ
    { $min_plot } m² trở lên mà mỗi hộ lệch không quá { $percent }% so với tiêu chuẩn; { $advice }
allocate_none_found = chưa tìm được phương án phân bổ nào giao hết mọi xứ đồng thành các thửa từ
    { $min_plot } m² trở lên mà mỗi hộ lệch không quá { $percent }% so với tiêu chuẩn, dù phương án như
    vậy vẫn có thể có; { $advice }
allocate_relax_rules = hãy giảm --min-plot hoặc tăng --tolerance
allocate_relax_rules_or_pins = hãy giảm --min-plot, bỏ bớt một chỉ định hoặc tăng --tolerance
allocate_check_failed = phương án phân bổ không qua được bước tự kiểm tra, đây là lỗi của fieldcut; hãy
    thử --seed khác
allocate_small_plots = các thửa sau nhỏ hơn { $min_plot } m², vì toàn bộ đất của hộ hoặc cả xứ đồng chỉ
    có chừng đó, hoặc vì thửa có công trình cố định: { $plots }
allocate_plot_with_area = { $household } tại { $field } ({ $area } m²)
