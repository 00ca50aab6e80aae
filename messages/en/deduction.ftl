### One deduction for all households.

deduction_too_low = a deduction of { $percent }% leaves too little land for the tracks and ditches; use
    --deduction { $enough } or more, or --deduction common
deduction_unequal = no common deduction was reached. At a rate of { $rate }%, these households miss
    their due by more than { $tolerance }%: { $households }. In [allocate], raise tolerance, lower
    min-plot, remove a pin or try another seed
deduction_household_off = { $name } ({ $area } m², { $percent }%)
