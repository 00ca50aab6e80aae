### The output folder and the saved state in it (src/store).

code_files_set_aside = Một số tệp đã được cất riêng
store_files_set_aside = các tệp sau đã bị sửa, hoặc không được ghi nhận là do lần chạy nào tạo ra, nên đã
    được cất vào { $folder } để nhường chỗ cho kết quả mới: { $files }

## Publishing

store_locked = thư mục đang bị khóa vì một lần chạy khác đang ghi vào đây; hãy chờ lần chạy đó kết thúc,
    hoặc chọn --out khác
store_out_is_spare = đây là thư mục tạm do một lần chạy bị gián đoạn để lại; hãy chọn thư mục kết quả nằm
    cạnh nó
store_would_overwrite_input = kết quả sẽ ghi đè lên tệp đầu vào này; hãy chọn --out khác
store_would_overwrite_file = kết quả sẽ ghi đè lên tệp này, mà tệp không được ghi nhận là do lần chạy nào
    tạo ra; hãy chuyển tệp đi nơi khác, hoặc chọn --out khác (`run --fresh` sẽ cất riêng tệp này)
store_file_in_place_of_folder = tệp này trùng tên với một thư mục của kết quả; hãy chuyển tệp đi nơi khác
store_folder_in_place_of_file = thư mục này trùng tên với một tệp của kết quả; hãy chuyển thư mục đi nơi
    khác, hoặc chọn --out khác
store_cannot_replace = không thể thay tệp này: { $cause }; hãy đóng chương trình đang mở tệp, hoặc sửa
    quyền truy cập, rồi chạy lại. Kết quả cũ vẫn còn nguyên
store_cannot_install = không thể chuyển kết quả mới vào vị trí: { $cause }; kết quả vẫn còn nguyên, và sau
    khi khắc phục lỗi này, lần chạy tới sẽ hoàn tất việc chuyển
store_damaged_journal = bản ghi này của một lần chạy bị gián đoạn đã hỏng, hoặc do phiên bản fieldcut mới
    hơn tạo ra; hãy khôi phục thư mục từ bản sao lưu, hoặc xóa tệp này rồi chạy lại
store_half_installed = một lần chạy đã bị gián đoạn khi đang đưa kết quả vào thư mục này; hãy chạy lại để
    hoàn tất

## The saved state

store_state_unusable = { $cause }, hoặc chạy với --fresh để chia và đánh số lại mọi xứ đồng. Chưa có gì bị
    thay đổi
store_state_missing = không tìm thấy trạng thái đã lưu; hãy khôi phục từ bản sao lưu
store_state_damaged = trạng thái đã lưu bị hỏng; hãy khôi phục từ bản sao lưu
store_state_too_new = trạng thái đã lưu có định dạng { $version }, cần phiên bản fieldcut mới hơn; hãy cài
    phiên bản đó
store_state_unknown_system = không đọc được hệ tọa độ của trạng thái đã lưu ({ $cause }); hãy sửa bản cài
    đặt GDAL và PROJ
