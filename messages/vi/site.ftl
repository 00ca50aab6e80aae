### Roads, canals, zones of land value and fixed objects.

code_beside_unmet = Hộ không được nằm cạnh hộ đã đăng ký
code_fixed_object_lost = Công trình cố định không nằm trên đất của hộ có công trình
code_landlocked = Thửa không có lối đi từ đường vào
code_no_water = Thửa không có cửa lấy nước từ kênh hoặc mương
code_order_break = Các hộ liền nhau theo thứ tự bốc thăm nằm xa nhau
code_plot_with_neck = Thửa bị thắt cổ chai
code_road_in_field = Đường hoặc kênh nằm trong xứ đồng

## Settings

site_bad_road_reach = --road-reach đang là { $given }; hãy nhập số mét từ 0 đến { $max }
site_value_column_alone = --value-column là tên một cột của lớp vùng giá trị đất; hãy chỉ ra lớp đó bằng --values FILE
site_bad_deduction = mức khấu trừ đang là { $text }; hãy nhập by-field, common, hoặc số phần trăm từ 0 đến dưới 100

## Reading the layers

site_topic_roads = đường
site_topic_canals = kênh
site_topic_values = vùng giá trị đất
site_topic_fixed = công trình cố định
site_topic_standard_land = đất chuẩn
site_standard_worth = đất có giá trị { $worth }, là trung vị theo diện tích của các vùng
site_in_feature = đối tượng { $number }: { $cause }
site_no_ways = { $what ->
        [road] lớp bản đồ trống, không có con đường nào. Hãy dùng lớp gồm các vùng hoặc tim đường, hoặc bỏ --roads
       *[canal] lớp bản đồ trống, không có con kênh nào. Hãy dùng lớp gồm các vùng hoặc tim kênh, hoặc bỏ --canals
    }
site_ways_touch_nothing = { $what ->
        [road] không có con đường nào giáp xứ đồng
       *[canal] không có con kênh nào giáp xứ đồng
    }: chỗ gần nhất cách góc { $corner } khoảng { $distance } m, trong khi cạnh xứ đồng phải chạy dọc theo trong phạm vi { $reach } m.
    Nếu lớp này nằm ở nơi khác, hãy kiểm tra tệp và hệ tọa độ của nó. Nếu chỉ vẽ lệch một chút, hãy tăng --road-reach
site_no_zones = lớp bản đồ trống, không có vùng nào. Hãy dùng các vùng có cột k, hoặc bỏ --values
site_no_k_column = các vùng không có cột k; hãy thêm cột đó, hoặc chỉ ra cột điểm hay giá đất bằng --value-column. Các cột hiện có: { $known }
site_no_value_column = không có cột "{ $name }" cho --value-column. Các cột hiện có: { $known }
site_bad_worth = giá trị đang là { $text }; hãy nhập một số lớn hơn 0, không có dấu phân cách hàng nghìn
site_land_without_zone = { $area } m² đất tại { $place } không thuộc vùng nào; hãy mở rộng một vùng để phủ chỗ đó. Nếu không chỗ nào
    được phủ, hãy kiểm tra hệ tọa độ của lớp
site_zones_overlap = vùng { $first } và { $second } chồng lên nhau: { $area } m² đất tại { $place } thuộc cả hai; hãy sửa một trong hai vùng
site_no_household_column = lớp công trình cố định không có cột tên hộ; hãy đặt tên cột là household hoặc chu_ho. Các cột hiện có: { $known }
site_object_without_household = không ghi tên hộ; hãy điền tên hộ, hoặc xóa đối tượng này
site_object_is_line = là một đường hở; hãy vẽ công trình cố định bằng điểm hoặc vùng
site_in_field = xứ đồng { $field }: { $cause }
site_way_in_field = { $what ->
        [road] có con đường
       *[canal] có con kênh
    } chạy qua xứ đồng tại { $place }, và phần đất đó bị chia thành thửa; hãy tách nó ra khỏi ranh giới xứ đồng

