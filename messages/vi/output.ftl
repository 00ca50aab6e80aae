### Lỗi và cảnh báo khi ghi các lớp bản đồ và tài liệu.

output_unknown_format = không có định dạng { $name }; hãy chọn trong { $known } hoặc all
output_no_format = --format không nêu định dạng nào; hãy ghi ít nhất một định dạng, ví dụ gpkg
output_bad_out_crs = --out-crs: { $cause }
output_library_failed = không ghi được tệp này; thư viện { $library } báo: { $original }
