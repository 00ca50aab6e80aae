### Reading tables, decoding text, and joining a table to a layer.

## Limits

limit_too_large = { $what ->
        [text] phần chữ trong tệp
        [sheet] một trang tính
        [merged] tính cả các ô gộp, một trang tính
        [unpacked] sau khi giải nén, tệp
       *[file] tệp
    } vượt quá giới hạn { $limit } MiB; hãy tách dữ liệu thành nhiều đợt
limit_too_many = tệp vượt quá giới hạn { $limit } { $what ->
        [columns] cột
        [features] đối tượng
        [files] tệp con
        [vertices] đỉnh
       *[cells] ô
    }; hãy tách dữ liệu thành nhiều đợt

## Titles of the problem codes

code_bad_attribute = Thuộc tính của xứ đồng không hợp lệ
code_bad_order = Thứ tự bốc thăm bị thiếu, trùng hoặc không hợp lệ
code_beside_unknown = Không dùng được nguyện vọng nhận đất liền kề
code_duplicate_field_id = Trùng mã xứ đồng
code_field_from_above = Dòng thiếu tên xứ đồng được lấy theo dòng trên
code_hidden_column = Một cột bị ẩn đã được dùng
code_household_twice = Một hộ có tên nhiều lần trong xứ đồng
code_lost_letters = Tên chủ hộ bị mất chữ có dấu
code_name_like_total = Một hộ có thể là dòng tổng cộng
code_other_rows = Các dòng đề mục và ghi chú đã được bỏ qua
code_several_area_columns = Có nhiều cột có thể là diện tích
code_struck_rows = Các dòng bị gạch ngang đã được bỏ qua
code_too_many_households = Xứ đồng có quá nhiều hộ
code_total_mismatch = Dòng tổng cộng không khớp với các dòng chi tiết
code_total_rows = Các dòng tổng cộng đã được bỏ qua
code_uncertain_decimal_mark = Chưa chắc chắn về dấu thập phân
code_uncertain_encoding = Chưa chắc chắn về bảng mã tiếng Việt
code_unit_overridden = Đơn vị ghi trong bảng đã bị thay bằng đơn vị khác
code_unlabelled_total = Một dòng không ghi "Tổng cộng" được coi là dòng tổng cộng
code_unsaved_formula = Công thức chưa có giá trị được lưu
code_unused_columns = Một số cột không được dùng
code_zero_area = Dòng có diện tích bằng 0 đã bị bỏ qua

## How the files were understood

input_topic_field_id = mã xứ đồng
input_rule_column = lấy từ cột { $column } của lớp bản đồ
table_topic_table = bảng
table_topic_encoding = bảng mã
table_topic_columns = các cột
table_topic_decimal_mark = dấu thập phân
table_topic_unit = đơn vị
table_topic_other_columns = các cột khác
table_finding = { $format }, tiêu đề cột ở dòng { $row }
table_format_workbook = { $format }, trang tính { $sheet }
table_format_text = văn bản phân cách bằng { $separator ->
        [tabs] dấu tab
        [semicolons] dấu chấm phẩy
        [bars] dấu gạch đứng
       *[commas] dấu phẩy
    }
table_column = { $role } = { $name }
table_column_pair = { $role } = { $name } và cột kế tiếp
# Messages tell the user to write these as headers, so each must be a header that is recognised.
table_column_role = { $role ->
        [field_id] xứ đồng
        [household] chủ hộ
        [area] diện tích
        [household_id] mã hộ
       *[order] số thăm
    }

## Flags

input_bad_flag = { $flag }: { $cause }
table_bad_decimal_mark = hãy viết point (dấu chấm) hoặc comma (dấu phẩy)
table_flag_local_unit = diện tích một { $name } mỗi nơi một khác; hãy nhập số m², ví dụ 360
table_flag_bad_unit = { $text } không phải là đơn vị diện tích; hãy viết m2, ha, hoặc một số mét
    vuông lớn hơn 0, ví dụ 360
text_unknown_encoding = không nhận ra bảng mã { $name }; hãy viết utf-8, utf-16, tcvn3, vni hoặc một
    bảng mã khác như windows-1258

## Encodings

text_as_latin1 = { $encoding } được lưu dưới dạng chữ Latin-1 trong { $container }
text_not_as_stated = dòng { $row } không theo bảng mã { $encoding }; hãy chọn bảng mã khác bằng
    { $flag }, hoặc bỏ tùy chọn này để chương trình tự nhận biết
text_damaged_utf8 = dòng { $row } theo bảng mã UTF-8 nhưng có chữ bị hỏng, như trong { $example };
    hãy gõ lại, hoặc chọn bảng mã khác bằng { $flag }