## Plots without access or water

site_landlocked = { $count } thửa không có lối đi từ đường vào. { $plots }
site_no_water = { $count } thửa không lấy được nước. { $plots }
site_plots_because = { $plots }: { $reason }
site_no_road = xứ đồng không giáp đường, và không có đường nội đồng nào dẫn tới qua xứ đồng bên cạnh
site_no_canal = xứ đồng không giáp kênh, và không có mương nào dẫn tới qua xứ đồng bên cạnh
site_field_enclosed = xứ đồng bị các xứ đồng khác bao quanh, và không có lối nào dẫn tới qua các xứ đồng đó
site_frontage_too_narrow = cạnh giáp đường hoặc đường nội đồng ngắn hơn --min-frontage
site_inlet_too_narrow = cạnh giáp kênh hoặc mương quá ngắn, không đủ làm cửa lấy nước
site_dead_track = đường nội đồng bên cạnh không nối ra đường nào
site_dead_ditch = mương bên cạnh không nối ra kênh nào
site_no_track_width = bị đất khác bao quanh, và không có đường nội đồng vì chưa đặt --track-width
site_no_ditch_width = không giáp kênh, và không có mương vì chưa đặt --ditch-width
site_no_track_reaches = trong phương án này không có đường nội đồng nào dẫn tới
site_no_ditch_reaches = trong phương án này không có mương nào dẫn tới

## Other warnings about the plots

site_sums_in_standard_land = tính theo đất chuẩn, tổng tiêu chuẩn của các hộ là { $owed } m², xứ đồng có { $area } m²
site_corridor_share = tiêu chuẩn được nhân với hệ số { $scale }: { $sums }; đường nội đồng và mương chiếm { $land } m²
site_large_reserve = sau khi khấu trừ, còn { $reserve } m² trong tổng số { $area } m² làm đất dự trữ; hãy kiểm tra đơn vị của bảng (--area-unit)
site_plot_with_neck = thửa của { $holder } gồm hai phần lớn, nối với nhau bằng một chỗ hẹp dưới { $width } m; hãy tách xứ đồng tại chỗ đó
site_order_breaks = các hộ liền nhau theo thứ tự bốc thăm lại nằm xa nhau: { $breaks }
site_break = "{ $first }" và "{ $second }", { $gap } m
site_beside_unmet = { $count } nguyện vọng nằm liền kề hộ khác không được đáp ứng: { $wishes }
site_beside_apart = "{ $household }" và "{ $relative }" ở cùng xứ đồng, nhưng hai thửa không giáp nhau
site_beside_other_field = "{ $household }" và "{ $relative }" không có chung xứ đồng nào

## Fixed objects

site_object_lost = công trình cố định { $name } của hộ "{ $household }", tại { $place }, không thể nằm trọn trong thửa của hộ này: { $reason }
site_object_in_no_field = công trình không nằm trong xứ đồng nào
site_object_partly_outside = { $percent }% công trình nằm ngoài các xứ đồng
site_object_in_several_fields = công trình nằm vắt qua các xứ đồng { $fields }
site_object_household_elsewhere = hộ không có tiêu chuẩn đất ở xứ đồng này; hãy chuyển một phần tiêu chuẩn của hộ về đây
site_object_on_other_land = công trình cố định { $name } của hộ "{ $household }" không nằm trọn trong thửa của hộ này: { $reason }.
    Công trình nằm trên đất của { $holders }
site_track_or_ditch = đường nội đồng hoặc mương
site_object_touches_other = công trình chạm vào công trình { $other } của hộ "{ $household }"
site_objects_too_far_apart = không tìm được phương án nào để thửa của hộ chứa hết các công trình của hộ
site_object_no_layout = không tìm được phương án nào để một thửa có diện tích của hộ chứa trọn công trình
