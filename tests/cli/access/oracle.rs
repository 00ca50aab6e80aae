//! Judges the written plots with GEOS.

use std::collections::BTreeSet;

use gdal::vector::Geometry;
use serde_json::Value;

use crate::support::{Feature, Scratch};

/// In metres. Boundaries this near meet.
pub const TOUCH: f64 = 0.01;

/// The features of a layer in `out`. There are none if it was not written.
pub fn written(scratch: &Scratch, layer: &str) -> Vec<Feature> {
    let name = format!("out/{layer}.shp");
    if scratch.path(&name).exists() {
        scratch.features(&name)
    } else {
        Vec::new()
    }
}

pub fn union<'a>(shapes: impl IntoIterator<Item = &'a Geometry>) -> Geometry {
    let nothing = Geometry::from_wkt("POLYGON EMPTY").unwrap();
    shapes
        .into_iter()
        .fold(nothing, |all, shape| all.union(shape).unwrap())
}

pub fn layer(scratch: &Scratch, name: &str) -> Geometry {
    union(
        scratch
            .features(name)
            .iter()
            .map(|feature| &feature.geometry),
    )
}

pub fn parts(shape: &Geometry) -> Vec<Geometry> {
    match shape.geometry_name().as_str() {
        "POLYGON" => vec![shape.clone()],
        _ => (0..shape.geometry_count())
            .map(|part| shape.get_geometry(part).clone())
            .collect(),
    }
}

/// The length of the shape's boundary along `other`, from the area of a thin band around the shape.
pub fn contact(shape: &Geometry, other: &Geometry) -> f64 {
    let band = shape.buffer(TOUCH, 4).unwrap().difference(shape).unwrap();
    band.intersection(other).unwrap().area() / TOUCH
}

/// `sources` with each of the `corridors` that leads to them, and the number of the others.
fn network(
    mut sources: Geometry,
    corridors: &[Feature],
    is_joined: impl Fn(&Geometry, &Geometry) -> bool,
) -> (Geometry, usize) {
    let mut loose = Vec::from_iter(
        corridors
            .iter()
            .flat_map(|corridor| parts(&corridor.geometry)),
    );
    while let Some(next) = loose.iter().position(|part| is_joined(part, &sources)) {
        sources = sources.union(&loose.swap_remove(next)).unwrap();
    }
    (sources, loose.len())
}

fn plots_off(scratch: &Scratch, network: &Geometry, least: f64) -> BTreeSet<String> {
    let plots = written(scratch, "plots").into_iter();
    let off = plots.filter(|plot| contact(&plot.geometry, network) < least - 0.05);
    off.map(|plot| plot.text("plot_id").to_owned()).collect()
}

/// The plots with under 3 m on `roads` or on a track that leads to them, and the number of dead tracks.
pub fn without_access(scratch: &Scratch, roads: Geometry) -> (BTreeSet<String>, usize) {
    let (network, dead) = network(roads, &written(scratch, "tracks"), |track, network| {
        contact(track, network) >= 2.6
    });
    (plots_off(scratch, &network, 3.0), dead)
}

/// The plots without an inlet. A ditch may pass under a track.
pub fn without_water(scratch: &Scratch, canals: Geometry) -> BTreeSet<String> {
    let tracks = union(
        written(scratch, "tracks")
            .iter()
            .map(|track| &track.geometry),
    );
    let is_joined = |ditch: &Geometry, network: &Geometry| {
        let culvert = ditch.buffer(4.6, 4).unwrap().intersection(&tracks).unwrap();
        contact(ditch, network) >= 0.85
            || contact(ditch, &tracks) > 0.0 && contact(&culvert, network) > 0.0
    };
    plots_off(
        scratch,
        &network(canals, &written(scratch, "ditches"), is_joined).0,
        0.9,
    )
}

/// The land around the fields, which counts as a road if there is no layer of roads.
pub fn outside(scratch: &Scratch) -> Geometry {
    let layers = ["plots", "tracks", "ditches"].map(|layer| written(scratch, layer));
    let land = union(layers.iter().flatten().map(|piece| &piece.geometry));
    let filled = parts(&land).into_iter().map(|part| {
        let mut polygon = Geometry::from_wkt("POLYGON EMPTY").unwrap();
        polygon.add_geometry(part.get_geometry(0).clone()).unwrap();
        polygon
    });
    let filled = union(&Vec::from_iter(filled));
    filled.buffer(2.0, 4).unwrap().difference(&filled).unwrap()
}

pub fn has_neck(plot: &Geometry) -> bool {
    let cores = parts(&plot.buffer(-2.0, 8).unwrap());
    cores
        .iter()
        .filter(|core| core.area() > (0.05 * plot.area()).max(100.0))
        .count()
        > 1
}

/// The plots that `report.json` lists under `without_access` or `without_water`, for this cause or for any.
pub fn reported(scratch: &Scratch, list: &str, cause: Option<&str>) -> BTreeSet<String> {
    let report = scratch.json("out/report.json");
    let groups = report["access"][list].as_array().unwrap().iter();
    let groups = groups.filter(|group| cause.is_none_or(|cause| group["cause"] == cause));
    let ids = groups.flat_map(|group| group["plot_ids"].as_array().unwrap());
    ids.map(|id| id.as_str().unwrap().to_owned()).collect()
}

pub fn problem_count(scratch: &Scratch, code: &str) -> u64 {
    scratch.json("out/report.json")["problem_counts"]
        .get(code)
        .and_then(Value::as_u64)
        .unwrap_or(0)
}

/// Asserts that each plot can be reached from `roads`, that no track is dead, and that the report agrees.
#[track_caller]
pub fn assert_all_reached(scratch: &Scratch, roads: Geometry) {
    assert_eq!(without_access(scratch, roads), (BTreeSet::new(), 0));
    assert_eq!(reported(scratch, "without_access", None), BTreeSet::new());
}

pub fn plot_of(scratch: &Scratch, household: &str) -> Feature {
    let mut plots = written(scratch, "plots").into_iter();
    plots
        .find(|plot| plot.text("household") == household)
        .unwrap()
}
