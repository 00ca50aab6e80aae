//! Input files in the forms that users bring. Each form must give the same plots as the clean one,
//! or be refused with a clear message. This file holds the helpers that these tests share.

mod appearance;
mod cases;
mod columns;
mod dbf;
mod drawings;
mod formats;
mod guards;
mod households;
mod languages;
mod layers;
mod outlines;
mod rows;
mod systems;
mod text;
mod totals;
mod units;
mod workbooks;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::support::{Ended, Scratch};

/// A scratch folder with a copy of `cases`, which holds one made-up commune of two fields in many
/// forms.
struct Commune(Scratch);

/// A plot's field, household and entitlement.
type Share = (String, String, f64);

/// The field, household and area of each row of `clean.csv`, sorted.
const CLEAN: [(&str, &str, f64); 7] = [
    ("01", "Lê Văn Bảy", 719.5),
    ("01", "Nguyễn Văn Đức", 1440.5),
    ("01", "Phạm Thị Mận", 2880.0),
    ("01", "Trần Thị Hoa", 2160.0),
    ("02", "Trần Thị Hoa", 1080.0),
    ("02", "Vũ Văn Tám", 1800.0),
    ("02", "Đỗ Thị Gấm", 2520.0),
];

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cli/input")
        .join(name)
}

impl std::ops::Deref for Commune {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}

impl Commune {
    fn new() -> Self {
        let scratch = Scratch::new();
        for file in std::fs::read_dir(fixture("cases")).unwrap().flatten() {
            std::fs::copy(
                file.path(),
                scratch.path(file.file_name().to_str().unwrap()),
            )
            .unwrap();
        }
        Self(scratch)
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// Runs on these two files, and writes GeoJSON into an empty folder `out`.
    fn run(&self, fields: &str, table: &str, flags: &[&str]) -> Ended {
        if self.path("out").exists() {
            std::fs::remove_dir_all(self.path("out")).unwrap();
        }
        let inputs = ["run", "--fields", fields, "--entitlements", table];
        self.fieldcut(&[&inputs, &["--out", "out", "--format", "geojson"][..], flags].concat())
    }

    /// Runs this table on the commune's fields.
    fn table(&self, content: impl AsRef<[u8]>, flags: &[&str]) -> Ended {
        self.write("table.csv", content);
        self.run("fields.shp", "table.csv", flags)
    }

    /// Runs the commune's table on this layer.
    fn layer(&self, name: &str, flags: &[&str]) -> Ended {
        self.run(name, "clean.csv", flags)
    }

    /// Runs on two files of a folder in `faults`. Release 0.1.0 misread them.
    fn fault(&self, folder: &str, fields: &str, table: &str, flags: &[&str]) -> Ended {
        let [fields, table] =
            [fields, table].map(|name| fixture(&format!("faults/{folder}/{name}")));
        self.run(fields.to_str().unwrap(), table.to_str().unwrap(), flags)
    }

    /// A text attribute of each of [`Self::plots`].
    fn column(&self, name: &str) -> Vec<String> {
        let text = |plot: &Value| match &plot["properties"].as_object().unwrap()[name] {
            Value::Null => String::new(),
            value => value.as_str().unwrap().to_owned(),
        };
        self.plots().iter().map(text).collect()
    }

    /// The written plots, by field and household.
    fn plots(&self) -> Vec<Value> {
        plots(self)
    }

    fn shares(&self) -> Vec<Share> {
        let share = |plot: &Value| {
            let own = &plot["properties"];
            let text = |name: &str| own[name].as_str().unwrap().to_owned();
            (
                text("field_id"),
                text("household"),
                own["entitled"].as_f64().unwrap(),
            )
        };
        self.plots().iter().map(share).collect()
    }

    /// Asserts that the run wrote the clean form's plots, each where it belongs.
    #[track_caller]
    fn assert_clean(&self, ended: &Ended) {
        ended.exits(0);
        self.assert_shares(&CLEAN);
        for plot in self.plots() {
            let number = |name: &str| plot["properties"][name].as_f64().unwrap();
            assert!(
                (number("area_m2") - number("entitled")).abs() < 0.3,
                "{plot}"
            );
            let corner = plot["geometry"]["coordinates"].pointer("/0/0").unwrap();
            let east = corner[0].as_f64().unwrap();
            let middle = if plot["properties"]["field_id"] == "01" {
                106.365_13
            } else {
                106.366_76
            };
            assert!((east - middle).abs() < 7e-4, "{plot}");
            assert!((corner[1].as_f64().unwrap() - 20.52).abs() < 7e-4, "{plot}");
        }
    }

    #[track_caller]
    fn assert_shares(&self, expected: &[(&str, &str, f64)]) {
        let shares = self.shares();
        let shares = shares
            .iter()
            .map(|(field, household, area)| (&**field, &**household, *area));
        assert_eq!(shares.collect::<Vec<_>>(), expected);
    }

    /// Asserts exit code 1, these words, and that nothing was written.
    #[track_caller]
    fn assert_refused(&self, ended: &Ended, words: &[&str]) {
        ended.exits(1);
        for words in words {
            ended.says(words);
        }
        assert!(!self.path("out/report.json").exists());
    }

    /// Converts with GDAL's own tool. Arguments are separated by spaces.
    fn ogr2ogr(&self, arguments: &str) {
        let mut command = Command::new("ogr2ogr");
        let output = command
            .current_dir(self.path(""))
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
    }
}

fn plots(scratch: &Scratch) -> Vec<Value> {
    let mut plots = scratch.json("out/plots.geojson")["features"]
        .as_array()
        .unwrap()
        .clone();
    let key = |plot: &Value| {
        ["field_id", "household", "entitled"].map(|name| plot["properties"][name].to_string())
    };
    plots.sort_by_key(key);
    plots
}

/// The clean table's rows, each written by `line`.
fn lines(line: impl Fn(&str, &str, f64) -> String) -> String {
    CLEAN
        .iter()
        .map(|&(field, household, area)| line(field, household, area) + "\n")
        .collect()
}

/// A zip archive of these file names and contents.
fn zipped(members: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Reads each byte as Latin-1. This is how workbooks hold text of the old Vietnamese encodings.
fn latin1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}
