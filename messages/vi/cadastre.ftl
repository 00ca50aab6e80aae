### Parcel numbers and the settings for the land register (src/cadastre).

cadastre_first_parcel_zero = --first-parcel đang là 0; số thửa phải bắt đầu từ 1
cadastre_bad_code = { $flag } đang là { $code }; hãy nhập từ 1 đến 20 chữ cái hoặc chữ số, ví dụ { $example }
cadastre_number_too_high = nếu đánh số { $count } thửa tiếp sau số { $last_taken } thì số thửa sẽ vượt quá
    { $max }; hãy nhập --first-parcel nhỏ hơn
