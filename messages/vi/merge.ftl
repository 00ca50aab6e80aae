merge_bad_land_value = k đang là { $text }; hãy nhập số m² tương đương với một m² đất chuẩn, từ { $min } đến { $max }
