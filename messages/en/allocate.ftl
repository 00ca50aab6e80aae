### Allocating households to fields.

code_deduction_unequal = The deduction is not the same for all households
code_holder_not_in_holdings = A holder of old parcels is not in the holdings
code_scale_far_from_one = The fields' total differs much from the holdings' total
code_small_plot = A plot is below the minimum size
code_zero_holding = A household that holds no land was left out

## Settings

allocate_missing_file = { $flag } is missing; name the file
allocate_tolerance_unreadable = write a percentage such as 0.1%, or a share such as 0.001
allocate_tolerance_out_of_range = --tolerance is { $percent }%; give 0 to below 10%, and write a
    percentage with its sign, such as 0.1%
allocate_min_plot_out_of_range = --min-plot is { $area }; give 0 or more m²
allocate_pin_unreadable = --pin is { $pin }; write HOUSEHOLD=FIELD
allocate_key_of_one_step = `{ $key }` must serve every step of the run; move it to the top of the
    pipeline file, before [merge] and [allocate]
allocate_out_is_input = this is an input, and inputs are never overwritten; choose another --out
allocate_out_is_no_file = this is not a file; give --out a name such as entitlements.csv
allocate_out_is_no_csv = the table is written as CSV; give --out a name that ends in .csv

## Fields and holdings

allocate_no_fields = there are no fields in it
allocate_no_land = no household holds any land
allocate_repeated_name = { $household } is on rows { $rows }; give one household one row, and tell
    namesakes apart
allocate_has_order = it has an order column already; remove that, or leave out --order
allocate_too_large = { $households } households and { $fields } fields are more than { $max } pairs;
    allocate commune by commune
allocate_zero_holdings = these hold 0 m², and get no land: { $households }
allocate_household_in_row = { $household } (row { $row })
allocate_unusual_scale = the fields give { $scale } m² for each m² held; check the table's unit
    (--area-unit), and that no field or household is missing

## Wishes, pins and old parcels

allocate_in_row = row { $row }: { $cause }
allocate_in_pin = --pin { $pin }: { $cause }
allocate_no_wish_column = it has no column named wishes, wish_1 or pin
allocate_household_without_land = { $household } holds 0 m², and gets no land
allocate_two_pins = { $household } is pinned to both { $first } and { $second }; choose one
allocate_pins_overfill = the households pinned to field { $field } ({ $households }) need
    { $excess } m² more than its { $area } m²; remove a pin
allocate_pins_leave_too_little = the households pinned to field { $field } ({ $households }) leave
    { $left } m² of it, less than --min-plot { $min_plot } m²; remove a pin
allocate_empty_outline = an outline is empty
allocate_no_known_holder = none of its holders is in the holdings; name the right column with --holder
allocate_parcels_far_away = it lies nowhere near the fields; check the two coordinate systems
allocate_unknown_holders = these hold old parcels but are not in the holdings, and get no land:
    { $holders }

## Fixed objects

allocate_object_lost = the fixed object { $object } cannot stay with { $household }: { $why }
allocate_object_pinned_elsewhere = it lies in field { $field }, but the household is pinned to
    { $pinned }; remove the pin
allocate_object_too_large = it covers { $area } m², and only { $due } m² of the household's due are left
    for it
allocate_object_field_full = pinned households and other objects fill field { $field }; remove a pin
allocate_object_not_placed = no allocation was found that gives the household land in field { $field }
    and keeps the other rules; lower --min-plot, remove a pin or raise --tolerance

## The result

allocate_too_small = these are too small for one plot of --min-plot { $min_plot } m²: { $names }.
    Lower --min-plot, or let them stay whole with --keep-small
allocate_household_with_area = { $name } ({ $area } m²)
allocate_field_with_area = field { $field } ({ $area } m²)
allocate_none_exists = no allocation exists that fills every field with plots of at least
    { $min_plot } m² and gives every household its due within { $percent }%; { $advice }
allocate_none_found = no allocation was found, though one may exist, that fills every field with
    plots of at least { $min_plot } m² and gives every household its due within { $percent }%;
    { $advice }
allocate_relax_rules = lower --min-plot or raise --tolerance
allocate_relax_rules_or_pins = lower --min-plot, remove a pin or raise --tolerance
allocate_check_failed = the allocation failed its own check, which is a fault in fieldcut; try
    another --seed
allocate_small_plots = these plots are below { $min_plot } m², since the whole holding or field is, or
    since they hold a fixed object: { $plots }
allocate_plot_with_area = { $household } in { $field } ({ $area } m²)
