### Roads, canals, zones of land value and fixed objects.

code_beside_unmet = A household does not lie beside the one that it asked for
code_fixed_object_lost = A fixed object is not on its household's land
code_landlocked = A plot cannot be reached from a road
code_no_water = A plot has no inlet on a canal or a ditch
code_order_break = Households that follow each other in the drawn order lie far apart
code_plot_with_neck = A plot hangs together by a narrow neck
code_road_in_field = A road or a canal lies inside a field

## Settings

site_bad_road_reach = --road-reach is { $given }; give metres from 0 to { $max }
site_value_column_alone = --value-column names a column of the value zones; give that layer with --values FILE
site_bad_deduction = the deduction is { $text }; give by-field, common, or a percentage from 0 to below 100

## Reading the layers

site_topic_roads = roads
site_topic_canals = canals
site_topic_values = value zones
site_topic_fixed = fixed objects
site_topic_standard_land = standard land
site_standard_worth = land with a worth of { $worth }, the median of the zones by area
site_in_feature = feature { $number }: { $cause }
site_no_ways = { $what ->
        [road] the layer is empty: it has no roads. Give a layer of polygons or centre lines, or leave out --roads
       *[canal] the layer is empty: it has no canals. Give a layer of polygons or centre lines, or leave out --canals
    }
site_ways_touch_nothing = { $what ->
        [road] the roads touch no field
       *[canal] the canals touch no field
    }: the nearest lies about { $distance } m from the corner at { $corner }, and an edge must run along one within { $reach } m.
    If they lie elsewhere, check the file and its coordinate system. If they are only drawn a little apart, raise --road-reach
site_no_zones = the layer is empty: it has no zones. Give polygons with a column k, or leave out --values
site_no_k_column = the zones have no column k; add one, or name a score or a price with --value-column. The columns are: { $known }
site_no_value_column = there is no column "{ $name }" for --value-column. The columns are: { $known }
site_bad_worth = its worth is { $text }; give a number above 0, without separators of thousands
site_land_without_zone = no zone covers the { $area } m² of land at { $place }; extend a zone over it. If no land is covered, check
    the layer's coordinate system
site_zones_overlap = zones { $first } and { $second } overlap: both claim the { $area } m² of land at { $place }; mend one of them
site_no_household_column = the fixed objects have no column of households; call it household or chu_ho. The columns are: { $known }
site_object_without_household = it names no household; fill that in, or remove the object
site_object_is_line = it is an open line; draw a fixed object as a point or a polygon
site_in_field = field { $field }: { $cause }
site_way_in_field = { $what ->
        [road] a road
       *[canal] a canal
    } runs through the field at { $place }, and its land is given out as plots; take it out of the field's outline

## Plots without access or water

site_landlocked = { $count ->
        [one] 1 plot cannot
       *[other] { $count } plots cannot
    } be reached from a road. { $plots }
site_no_water = { $count ->
        [one] 1 plot has
       *[other] { $count } plots have
    } no water. { $plots }
site_plots_because = { $plots }: { $reason }
site_no_road = no road touches the field, and no track leads to it through an adjoining field
site_no_canal = no canal touches the field, and no ditch leads to it through an adjoining field
site_field_enclosed = other fields lie all around the field, and nothing leads to it through them
site_frontage_too_narrow = the boundary on a road or track is shorter than --min-frontage
site_inlet_too_narrow = the boundary on a canal or ditch is too short for an inlet
site_dead_track = the track alongside leads to no road
site_dead_ditch = the ditch alongside leads to no canal
site_no_track_width = other land lies all around, and no tracks are laid without --track-width
site_no_ditch_width = no canal runs alongside, and no ditches are laid without --ditch-width
site_no_track_reaches = no track in this layout leads there
site_no_ditch_reaches = no ditch in this layout leads there

## Other warnings about the plots

site_sums_in_standard_land = in standard land, households are owed { $owed } m² and the field has { $area } m²
site_corridor_share = entitlements are scaled by { $scale }: { $sums }; tracks and ditches take { $land } m² of it
site_large_reserve = after the deduction, { $reserve } m² of { $area } m² are left as reserve; check the table's unit (--area-unit)
site_plot_with_neck = the plot of { $holder } has two large parts, joined by a neck under { $width } m wide; divide the field there
site_order_breaks = households that follow each other in the drawn order lie far apart: { $breaks }
site_break = "{ $first }" and "{ $second }", { $gap } m
site_beside_unmet = { $count ->
        [one] 1 wish to lie beside another household is
       *[other] { $count } wishes to lie beside another household are
    } not met: { $wishes }
site_beside_apart = "{ $household }" and "{ $relative }" are in the same field, but their plots do not adjoin
site_beside_other_field = "{ $household }" and "{ $relative }" have no field in common

## Fixed objects

site_object_lost = fixed object { $name } of household "{ $household }", at { $place }, cannot lie whole in a plot of that household: { $reason }
site_object_in_no_field = it lies in no field
site_object_partly_outside = { $percent }% of it lies outside the fields
site_object_in_several_fields = it lies across the fields { $fields }
site_object_household_elsewhere = the household is owed no land in this field; move an entitlement of it here
site_object_on_other_land = fixed object { $name } of household "{ $household }" is not whole inside a plot of that household: { $reason }.
    It lies on the land of { $holders }
site_track_or_ditch = a track or ditch
site_object_touches_other = it touches object { $other } of household "{ $household }"
site_objects_too_far_apart = no layout was found in which the household's plot holds all its objects
site_object_no_layout = no layout was found in which a plot of the household's size holds it
