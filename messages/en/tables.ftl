### Reading tables, decoding text, and joining a table to a layer.

## Limits

limit_too_large = { $what ->
        [text] its text is
        [sheet] a sheet is
        [merged] with its merged cells, a sheet is
        [unpacked] unpacked, it is
       *[file] it is
    } more than the limit of { $limit } MiB; split the batch into several
limit_too_many = it holds more than the limit of { $limit } { $what ->
        [columns] columns
        [features] features
        [files] files
        [vertices] vertices
       *[cells] cells
    }; split the batch into several

## Titles of the problem codes

code_bad_attribute = A field has an invalid attribute
code_bad_order = The drawn order is missing, repeated or invalid
code_beside_unknown = A wish to lie beside a household cannot be used
code_duplicate_field_id = Several features have the same identifier
code_field_from_above = A row took its field from the row above
code_hidden_column = A hidden column was used
code_household_twice = A household is listed more than once in a field
code_lost_letters = A household's name has lost letters
code_name_like_total = A household could be a total
code_other_rows = Headings and remarks were left out
code_several_area_columns = Another column could hold the areas
code_struck_rows = Rows that are struck through were left out
code_too_many_households = A field has too many households
code_total_mismatch = A total does not match its rows
code_total_rows = Totals were left out
code_uncertain_decimal_mark = The decimal mark is not certain
code_uncertain_encoding = The encoding is not certain
code_unit_overridden = The table's unit was overridden
code_unlabelled_total = A row with no label was taken as a total
code_unsaved_formula = A formula has no saved value
code_unused_columns = Some columns were not used
code_zero_area = A row with an area of 0 was left out

## How the files were understood

input_topic_field_id = field id
input_rule_column = from the layer's column { $column }
table_topic_table = table
table_topic_encoding = encoding
table_topic_columns = columns
table_topic_decimal_mark = decimal mark
table_topic_unit = unit
table_topic_other_columns = other columns
table_finding = { $format }, header in row { $row }
table_format_workbook = { $format }, sheet { $sheet }
table_format_text = text separated by { $separator ->
        [tabs] tabs
        [semicolons] semicolons
        [bars] vertical bars
       *[commas] commas
    }
table_column = { $role } = { $name }
table_column_pair = { $role } = { $name } and the next
# Messages tell the user to write these as headers, so each must be a header that is recognised.
table_column_role = { $role }

## Flags

input_bad_flag = { $flag }: { $cause }
table_bad_decimal_mark = write point or comma
table_flag_local_unit = the size of a { $name } differs from place to place; give it in m², such as
    360
table_flag_bad_unit = { $text } is no unit; write m2, ha, or a positive number of square metres such
    as 360
text_unknown_encoding = { $name } is no known encoding; write utf-8, utf-16, tcvn3, vni or a code
    page such as windows-1258

## Encodings

text_as_latin1 = { $encoding } held as Latin-1 letters in { $container }
text_not_as_stated = row { $row } is not { $encoding }; name another { $flag }, or leave it out to
    have it detected
text_damaged_utf8 = row { $row } is UTF-8 with a damaged letter, as in { $example }; type it again,
    or name another encoding with { $flag }
text_uncertain_encoding = the text's encoding is not certain: { $cause }; { $flag } settles it
text_two_readings = { $ours } in { $chosen } would be { $theirs } in { $rival }
text_implausible_reading = in { $encoding } it gives { $example }
text_other_reading = { $text } would be { $other } in { $encoding }

## Files and sheets

table_empty = it is empty
table_no_rows = it has a header but no households
table_is_markup = it is HTML or XML, whatever its name says; save it again as CSV, XLSX, XLS, ODS or
    DBF
table_zero_byte = line { $line } has a zero byte, so it is damaged or no table; save it again as
    CSV, XLSX, XLS, ODS or DBF
table_bad_text = it cannot be split into cells ({ $original }); save it again as CSV or XLSX
table_unclosed_quote = row { $row }: a quotation mark is not closed, so the rows after it would be
    lost; close or remove it
