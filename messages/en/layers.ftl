### Reading map layers. Most errors follow the name of the file, which is the "it" in them.

## What was detected

layer_topic = layer
layer_topic_encoding = layer encoding
layer_topic_system = system
layer_topic_axes = axes
layer_topic_location = location
layer_finding = { $format }, features: { $count }
layer_format_zipped = zipped { $format }
layer_format_named = { $format }, layer { $names }
layer_format_drawing = { $format } drawing, lines on layer { $names }
layer_system_by_flag = { $name }, by --crs
layer_system_replaced = { $name }, by --crs in place of the file's { $own }
layer_system_of_fields = { $name }, like the fields
layer_system_corrected = { $name }, which replaces the withdrawn { $own } that the file names
layer_turned = turned to east and north; the result is in { $name }
layer_system_implied = { $name }, as the file names no other
layer_system_northing_first = { $system }, stored with the northing first
layer_system_on_ellipsoid = { $system }; areas are measured on the ellipsoid

## Archives

archive_damaged = the archive cannot be unpacked ({ $original }); save or zip it again, without a
    password
archive_false_size = the archive cannot be unpacked (a file in it is larger than it states); save or
    zip it again, without a password
archive_not_unpacked = cannot unpack { $name } to a temporary folder: { $cause }

## Finding the layer

layer_empty_file = it is empty
layer_none_in_folder = it holds no layer: no file ends in { $extensions }
layer_not_found = it has no layer { $wanted } (--layer); it has { $names }
layer_several = it holds the layers { $names }; choose one with --layer
layer_not_found_after_hash = it has no layer { $wanted }; it has { $names }
layer_several_choose_by_hash = it holds the layers { $names }; choose one by adding its name to the
    path, as in FILE#{ $first }
layer_no_polygons = it holds no polygons and no closed lines
layer_no_polygons_but = it holds no polygons: feature 1 is { $what }

## Formats. Each $detail is layer_library_detail, or nothing.

layer_library_detail = {" "}({ $original })
layer_unknown_format = it is damaged, or is no format that fields are read from{ $detail }; export the
    fields as a GeoPackage, a shapefile or GeoJSON. Formats that refer to other files or to
    addresses, such as VRT, are never opened
layer_damaged = it is damaged{ $detail }; copy or export it again
layer_no_shp = it has no .shp beside it
layer_shapefile_damaged = the shapefile is damaged{ $detail }; copy or export it again
layer_shapefile_unpaired = it has { $shapes } shapes but its .dbf has { $records } records, so they
    cannot be paired; export the layer again
code_no_attributes = The shapefile has no attributes
layer_no_attributes = the shapefile has no .dbf beside it, so its fields have no attributes
layer_geojson_invalid = it is not valid GeoJSON ({ $original } at line { $line } column { $column });
    mend it there, or export it again
layer_geojson_linked_crs = its "crs" is not a name, and links are not followed
layer_xml_damaged = its XML is damaged{ $detail }; copy or export it again
layer_xml_cut_short = its XML is damaged (it ends too soon); copy or export it again
layer_xml_too_deep = its XML nests deeper than the limit of { $limit }; export it again
layer_xml_doctype = its XML has a DOCTYPE, which can refer to other files; remove it
layer_xml_second_shape = line { $line } has a second { $child } in one { $parent }, which may have only
    one; make it a polygon of its own, or export the file again
layer_database_damaged = the database is damaged{ $detail }; copy it again
layer_virtual_table = it has a virtual table that refers to another file; export the fields alone
layer_mapinfo_incomplete = the MapInfo table has no .{ $extension } beside it; copy all of its files
layer_mapinfo_other_type = the MapInfo table keeps its data in a file of type { $kind }, which is not
    opened; save a copy of it as a native table
layer_mapinfo_view = it refers to other tables, which are not opened; name the table itself

## Drawings

layer_binary_dxf = it is a binary DXF; save it as an ASCII DXF
layer_dxf_no_group_code = the drawing is damaged (line { $line } should be a group code); save it
    again from CAD
layer_hidden_layers = the drawing's layers { $names } are frozen or off, and were left out; turn a
    layer on to use it
layer_nothing_shown = it shows no outlines: { $hidden }
layer_line_across_field = lines cut off pieces without a label of their own at { $places }; each piece
    stays in the outline around it, so label it if it is a field
layer_labels_joined_by_gap = the labels { $labels } lie in one outline; a line stops { $width } short of
    the next at { $point }, so close that gap
layer_labels_in_one_outline = the labels { $labels } lie in one outline, which has a corner at
    { $point }; draw the line between them on the outline's layer, or move one label to another layer
code_label_in_two_lines = A label lies in two closed lines
layer_label_in_two_lines = a label lies in two closed lines at { $places }, on the layers { $layers };
    name the fields' layer with --layer
