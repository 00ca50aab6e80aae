### A run, its settings and its pipeline file (src/pipeline).

code_internal_error = Lỗi của chương trình
code_numbers_kept = Các thửa đã lưu vẫn giữ số thửa cũ
code_plots_withdrawn = Có xứ đồng không còn thửa nào
code_published_file_by_file = Các tệp được thay lần lượt từng tệp
code_stale_plots = Các thửa được giữ từ lần chạy trước
code_stale_plots_overlap = Các thửa của lần chạy trước chồng lên xứ đồng khác
code_system_changed = Hệ tọa độ đã thay đổi
code_unmeasurable_field = Không đo được xứ đồng

## Problems

run_unmeasurable = không đo được xứ đồng này: { $cause }
run_internal_error = một lỗi của fieldcut đã làm dừng việc chia xứ đồng này (chi tiết kỹ thuật:
    { $cause }); xin hãy báo lỗi, kèm theo ranh giới xứ đồng và tiêu chuẩn của các hộ
run_no_known_cause = không rõ nguyên nhân
run_stale_plots = các thửa chưa được cập nhật: đây là kết quả của lần gần nhất chia được xứ đồng này
run_stale_plots_lack_households = các thửa chưa được cập nhật: đây là kết quả của lần gần nhất chia được
    xứ đồng này, trong đó không có đất cho { $households }
run_stale_overlap = xứ đồng { $field }, theo ranh giới cũ của các thửa chưa cập nhật: { $cause }
run_numbers_kept = các thửa đã lưu vẫn giữ số thửa nhỏ hơn --first-parcel { $first }; dùng --fresh để đánh
    số lại tất cả các thửa
run_plots_withdrawn = các xứ đồng sau trước đây có thửa đã lưu, nay không còn thửa nào: { $fields };
    changes.csv có ghi tên các hộ. Nếu đây không phải là chủ ý, hãy kiểm tra dữ liệu đầu vào đã đầy đủ chưa
run_system_changed = các thửa được lưu trong hệ tọa độ { $old }, còn các xứ đồng nay ở hệ tọa độ { $new };
    nếu đây không phải là chủ ý, hãy kiểm tra --crs và hệ tọa độ của lớp bản đồ
run_cannot_reproject = không thể chuyển các thửa đã lưu của xứ đồng { $field } sang hệ tọa độ mới của lớp
    bản đồ ({ $cause }); hãy kiểm tra --crs, hoặc chạy với --fresh
run_published_file_by_file = không thể thay cả thư mục trong một bước, nên các tệp đã được thay lần lượt,
    cuối cùng là report.json

## Settings

run_missing_setting = thiếu --{ $key }; hãy nhập --{ $key } { $placeholder }, hoặc ghi khóa `{ $key }` trong
    tệp quy trình
run_too_many_threads = --threads đang là { $threads }; hãy nhập tối đa { $max }
run_no_threads = không khởi động được các luồng xử lý; hãy giảm --threads. Hệ điều hành báo: { $original }
run_fields_and_merge = [merge] đã tạo ra các xứ đồng; hãy bỏ `fields`
run_entitlements_and_allocate = [allocate] đã tạo ra bảng tiêu chuẩn; hãy bỏ `entitlements`
run_two_field_layers = [allocate] và `fields` chỉ đến hai lớp xứ đồng khác nhau; hãy bỏ một trong hai
run_no_holdings = [allocate] cần có `holdings` (bảng ghi hộ và diện tích), hoặc cần có [merge]
run_parcels_and_merge = [allocate] đã lấy các thửa cũ từ [merge]; hãy bỏ `parcels` trong [allocate]

## Pipeline files. $original is the English text of the TOML library.

toml_not_utf8 = tệp quy trình phải là tệp TOML; hãy lưu tệp với bảng mã UTF-8
toml_other_version = format-version đang là { $found }, mà phiên bản fieldcut này chỉ đọc được { $known }; hãy
    cài phiên bản mới hơn
toml_write_this = có phải ý bạn là thế này? { $line }
toml_windows_path = { $path } là đường dẫn trên máy Windows, máy này không có; hãy viết đường dẫn tính
    từ thư mục của tệp quy trình, ví dụ data/fields.shp
toml_not_a_table = hãy viết thành một mục riêng, bên dưới dòng [{ $name }]
toml_in_table = trong [{ $name }]: { $cause }
toml_misspelt_key = không có khóa `{ $key }`; có phải ý bạn là `{ $known }`?
toml_unknown_key = không có khóa `{ $key }`; các khóa hợp lệ là { $known }
toml_bad_value = `{ $key } = { $value }`: { $cause }
toml_bad_overrides = không dùng được các thiết lập đã nhập; thư viện TOML báo: { $original }
toml_syntax = lỗi cú pháp TOML ở dòng { $line }, cột { $column }{"\u000A"}{ $excerpt }{"\u000A"}{ $cause }
toml_syntax_cause = { $kind ->
        [duplicate] khóa hoặc mục này đã có ở trên; hãy chỉ giữ lại một
        [backslash] trong dấu nháy kép, dấu \ có nghĩa đặc biệt; hãy đặt đường dẫn trong dấu nháy đơn, ví dụ
            'D:\du-lieu\bang.xlsx'
        [value] giá trị bị thiếu hoặc viết sai; chữ phải đặt trong dấu nháy, ví dụ "shp", còn số viết như
            3 hoặc 2.5
        [quote] thiếu dấu nháy mở hoặc dấu nháy đóng, hoặc giữa hai dấu nháy có ký tự không hợp lệ
        [comma] thiếu hoặc thừa dấu phẩy; hãy viết danh sách như ["shp", "gpkg"]
        [bracket] thiếu dấu ngoặc đóng
        [line] mỗi dòng phải có dạng khóa = giá trị; khóa viết không dấu, còn số thập phân viết bằng dấu
            chấm, ví dụ track-width = 2.5
       *[other] chỗ này viết không đúng quy tắc của TOML; thư viện TOML báo: { $original }
    }
toml_wrong_type = { $kind ->
        [number] hãy viết một số, không có dấu nháy, ví dụ 3 hoặc 2.5
        [whole] hãy viết một số nguyên không âm và không quá lớn, không có dấu nháy
        [boolean] hãy viết true hoặc false, không có dấu nháy
        [list] hãy viết một danh sách trong dấu ngoặc vuông, ví dụ ["a", "b"]
        [text] hãy viết giá trị bằng chữ, đặt trong dấu nháy
        [formats] hãy viết các định dạng như "shp,gpkg" hoặc ["shp", "gpkg"]
        [share] hãy viết một tỷ lệ như 0.001, hoặc phần trăm như "0.1%"
       *[other] giá trị này không hợp lệ; thư viện TOML báo: { $original }
    }
toml_unknown_choice = { $original ->
       *[other] hãy chọn một trong các giá trị { $choices }
    }
