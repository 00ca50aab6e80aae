//! A scratch folder to run the binary in, and GDAL to read back what it wrote.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fieldcut::Code;
use gdal::Dataset;
use gdal::vector::{Geometry, LayerAccess};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Where made-up fields lie in VN-2000 (EPSG:9209).
pub const ORIGIN: (f64, f64) = (590_000.0, 2_270_000.0);

pub struct Scratch(TempDir);

/// How one call of the binary ended.
#[derive(Debug)]
pub struct Ended {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// A written feature, with every attribute as text.
pub struct Feature {
    pub geometry: Geometry,
    pub attributes: BTreeMap<String, String>,
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With `fields.geojson` and `table.csv`, ready for [`Self::cut`].
    pub fn with_inputs(fields: &[Value], table: &str) -> Self {
        let scratch = Self::new();
        scratch.write_fields(fields);
        scratch.write("table.csv", table);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Writes `fields.geojson` in EPSG:9209.
    pub fn write_fields(&self, fields: &[Value]) {
        let crs = json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::9209"}});
        let layer = json!({"type": "FeatureCollection", "crs": crs, "features": fields});
        self.write("fields.geojson", layer.to_string());
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The binary, to be started in this folder.
    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fieldcut"));
        command
            .current_dir(self.0.path())
            .env_remove("FIELDCUT_LANG");
        command
    }

    pub fn fieldcut(&self, arguments: &[&str]) -> Ended {
        let output = self.command().args(arguments).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ended {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Runs on `fields.geojson` and `table.csv`, into `out`.
    pub fn cut(&self, flags: &[&str]) -> Ended {
        let run = [
            "run",
            "--fields",
            "fields.geojson",
            "--entitlements",
            "table.csv",
            "--out",
            "out",
        ];
        self.fieldcut(&[&run, flags].concat())
    }

    /// The features of a file's first layer.
    pub fn features(&self, name: &str) -> Vec<Feature> {
        features(&self.path(name), None)
    }
}

impl Ended {
    #[track_caller]
    pub fn exits(&self, code: i32) -> &Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that a problem with this code was printed.
    #[track_caller]
    pub fn reports(&self, code: Code) -> &Self {
        self.says(&format!("[{code}]"))
    }

    /// Asserts that the words are on standard output or standard error.
    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert!(all.contains(words), "{words:?} is not in:\n{all}");
        self
    }
}

impl Feature {
    #[track_caller]
    pub fn text(&self, name: &str) -> &str {
        &self.attributes[name]
    }

    #[track_caller]
    pub fn number(&self, name: &str) -> f64 {
        self.text(name).parse().unwrap()
    }
}

/// The features of the named layer, or of the first.
pub fn features(path: &Path, layer: Option<&str>) -> Vec<Feature> {
    let dataset = Dataset::open(path).unwrap();
    let mut layer = layer
        .map_or_else(|| dataset.layer(0), |name| dataset.layer_by_name(name))
        .unwrap();
    let names: Vec<String> = layer.defn().fields().map(|field| field.name()).collect();
    layer
        .features()
        .map(|feature| {
            let text = |position| {
                feature
                    .field_as_string(position)
                    .unwrap()
                    .unwrap_or_default()
            };
            let names = names.iter().cloned().enumerate();
            Feature {
                geometry: feature.geometry().unwrap().clone(),
                attributes: names
                    .map(|(position, name)| (name, text(position)))
                    .collect(),
            }
        })
        .collect()
}

/// A GeoJSON field from open rings in metres from [`ORIGIN`], the outer one first.
pub fn field(id: &str, rings: &[&[(f64, f64)]]) -> Value {
    let closed = |ring: &&[(f64, f64)]| -> Vec<[f64; 2]> {
        ring.iter()
            .chain(&ring[..1])
            .map(|(x, y)| [ORIGIN.0 + x, ORIGIN.1 + y])
            .collect()
    };
    let coordinates: Vec<_> = rings.iter().map(closed).collect();
    json!({"type": "Feature", "properties": {"field_id": id}, "geometry": {"type": "Polygon", "coordinates": coordinates}})
}

/// A rectangular [`field`] whose south-west corner is `west` metres east of [`ORIGIN`].
pub fn rectangle(id: &str, west: f64, width: f64, height: f64) -> Value {
    field(
        id,
        &[&[
            (west, 0.0),
            (west + width, 0.0),
            (west + width, height),
            (west, height),
        ]],
    )
}
