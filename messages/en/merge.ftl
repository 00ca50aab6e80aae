### Reading the old parcels, and merging them into fields.

code_co_holders = Several people hold a parcel together
code_exclude_unmatched = No parcel has a value that is to be excluded
code_holder_namesakes = Several households may have the same name
code_holder_spellings = A holder's name is spelled in several ways
code_land_trimmed = Some old land lies outside the fields
code_land_value = Holdings are counted in standard land
code_narrow_holes = Narrow holes stay open in the fields
code_not_farmland = Land that is not farmland was merged
code_parcel_without_area = An old parcel has no area
code_parcel_without_holder = An old parcel names no holder
code_parcels_overlap = Old parcels overlap
code_registered_area = Registered areas differ from the drawing

## Settings

merge_parcels_missing = --parcels is missing; name the layer of old parcels
merge_holder_missing = --holder is missing; name the column of the parcels' holders
merge_bad_gap_width = --gap-width is { $given }; give 0 to 50 metres
merge_bad_straighten = --straighten is { $given }; give 0 to 1 metre
merge_bad_max_field = --max-field is { $given }; give it in m², at least 100
merge_bad_exclude = --exclude is "{ $given }"; give a column and its values, such as LOAIDAT=DGT,DTL
merge_unknown_column = { $flag } names { $name }, but the columns are: { $known }

## The old parcels

merge_in_feature = feature { $number }: { $cause }
merge_in_feature_of = feature { $number } ({ $holder }): { $cause }
merge_no_parcels = there are no parcels in it
merge_all_excluded = --exclude keeps every parcel out, so there is nothing to merge
merge_exclude_unmatched = --exclude names { $column }={ $value }, but no parcel has that value. The column has:
    { $known }
merge_bad_land_value = k is { $text }; give the m² that equal one m² of standard land, from { $min } to
    { $max }
merge_excluded_invalid = feature { $number } is excluded, but its outline is invalid. Where it is narrower than
    --gap-width, it may be closed as a bund; mend it
merge_not_farmland = { $count ->
        [one] 1 parcel is
       *[other] { $count } parcels are
    } not farmland by the column { $column }, but became part of the fields and holdings. To keep such land out,
    give --exclude "{ $column }={ $values }"
merge_parcel_without_area = its outline encloses no land, so it is left out
merge_overlap_with_excluded = feature { $first } overlaps the excluded feature { $second } by { $area } m², too
    much for a sliver; cut that land out of one of them
merge_land_value_of_zones = the holdings are in m² of standard land, by the zones of --values
merge_land_value_unused = the parcels' column { $column } is not used, because --values gives the land's value
merge_land_value = the parcels have a k: those that differ in it stay apart, and holdings are in m² of
    standard land
merge_large_overlap = features { $first } and { $second } overlap by { $area } m², too much for a sliver; mend
    or remove one of them
merge_slivers_shared = { $pairs ->
        [one] 1 pair of parcels overlaps
       *[other] { $pairs } pairs of parcels overlap
    } slightly, by { $area } m² in all; that land is counted once and shared equally between its holders

## Their registered areas

merge_bad_registered = { $column } is { $text }; give the registered area in m²
merge_registered_empty = --registered names { $column }, but no parcel has an area in that column
merge_registered_not_m2 = most areas in { $column } are under half or over twice the drawn ones: { $parcels }.
    --registered needs a column of m²
merge_registered_missing = these features have no area in { $column }, so their drawn area counts: { $features }
merge_registered_doubtful = these areas in { $column } count, though they are under half or over twice the drawn
    ones: { $parcels }. Check them
merge_registered_unused = { $column } differs from the drawing for { $count ->
        [one] 1 parcel
       *[other] { $count } parcels
    }: { $parcels }. The holdings follow the drawing; to use the areas on record, give --registered "{ $column }"
merge_registered_difference = feature { $number } ({ $holder }) has { $registered } m² on record and { $drawn } m²
    as drawn

## Their holders

merge_vacant_refused = these features name no holder: { $features }; fill them in, or name who gets their land
    with --vacant-holder. Keep roads and canals out with --exclude
merge_vacant_assigned = these features name no holder: { $features }; their land goes to { $name }
merge_vacant_left_out = { $path }: these features name no holder and are left out: { $features }
merge_namesakes = each of these names counts as one household, though its parcels differ in { $column }:
    { $names }. If they are namesakes, tell them apart with --holder-id { $column }
merge_namesake_without_id = several households have each of these names, and some of their parcels have no
    identifier: { $names }. Those parcels count as one more household. Fill in their identifiers
merge_one_id = each of these sets of names has one identifier, and counts as one household: { $names }. If they
    are several households, correct the identifiers
merge_co_holders = these co-holders get their land together, as one household each: { $names }
merge_spellings = these names differ only in case, accents or spacing, and count as different households:
    { $names }. Where one household is meant, spell it one way
merge_names_not_read_back = a table of holdings would not be read back with all its holders, so rename them:
    { $cause }

## The new fields

merge_invalid_field = the parcels near ({ $place }) make no valid field; try a slightly different --gap-width
merge_no_land = the parcels cover next to no land; check their coordinate system (--crs)
merge_narrow_holes = holes little wider than --gap-width { $gap_width } m stay open: { $holes }; raise it if
    they are bunds
merge_holes_in_field = { $count } in { $field }
merge_land_trimmed = { $area } m² of the old parcels lie outside the fields; lower --straighten
