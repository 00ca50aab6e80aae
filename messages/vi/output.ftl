### Lỗi và cảnh báo khi ghi các lớp bản đồ và tài liệu.

output_unknown_format = không có định dạng { $name }; hãy chọn trong { $known } hoặc all
output_no_format = --format không nêu định dạng nào; hãy ghi ít nhất một định dạng, ví dụ gpkg
output_bad_out_crs = --out-crs: { $cause }
output_library_failed = không ghi được tệp này; thư viện { $library } báo: { $original }
output_file_incomplete = tệp không được ghi đầy đủ; hãy kiểm tra ổ đĩa còn chỗ trống không
output_cannot_reproject = không chuyển được xứ đồng { $field } sang hệ tọa độ { $crs }: { $cause };
    hãy kiểm tra --crs và --out-crs

## Lớp bản đồ

code_column_renamed = Một cột được đổi tên trong các lớp bản đồ
output_column_renamed = cột { $column } của bảng được đổi tên thành { $name } trong các lớp bản đồ,
    vì tên cũ đã được dùng; nếu muốn tên khác, hãy đổi tên cột trong bảng

code_shapefile_name_shortened = Tên cột bị rút ngắn trong shapefile
output_shapefile_name_shortened = cột { $column } được đổi tên thành { $name } trong shapefile, vì tên
    cột ở đó chỉ dài tối đa { $bytes } byte; các định dạng khác giữ nguyên tên

code_shapefile_text_cropped = Nội dung bị cắt bớt trong shapefile
output_shapefile_text_cropped = shapefile chỉ chứa được { $bytes } byte mỗi ô, nên cột { $column } bị
    cắt bớt ở các thửa { $plots }; các định dạng khác giữ đủ nội dung

output_shapefile_too_large = dữ liệu vượt quá sức chứa của shapefile (2 GB mỗi tệp, 64 kB mỗi dòng);
    hãy bỏ shp khỏi --format, hoặc chia dữ liệu thành nhiều lần chạy

code_dxf_letters_missing = Bản vẽ không thể hiện được một số chữ
output_dxf_letters_missing = bản vẽ không chứa được một số chữ trong { $label }{ $others ->
        [0] {""}
       *[other] {" "}và { $others } nhãn khác
    }, nên thay chúng bằng dấu �; các lớp bản đồ khác vẫn giữ đủ chữ

output_dxf_too_large = dữ liệu quá lớn đối với một bản vẽ; hãy chia dữ liệu thành nhiều lần chạy

code_too_thin_for_degrees = Thửa quá hẹp đối với GeoJSON và KML
output_too_thin_for_degrees = thửa { $plot } hẹp đến mức tọa độ địa lý với chín chữ số thập phân không
    thể hiện được, nên thửa không có ranh giới trong GeoJSON và KML; hãy lấy thửa này từ định dạng
    khác, và kiểm tra lại tiêu chuẩn của hộ

## Tài liệu

output_no_survey_grid = không chuyển được xứ đồng { $field } sang hệ tọa độ phẳng dùng để đo đạc:
    { $cause }
output_no_outline = xứ đồng không có ranh giới
output_scratch_file_failed = không ghi được tệp tạm; hãy kiểm tra ổ đĩa còn chỗ trống không

code_pdf_letters_missing = Phông chữ của tệp PDF thiếu một số chữ
output_pdf_letters_missing = phông chữ của tệp PDF thiếu { $count } chữ, ví dụ { $letters }, nên in ô
    vuông thay cho các chữ đó; trang báo cáo và các bảng vẫn hiện đủ chữ

code_xlsx_text_cropped = Nội dung bị cắt bớt trong bảng tính
output_xlsx_text_cropped = register.xlsx: { $count } ô có nội dung quá dài nên bị cắt bớt và kết thúc
    bằng dấu …; hãy dùng --format csv để có đủ nội dung

code_area_change = Diện tích của một số hộ thay đổi nhiều
output_area_change = diện tích của { $count } hộ thay đổi quá { $limit }%: { $households }; phiếu cân đối
    của từng hộ có đánh dấu. Hãy hỏi ý kiến các hộ này, hoặc đặt giới hạn khác bằng --max-area-change
output_area_change_of = { $household } ({ $percent }%)
