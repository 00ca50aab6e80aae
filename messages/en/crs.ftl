### Coordinate systems: their definitions, conversions between them, and their datums.

crs_names_a_file = its definition refers to another file, which is not opened
crs_unknown = { $definition } is no known coordinate system; write a code such as EPSG:9209, WKT or
    a PROJ string
crs_not_horizontal = { $name } is neither a map projection nor longitude and latitude
crs_unusable = { $name } cannot be used: { $original }
crs_no_conversion = nothing converts from { $source } to { $target }: { $original }
crs_point_not_converted = { $point } cannot be converted from { $source } to { $target }; check the
    system, or state it with --crs
crs_beyond_pole = { $point } is at or beyond a pole in { $name }; state the right system with --crs
crs_foreign_database = the variable { $variable } points at { $folder }, which has no proj.db that
    this version of PROJ can read; unset { $variable }, or point it at this PROJ's own data
crs_no_database = PROJ cannot read its database proj.db; install PROJ's data, or point PROJ_DATA at
    its folder
crs_location = { $latitude }° { $north_south ->
        [south] S
       *[north] N
    }, { $longitude }° { $east_west ->
        [west] W
       *[east] E
    }
crs_empty_outline = the outline is empty
crs_no_outline = there is no outline

## Datums

code_no_datum_shift = No datum shift to WGS 84 is known
crs_no_datum_shift = no datum shift from { $name } to WGS 84 is known, so GeoJSON, KML and web maps
    may be off by hundreds of metres (areas are not affected); { $advice }
code_doubtful_datum = The datum needs checking
crs_doubtful_datum = { $name } looks like a VN-2000 grid but declares WGS 84 as its datum, so no
    datum shift is applied and GeoJSON may be off by about 225 m; { $advice }
crs_advice_pass_code = if it is VN-2000, pass --crs EPSG:{ $code }
crs_advice_state_system = state the system with --crs
