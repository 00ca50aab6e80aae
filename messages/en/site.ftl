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
