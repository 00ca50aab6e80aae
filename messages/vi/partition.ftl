### Reading, generating and solving an instance: a rectangle and the areas that fill it.

## Reading an instance

partition_syntax = dòng { $line }: { $problem }; một bài toán gồm số thửa n, chiều dài và chiều cao của
    hình chữ nhật, sau đó là n diện tích
partition_count_missing = thiếu số thửa
partition_length_missing = thiếu chiều dài
partition_height_missing = thiếu chiều cao
partition_not_a_count = số thửa phải là số nguyên không âm, nhưng lại ghi `{ $word }`
partition_not_a_number = `{ $word }` không phải là số (phần thập phân viết sau dấu chấm)
partition_wrong_count = số thửa được khai là { $announced } nhưng phía sau có { $found } diện tích
partition_empty = bài toán phải có ít nhất một diện tích
partition_out_of_range = { $what } đang là { $value }; giá trị này phải là số dương, từ 1e-50 đến 1e50
partition_length = chiều dài
partition_height = chiều cao
partition_area = diện tích thứ { $number }
partition_unfilled = tổng các diện tích là { $total } nhưng hình chữ nhật có diện tích { $rectangle };
    hãy sửa các diện tích hoặc một cạnh

## Options

partition_unknown_choice = `{ $text }` không hợp lệ; hãy chọn một trong các giá trị { $choices }
partition_bad_option = { $name } đang là { $value }; giá trị này phải là { $expected }
partition_gap = độ chênh cho phép (--gap)
partition_effort = mức tính toán (--effort)
partition_zero_or_more = một số từ 0 trở lên
partition_wrong_method = phương pháp { $method } không giải được mục tiêu { $objective }; hãy dùng
    --method search hoặc --method mip
partition_too_many_areas = đã yêu cầu { $plots } diện tích, nhưng chỉ tạo được tối đa { $limit }

## Solving

partition_model_too_large = mô hình quy hoạch nguyên (MIP) cho { $plots } thửa có khoảng { $rows } ràng
    buộc, mà phương pháp này chỉ nhận tối đa { $limit } thửa; hãy dùng --method search, phương pháp
    không giới hạn số thửa
partition_mip_failed = bộ giải quy hoạch nguyên (MIP) gặp lỗi ({ $cause }); hãy dùng --method search
partition_mip_false_bound = sai số làm tròn khiến cận dưới tính ra bị sai
partition_mip_rejects_layout = bộ giải bác bỏ một phương án hợp lệ
partition_mip_reports = thư viện HiGHS báo: { $original }
partition_no_layout_exists = không tồn tại phương án nào đạt các giới hạn về bề rộng
partition_no_layout_found = không tìm được phương án nào đạt các giới hạn về bề rộng
