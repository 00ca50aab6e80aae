### Errors and warnings from writing the layers and the documents.

output_unknown_format = { $name } is no format; choose among { $known } and all
output_no_format = --format names no format; give at least one, such as gpkg
output_bad_out_crs = --out-crs: { $cause }
output_library_failed = cannot write it; { $library } says: { $original }
output_file_incomplete = the file came out incomplete; check that the disk has room
output_cannot_reproject = field { $field } cannot be placed in { $crs }: { $cause }; check --crs and
    --out-crs

## Layers

code_column_renamed = A column has another name in the layers
output_column_renamed = the table's column { $column } is called { $name } in the layers, since its
    name is taken; rename it in the table to choose another

code_shapefile_name_shortened = A column's name is shortened in the shapefile
output_shapefile_name_shortened = the column { $column } is called { $name } in the shapefile, whose
    names hold { $bytes } bytes; the other formats keep the name

code_shapefile_text_cropped = Text is cropped in the shapefile
output_shapefile_text_cropped = the column { $column } is cropped to the { $bytes } bytes that a
    shapefile holds for { $plots }; the other formats keep the whole text

output_shapefile_too_large = this is more than a shapefile holds (2 GB a file, 64 kB a row); leave
    shp out of --format, or split the batch

code_dxf_letters_missing = The drawing cannot show some letters
output_dxf_letters_missing = a drawing cannot hold some letters of { $label }{ $others ->
        [0] {""}
        [one] {" "}and of 1 more label
       *[other] {" "}and of { $others } more labels
    }, and shows � for them; the other layers keep them

output_dxf_too_large = this is too much for one drawing; split the batch

code_too_thin_for_degrees = A plot is too thin for GeoJSON and KML
output_too_thin_for_degrees = { $plot } is thinner than nine decimals of a degree can show, so it has
    no outline in GeoJSON or KML; take it from another format, and check its entitlement

## Documents

output_no_survey_grid = field { $field } cannot be put on a survey grid: { $cause }
output_no_outline = the field has no outline
output_scratch_file_failed = a temporary file could not be written; check that the disk has room

code_pdf_letters_missing = The PDF font lacks some letters
output_pdf_letters_missing = the PDF font lacks { $count ->
        [one] the letter { $letters }, and prints a box for it; the report page and the tables show it
       *[other] { $count } letters, such as { $letters }, and prints boxes for them; the report page
            and the tables show them
    }

code_xlsx_text_cropped = Text is cropped in the workbook
output_xlsx_text_cropped = register.xlsx: { $count ->
        [one] 1 text is too long for a cell and ends in …; --format csv has it whole
       *[other] { $count } texts are too long for a cell and end in …; --format csv has them whole
    }

code_area_change = The area of some households changes much
output_area_change = the area of { $count ->
        [one] 1 household
       *[other] { $count } households
    } changes by more than { $limit }%: { $households }; the statements flag each one. Ask them whether
    they agree, or set another limit with --max-area-change
output_area_change_of = { $household } ({ $percent }%)
