### Making up a commune.

generate_bad_households = --households is { $households }; give a number from 1 to { $max }
generate_bad_fields = --fields is { $fields }; give a number from 1 to the { $households } households
generate_file_exists = this file exists; choose another --out, or replace it with --force
