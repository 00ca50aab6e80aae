//! The instances that the solver benchmarks run on: read from a folder, drawn as in the paper by
//! Bui, Vidal and Hà, or distorted to be unusually hard.

use std::fs;
use std::path::Path;

use fieldcut::partition::{Instance, InstanceClass, generate};

use crate::timed::Fallible;

/// The instances in the `.txt` files of a folder, each with its file's stem, sorted by that name.
pub fn read_folder(folder: &Path) -> Fallible<Vec<(String, Instance)>> {
    let mut instances = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "txt") {
            let instance = fs::read_to_string(&path)?
                .parse()
                .map_err(|error| format!("{}: {error}", path.display()))?;
            instances.push((
                path.file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into_owned(),
                instance,
            ));
        }
    }
    if instances.is_empty() {
        return Err(format!("{} holds no .txt file", folder.display()).into());
    }
    instances.sort_by(|one, other| one.0.cmp(&other.0));
    Ok(instances)
}

/// 63 instances drawn as the paper's were: three for each class and each size from 10 to 40.
pub fn like_the_papers() -> Fallible<Vec<(String, Instance)>> {
    let mut instances = Vec::new();
    for class in [InstanceClass::U, InstanceClass::Mu, InstanceClass::Mn] {
        for seed in 0..21 {
            instances.push((
                format!("{class}-seed{seed:02}"),
                generate(class, 10 + seed / 3 * 5, seed as u64)?,
            ));
        }
    }
    Ok(instances)
}

/// Changes the areas of an instance. Returns the factor by which the rectangle's ratio of length to
/// height is to be multiplied.
pub type Distortion = fn(&mut [f64]) -> f64;

/// Named distortions that turn a log-normal instance into an unusual one.
pub const STRESSES: [(&str, Distortion); 7] = [
    ("equal", |areas| replace(areas, |_| 1000.0)),
    ("two-sizes", |areas| {
        replace(areas, |area| if area < 1000.0 { 1000.0 } else { 1373.1 })
    }),
    ("long", |_| 64.0),
    ("tall", |_| 1.0 / 64.0),
    ("half", |areas| {
        areas[0] = areas[1..].iter().sum::<f64>().max(1.0);
        1.0
    }),
    ("sigma-0.3", |areas| {
        replace(areas, |area| (1000.0 * area).sqrt())
    }),
    ("sigma-0.01", |areas| {
        replace(areas, |area| 1000.0 * (area / 1000.0).powf(1.0 / 60.0))
    }),
];

/// A distortion that maps each area to a new one, and keeps the rectangle's shape.
fn replace(areas: &mut [f64], new: fn(f64) -> f64) -> f64 {
    areas.iter_mut().for_each(|area| *area = new(*area));
    1.0
}

/// A log-normal instance of `n` plots, with a distortion applied.
pub fn stressed(distort: Distortion, n: usize, seed: u64) -> Fallible<Instance> {
    let plain = generate(InstanceClass::LogNormal, n, seed)?;
    let mut areas = plain.areas().to_vec();
    let ratio = distort(&mut areas) * plain.length() / plain.height();
    in_field(areas, ratio)
}

/// The areas in a field whose length is `ratio` times its height.
pub fn in_field(areas: Vec<f64>, ratio: f64) -> Fallible<Instance> {
    let total: f64 = areas.iter().sum();
    Ok(Instance::new(
        (total * ratio).sqrt(),
        (total / ratio).sqrt(),
        areas,
    )?)
}
