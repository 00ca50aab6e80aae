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