table_bad_workbook = it cannot be read as a workbook ({ $original }); save it again as XLSX or CSV,
    without a password
table_malformed_record = it cannot be read as a workbook (a record is malformed); save it again as
    XLSX or CSV, without a password
table_in_sheet = sheet { $sheet }: { $cause }
table_no_such_sheet = it has no sheet { $name } (--sheet); it has { $sheets }
table_several_sheets = the sheets { $sheets } each hold a table; choose one with --sheet
table_no_visible_sheet = it has no visible sheet; name one with --sheet
table_dbf_no_header = the DBF has no header; copy or export it again
table_dbf_bad_header = the DBF has a damaged header; copy or export it again
table_dbf_truncated = the DBF ends after { $held } of { $count } records; copy or export it again

## Columns

table_no_such_column = no column is called { $name } ({ $flag })
table_column_not_found = no column of { $role } was found; head it { $role }, or name it with
    { $flag }
table_row_reads = row { $row } reads { $cells }
table_tied_columns = row { $row }: the columns { $columns } could each be the { $role }; choose one
    with { $flag }, or rename the others
table_several_area_columns = the areas are taken from { $chosen }, not { $others }; --area-column
    chooses

## Units

table_unit_name = { $name }
table_unit_multiple = a multiple of a unit
table_unit_sized = { $unit } of { $size } m²
table_unit_stated = { $size } m² (--area-unit)
table_unit_default = m² (none is named)
table_unit_overridden = the table says that its areas are in { $unit }, but --area-unit makes each
    { $size } m²
table_unknown_unit = the unit { $unit } is not known; write m2 or ha
table_several_local_units = the areas are in { $units }, and --area-unit can give the size of only
    one; convert the others
table_not_a_sao = the areas are in several of mẫu, sào and thước, so --area-unit must give the size
    of a sào, such as 360, and not { $size }
table_multiple_needs_size = the areas are in a multiple of a unit; give it in m² with --area-unit
table_local_unit_needs_size = the areas are in { $unit }, whose size differs from place to place;
    give it in m² with --area-unit (a sào is 360 in the north of Vietnam and about 500 in the
    centre)

## The decimal mark

table_mark_point = point
table_mark_comma = comma
table_mark_not_needed = none needed
table_ambiguous_mark = the area { $area } is { $point } with a decimal point and { $comma } with a
    decimal comma, and no other area settles it; pass --decimal point or --decimal comma
table_uncertain_mark = the area { $area } is read as { $value }, because { $reason }; --decimal
    settles it
table_mark_fits_fields = the areas fit the fields only that way
table_mark_from_separator = commas separate the cells

## Rows that are refused

table_bad_rows = these rows cannot be used:
table_in_row = row { $row }: { $cause }
table_in_rows = rows { $first } to { $last }: { $cause }
table_area_empty = the area is empty; write 0 for no land, or "co-holder" in another cell if this
    person shares the plot of the row above
table_area_terms = the parts of the area { $area } may not be meant to add up; write each part as
    less than one of the unit before it, or write one number
table_hidden_row = it is hidden or filtered out; show it if it counts, or else delete it or strike
    it through
table_unsaved_formula = { $cell } is a formula with no saved value; open and save the workbook
table_partly_struck = text in { $cell } is struck through, but not the whole row; delete that text,
    or strike through both the name and the area
table_area_merged = the area is merged with the row above; give each row its own
table_area_negative = the area { $area } is negative
table_area_too_large = the area { $area } is larger than any field
table_area_not_number = the area { $area } is not a number
table_area_other_mark = the area { $area } does not fit the column's decimal { $mark }; write all
    areas alike, or see --decimal
table_extra_cells = it has more cells than the header has names; put a name or number that holds the
    separator in quotes, or give the column a header
table_no_field = the field is empty; name it
table_no_household = it has an area but no household; name one, or call the row "Total"
table_household_empty = the household is empty; name it
table_total_or_household = { $name } could be a total or a household; call a total "Total", and give
    a household its full name or move it to the top of its field
