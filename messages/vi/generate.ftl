### Making up a commune.

generate_bad_households = --households đang là { $households }; hãy nhập một số từ 1 đến { $max }
generate_bad_fields = --fields đang là { $fields }; hãy nhập một số từ 1 đến số hộ là { $households }
generate_file_exists = tệp này đã có; hãy chọn --out khác, hoặc dùng --force để ghi đè
