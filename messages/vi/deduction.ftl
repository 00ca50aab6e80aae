### One deduction for all households.

deduction_too_low = tỷ lệ khấu trừ { $percent }% không đủ đất để làm đường và mương; hãy dùng
    --deduction { $enough } trở lên, hoặc --deduction common
deduction_unequal = chưa đạt được một tỷ lệ khấu trừ chung. Với tỷ lệ { $rate }%, các hộ sau lệch quá
    { $tolerance }% so với tiêu chuẩn: { $households }. Trong [allocate], hãy tăng tolerance, giảm
    min-plot, bỏ bớt một chỉ định hoặc thử seed khác
deduction_household_off = { $name } ({ $area } m², { $percent }%)
