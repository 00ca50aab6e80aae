### Reading tables, decoding text, and joining a table to a layer.

## Limits

limit_too_large = { $what ->
        [text] its text is
        [sheet] a sheet is
        [merged] with its merged cells, a sheet is
        [unpacked] unpacked, it is
       *[file] it is
    } more than the limit of { $limit } MiB; split the batch into several
limit_too_many = it holds more than the limit of { $limit } { $what ->
        [columns] columns
        [features] features
        [files] files
        [vertices] vertices
       *[cells] cells
    }; split the batch into several