text_uncertain_encoding = chưa chắc chắn về bảng mã: { $cause }; hãy chỉ rõ bằng { $flag }
text_two_readings = đọc theo { $chosen } là { $ours }, còn theo { $rival } là { $theirs }
text_implausible_reading = đọc theo { $encoding } thì được { $example }
text_other_reading = { $text } nếu đọc theo { $encoding } sẽ là { $other }

## Files and sheets

table_empty = bảng không có nội dung
table_no_rows = bảng có tiêu đề cột nhưng không có hộ nào
table_is_markup = nội dung tệp thực ra là HTML hoặc XML; hãy lưu lại dưới dạng CSV, XLSX, XLS, ODS
    hoặc DBF
table_zero_byte = dòng { $line } chứa ký tự có mã 0, nên tệp bị hỏng hoặc không phải là bảng; hãy
    lưu lại dưới dạng CSV, XLSX, XLS, ODS hoặc DBF
table_bad_text = không tách được tệp thành các ô; hãy lưu lại dưới dạng CSV hoặc XLSX (thư viện đọc
    CSV báo: { $original })
table_unclosed_quote = dòng { $row }: có dấu ngoặc kép chưa đóng, nên các dòng phía sau sẽ bị mất;
    hãy đóng hoặc xóa dấu đó
table_bad_workbook = không đọc được tệp bảng tính; hãy lưu lại dưới dạng XLSX hoặc CSV, không đặt
    mật khẩu (thư viện đọc bảng tính báo: { $original })
table_malformed_record = không đọc được tệp bảng tính vì có bản ghi bị hỏng; hãy lưu lại dưới dạng
    XLSX hoặc CSV, không đặt mật khẩu
table_in_sheet = trang tính { $sheet }: { $cause }
table_no_such_sheet = tệp không có trang tính { $name } (--sheet); các trang tính hiện có là
    { $sheets }
table_several_sheets = các trang tính { $sheets } đều có bảng; hãy chọn một trang bằng --sheet
table_no_visible_sheet = tệp không có trang tính nào đang hiện; hãy chọn một trang bằng --sheet
table_dbf_no_header = tệp DBF thiếu phần đầu tệp; hãy sao chép hoặc xuất lại
table_dbf_bad_header = tệp DBF bị hỏng phần đầu tệp; hãy sao chép hoặc xuất lại
table_dbf_truncated = tệp DBF bị cắt cụt, chỉ còn { $held } trong số { $count } bản ghi; hãy sao
    chép hoặc xuất lại

## Columns

table_no_such_column = không có cột nào tên là { $name } ({ $flag })
table_column_not_found = không tìm thấy cột { $role }; hãy đặt tiêu đề cột là "{ $role }", hoặc chỉ
    rõ cột bằng { $flag }
table_row_reads = dòng { $row } có nội dung { $cells }
table_tied_columns = dòng { $row }: các cột { $columns } đều có thể là cột { $role }; hãy chọn một
    cột bằng { $flag }, hoặc đổi tên các cột còn lại
table_several_area_columns = diện tích được lấy từ cột { $chosen }, không lấy từ { $others }; có thể
    chọn cột khác bằng --area-column

## Units

table_unit_name = { $name ->
        [ares] a
        [acres] mẫu Anh
       *[other] { $name }
    }
table_unit_multiple = bội số của một đơn vị
table_unit_sized = { $unit } ({ $size } m²)
table_unit_stated = { $size } m² (--area-unit)
table_unit_default = m² (bảng không ghi đơn vị)
table_unit_overridden = bảng ghi diện tích tính bằng { $unit }, nhưng --area-unit lại đặt mỗi đơn vị
    là { $size } m²
table_unknown_unit = không nhận ra đơn vị { $unit }; hãy ghi m2 hoặc ha
table_several_local_units = diện tích được tính bằng nhiều đơn vị ({ $units }), mà --area-unit chỉ
    quy đổi được một đơn vị; hãy tự quy đổi các đơn vị còn lại
table_not_a_sao = diện tích được ghi bằng nhiều đơn vị trong số mẫu, sào và thước, nên --area-unit
    phải là diện tích một sào, ví dụ 360, chứ không phải { $size }
table_multiple_needs_size = diện tích được tính bằng bội số của một đơn vị; hãy dùng --area-unit để
    cho biết bội số đó bằng bao nhiêu m²
table_local_unit_needs_size = diện tích được tính bằng { $unit }, là đơn vị mỗi nơi một khác; hãy
    dùng --area-unit để cho biết một { $unit } bằng bao nhiêu m² (một sào Bắc Bộ là 360, một sào
    Trung Bộ khoảng 500)

## The decimal mark

