### Reading map layers. A library's English words ($original) are left out.

## What was detected

layer_topic = lớp bản đồ
layer_topic_encoding = bảng mã của lớp bản đồ
layer_topic_system = hệ tọa độ
layer_topic_axes = trục tọa độ
layer_topic_location = vị trí
layer_finding = { $format }, số đối tượng: { $count }
layer_format_zipped = tệp nén chứa { $format }
layer_format_named = { $format }, lớp { $names }
layer_format_drawing = bản vẽ { $format }, các đường ở lớp { $names }
layer_system_by_flag = { $name }, theo --crs
layer_system_replaced = { $name }, theo --crs, thay cho hệ { $own } ghi trong tệp
layer_system_of_fields = { $name }, giống lớp xứ đồng
layer_system_corrected = { $name }, thay cho hệ { $own } ghi trong tệp nhưng đã bị bãi bỏ
layer_turned = đã đổi sang hướng Đông và Bắc; kết quả ở hệ { $name }
layer_system_implied = { $name }, vì tệp không ghi hệ tọa độ nào khác
layer_system_northing_first = { $system }, tọa độ Bắc được ghi trước tọa độ Đông
layer_system_on_ellipsoid = { $system }; diện tích được tính trên mặt elipxôit

## Archives

archive_damaged = không giải nén được tệp{ $original ->
       *[other] {""}
    }; hãy lưu hoặc nén lại, không đặt mật khẩu
archive_false_size = không giải nén được tệp (một tệp bên trong lớn hơn kích thước đã khai); hãy lưu
    hoặc nén lại, không đặt mật khẩu
archive_not_unpacked = không giải nén được { $name } vào thư mục tạm: { $cause }

## Finding the layer

layer_empty_file = tệp rỗng
layer_none_in_folder = bên trong không có lớp bản đồ nào: không có tệp nào có đuôi { $extensions }
layer_not_found = không có lớp { $wanted } (--layer); các lớp hiện có là { $names }
layer_several = bên trong có nhiều lớp: { $names }; hãy chọn một lớp bằng --layer
layer_not_found_after_hash = tệp không có lớp { $wanted }; tệp có { $names }
layer_several_choose_by_hash = tệp có các lớp { $names }; hãy chọn một lớp bằng cách thêm tên lớp vào
    sau đường dẫn, ví dụ TỆP#{ $first }
layer_no_polygons = tệp không có vùng nào và cũng không có đường khép kín nào
layer_no_polygons_but = tệp không có vùng nào: đối tượng 1 là { $what }

## Formats. Each $detail is layer_library_detail, or nothing.

layer_library_detail = { $original ->
       *[other] {""}
    }
layer_unknown_format = tệp bị hỏng, hoặc không thuộc định dạng mà chương trình đọc được{ $detail };
    hãy xuất các xứ đồng ra GeoPackage, shapefile hoặc GeoJSON. Chương trình không mở các định dạng
    trỏ tới tệp khác hoặc địa chỉ mạng, chẳng hạn VRT
layer_damaged = tệp bị hỏng{ $detail }; hãy sao chép hoặc xuất lại tệp
layer_no_shp = không có tệp .shp cùng tên trong thư mục này
layer_shapefile_damaged = shapefile bị hỏng{ $detail }; hãy sao chép hoặc xuất lại tệp
layer_shapefile_unpaired = tệp có { $shapes } hình nhưng tệp .dbf có { $records } bản ghi, nên không
    ghép được với nhau; hãy xuất lại lớp bản đồ
code_no_attributes = Shapefile không có bảng thuộc tính
layer_no_attributes = shapefile không có tệp .dbf đi kèm, nên các xứ đồng không có thuộc tính
layer_geojson_invalid = tệp không đúng chuẩn GeoJSON (lỗi ở dòng { $line }, cột { $column }{ $original ->
       *[other] {""}
    }); hãy sửa tại đó, hoặc xuất lại tệp
layer_geojson_linked_crs = mục "crs" không ghi tên hệ tọa độ, và chương trình không mở các liên kết
layer_xml_damaged = nội dung XML bị hỏng{ $detail }; hãy sao chép hoặc xuất lại tệp
layer_xml_cut_short = nội dung XML bị hỏng (thiếu phần cuối); hãy sao chép hoặc xuất lại tệp
layer_xml_too_deep = nội dung XML lồng nhau sâu hơn giới hạn { $limit } cấp; hãy xuất lại tệp
layer_xml_doctype = nội dung XML có khai báo DOCTYPE, mà khai báo này có thể trỏ tới tệp khác; hãy xóa
    khai báo đó
layer_xml_second_shape = dòng { $line } có { $child } thứ hai trong cùng một { $parent }, trong khi
    chỉ được có một; hãy tách nó thành một vùng riêng, hoặc xuất lại tệp
