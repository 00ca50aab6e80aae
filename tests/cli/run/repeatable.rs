//! The same inputs give the same files, byte for byte, with any thread count and any order of rows.

use std::fs;

use super::generated;

#[test]
fn the_plots_do_not_depend_on_the_threads_or_the_order_of_the_rows() {
    let scratch = generated(120);
    let table = scratch.read("table.csv");
    let (header, body) = table.split_once('\n').unwrap();
    let as_given = Vec::from_iter(body.lines());
    let reversed = Vec::from_iter(body.lines().rev());
    let mut scattered = as_given.clone();
    scattered.sort_by_key(|row| crc32fast::hash(row.as_bytes()));

    for rules in [["peri-sum", "0"], ["peri-max", "0"], ["aspect-ratio", "3"]] {
        let written = |rows: &[&str], threads| {
            scratch.write("table.csv", format!("{header}\n{}\n", rows.join("\n")));
            let flags = [
                "--objective",
                rules[0],
                "--track-width",
                rules[1],
                "--threads",
                threads,
            ];
            scratch.cut(&flags).exits(0);
            let files =
                ["geojson", "shp", "dbf", "gpkg"].map(|format| format!("out/plots.{format}"));
            let bytes = files.map(|file| fs::read(scratch.path(&file)).unwrap());
            fs::remove_dir_all(scratch.path("out")).unwrap();
            bytes
        };
        let first = written(&as_given, "1");
        assert!(first == written(&reversed, "2"), "{rules:?}");
        assert!(first == written(&scattered, "7"), "{rules:?}");
    }
}
