### Cutting one field.

code_cut_failed = No way to cut the field was found
code_large_reserve = Much of the field is left as reserve
code_min_width_unmet = A plot is narrower than the least width
code_narrow_plot = A plot is very narrow
code_no_access = A plot has no way to a road
code_oversubscribed = The entitlements exceed the field
code_plot_in_several_parts = A plot is in several parts
code_scale_factor = The areas received differ much from the entitlements
code_solver_refused = The solver cannot take this field
code_strip_width_unmet = A strip's width is outside its limits
code_track_share = Tracks take much of the households' land

cut_household = household "{ $name }"
cut_reserve = the commune's reserve

## Errors

cut_failed = it cannot be cut: { $reason }; check its outline and its entitlements
cut_short_ring = it has a ring of fewer than three corners
cut_no_exact_areas = no cuts were found that give the exact areas{ $smallest }
cut_smallest = {" "}(the smallest is the { $area } m² of household "{ $name }")
cut_oversubscribed = it is { $shortfall } m² short: households are owed { $owed } m² and it has
    { $area } m²{ $tracks }; move an entitlement to another field, or use --areas scale
cut_of_which_tracks = , of which tracks take { $area } m²
cut_min_width_unmet = no layout was found that keeps --min-width { $least }{ $with_strips }: in the
    nearest, the { $area } m² of { $holder } are { $width } m wide; lower the limit, or move that
    entitlement to another field
cut_with_strip_width = {" "}with --strip-width { $limits }
cut_strip_width_unmet = no layout was found that keeps --strip-width { $limits }: the nearest has a
    strip { $width } m wide; widen the range
cut_no_access = no layout was found in which the { $area } m² of { $holder } border a track or the
    field's edge; check that area, or set the field's track_width to 0

## Warnings

cut_sums = households are owed { $owed } m² and the field has { $area } m²
cut_scale_factor = entitlements are scaled by { $scale }: { $sums }; check the table's unit
    (--area-unit) and that no household is missing
cut_track_share = entitlements are scaled by { $scale }: { $sums }; tracks take { $tracks } m² of it
cut_large_reserve = most of the field is left as reserve: { $sums }; check the table's unit (--area-unit)
cut_plot_in_parts = the plot of { $holder } is in { $parts } parts: { $reason }
cut_field_in_parts = the field is in { $parts } parts, and no group of entitlements was found that
    fills each exactly; list the parts as fields of their own
cut_apart_by_track = in every layout tried, a track and a bend or hole in the outline cut a plot apart
cut_apart_by_outline = in every layout tried, a bend or hole in the outline cuts a plot apart
cut_narrow_plot = the { $area } m² of { $holder } are only { $width } m wide; check that area, or
    set --min-width

## One polygon, through the library

cut_no_areas = there are no areas to cut the polygon into; give at least one
cut_bad_area = the area of "{ $name }" is { $area }; give a number of m² above 0
cut_invalid_polygon = the polygon is not valid ({ $original }); repair it first
