### A run, its settings and its pipeline file (src/pipeline).

code_internal_error = A fault in fieldcut stopped a field
code_numbers_kept = Saved plots keep their lower numbers
code_plots_withdrawn = Fields no longer have plots
code_published_file_by_file = The files were replaced one by one
code_stale_plots = The plots are those of an earlier run
code_stale_plots_overlap = Stale plots overlap another field
code_system_changed = The coordinate system has changed
code_unmeasurable_field = The field cannot be measured

## Problems

run_unmeasurable = it cannot be measured: { $cause }
run_internal_error = a fault in fieldcut stopped this field ({ $cause }); please report it with the
    field's outline and entitlements
run_no_known_cause = no cause is known
run_stale_plots = its plots are stale: they are those of the last run that cut it
run_stale_plots_lack_households = its plots are stale: they are those of the last run that cut it, and
    have no land for { $households }
run_stale_overlap = field { $field }, in its stale outline: { $cause }
run_numbers_kept = plots that were already posted keep their numbers below --first-parcel { $first };
    --fresh numbers all plots anew
run_plots_withdrawn = fields that had posted plots now have none: { $fields }; changes.csv names the
    households. If that is not meant, check that the inputs are complete
run_system_changed = the plots were posted in { $old }, and the fields are now in { $new }; if that is
    not meant, check --crs and the layer's own system
run_cannot_reproject = the posted plots of field { $field } cannot be brought into the layer's new
    coordinate system ({ $cause }); check --crs, or run with --fresh
run_published_file_by_file = the folder could not be exchanged in one step, so its files were replaced
    one by one, report.json last

## Settings

run_missing_setting = --{ $key } is missing; give --{ $key } { $placeholder }, or the key `{ $key }` in a
    pipeline file
run_too_many_threads = --threads is { $threads }; give at most { $max }
run_no_threads = cannot start the threads: { $original }; lower --threads
run_fields_and_merge = [merge] makes the fields; leave out `fields`
run_entitlements_and_allocate = [allocate] makes the entitlements; leave out `entitlements`
run_two_field_layers = [allocate] names other fields than `fields` does; leave out one of the two
run_no_holdings = [allocate] needs `holdings`, a table of household and area, or a [merge]
run_parcels_and_merge = [allocate] gets the old parcels from [merge]; leave out its `parcels`

## Pipeline files. $original is the English text of the TOML library.

toml_not_utf8 = a pipeline file is TOML; save it as UTF-8
toml_other_version = format-version is { $found }, and this fieldcut reads { $known }; install a newer one
toml_write_this = did you mean this? { $line }
toml_windows_path = { $path } is a path on a Windows computer, which this machine does not have; write
    the path from the pipeline file's folder, such as data/fields.shp
toml_not_a_table = write it as a table, under the line [{ $name }]
toml_in_table = in [{ $name }]: { $cause }
toml_misspelt_key = unknown key `{ $key }`; did you mean `{ $known }`?
toml_unknown_key = unknown key `{ $key }`; the keys are { $known }
toml_bad_value = `{ $key } = { $value }`: { $cause }
toml_bad_overrides = { $original }
toml_syntax = TOML parse error at line { $line }, column { $column }{"\u000A"}{ $excerpt }{"\u000A"}{ $cause }
toml_syntax_cause = { $kind ->
       *[other] { $original }
    }
toml_wrong_type = { $kind ->
       *[other] { $original }
    }
toml_unknown_choice = { $choices ->
       *[other] { $original }
    }
