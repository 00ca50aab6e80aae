### Reading, generating and solving an instance: a rectangle and the areas that fill it.

## Reading an instance

partition_syntax = line { $line }: { $problem }; an instance is `n length height`, then n areas
partition_count_missing = the number of areas is missing
partition_length_missing = the length is missing
partition_height_missing = the height is missing
partition_not_a_count = `{ $word }` is not a whole number of areas
partition_not_a_number = `{ $word }` is not a number
partition_wrong_count = { $announced } areas are announced but { $found } follow
partition_empty = an instance needs at least one area
partition_out_of_range = { $what } is { $value }; it must be a positive number, between 1e-50 and 1e50
partition_length = the length
partition_height = the height
partition_area = area number { $number }
partition_unfilled = the areas add up to { $total }, but the rectangle holds { $rectangle }; correct
    the areas or a side

## Options

partition_unknown_choice = `{ $text }` is not one of { $choices }
partition_bad_option = the { $name } is { $value }; it must be { $expected }
partition_gap = gap
partition_effort = effort
partition_zero_or_more = a number, zero or more
partition_wrong_method = method { $method } does not solve { $objective }; use method search or mip
partition_too_many_areas = { $plots } areas were asked for; the generator makes at most { $limit }

## Solving

partition_model_too_large = the MIP model of { $plots } plots has about { $rows } rows, and at most
    { $limit } plots are accepted; use method search, which takes any number
partition_mip_failed = the MIP solver failed ({ $cause }); use method search
partition_mip_false_bound = rounding made its bound false
partition_mip_rejects_layout = it rejects a layout that is valid
partition_mip_reports = { $original }
partition_no_layout_exists = no layout exists that keeps the limits on widths
partition_no_layout_found = no layout was found that keeps the limits on widths