table_mark_point = dấu chấm
table_mark_comma = dấu phẩy
table_mark_not_needed = không cần
table_ambiguous_mark = diện tích { $area } là { $point } nếu dấu thập phân là dấu chấm, là
    { $comma } nếu dấu thập phân là dấu phẩy, và các diện tích khác không giúp phân biệt được; hãy
    thêm --decimal point (dấu chấm) hoặc --decimal comma (dấu phẩy)
table_uncertain_mark = diện tích { $area } được hiểu là { $value }, vì { $reason }; có thể chỉ rõ
    dấu thập phân bằng --decimal
table_mark_fits_fields = chỉ khi đó tổng diện tích mới khớp với các xứ đồng
table_mark_from_separator = dấu phẩy đã được dùng để phân cách các ô

## Rows that are refused

table_bad_rows = không dùng được các dòng sau:
table_in_row = dòng { $row }: { $cause }
table_in_rows = dòng { $first } đến { $last }: { $cause }
table_area_empty = ô diện tích để trống; hãy ghi 0 nếu hộ không được giao đất, hoặc ghi "đồng sử
    dụng" vào một ô khác nếu người này dùng chung thửa với dòng trên
table_area_terms = các phần của diện tích { $area } có thể không phải để cộng lại; hãy ghi mỗi phần
    nhỏ hơn một đơn vị đứng trước nó, hoặc chỉ ghi một số
table_hidden_row = dòng này bị ẩn hoặc bị lọc; nếu vẫn tính thì hãy cho hiện lại, nếu không thì hãy
    xóa hoặc gạch ngang
table_unsaved_formula = ô { $cell } là công thức chưa có giá trị được lưu; hãy mở rồi lưu lại tệp
    bảng tính
table_partly_struck = có chữ trong ô { $cell } bị gạch ngang nhưng không gạch cả dòng; hãy xóa phần
    chữ đó, hoặc gạch ngang cả tên lẫn diện tích
table_area_merged = ô diện tích bị gộp với dòng trên; hãy ghi diện tích riêng cho từng dòng
table_area_negative = diện tích { $area } là số âm
table_area_too_large = diện tích { $area } lớn hơn mọi xứ đồng
table_area_not_number = diện tích { $area } không phải là số
table_area_other_mark = diện tích { $area } không khớp với dấu thập phân của cột là { $mark }; hãy
    viết mọi diện tích theo cùng một cách, hoặc dùng --decimal
table_extra_cells = dòng có nhiều ô hơn số tiêu đề cột; hãy đặt tên hoặc số có chứa dấu phân cách
    vào trong ngoặc kép, hoặc thêm tiêu đề cho cột
table_no_field = ô xứ đồng để trống; hãy ghi tên xứ đồng
table_no_household = có diện tích nhưng không có chủ hộ; hãy ghi tên chủ hộ, hoặc ghi "Tổng cộng"
    nếu đây là dòng tổng
table_household_empty = ô chủ hộ để trống; hãy ghi tên chủ hộ
table_total_or_household = { $name } có thể là dòng tổng, cũng có thể là tên chủ hộ; nếu là dòng
    tổng, hãy ghi "Tổng cộng"; nếu là chủ hộ, hãy ghi đủ họ tên hoặc chuyển dòng này lên đầu danh
    sách của xứ đồng
table_unknown_field = không có xứ đồng nào tên là { $name }
table_misspelt_field = không có xứ đồng nào tên là { $name }; có phải là { $nearest } không?
table_ambiguous_field = xứ đồng { $name } có thể là một trong các xứ đồng { $fields }; hãy ghi ở
    dạng văn bản, đúng như trong lớp bản đồ

## Rows that are reported

table_total_rows = đã bỏ qua vì là dòng tổng cộng: dòng { $rows }
table_other_rows = đã bỏ qua vì là đề mục hoặc ghi chú: { $rows }
table_row_with_cells = dòng { $row } ({ $cells })
table_field_from_above = ô xứ đồng để trống nên được lấy theo dòng trên: dòng { $rows }
table_total_mismatch = dòng { $row } ghi tổng cộng { $total } m², nhưng các dòng chi tiết cộng lại
    là { $sum } m²; hãy kiểm tra xem có dòng nào bị thiếu hoặc gõ sai không
table_unlabelled_total = dòng { $row } không có chủ hộ và bằng tổng các dòng khác, nên được coi là
    dòng tổng cộng
table_name_like_total = dòng { $row }: { $name } được coi là một hộ, không phải dòng tổng cộng
table_household_is_sum = dòng { $row }: { $name } được coi là một hộ, nhưng diện tích của dòng này
    bằng tổng các dòng khác, mà riêng các dòng đó đã đủ diện tích xứ đồng; nếu đây là dòng tổng, hãy
    ghi "Tổng cộng"