table_unknown_field = no field is called { $name }
table_misspelt_field = no field is called { $name }; did you mean { $nearest }?
table_ambiguous_field = the field { $name } could be any of { $fields }; write it as text, exactly
    as the layer does

## Rows that are reported

table_total_rows = left out as totals: row { $rows }
table_other_rows = left out as headings or remarks: { $rows }
table_row_with_cells = row { $row } ({ $cells })
table_field_from_above = the field is empty, so it is taken from above: row { $rows }
table_total_mismatch = row { $row } gives a total of { $total } m², but the rows add up to { $sum }
    m²; look for a missing or mistyped row
table_unlabelled_total = row { $row } has no household and is the sum of others, so it is taken as a
    total
table_name_like_total = row { $row }: { $name } is taken as a household, not a total
table_household_is_sum = row { $row }: { $name } is taken as a household, but its area is the sum of
    the others, which fill the field without it; if it is a total, call it "Total"
table_lost_letters = row { $row }: the name { $name } seems to have lost letters; save the original
    table as XLSX or as CSV UTF-8
table_struck_rows = left out because it is struck through: row { $rows }
table_formatting_unread = the workbook's formatting cannot be read, so hidden and struck-through
    rows count too; if it has any, save it as XLSX
table_hidden_column = the column { $name } is used, although the sheet hides it; show it and check
    it
table_unsaved_formulas = these formulas have no saved value, so their copies are empty or 0:
    { $cells }; open and save the workbook
table_only_copied = these columns are only copied to the plots, and change no area or place:
    { $columns }. Wishes and pins are for allocate, and land values belong in the layer of --values
table_zero_area = row { $row }: { $household } has an area of 0 and gets no plot
table_household_twice = rows { $rows }: { $household } is listed more than once and gets a plot for
    each row; add the rows up if one plot is meant
table_unused_columns = { $path }: these columns have no effect on who gets which land: { $columns }.
    Wishes need a header such as wish_1 or NV1, and a pin needs the header pin
table_unused_land_values = { $path }: these columns have no effect on who gets which land:
    { $columns }. A land value (k) belongs in the layer of fields, or in the layer of --values

## Households

table_unknown_household = no household is called { $name }; write the name as the table of
    households has it
table_ambiguous_household = { $name } could be any of { $households }; write one of these names, or
    the identifier from the column of --household-id
table_other_identifier = { $name } has another identifier in the table of households; correct one of
    the two
table_shared_identifier = { $name } has the same identifier as { $other }; correct the identifier,
    or write one name in both rows
table_identifier_missing = several households are called { $name }, and this row has no identifier;
    fill it in
table_co_holders = co-holders get their land together: { $rows }
table_co_holders_unmarked = a name with no area of its own was taken as a co-holder of the row
    above: { $rows }; if it is another household, give it an area
table_co_holder_apart = marked as a co-holder, but with an area, so it gets land of its own:
    { $rows }; if it shares the plot of the row above, leave its area empty
table_beside_itself = it names the household itself
table_beside_unused = these wishes in the column { $column } are not used: { $rows }

## Faults of one field

table_order_not_whole = row { $row }: the order { $order } is not a whole number from 0 up
table_order_missing = row { $rows }: the order is missing; give it for all of the field's households
    or for none
table_order_repeated = row { $rows }: the order { $order } is given more than once
table_too_many_households = it has { $count } households, more than the limit of { $limit }; split
    the field
input_duplicate_without_outline = { $duplicate }. Only feature { $feature } is used: the others are
    not outlines
input_bad_bearing = its bearing is { $text }; write degrees clockwise from north, from 0 to 360, or
    leave it empty
input_bad_objective = its objective is { $text }; write peri-sum, peri-max or aspect-ratio, or leave
    it empty
input_bad_track_width = its track_width is { $text }; write a width in metres, or 0 for no tracks,
    or leave it empty
