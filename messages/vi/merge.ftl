### Reading the old parcels, and merging them into fields.

code_co_holders = Thửa đất có nhiều người đồng sử dụng
code_exclude_unmatched = Không thửa nào có giá trị cần loại trừ
code_holder_namesakes = Có thể có các hộ trùng tên
code_holder_spellings = Tên chủ hộ được viết theo nhiều cách
code_land_trimmed = Một phần đất cũ nằm ngoài các xứ đồng
code_land_value = Diện tích của các hộ được quy đổi ra đất chuẩn
code_narrow_holes = Trong xứ đồng còn các khe hở hẹp
code_not_farmland = Đất không phải đất nông nghiệp đã bị dồn
code_parcel_without_area = Thửa cũ không có diện tích
code_parcel_without_holder = Thửa cũ không có tên chủ
code_parcels_overlap = Các thửa cũ chồng lên nhau
code_registered_area = Diện tích trong sổ khác với bản đồ

## Settings

merge_parcels_missing = thiếu --parcels; hãy chỉ ra lớp bản đồ các thửa cũ
merge_holder_missing = thiếu --holder; hãy chỉ ra cột ghi tên chủ hộ của các thửa
merge_bad_gap_width = --gap-width đang là { $given }; hãy nhập từ 0 đến 50 mét
merge_bad_straighten = --straighten đang là { $given }; hãy nhập từ 0 đến 1 mét
merge_bad_max_field = --max-field đang là { $given }; hãy nhập diện tích theo m², ít nhất là 100
merge_bad_exclude = --exclude đang là "{ $given }"; hãy nhập tên cột và các giá trị, ví dụ LOAIDAT=DGT,DTL
merge_unknown_column = { $flag } chỉ đến cột { $name }, nhưng lớp bản đồ chỉ có các cột: { $known }

## The old parcels

merge_in_feature = đối tượng { $number }: { $cause }
merge_in_feature_of = đối tượng { $number } ({ $holder }): { $cause }
merge_no_parcels = lớp bản đồ này không có thửa nào
merge_all_excluded = --exclude loại hết các thửa, nên không còn gì để dồn
merge_exclude_unmatched = --exclude nêu { $column }={ $value }, nhưng không thửa nào có giá trị đó. Cột này có:
    { $known }
merge_bad_land_value = k đang là { $text }; hãy nhập số m² tương đương với một m² đất chuẩn, từ { $min } đến
    { $max }
merge_excluded_invalid = đối tượng { $number } bị loại trừ, nhưng đường bao của nó không hợp lệ. Chỗ nào hẹp hơn
    --gap-width có thể bị lấp như bờ thửa; hãy sửa lại
merge_not_farmland = có { $count } thửa không phải đất nông nghiệp theo cột { $column }, nhưng đã được dồn vào xứ
    đồng và tính cho các hộ. Để loại đất này, hãy dùng --exclude "{ $column }={ $values }"
merge_parcel_without_area = đường bao của thửa không có diện tích, nên thửa bị bỏ qua
merge_overlap_with_excluded = đối tượng { $first } chồng lên đối tượng bị loại trừ { $second } { $area } m², quá
    lớn để coi là sai số đo vẽ; hãy cắt phần đất đó khỏi một trong hai
merge_land_value_of_zones = diện tích của các hộ được tính theo m² đất chuẩn, theo các vùng của --values
merge_land_value_unused = cột { $column } của các thửa không được dùng, vì giá trị đất lấy theo --values
merge_land_value = các thửa có hệ số k: thửa có hệ số khác nhau không được dồn chung, và diện tích của các hộ
    được tính theo m² đất chuẩn
merge_large_overlap = đối tượng { $first } và { $second } chồng lên nhau { $area } m², quá lớn để coi là sai
    số đo vẽ; hãy sửa hoặc xóa một trong hai
merge_slivers_shared = có { $pairs } cặp thửa chồng nhẹ lên nhau, tổng cộng { $area } m²; phần đất đó chỉ được
    tính một lần và chia đều cho các chủ hộ liên quan

## Their registered areas

merge_bad_registered = { $column } đang là { $text }; hãy nhập diện tích trong sổ theo m²
merge_registered_empty = --registered chỉ đến cột { $column }, nhưng không thửa nào có diện tích ở cột đó
merge_registered_not_m2 = phần lớn diện tích ở cột { $column } chưa bằng nửa hoặc hơn gấp đôi diện tích trên bản
    đồ: { $parcels }. --registered cần một cột tính theo m²
merge_registered_missing = các đối tượng sau không có diện tích ở cột { $column }, nên được tính theo bản đồ:
    { $features }
merge_registered_doubtful = các diện tích sau ở cột { $column } vẫn được tính, dù chưa bằng nửa hoặc hơn gấp đôi
    diện tích trên bản đồ: { $parcels }. Hãy kiểm tra lại
merge_registered_unused = cột { $column } khác với bản đồ ở { $count } thửa: { $parcels }. Diện tích của các hộ
    được tính theo bản đồ; để dùng diện tích trong sổ, hãy dùng --registered "{ $column }"
merge_registered_difference = đối tượng { $number } ({ $holder }) có { $registered } m² trong sổ và { $drawn } m²
    trên bản đồ

## Their holders

merge_vacant_refused = các đối tượng sau không có tên chủ hộ: { $features }; hãy điền tên, hoặc dùng
    --vacant-holder để chỉ định người nhận phần đất này. Dùng --exclude để loại đường và mương
merge_vacant_assigned = các đối tượng sau không có tên chủ hộ: { $features }; phần đất này được tính cho
    { $name }
merge_vacant_left_out = { $path }: các đối tượng sau không có tên chủ hộ nên bị bỏ qua: { $features }
merge_namesakes = mỗi tên sau được tính là một hộ, dù các thửa mang tên đó khác nhau ở cột { $column }:
    { $names }. Nếu đây là các hộ trùng tên, hãy phân biệt bằng --holder-id { $column }
merge_namesake_without_id = mỗi tên sau là của nhiều hộ, và một số thửa mang tên đó không có mã hộ: { $names }.
    Các thửa này được tính thành một hộ riêng. Hãy điền mã hộ cho chúng
merge_one_id = mỗi nhóm tên sau có cùng một mã hộ, nên được tính là một hộ: { $names }. Nếu là các hộ khác nhau,
    hãy sửa lại mã hộ
merge_co_holders = mỗi nhóm người đồng sử dụng sau được tính là một hộ và nhận đất chung: { $names }
merge_spellings = các tên sau chỉ khác nhau về chữ hoa, dấu hoặc khoảng trắng, và được tính là các hộ khác
    nhau: { $names }. Nếu là cùng một hộ, hãy viết tên thống nhất
merge_names_not_read_back = khi đọc lại bảng diện tích của các hộ sẽ bị thiếu chủ hộ, vì vậy hãy đổi các tên
    này: { $cause }

## The new fields

merge_invalid_field = các thửa gần tọa độ ({ $place }) không dồn được thành xứ đồng hợp lệ; hãy thử thay đổi
    --gap-width một chút
merge_no_land = các thửa gần như không có diện tích; hãy kiểm tra hệ tọa độ của chúng (--crs)
merge_narrow_holes = các khe hở chỉ rộng hơn --gap-width { $gap_width } m một chút chưa được lấp: { $holes };
    hãy tăng giá trị này nếu đó là bờ thửa
merge_holes_in_field = { $count } khe ở xứ đồng { $field }
merge_land_trimmed = có { $area } m² của các thửa cũ nằm ngoài các xứ đồng; hãy giảm --straighten
