//! What must hold of any result, computed by GEOS from the written shapefiles.

use std::collections::{BTreeMap, BTreeSet};

use gdal::vector::Geometry;
use serde_json::Value;

use crate::support::{Feature, Scratch};

/// A table whose households are named by their position: `H0`, `H1` and so on.
pub fn table(fields: &[(&str, &[f64])]) -> String {
    let rows = fields.iter().flat_map(|(id, areas)| {
        areas
            .iter()
            .enumerate()
            .map(move |(number, area)| format!("{id},H{number},{area:?}\n"))
    });
    ["field_id,household,area\n".to_owned()]
        .into_iter()
        .chain(rows)
        .collect()
}

pub fn by_field(features: Vec<Feature>) -> BTreeMap<String, Vec<Feature>> {
    let mut fields: BTreeMap<String, Vec<Feature>> = BTreeMap::new();
    for feature in features {
        fields
            .entry(feature.text("field_id").to_owned())
            .or_default()
            .push(feature);
    }
    fields
}

pub fn tracks(scratch: &Scratch) -> Vec<Feature> {
    features_if_written(scratch, "out/tracks.shp")
}

fn features_if_written(scratch: &Scratch, name: &str) -> Vec<Feature> {
    if scratch.path(name).exists() {
        scratch.features(name)
    } else {
        Vec::new()
    }
}

pub fn report_of(scratch: &Scratch, id: &str) -> Value {
    let report = scratch.json("out/report.json");
    report["fields"]
        .as_array()
        .unwrap()
        .iter()
        .find(|field| field["field_id"] == id)
        .unwrap()
        .clone()
}

/// Closed rings, of all parts.
pub fn rings(geometry: &Geometry) -> Vec<Vec<(f64, f64)>> {
    if geometry.geometry_count() == 0 {
        let corner = |position| {
            let (x, y, _) = geometry.get_point(position as i32);
            (x, y)
        };
        return vec![(0..geometry.point_count()).map(corner).collect()];
    }
    (0..geometry.geometry_count())
        .flat_map(|part| rings(&geometry.get_geometry(part)))
        .collect()
}

pub fn perimeter(geometry: &Geometry) -> f64 {
    let length = |ring: &Vec<(f64, f64)>| -> f64 {
        ring.windows(2)
            .map(|e| (e[1].0 - e[0].0).hypot(e[1].1 - e[0].1))
            .sum()
    };
    rings(geometry).iter().map(length).sum()
}

/// The length of the edges that no other shape has. It is the outline's only if neighbours share
/// every vertex.
pub fn unshared_length(shapes: &[&Geometry]) -> f64 {
    let mut open = BTreeSet::new();
    for ring in shapes.iter().flat_map(|shape| rings(shape)) {
        for edge in ring.windows(2) {
            let [start, end] = [edge[0], edge[1]].map(|(x, y)| [x.to_bits(), y.to_bits()]);
            if !open.remove(&(end, start)) {
                assert!(
                    open.insert((start, end)),
                    "two shapes lie on one side of {edge:?}"
                );
            }
        }
    }
    let span = |a: u64, b: u64| f64::from_bits(a) - f64::from_bits(b);
    open.iter()
        .map(|(start, end)| span(start[0], end[0]).hypot(span(start[1], end[1])))
        .sum()
}

/// Asserts that every field is tiled, with one plot of the right area for each row of `table.csv`,
/// and gives the plots.
#[track_caller]
pub fn assert_tiled(scratch: &Scratch) -> Vec<Feature> {
    let plots = by_field(scratch.features("out/plots.shp"));
    let mut tracks = tracks(scratch);
    tracks.extend(features_if_written(scratch, "out/ditches.shp"));
    let tracks = by_field(tracks);
    let table = scratch.read("table.csv");
    let rows: Vec<Vec<&str>> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect())
        .collect();
    for field in scratch.features("fields.geojson") {
        let (id, outline) = (field.text("field_id"), &field.geometry);
        let (plots, tracks) = (&plots[id], tracks.get(id).map_or(&[][..], Vec::as_slice));
        let pieces: Vec<&Geometry> = plots
            .iter()
            .chain(tracks)
            .map(|piece| &piece.geometry)
            .collect();
        assert!(
            pieces.iter().all(|piece| piece.is_valid()),
            "{id}: an invalid piece"
        );
        let union = pieces[1..].iter().fold(pieces[0].clone(), |union, piece| {
            union.union(piece).unwrap()
        });
        let overlap = pieces.iter().map(|piece| piece.area()).sum::<f64>() - union.area();
        let stray =
            union.difference(outline).unwrap().area() + outline.difference(&union).unwrap().area();
        assert!(
            overlap.abs() < 1e-4 && stray < 1e-4,
            "{id}: overlap {overlap}, gap or spill {stray}"
        );
        let unshared = unshared_length(&pieces) - perimeter(outline);
        assert!(
            unshared.abs() < 1e-5,
            "{id}: {unshared} m of edges lack a neighbour's vertex"
        );

        let owed: BTreeMap<&str, f64> = rows
            .iter()
            .filter(|row| row[0] == id)
            .map(|row| (row[1], row[2].parse().unwrap()))
            .collect();
        let (households, reserve): (Vec<_>, Vec<_>) = plots
            .iter()
            .partition(|plot| plot.text("kind") == "household");
        let mut holders: Vec<&str> = households
            .iter()
            .map(|plot| plot.text("household"))
            .collect();
        holders.sort_unstable();
        assert!(holders.iter().eq(owed.keys()), "{id}: {holders:?}");
        let farmland = outline.area()
            - tracks
                .iter()
                .map(|track| track.geometry.area())
                .sum::<f64>();
        let scale = if reserve.is_empty() {
            farmland / owed.values().sum::<f64>()
        } else {
            1.0
        };
        let slack = if outline.geometry_name() == "MULTIPOLYGON" {
            0.0051
        } else {
            1e-4
        };
        for plot in households {
            let miss = plot.geometry.area() - scale * owed[plot.text("household")];
            assert!(
                miss.abs() < slack,
                "{}: off by {miss} m²",
                plot.text("plot_id")
            );
        }
    }
    plots.into_values().flatten().collect()
}