layer_database_damaged = cơ sở dữ liệu bị hỏng{ $detail }; hãy sao chép lại tệp
layer_virtual_table = tệp có một bảng ảo trỏ tới tệp khác; hãy xuất riêng lớp xứ đồng
layer_mapinfo_incomplete = bảng MapInfo thiếu tệp .{ $extension } đi kèm; hãy sao chép đủ các tệp của bảng
layer_mapinfo_other_type = bảng MapInfo lưu dữ liệu trong một tệp kiểu { $kind }, và chương trình
    không mở tệp đó; hãy lưu một bản sao ở dạng bảng MapInfo thông thường (Save Copy As)
layer_mapinfo_view = tệp trỏ tới các bảng khác, và chương trình không mở các bảng đó; hãy chỉ định
    trực tiếp bảng cần đọc

## Drawings

layer_binary_dxf = đây là tệp DXF nhị phân; hãy lưu lại dưới dạng DXF ASCII
layer_dxf_no_group_code = bản vẽ bị hỏng (dòng { $line } phải là một mã nhóm); hãy lưu lại từ phần
    mềm CAD
layer_hidden_layers = các lớp { $names } của bản vẽ đang bị đóng băng hoặc tắt, nên đã được bỏ qua;
    hãy bật lớp lên nếu cần dùng
layer_nothing_shown = bản vẽ không hiện ranh giới nào: { $hidden }
layer_line_across_field = có đường cắt ngang tách ra các phần không có nhãn riêng tại { $places }; mỗi
    phần vẫn được tính vào ranh giới bao quanh nó, nên hãy ghi nhãn nếu đó là một xứ đồng riêng
layer_labels_joined_by_gap = các nhãn { $labels } nằm trong cùng một ranh giới; có một đường còn hở
    { $width } so với đường kế tiếp tại { $point }, hãy nối kín chỗ hở đó
layer_labels_in_one_outline = các nhãn { $labels } nằm trong cùng một ranh giới có một đỉnh tại
    { $point }; hãy vẽ đường phân chia giữa chúng trên lớp của ranh giới, hoặc chuyển một nhãn sang
    lớp khác
code_label_in_two_lines = Nhãn nằm trong hai đường khép kín
layer_label_in_two_lines = có nhãn nằm trong hai đường khép kín tại { $places }, thuộc các lớp
    { $layers }; hãy chỉ định lớp chứa ranh giới xứ đồng bằng --layer
layer_inner_line_taken = { $message }, nếu đường bên trong không phải là ranh giới xứ đồng
code_hidden_layers = Các lớp bị ẩn của bản vẽ đã được bỏ qua
code_line_across_field = Có đường cắt ngang xứ đồng
code_line_taken_as_hole = Đường khép kín được coi là phần đất loại trừ
layer_line_taken_as_hole = các đường khép kín nằm bên trong một đường có nhãn ở cùng lớp được coi là
    phần đất loại trừ (lỗ thủng) của đường đó, tại { $places }

## The coordinate system

layer_unknown_axes = hãy ghi east-north hoặc north-east
layer_no_system = tệp không ghi hệ tọa độ; { $advice }
layer_unusable_system = không dùng được hệ tọa độ ghi trong tệp: { $cause }; { $advice }
layer_wrong_system = tọa độ như { $point } không thể là tọa độ của một xứ đồng trong hệ { $system };
    { $advice }
layer_advice_vn2000 = hãy khai báo hệ tọa độ bằng --crs (với VN-2000 là múi chiếu của tỉnh: EPSG:9209
    cho kinh tuyến trục 105°30′)
layer_advice_export = hãy xuất lại lớp này kèm hệ tọa độ của nó
layer_advice_degrees = hãy khai báo hệ tọa độ bằng --crs (EPSG:4326 nếu là kinh độ và vĩ độ)
layer_advice_any_system = hãy khai báo hệ tọa độ bằng --crs, ví dụ --crs EPSG:32648
code_axes_swapped = Tọa độ X và Y bị đảo
layer_axes_swapped = tọa độ như { $point } chỉ nằm trong phạm vi của hệ { $name } khi đổi chỗ x và y,
    nên chương trình đã đổi chỗ; dùng --axes east-north nếu muốn giữ nguyên
code_outside_system = Đất nằm ngoài phạm vi của hệ tọa độ
layer_outside_system = tọa độ như { $point } nằm ngoài múi chiếu của hệ
    { $name }{ $location }{ $areas }; hãy kiểm tra vị trí trên bản đồ, và nếu hệ tọa độ này sai, hãy
    khai báo lại bằng --crs
