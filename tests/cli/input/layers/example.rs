//! The small inputs in `tests/fixtures/layers`. Each folder has a layer that was once misread.

use std::fs;
use std::path::Path;

use crate::input::Commune;
use crate::support::Ended;

impl Commune {
    /// The usual commune, with the files of this folder added.
    pub fn with_example(folder: &str) -> Self {
        let commune = Self::new();
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/layers");
        for file in fs::read_dir(fixtures.join(folder)).unwrap().flatten() {
            commune.write(
                file.file_name().to_str().unwrap(),
                fs::read(file.path()).unwrap(),
            );
        }
        commune
    }

    /// Runs into an empty folder `out`. The arguments are separated by spaces, and begin with the
    /// layer and the table.
    pub fn run_with(&self, arguments: &str) -> Ended {
        if self.path("out").exists() {
            fs::remove_dir_all(self.path("out")).unwrap();
        }
        let words = Vec::from_iter(arguments.split(' '));
        let run = [
            "run",
            "--fields",
            words[0],
            "--entitlements",
            words[1],
            "--out",
            "out",
        ];
        self.fieldcut(&[&run, &words[2..]].concat())
    }

    /// The area of a field's plots in `out/plots.geojson`, to a whole m².
    pub fn land_of(&self, field: &str) -> f64 {
        let plots = self.plots();
        let own = plots
            .iter()
            .map(|plot| &plot["properties"])
            .filter(|own| own["field_id"] == field);
        own.map(|own| own["area_m2"].as_f64().unwrap())
            .sum::<f64>()
            .round()
    }
}

impl Ended {
    #[track_caller]
    pub fn has_no_warning(&self) -> &Self {
        assert!(!self.exits(0).stderr.contains("warning"), "{}", self.stderr);
        self
    }
}
