### The output folder and the saved state in it (src/store).

code_files_set_aside = Files were moved out of the way
store_files_set_aside = files that were edited, or that no run is on record as writing, stood in the
    way of the result, and are now in { $folder }: { $files }

## Publishing

store_locked = locked by another run that is writing here; wait for it to end, or choose another --out
store_out_is_spare = an interrupted run left this folder; name the output folder beside it
store_would_overwrite_input = this input would be overwritten by the result; choose another --out
store_would_overwrite_file = the result would overwrite this file, and the folder has no record of a
    run writing it; move it, or choose another --out (`run --fresh` sets it aside)
store_file_in_place_of_folder = this file has the name of a folder of the result; move it
store_folder_in_place_of_file = this folder has the name of a file of the result; move it, or choose
    another --out
store_cannot_replace = this file cannot be replaced: { $cause }; close the program that has it open, or
    correct its permissions, and run again. The old result is unchanged
store_cannot_install = cannot move the new result into place: { $cause }; it is safe, and the next run
    will finish the job once that is mended
store_damaged_journal = this record of an interrupted run is damaged or from a newer fieldcut; restore
    the folder from a backup, or delete this file and run again
store_half_installed = a run was interrupted while publishing here; run it again to finish

## The saved state

store_state_unusable = { $cause }, or run with --fresh to cut and number every field anew. Nothing was
    changed
store_state_missing = the saved state is missing; restore it from a backup
store_state_damaged = the saved state is damaged; restore it from a backup
store_state_too_new = the saved state has format { $version }, which needs a newer fieldcut; install that
store_state_unknown_system = the saved state has a coordinate system that cannot be read ({ $cause });
    mend GDAL and PROJ
