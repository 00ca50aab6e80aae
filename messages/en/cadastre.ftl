### Parcel numbers and the settings for the land register (src/cadastre).

cadastre_first_parcel_zero = --first-parcel is 0; parcels are numbered from 1
cadastre_bad_code = { $flag } is { $code }; give 1 to 20 letters or digits, such as { $example }
cadastre_number_too_high = { $count } { $count ->
        [one] parcel
       *[other] parcels
    } after number { $last_taken } would pass { $max }; give a lower --first-parcel
