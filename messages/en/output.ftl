### Errors and warnings from writing the layers and the documents.

output_unknown_format = { $name } is no format; choose among { $known } and all
output_no_format = --format names no format; give at least one, such as gpkg
output_bad_out_crs = --out-crs: { $cause }
output_library_failed = cannot write it; { $library } says: { $original }
