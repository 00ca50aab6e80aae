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
