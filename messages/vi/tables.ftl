### Reading tables, decoding text, and joining a table to a layer.

## Limits

limit_too_large = { $what ->
        [text] phần chữ trong tệp
        [sheet] một trang tính
        [merged] tính cả các ô gộp, một trang tính
        [unpacked] sau khi giải nén, tệp
       *[file] tệp
    } vượt quá giới hạn { $limit } MiB; hãy tách dữ liệu thành nhiều đợt
limit_too_many = tệp vượt quá giới hạn { $limit } { $what ->
        [columns] cột
        [features] đối tượng
        [files] tệp con
        [vertices] đỉnh
       *[cells] ô
    }; hãy tách dữ liệu thành nhiều đợt
