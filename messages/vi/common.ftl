### Parts of sentences that many modules use, and the errors that end a command.

verbatim = { $value }
and_more = và { $count } mục nữa
in_file = { $path }: { $cause }
in_field = xứ đồng { $field }: { $cause }
with_code = { $message } [{ $code }]
count_fields = { $count } xứ đồng
count_plots = { $count } thửa
count_households = { $count } hộ

cancelled = đã dừng theo yêu cầu; chưa có gì bị thay đổi
io_failure = không thể { $action } { $path }: { $cause }
action_read = đọc
action_write = ghi
action_write_in = ghi vào
action_create = tạo
action_create_folder = tạo thư mục
action_make_folder_in = tạo thư mục trong
action_lock = khóa
action_replace = thay thế
action_set_aside = cất riêng
action_clean_up = dọn dẹp sau lần chạy trước trong
os_error = { $kind ->
        [NotFound] không có tệp hoặc thư mục này
        [PermissionDenied] không có quyền truy cập
        [AlreadyExists] đã có tệp hoặc thư mục trùng tên
        [NotADirectory] một phần của đường dẫn không phải là thư mục
        [IsADirectory] đây là thư mục, không phải tệp
        [DirectoryNotEmpty] thư mục không trống
        [ReadOnlyFilesystem] ổ đĩa chỉ cho phép đọc
        [StorageFull] ổ đĩa đã đầy
        [QuotaExceeded] đã dùng hết dung lượng được cấp
        [FileTooLarge] tệp quá lớn
        [ResourceBusy] tệp hoặc thư mục đang được chương trình khác sử dụng
        [InvalidFilename] tên tệp không hợp lệ hoặc quá dài
        [UnexpectedEof] tệp bị cắt cụt
        [InvalidData] nội dung tệp không hợp lệ
        [OutOfMemory] không đủ bộ nhớ
       *[other] hệ điều hành báo lỗi: { $original }
    }

## Rules

rule_out_of_range = { $flag } đang là { $amount }; hãy nhập một số từ 0 đến dưới 1e9
unknown_area_rule = hãy viết scale hoặc exact
bad_strip_width = { $text } không phải là khoảng bề rộng; hãy viết MIN:MAX theo mét, ví dụ 40:54