table_lost_letters = dòng { $row }: tên { $name } có vẻ đã bị mất chữ có dấu; hãy lưu bảng gốc dưới
    dạng XLSX hoặc CSV UTF-8
table_struck_rows = đã bỏ qua vì bị gạch ngang: dòng { $rows }
table_formatting_unread = không đọc được định dạng của tệp bảng tính, nên các dòng bị ẩn hoặc bị
    gạch ngang vẫn được tính; nếu có các dòng như vậy, hãy lưu lại dưới dạng XLSX
table_hidden_column = cột { $name } được dùng dù đang bị ẩn; hãy cho hiện lại và kiểm tra
table_unsaved_formulas = các công thức sau chưa có giá trị được lưu, nên được chép sang là ô trống
    hoặc 0: { $cells }; hãy mở rồi lưu lại tệp bảng tính
table_only_copied = các cột sau chỉ được chép sang các thửa, không làm thay đổi diện tích hay vị
    trí: { $columns }. Nguyện vọng và chỉ định dùng cho lệnh allocate, còn hệ số quy đổi phải nằm
    trong lớp --values
table_zero_area = dòng { $row }: { $household } có diện tích bằng 0 nên không được chia thửa
table_household_twice = các dòng { $rows }: { $household } có tên nhiều lần nên mỗi dòng được chia
    một thửa; nếu chỉ chia một thửa, hãy cộng các dòng này thành một
table_unused_columns = { $path }: các cột sau không ảnh hưởng đến việc hộ nào nhận đất ở đâu:
    { $columns }. Cột nguyện vọng cần có tiêu đề như "Nguyện vọng 1" hoặc NV1, cột chỉ định cần có
    tiêu đề "Chỉ định"
table_unused_land_values = { $path }: các cột sau không ảnh hưởng đến việc hộ nào nhận đất ở đâu:
    { $columns }. Hệ số quy đổi (k) phải nằm trong lớp xứ đồng hoặc lớp --values

## Households

table_unknown_household = không có hộ nào tên là { $name }; hãy ghi tên đúng như trong bảng các hộ
table_ambiguous_household = { $name } có thể là một trong các hộ { $households }; hãy ghi một trong
    các tên này, hoặc ghi mã hộ theo cột --household-id
table_other_identifier = { $name } có mã hộ khác trong bảng các hộ; hãy sửa một trong hai mã
table_shared_identifier = { $name } trùng mã hộ với { $other }; hãy sửa mã hộ, hoặc ghi cùng một tên
    ở cả hai dòng
table_identifier_missing = có nhiều hộ tên là { $name }, mà dòng này không có mã hộ; hãy ghi mã hộ
table_co_holders = những người đồng sử dụng được nhận đất chung: { $rows }
table_co_holders_unmarked = người không có diện tích riêng được coi là đồng sử dụng với dòng trên:
    { $rows }; nếu đó là hộ khác, hãy ghi diện tích cho hộ đó
table_co_holder_apart = được ghi là đồng sử dụng nhưng có diện tích riêng, nên được nhận đất riêng:
    { $rows }; nếu dùng chung thửa với dòng trên, hãy để trống ô diện tích
table_beside_itself = ô này ghi tên của chính hộ đó
table_beside_unused = các nguyện vọng sau trong cột { $column } không được dùng: { $rows }

## Faults of one field

table_order_not_whole = dòng { $row }: thứ tự bốc thăm { $order } không phải là số nguyên từ 0 trở
    lên
table_order_missing = dòng { $rows }: thiếu thứ tự bốc thăm; hãy ghi cho tất cả các hộ trong xứ
    đồng, hoặc không ghi cho hộ nào
table_order_repeated = dòng { $rows }: thứ tự bốc thăm { $order } bị trùng
table_too_many_households = xứ đồng có { $count } hộ, vượt quá giới hạn { $limit } hộ; hãy tách nhỏ
    xứ đồng
input_duplicate_without_outline = { $duplicate }. Chỉ đối tượng { $feature } được dùng, vì các đối
    tượng còn lại không phải là ranh giới khép kín
input_bad_bearing = thuộc tính bearing đang là { $text }; hãy ghi số độ tính từ hướng bắc theo chiều
    kim đồng hồ, từ 0 đến 360, hoặc để trống
input_bad_objective = thuộc tính objective đang là { $text }; hãy ghi peri-sum, peri-max hoặc
    aspect-ratio, hoặc để trống
input_bad_track_width = thuộc tính track_width đang là { $text }; hãy ghi bề rộng tính bằng mét, ghi
    0 nếu không làm đường nội đồng, hoặc để trống
