merge_bad_land_value = k is { $text }; give the m² that equal one m² of standard land, from { $min } to { $max }
