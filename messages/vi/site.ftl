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