layer_would_lie_at = , tại { $location }
layer_areas_off_too = ; nếu hệ tọa độ sai thì diện tích cũng lệch { $percent }%, vì diện tích được
    hiệu chỉnh theo độ biến dạng của múi chiếu tại đó
code_misplaced_outline = Ranh giới nằm sai vị trí
layer_feature_bad_number = đối tượng { $number } có một tọa độ không phải là số hợp lệ
layer_feature_too_wide = đối tượng { $number } trải từ { $from } đến { $to }, vượt giới hạn { $limit }
    km; hãy tìm đỉnh bị vẽ lạc ra ngoài
layer_feature_swapped = đối tượng { $number } tại { $point } có thứ tự x và y ngược với các đối tượng
    còn lại; hãy đổi chỗ x và y
layer_feature_other_system = đối tượng { $number } tại { $point } không thuộc hệ tọa độ của lớp bản
    đồ; hãy chuyển đối tượng về hệ đó

## Outlines. Each $what of a feature is one of the layer_shape texts.

code_no_outline = Xứ đồng không có ranh giới khép kín
layer_feature_empty = đối tượng { $number } không có đỉnh nào; hãy vẽ lại thành vùng khép kín
layer_feature_not_polygon = đối tượng { $number } là { $what }; hãy vẽ lại thành vùng khép kín
layer_feature_unusable = đối tượng { $number } là { $what }; hãy vẽ lại hoặc xóa nó
layer_shape_point = một điểm
layer_shape_open_line = một đường không khép kín
layer_shape_multipatch = một khối ba chiều
layer_shape_nothing = một bản ghi không có hình
layer_shape_not_geojson = một hình không đúng chuẩn GeoJSON{ $detail }
code_outline_too_complex = Ranh giới có quá nhiều đỉnh hoặc đường bao
layer_feature_too_complex = đối tượng { $number } có { $count } { $what ->
        [rings] đường bao
       *[vertices] đỉnh
    }, vượt giới hạn { $limit }; hãy giản lược hoặc tách nhỏ đối tượng
code_outline_repaired = Ranh giới xứ đồng đã được sửa lỗi
layer_feature_repaired = đối tượng { $number } có ranh giới không hợp lệ ({ $flaw }) và đã được sửa,
    làm diện tích thay đổi { $percent }%
code_invalid_outline = Ranh giới xứ đồng không hợp lệ
layer_feature_invalid = đối tượng { $number } có ranh giới không hợp lệ ({ $flaw }), không thể tự sửa
    mà vẫn giữ nguyên diện tích; hãy sửa ranh giới tại vị trí đó
layer_flaw = { $kind ->
        [no-corners] có ít hơn ba đỉnh
        [self-intersection] ranh giới tự cắt
        [ring-self-intersection] đường bao tự chạm vào chính nó
        [hole-lies-outside-shell] phần đất loại trừ nằm ngoài đường bao
        [holes-are-nested] các phần đất loại trừ lồng vào nhau
        [interior-is-disconnected] các phần đất loại trừ chia vùng thành nhiều mảnh rời
        [nested-shells] các đường bao ngoài lồng vào nhau
        [duplicate-rings] các đường bao trùng nhau
        [too-few-points-in-geometry-component] một đường bao có quá ít đỉnh
       *[other] có lỗi
    } tại { $point }
code_fields_overlap = Các xứ đồng chồng lên nhau
layer_fields_overlap = có { $area } m² chồng lên xứ đồng { $other }, quanh điểm { $point }; hãy sửa ranh
    giới, nếu không phần đất đó sẽ thuộc cả hai xứ đồng

## The column that identifies a field

layer_id_from_column = cột { $column }
layer_id_from_position = thứ tự trong lớp bản đồ
layer_identified_by = các xứ đồng được nhận biết theo { $source }
layer_id_advice = { $identified }{ $duplicates }; { $choices }
layer_id_has_duplicates = , trong đó có giá trị bị trùng như { $id }
layer_id_choices = --field-id nhận @row hoặc một trong các cột { $columns }{ $hint }
layer_id_choices_and_hidden = { $choices }; { $hidden }
layer_id_hint = {" "}(tên xứ đồng trong bảng có ở cột { $columns })
layer_id_choice_by_position = --field-id @row sẽ đánh số các xứ đồng từ 1
layer_no_id_column = lớp bản đồ không có cột { $name } (--field-id); { $choices }
layer_id_column_unknown = không xác định được cột nào ghi mã xứ đồng; { $choices }
layer_id_columns_disagree = các cột { $columns } đều chứa tên xứ đồng của bảng, nhưng ứng với các ranh
    giới khác nhau; hãy chọn một cột bằng --field-id
layer_duplicate_id = các đối tượng { $numbers } có cùng mã { $id }; hãy sửa cho khác nhau, hoặc dùng
    --field-id để chọn cột khác hay @row
