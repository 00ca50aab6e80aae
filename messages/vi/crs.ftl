### Coordinate systems: their definitions, conversions between them, and their datums.

crs_names_a_file = định nghĩa hệ tọa độ trỏ tới một tệp khác, và chương trình không mở tệp đó
crs_unknown = không nhận ra hệ tọa độ { $definition }; hãy ghi một mã như EPSG:9209, một chuỗi WKT
    hoặc một chuỗi PROJ
crs_not_horizontal = { $name } không phải là hệ tọa độ phẳng, cũng không phải là kinh độ và vĩ độ
crs_unusable = không dùng được hệ tọa độ { $name }, vì không đọc được đủ các tham số của hệ
    này{ $original ->
       *[other] {""}
    }
crs_no_conversion = không có phép chuyển tọa độ nào từ { $source } sang { $target }{ $original ->
       *[other] {""}
    }
crs_point_not_converted = không chuyển được điểm { $point } từ { $source } sang { $target }; hãy
    kiểm tra hệ tọa độ, hoặc khai báo hệ tọa độ bằng --crs
crs_beyond_pole = trong hệ { $name }, điểm { $point } nằm ở địa cực hoặc vượt quá địa cực; hãy khai
    báo đúng hệ tọa độ bằng --crs
crs_foreign_database = biến môi trường { $variable } trỏ tới { $folder }, nơi không có tệp proj.db mà
    phiên bản PROJ này đọc được; hãy bỏ biến { $variable }, hoặc trỏ nó tới dữ liệu của đúng phiên bản
    PROJ này
crs_no_database = PROJ không đọc được cơ sở dữ liệu proj.db; hãy cài dữ liệu của PROJ, hoặc trỏ biến
    PROJ_DATA tới thư mục chứa tệp đó
crs_location = { $latitude }° { $north_south ->
        [south] Nam
       *[north] Bắc
    }; { $longitude }° { $east_west ->
        [west] Tây
       *[east] Đông
    }
crs_empty_outline = ranh giới không có điểm nào
crs_no_outline = không có ranh giới nào

## Datums

code_no_datum_shift = Thiếu tham số chuyển đổi sang WGS 84
crs_no_datum_shift = không có tham số chuyển đổi từ { $name } sang WGS 84, nên vị trí trong GeoJSON,
    KML và bản đồ trực tuyến có thể lệch hàng trăm mét (diện tích không bị ảnh hưởng); { $advice }
code_doubtful_datum = Cần kiểm tra lại hệ quy chiếu
crs_doubtful_datum = { $name } giống một múi chiếu VN-2000 nhưng lại khai báo hệ quy chiếu là
    WGS 84, nên tham số chuyển đổi không được áp dụng và vị trí trong GeoJSON có thể lệch khoảng
    225 m; { $advice }
crs_advice_pass_code = nếu đây là VN-2000, hãy thêm --crs EPSG:{ $code }
crs_advice_state_system = hãy khai báo hệ tọa độ bằng --crs
