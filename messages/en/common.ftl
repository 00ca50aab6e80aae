### Parts of sentences that many modules use, and the errors that end a command.

verbatim = { $value }
and_more = and { $count } more
in_file = { $path }: { $cause }
in_field = field { $field }: { $cause }
with_code = { $message } [{ $code }]
count_fields = { $count } { $count ->
        [one] field
       *[other] fields
    }
count_plots = { $count } { $count ->
        [one] plot
       *[other] plots
    }
count_households = { $count } { $count ->
        [one] household
       *[other] households
    }

cancelled = stopped on request; nothing was changed
io_failure = cannot { $action } { $path }: { $cause }
action_read = read
action_write = write
action_write_in = write in
action_create = create
action_create_folder = create the folder
action_make_folder_in = make a folder in
action_lock = lock
action_replace = replace
action_set_aside = set aside
action_clean_up = clean up after the last run in
os_error = { $kind ->
       *[other] { $original }
    }

## Rules

rule_out_of_range = { $flag } is { $amount }; give a number from 0 to below 1e9
unknown_area_rule = write scale or exact
bad_strip_width = { $text } is no range of widths; write MIN:MAX in metres, such as 40:54