layer_inner_line_taken = { $message }, if the inner line is not the field
code_hidden_layers = Hidden layers of the drawing were left out
code_line_across_field = A line crosses a field
code_line_taken_as_hole = A closed line was taken as a hole
layer_line_taken_as_hole = closed lines inside a labelled one on the same layer are taken as holes in
    it, at { $places }

## The coordinate system

layer_unknown_axes = write east-north or north-east
layer_no_system = it names no coordinate system; { $advice }
layer_unusable_system = its coordinate system is unusable: { $cause }; { $advice }
layer_wrong_system = coordinates such as { $point } cannot be those of a field in { $system };
    { $advice }
layer_advice_vn2000 = state it with --crs (in VN-2000, the province's zone: EPSG:9209 for the meridian
    105°30′)
layer_advice_export = export the layer again, with its coordinate system
layer_advice_degrees = state it with --crs (EPSG:4326 for longitude and latitude)
layer_advice_any_system = state it with --crs, as in --crs EPSG:32648
code_axes_swapped = X and Y were swapped
layer_axes_swapped = coordinates such as { $point } lie in the region of { $name } only with x and y
    swapped, so they were swapped; --axes east-north keeps them as they are
code_outside_system = The land lies outside its coordinate system's region
layer_outside_system = coordinates such as { $point } lie outside the zone of
    { $name }{ $location }{ $areas }; check the place on a map, and if the system is wrong, state it
    with --crs
layer_would_lie_at = , at { $location }
layer_areas_off_too = ; in a wrong zone, areas are { $percent }% off too, because they are corrected
    for the grid's distortion there
code_misplaced_outline = The outline lies in the wrong place
layer_feature_bad_number = feature { $number } has a coordinate that is not a usable number
layer_feature_too_wide = feature { $number } reaches from { $from } to { $to }, more than the limit of
    { $limit } km; look for a stray vertex
layer_feature_swapped = feature { $number } at { $point } has x and y the other way round than the
    rest; swap them
layer_feature_other_system = feature { $number } at { $point } is not in the layer's coordinate
    system; convert it

## Outlines. Each $what of a feature is one of the layer_shape texts.

code_no_outline = The field has no closed outline
layer_feature_empty = feature { $number } is empty; draw it as a polygon
layer_feature_not_polygon = feature { $number } is { $what }; draw it as a polygon
layer_feature_unusable = feature { $number } is { $what }; draw it again, or delete it
layer_shape_point = a point
layer_shape_open_line = a line that is not closed
layer_shape_multipatch = a multipatch
layer_shape_nothing = without a geometry
layer_shape_not_geojson = no GeoJSON geometry{ $detail }
code_outline_too_complex = The outline has too many vertices or rings
layer_feature_too_complex = feature { $number } has { $count } { $what ->
        [rings] rings
       *[vertices] vertices
    }, more than the limit of { $limit }; simplify or split it
code_outline_repaired = The outline was repaired
layer_feature_repaired = feature { $number } had an invalid outline ({ $flaw }) and was repaired,
    which changed its area by { $percent }%
code_invalid_outline = The outline is invalid
layer_feature_invalid = feature { $number } has an invalid outline ({ $flaw }) that cannot be repaired
    without changing its area; mend it there
# Except for no-corners, $kind is the reason that GEOS gives, with hyphens for spaces.
layer_flaw = { $kind ->
        [no-corners] fewer than three corners
        [self-intersection] self-intersection
        [ring-self-intersection] ring self-intersection
        [hole-lies-outside-shell] hole lies outside shell
        [holes-are-nested] holes are nested
        [interior-is-disconnected] interior is disconnected
        [nested-shells] nested shells
        [duplicate-rings] duplicate rings
        [too-few-points-in-geometry-component] too few points in geometry component
       *[other] a flaw
    } at { $point }
code_fields_overlap = Fields overlap
layer_fields_overlap = it overlaps the field { $other } by { $area } m² around { $point }; mend the
    outlines, or that land is in both

## The column that identifies a field

layer_id_from_column = column { $column }
layer_id_from_position = position in the layer
layer_identified_by = fields are identified by their { $source }
layer_id_advice = { $identified }{ $duplicates }; { $choices }
layer_id_has_duplicates = , which has duplicates such as { $id }
layer_id_choices = --field-id takes @row or one of { $columns }{ $hint }
layer_id_choices_and_hidden = { $choices }; { $hidden }
layer_id_hint = {" "}(the table's names are in { $columns })
layer_id_choice_by_position = --field-id @row numbers them from 1
layer_no_id_column = it has no column { $name } (--field-id); { $choices }
layer_id_column_unknown = no column is known to identify the fields; { $choices }
layer_id_columns_disagree = the columns { $columns } both hold the table's fields, but for different
    outlines; choose one with --field-id
layer_duplicate_id = features { $numbers } have the duplicate identifier { $id }; make them differ, or
    choose another column or @row with --field-id
